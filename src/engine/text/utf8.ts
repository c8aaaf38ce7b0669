import {type ByteSource} from '../model/ports.js'
import {type Character, character, type Charset, INVALID, TRUNCATED} from './charset.js'
import {startsWith} from './sources.js'

function read(bytes: Uint8Array, at: number, end: number): Character {
  const lead = bytes[at]
  if (lead < 0x80) return character(lead, 1)
  if (lead < 0xc2 || lead > 0xf4) return INVALID

  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4
  // The second byte's bounds rule out overlong forms, surrogates and what lies past U+10FFFF.
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf
  let codePoint = lead & (0x7f >> length)
  for (let next = at + 1; next < at + length; next++) {
    if (next >= end) return TRUNCATED
    const byte = bytes[next]
    if (byte < low || byte > high) return INVALID
    codePoint = (codePoint << 6) | (byte & 0x3f)
    low = 0x80
    high = 0xbf
  }
  return character(codePoint, length)
}

/** Writes one character to `target[at]` and on, and returns its end. */
export function writeUtf8(codePoint: number, target: Uint8Array, at: number): number {
  if (codePoint < 0x80) {
    target[at] = codePoint
    return at + 1
  }

  const length = codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4
  for (let next = at + length - 1; next > at; next--, codePoint >>= 6) target[next] = 0x80 | (codePoint & 0x3f)
  target[at] = (0xf00 >> length) | codePoint
  return at + length
}

export const UTF8_BOM = [0xef, 0xbb, 0xbf]

export const UTF8: Charset = {
  name: 'UTF-8',
  read,
  encode(codePoint) {
    if (codePoint >= 0xd800 && codePoint <= 0xdfff) return undefined
    const bytes = new Uint8Array(4)
    return bytes.subarray(0, writeUtf8(codePoint, bytes, 0))
  },
  isDoubleWidth: () => false,
  leadBytes: () => undefined,
}

/** The length of the BOM that a source starts with, or 0. */
export const bomBytes = (source: ByteSource): number => (startsWith(source, UTF8_BOM) ? UTF8_BOM.length : 0)
