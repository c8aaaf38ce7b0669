/** The compiled `assembly/index.ts`, in base64. The build writes this module. */
export declare const base64: string
