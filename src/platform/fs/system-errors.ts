import {Trouble} from '../../engine/model/trouble.js'

/** Linux's numbers for the errors that libuv has no name for. */
const UNNAMED: Readonly<Record<number, string>> = {'-116': 'ESTALE', '-122': 'EDQUOT'}

/** Access denied and a sharing violation, both of which Microsoft's C library reports as `EACCES`. */
const DENIED_ON_WINDOWS = new Set(['EBUSY', 'EPERM'])

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code
}

/**
 * Whether a call failed because another program holds the file. libuv reports Windows' sharing and lock violations as
 * `EBUSY`, and so does Linux when it opens a file on a Windows share. Its other calls mean a mount point by that.
 */
function isLock({code, syscall}: NodeJS.ErrnoException, isWindows: boolean): boolean {
  return code === 'EBUSY' && (isWindows || syscall === 'open')
}

/** A failed system call as trouble with `path`. Any other error is thrown on. */
export function toTrouble(error: unknown, path: string, isWindows = process.platform === 'win32'): Trouble {
  if (error instanceof Trouble) return error
  const failure = error as NodeJS.ErrnoException
  const {code, errno, message} = failure
  if (code === undefined || errno === undefined) throw error

  const name = isWindows && DENIED_ON_WINDOWS.has(code) ? 'EACCES' : (UNNAMED[errno] ?? code)
  // Node's message is like "ENOENT: no such file or directory, open 'a'".
  const detail = /^\w+: ([^,]+)/.exec(message)?.[1] ?? code
  return new Trouble({kind: 'system', code: name, detail, isLock: isLock(failure, isWindows)}, path)
}

/** Makes a system call on behalf of `path`. */
export function attempt<T>(path: string, call: () => T): T {
  try {
    return call()
  } catch (error) {
    throw toTrouble(error, path)
  }
}

/** Makes a call whose failure does not matter. */
export function orNothing<T>(call: () => T): T | undefined {
  try {
    return call()
  } catch {
    return undefined
  }
}
