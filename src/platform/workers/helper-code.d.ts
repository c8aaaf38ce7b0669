/** `helper.ts` and what it imports, as one script. `scripts/build.mjs` writes this module. */
export declare const code: string
