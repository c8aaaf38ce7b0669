import {hasRawBytes, nameToBytes} from './raw-names.js'

/** What stands before a name in a directory. It keeps the directory as it was typed, which `path.join` would not. */
export function prefixOf(directory: string, isWindows: boolean): string {
  if (isWindows) return /(?:[/\\]|^[a-z]:)$/i.test(directory) ? directory : `${directory}\\`
  return directory.endsWith('/') ? directory.replace(/\/+$/, '/') : `${directory}/`
}

/** A path as Node's calls take it. */
export function nativePath(path: string, isWindows: boolean): Buffer | string {
  return !isWindows && hasRawBytes(path) ? nameToBytes(path) : path
}

/** `NUL`, `nul:` or `C:\logs\NUL`. Node turns every Windows path into its `\\?\` form, in which that is an ordinary name. */
export function isNullDevice(path: string, isWindows: boolean): boolean {
  return isWindows && /(?:^|[/:\\])nul:?$/i.test(path)
}
