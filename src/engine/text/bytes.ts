export const BACKSPACE = 0x08
export const TAB = 0x09
export const LF = 0x0a
export const CR = 0x0d
export const SPACE = 0x20

/** Space, tab, VT, FF and CR: what `-b` and `-w` ignore. */
export function isBlank(byte: number): boolean {
  return byte === SPACE || (byte >= TAB && byte <= CR && byte !== LF)
}

/** The ASCII that text may hold: printable characters, blanks, LF and backspace. */
export function isPlain(byte: number): boolean {
  return (byte >= SPACE && byte < 0x7f) || (byte >= BACKSPACE && byte <= CR)
}
