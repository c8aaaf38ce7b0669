// The paths in a list of digests, and the prefix that `--baseline-root` takes off them.
import {type ByteString} from './recorded.js'

export interface ListPath {
  /** `/` or `\` for a path that starts with one, two of them for a Windows share, or else nothing. */
  readonly start: string
  /** A drive, such as `D:`, is the first of them. */
  readonly names: readonly ByteString[]
  readonly isAbsolute: boolean
}

/** Empty names and `.` are dropped: `./a//b` is `a/b`. So is the `\\?\` before a long Windows path. */
export function parsePath(path: ByteString, isFromWindows: boolean): ListPath {
  const slashed = isFromWindows ? path.replaceAll('\\', '/').replace(/^\/\/\?\/(?:UNC(\/))?/, '$1$1') : path
  const names = slashed.split('/').filter((name) => name !== '' && name !== '.')
  if (!isFromWindows) return {names, start: slashed.startsWith('/') ? '/' : '', isAbsolute: slashed.startsWith('/')}

  const start = /^\/{0,2}/.exec(slashed)?.[0].replaceAll('/', '\\') ?? ''
  return {names, start, isAbsolute: start !== '' || /^[a-z]:/i.test(slashed)}
}

export function spellPath({start, names, isAbsolute}: ListPath, isFromWindows: boolean): ByteString {
  // A relative one may be typed into a UNIX shell, and Windows takes either slash.
  return start + names.join(isFromWindows && isAbsolute ? '\\' : '/')
}

/** How many names two paths share at their start. `D:\App` and `d:\app` are one folder on Windows. */
export function sharedNames(first: ListPath, second: ListPath, isFromWindows: boolean): number {
  const fold = (name: ByteString): ByteString =>
    isFromWindows ? name.replaceAll(/[a-z]+/g, (letters) => letters.toUpperCase()) : name
  const most = Math.min(first.names.length, second.names.length)
  let count = 0
  while (count < most && fold(first.names[count]) === fold(second.names[count])) count++
  return count
}

/** The names of `path` below `root`, or nothing if it is not below that. */
export function namesBelow(root: ListPath, path: ListPath, isFromWindows: boolean): readonly ByteString[] | undefined {
  const isBelow =
    root.start === path.start &&
    root.isAbsolute === path.isAbsolute &&
    sharedNames(root, path, isFromWindows) === root.names.length
  return isBelow ? path.names.slice(root.names.length) : undefined
}
