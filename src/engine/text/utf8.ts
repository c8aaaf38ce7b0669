import {type ByteSource} from '../model/ports.js'
import {type Character, character, type Charset, INVALID, MAX_CHARACTER_BYTES, TRUNCATED} from './charset.js'
import {startsWith} from './sources.js'

const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80

function read(bytes: Uint8Array, at: number, end: number): Character {
  const lead = bytes[at]
  if (lead < 0x80) return character(lead, 1)
  if (lead < 0xc2 || lead > 0xf4) return INVALID
  if (at + 1 < end && !maySecond(lead, bytes[at + 1])) return INVALID

  const length = lengthFromLead(lead)
  let codePoint = lead & (0x7f >> length)
  for (let next = at + 1; next < at + length; next++) {
    if (next >= end) return TRUNCATED
    if (!isContinuation(bytes[next])) return INVALID
    codePoint = (codePoint << 6) | (bytes[next] & 0x3f)
  }
  return character(codePoint, length)
}

function lengthFromLead(lead: number): number {
  if (lead < 0xe0) return 2
  return lead < 0xf0 ? 3 : 4
}

/** The second byte rules out overlong forms (E0 and F0), surrogates (ED) and what lies past U+10FFFF (F4). */
function maySecond(lead: number, second: number): boolean {
  if (lead === 0xe0) return second >= 0xa0
  if (lead === 0xed) return second < 0xa0
  if (lead === 0xf0) return second >= 0x90
  return lead !== 0xf4 || second < 0x90
}

/** Writes one character to `target[at]` and on, and returns its end. */
export function writeUtf8(codePoint: number, target: Uint8Array, at: number): number {
  if (codePoint < 0x80) {
    target[at] = codePoint
    return at + 1
  }

  const length = lengthBeyondAscii(codePoint)
  let rest = codePoint
  for (let next = at + length - 1; next > at; next--) {
    target[next] = 0x80 | (rest & 0x3f)
    rest >>= 6
  }
  // The first byte starts with a 1 for each byte: C0, E0 or F0.
  target[at] = (0xf00 >> length) | rest
  return at + length
}

function lengthBeyondAscii(codePoint: number): number {
  if (codePoint < 0x800) return 2
  return codePoint < 0x10000 ? 3 : 4
}

/** Where the last character of some UTF-8 starts. That one may be cut short, but those before it are not. */
export function lastCharacterStart(bytes: Uint8Array): number {
  const earliest = Math.max(0, bytes.length - MAX_CHARACTER_BYTES)
  let start = bytes.length - 1
  while (start > earliest && isContinuation(bytes[start])) start--
  return start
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
