/** The kernel as WebAssembly, in base64. `scripts/kernels.mjs` writes this module. */
export declare const base64: string
