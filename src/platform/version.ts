// eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would move the compiler's root
export const {version: VERSION} = require('../../package.json') as {version: string}
