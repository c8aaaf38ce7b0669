/** The search kernel. `scripts/kernels.mjs` writes this module. */
export declare const base64: string
