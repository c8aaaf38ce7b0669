import {isAscii} from 'node:buffer'
import {asBuffer} from './bytes.js'
import {type Character, character, type Charset, codePointOf, lengthOf} from './charset.js'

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
    let count = 0
    let at = 0
    while (at < bytes.length) {
      const found = bytes[at] < 0x80 ? character(bytes[at], 1) : this.readBeyondAscii(bytes, at, charset)
      const codePoint = codePointOf(found)
      if (codePoint > 0xffff) {
        this.setUnit(count, 0xd7c0 + (codePoint >> 10), at)
        this.setUnit(count + 1, 0xdc00 | (codePoint & 0x3ff), at)
        count += 2
      } else {
        this.setUnit(count, codePoint, at)
        count++
      }
      at += lengthOf(found)
    }
    this.starts[count] = bytes.length
    return this.units.toString('utf16le', 0, 2 * count)
  }

  /** Turns indexes of characters, in place, into where those start in the bytes last decoded. */
  toByteIndexes(indexes: Int32Array): void {
    if (!this.ascii) for (let at = 0; at < indexes.length; at++) indexes[at] = this.starts[indexes[at]]
  }

  private readBeyondAscii(bytes: Uint8Array, at: number, charset: Charset): Character {
    const found = charset.read(bytes, at, bytes.length)
    if (found >= 0) return found
    this.faulty = true
    return character(REPLACEMENT_CHARACTER, 1)
  }

  private setUnit(index: number, unit: number, start: number): void {
    this.units[2 * index] = unit
    this.units[2 * index + 1] = unit >> 8
    this.starts[index] = start
  }
}
