/** The child adds this to its status, which tells it from one that Node gave by itself, such as 1 for a failed start. */
export const STATUS_BASE = 100
