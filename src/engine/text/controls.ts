// A terminal obeys control characters, so a file or a name could redraw the screen. Here they are made visible.
import {DEL, hex, SPACE, TAB} from './bytes.js'
import {type Character, character, type Charset, codePointOf} from './charset.js'
import {stepOver} from './text.js'

const LAST_C1 = 0x9f

/** Stands for a byte, or for a control character, that is not written as it is. */
export function escapeByte(byte: number): string {
  return `\\x{${hex(byte, 2)}}`
}

/** The code of `found` if it is a control character other than tab. A bad byte counts if C1 has its value. */
export function controlCodeOf(found: Character, firstByte: number): number | undefined {
  const code = found < 0 ? firstByte : codePointOf(found)
  const isC0 = code < SPACE && code !== TAB
  const isDelOrC1 = code >= DEL && code <= LAST_C1
  return isC0 || isDelOrC1 ? code : undefined
}

/** One line's bytes, with its controls escaped. */
export function showControls(bytes: Uint8Array, charset: Charset): Uint8Array {
  const parts: Uint8Array[] = []
  let start = 0
  for (let at = 0; at < bytes.length;) {
    const found = bytes[at] < 0x80 ? character(bytes[at], 1) : charset.read(bytes, at, bytes.length)
    const code = controlCodeOf(found, bytes[at])
    const end = at + stepOver(found)
    if (code !== undefined) {
      parts.push(bytes.subarray(start, at), Buffer.from(escapeByte(code)))
      start = end
    }
    at = end
  }
  return start === 0 ? bytes : Buffer.concat([...parts, bytes.subarray(start)])
}
