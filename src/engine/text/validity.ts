import {isUtf8} from 'node:buffer'
import {type Charset, codePointOf, lengthOf, MAX_CHARACTER_BYTES, TRUNCATED} from './charset.js'
import {isDamage} from './damage.js'
import {UTF8} from './utf8.js'

const CHUNK_BYTES = 64 * 1024

/** Lines that can be looked at by offset. A `Text` is one. */
export interface LineBytes {
  lineStart(offset: number): number
  lineEnd(offset: number): number
  slice(offset: number, endOffset: number): Uint8Array
}

/** How many of the bytes, from the first, make whole characters. */
function validLength(bytes: Uint8Array, charset: Charset): number {
  if (charset.name === UTF8.name && isUtf8(bytes)) return bytes.length
  let at = 0
  while (at < bytes.length) {
    if (bytes[at] < 0x80) {
      at++
    } else {
      const found = charset.read(bytes, at, bytes.length)
      if (found < 0 || isDamage(codePointOf(found))) break
      at += lengthOf(found)
    }
  }
  return at
}

export function isValid(bytes: Uint8Array, charset: Charset): boolean {
  return validLength(bytes, charset) === bytes.length
}

/** The same for a stretch of any length. */
export function isValidStretch(lines: LineBytes, offset: number, endOffset: number, charset: Charset): boolean {
  while (endOffset - offset > CHUNK_BYTES) {
    const bytes = lines.slice(offset, offset + CHUNK_BYTES)
    const valid = validLength(bytes, charset)
    const isCut = valid > CHUNK_BYTES - MAX_CHARACTER_BYTES && charset.read(bytes, valid, CHUNK_BYTES) === TRUNCATED
    if (valid < CHUNK_BYTES && !isCut) return false
    offset += valid
  }
  return offset === endOffset || isValid(lines.slice(offset, endOffset), charset)
}
