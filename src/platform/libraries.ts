// Everything that is slow to load is loaded here, on first use. Most runs need none of it.
/* eslint-disable @typescript-eslint/no-require-imports -- the engine is synchronous, and `import()` is not */

function once<T>(load: () => T): () => T {
  let loaded: T | undefined
  return () => {
    loaded ??= load()
    return loaded
  }
}

export const childProcess = once(() => require('node:child_process') as typeof import('node:child_process'))
export const crypto = once(() => require('node:crypto') as typeof import('node:crypto'))
export const iconv = once(() => require('iconv-lite') as typeof import('iconv-lite'))
export const isTextOrBinary = once(
  () => require('istextorbinary') as {isText(name: null, bytes: Buffer): boolean | null},
)
export const os = once(() => require('node:os') as typeof import('node:os'))
export const workerThreads = once(() => require('node:worker_threads') as typeof import('node:worker_threads'))
export const v8 = once(() => require('node:v8') as typeof import('node:v8'))
export const tty = once(() => require('node:tty') as typeof import('node:tty'))

/**
 * Loading `tmp` adds an exit listener, which a plugin must not leave in its host, and which is idle here because
 * every file is unlinked at once. This copy is made private too, so that a host which loads `tmp` later gets its own.
 */
export const tmp = once(() => {
  const listenersBefore = process.listeners('exit')
  // `diff.exe` has no cache of modules.
  const cache = (require.cache as NodeJS.Dict<unknown> | undefined) ?? {}
  const cachedBefore = new Set(Object.keys(cache))

  const library = require('tmp-promise') as typeof import('tmp-promise')

  const addedListeners = process.listeners('exit').filter((listener) => !listenersBefore.includes(listener))
  for (const listener of addedListeners) process.off('exit', listener)
  const addedModules = Object.keys(cache).filter((path) => !cachedBefore.has(path))
  for (const path of addedModules) Reflect.deleteProperty(cache, path)
  return library
})
