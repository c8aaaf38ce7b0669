// What the loader gives the kernel.

/** Told of the steps of a long search as they are taken. */
export declare function onSteps(steps: i32): void

/** Throws. */
export declare function exhausted(): void

export declare function log2(value: f64): f64
