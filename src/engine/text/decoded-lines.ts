import {Trouble} from '../model/trouble.js'
import {type Charset, codePointOf, lengthOf} from './charset.js'
import {type Text} from './text.js'

/** A regular expression needs its line as one string, and this is well inside what a string can hold. */
const MAX_LINE_BYTES = 256 * 1024 * 1024

const REPLACEMENT_CHARACTER = 0xfffd

/** The bytes of whole lines that a regular expression is to see. */
export function bytesForMatching(text: Text, offset: number, endOffset: number): Uint8Array {
  if (endOffset - offset > MAX_LINE_BYTES) {
    throw new Trouble('a line is longer than 256 MiB, the most that --mask and -I can match', text.path)
  }
  return text.slice(offset, endOffset)
}

/** Bytes as characters, with the way back, so that what a pattern matched can be found in the bytes. */
export class DecodedLines {
  private units = new Uint16Array(0)
  private starts = new Int32Array(0)
  private ascii = true

  /** Each byte that is part of no character reads as U+FFFD. */
  decode(bytes: Uint8Array, charset: Charset): string {
    const latin1 = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1')
    this.ascii = !/[\x80-\xff]/.test(latin1)
    if (this.ascii) return latin1

    if (this.starts.length <= bytes.length) {
      this.units = new Uint16Array(2 * bytes.length)
      this.starts = new Int32Array(2 * bytes.length)
    }
    const {units, starts} = this
    let count = 0
    for (let at = 0; at < bytes.length;) {
      const found = charset.read(bytes, at, bytes.length)
      let codePoint = found < 0 ? REPLACEMENT_CHARACTER : codePointOf(found)
      if (codePoint > 0xffff) {
        starts[count] = at
        units[count++] = 0xd7c0 + (codePoint >> 10)
        codePoint = 0xdc00 | (codePoint & 0x3ff)
      }
      starts[count] = at
      units[count++] = codePoint
      at += found < 0 ? 1 : lengthOf(found)
    }
    starts[count] = bytes.length
    return Buffer.from(units.buffer, 0, 2 * count).toString('utf16le')
  }

  /** Where, in the bytes last decoded, the character at `index` starts. */
  byteIndex(index: number): number {
    return this.ascii ? index : this.starts[index]
  }
}
