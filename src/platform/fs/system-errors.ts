import {Trouble} from '../../engine/model/trouble.js'

/** C's `strerror`, where Node's wording differs from it by more than the capital. */
const STRERROR: Readonly<Record<string, string>> = {
  EBUSY: 'Device or resource busy',
  EDQUOT: 'Disk quota exceeded',
  EEXIST: 'File exists',
  EIO: 'Input/output error',
  EISDIR: 'Is a directory',
  ELOOP: 'Too many levels of symbolic links',
  ENAMETOOLONG: 'File name too long',
  ENFILE: 'Too many open files in system',
  ENOMEM: 'Cannot allocate memory',
  ESPIPE: 'Illegal seek',
  ESTALE: 'Stale file handle',
}

/** Linux's numbers for the errors that libuv has no name for. */
const UNNAMED: Readonly<Record<number, string>> = {'-116': 'ESTALE', '-122': 'EDQUOT'}

/** Access denied and a sharing violation, both of which Microsoft's C library reports as `EACCES`. */
const DENIED_ON_WINDOWS = new Set(['EBUSY', 'EPERM'])

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code
}

/** A failed system call in `strerror`'s words. Any other error is thrown on. */
export function strerror(error: unknown, isWindows = process.platform === 'win32'): string {
  const {code, errno, message} = error as NodeJS.ErrnoException
  if (code === undefined || errno === undefined) throw error
  if (isWindows && DENIED_ON_WINDOWS.has(code)) return 'Permission denied'
  const words = STRERROR[UNNAMED[errno] ?? code] ?? /^\w+: ([^,]+)/.exec(message)?.[1] ?? code
  return words[0].toUpperCase() + words.slice(1)
}

export function toTrouble(error: unknown, path: string): Trouble {
  return error instanceof Trouble ? error : new Trouble(strerror(error), path, errorCode(error))
}

/** Makes a system call on behalf of `path`. */
export function attempt<T>(path: string, call: () => T): T {
  try {
    return call()
  } catch (error) {
    throw toTrouble(error, path)
  }
}
