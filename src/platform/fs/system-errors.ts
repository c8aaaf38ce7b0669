import {Trouble} from '../../engine/model/trouble.js'

/** Linux's numbers for the errors that libuv has no name for. */
const UNNAMED: Readonly<Record<number, string>> = {'-116': 'ESTALE', '-122': 'EDQUOT'}

/** Access denied and a sharing violation, both of which Microsoft's C library reports as `EACCES`. */
const DENIED_ON_WINDOWS = new Set(['EBUSY', 'EPERM'])

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code
}

/** A failed system call as trouble with `path`. Any other error is thrown on. */
export function toTrouble(error: unknown, path: string, isWindows = process.platform === 'win32'): Trouble {
  if (error instanceof Trouble) return error
  const {code, errno, message} = error as NodeJS.ErrnoException
  if (code === undefined || errno === undefined) throw error
  const name = isWindows && DENIED_ON_WINDOWS.has(code) ? 'EACCES' : (UNNAMED[errno] ?? code)
  return new Trouble({kind: 'system', code: name, detail: /^\w+: ([^,]+)/.exec(message)?.[1] ?? code}, path)
}

/** Makes a system call on behalf of `path`. */
export function attempt<T>(path: string, call: () => T): T {
  try {
    return call()
  } catch (error) {
    throw toTrouble(error, path)
  }
}
