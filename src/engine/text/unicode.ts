import {type ByteSource} from '../model/ports.js'
import {character, type Encoding, INVALID, TRUNCATED} from './charset.js'
import {startsWith} from './sources.js'
import {UTF8} from './utf8.js'

const isSurrogate = (unit: number): boolean => unit >= 0xd800 && unit <= 0xdfff

/** `low` is the place of a unit's low byte. */
function utf16(name: string, low: 0 | 1): Encoding {
  return {
    name,
    unitBytes: 2,
    read(bytes, at, end): number {
      if (end - at < 2) return TRUNCATED
      const first = bytes[at + low] | (bytes[at + 1 - low] << 8)
      if (!isSurrogate(first)) return character(first, 2)
      if (first >= 0xdc00) return INVALID
      if (end - at < 4) return TRUNCATED
      const second = bytes[at + 2 + low] | (bytes[at + 3 - low] << 8)
      if (second < 0xdc00 || second > 0xdfff) return INVALID
      return character(0x10000 + ((first - 0xd800) << 10) + (second - 0xdc00), 4)
    },
  }
}

function utf32(name: string, littleEndian: boolean): Encoding {
  return {
    name,
    unitBytes: 4,
    read(bytes, at, end): number {
      if (end - at < 4) return TRUNCATED
      let codePoint = 0
      for (let place = 0; place < 4; place++) {
        codePoint = codePoint * 256 + bytes[at + (littleEndian ? 3 - place : place)]
      }
      return codePoint > 0x10ffff || isSurrogate(codePoint) ? INVALID : character(codePoint, 4)
    },
  }
}

export const UTF16LE = utf16('UTF-16LE', 0)
export const UTF16BE = utf16('UTF-16BE', 1)
export const UTF32LE = utf32('UTF-32LE', true)
export const UTF32BE = utf32('UTF-32BE', false)

/** UTF-32LE's mark starts with UTF-16LE's, so it is tried first. */
const BYTE_ORDER_MARKS: ReadonlyArray<[Encoding, number[]]> = [
  [UTF8, [0xef, 0xbb, 0xbf]],
  [UTF32LE, [0xff, 0xfe, 0, 0]],
  [UTF32BE, [0, 0, 0xfe, 0xff]],
  [UTF16LE, [0xff, 0xfe]],
  [UTF16BE, [0xfe, 0xff]],
]

/** The encoding that a byte order mark announces. */
export function encodingOfBom(source: ByteSource): Encoding | undefined {
  return BYTE_ORDER_MARKS.find(([, mark]) => startsWith(source, mark))?.[0]
}
