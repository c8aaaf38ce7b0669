import {isAscii} from 'node:buffer'
import {asBuffer} from './bytes.js'
import {type Charset, codePointOf, lengthOf} from './charset.js'

const REPLACEMENT_CHARACTER = 0xfffd

/** Bytes as characters, with the way back, so that what a pattern matched can be found in the bytes. */
export class DecodedLines {
  /** Whether the bytes last decoded held one that is part of no character. */
  faulty = false
  /** UTF-16LE, written a byte at a time: a `Uint16Array` would have the machine's byte order. */
  private units = Buffer.alloc(0)
  private starts = new Int32Array(0)
  private ascii = true

  /** Each byte that is part of no character reads as U+FFFD. */
  decode(bytes: Uint8Array, charset: Charset): string {
    this.faulty = false
    this.ascii = isAscii(bytes)
    if (this.ascii) return asBuffer(bytes).toString('latin1')

    if (this.starts.length <= bytes.length) {
      this.units = Buffer.allocUnsafeSlow(2 * bytes.length)
      this.starts = new Int32Array(bytes.length + 1)
    }
    const {units, starts} = this
    let count = 0
    for (let at = 0; at < bytes.length;) {
      let unit = bytes[at]
      starts[count] = at
      if (unit < 0x80) {
        at++
      } else {
        const found = charset.read(bytes, at, bytes.length)
        unit = found < 0 ? REPLACEMENT_CHARACTER : codePointOf(found)
        this.faulty ||= found < 0
        if (unit > 0xffff) {
          units.writeUInt16LE(0xd7c0 + (unit >> 10), 2 * count++)
          starts[count] = at
          unit = 0xdc00 | (unit & 0x3ff)
        }
        at += found < 0 ? 1 : lengthOf(found)
      }
      units[2 * count] = unit
      units[2 * count++ + 1] = unit >> 8
    }
    starts[count] = bytes.length
    return units.toString('utf16le', 0, 2 * count)
  }

  /** Turns indexes of characters, in place, into where those start in the bytes last decoded. */
  toByteIndexes(indexes: Int32Array): void {
    if (!this.ascii) for (let at = 0; at < indexes.length; at++) indexes[at] = this.starts[indexes[at]]
  }
}
