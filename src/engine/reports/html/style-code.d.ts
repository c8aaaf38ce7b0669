/** `browser/style.css`, minified. `scripts/build.mjs` writes this module. */
export declare const code: string
