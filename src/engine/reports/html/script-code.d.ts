/** `browser/script.ts`, compiled. `scripts/build.mjs` writes this module. */
export declare const code: string
