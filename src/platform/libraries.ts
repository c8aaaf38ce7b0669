// Everything that is slow to load is loaded here, on first use. Most runs need none of it.
/* eslint-disable @typescript-eslint/no-require-imports -- the engine is synchronous, and `import()` is not */

function once<T>(load: () => T): () => T {
  let loaded: T | undefined
  return () => (loaded ??= load())
}

export const childProcess = once(() => require('node:child_process') as typeof import('node:child_process'))
export const crypto = once(() => require('node:crypto') as typeof import('node:crypto'))
export const iconv = once(() => require('iconv-lite') as typeof import('iconv-lite'))
export const isTextOrBinary = once(
  () => require('istextorbinary') as {isText(name: null, bytes: Buffer): boolean | null},
)
export const os = once(() => require('node:os') as typeof import('node:os'))
export const workerThreads = once(() => require('node:worker_threads') as typeof import('node:worker_threads'))
export const tty = once(() => require('node:tty') as typeof import('node:tty'))

/**
 * Loading `tmp` adds an exit listener, which a plugin must not leave in its host, and which is idle here because
 * every file is unlinked at once. This copy is made private too, so that a host which loads `tmp` later gets its own.
 */
export const tmp = once(() => {
  const listeners = process.listeners('exit')
  const cache = (require.cache as NodeJS.Dict<unknown> | undefined) ?? {}
  const cached = new Set(Object.keys(cache))
  const library = require('tmp-promise') as typeof import('tmp-promise')
  for (const listener of process.listeners('exit')) if (!listeners.includes(listener)) process.off('exit', listener)
  for (const path of Object.keys(cache)) if (!cached.has(path)) Reflect.deleteProperty(cache, path)
  return library
})
