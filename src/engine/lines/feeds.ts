import {bytesForMatching, DecodedLines} from '../text/decoded-lines.js'
import {type Cursor} from '../text/cursor.js'

/** Delivers the bytes from a cursor to its end, without moving it. */
export interface Feed {
  /** Puts up to `limit` bytes at `address` in the kernel's memory. Returns their number, which is 0 only at the end. */
  read(address: number, limit: number): number
}

export class PlainFeed implements Feed {
  private offset: number

  constructor(private readonly from: Cursor) {
    this.offset = from.offset
  }

  read(address: number, limit: number): number {
    const {text, endOffset} = this.from
    if (this.offset >= endOffset) return 0
    const at = text.seek(this.offset)
    const length = Math.min(limit, text.ahead(this.offset, endOffset))
    text.memory.copyWithin(address, at, at + length)
    this.offset += length
    return length
  }
}

/**
 * Leaves out what the masks match. Patterns see decoded text, but what is kept are the original bytes, so two
 * byte sequences that decode alike still differ. Every pattern sees the whole line, without its LF or CRLF.
 */
export class MaskedFeed implements Feed {
  private offset: number
  private waiting: Uint8Array = new Uint8Array(0)
  private readonly decoded = new DecodedLines()

  constructor(
    private readonly from: Cursor,
    private readonly masks: readonly RegExp[],
  ) {
    this.offset = from.offset
  }

  read(address: number, limit: number): number {
    const {text, endOffset} = this.from
    while (this.waiting.length === 0 && this.offset < endOffset) {
      const end = text.lineEnd(Math.min(this.offset + limit, endOffset) - 1)
      this.waiting = this.unmasked(bytesForMatching(text, this.offset, end))
      this.offset = end
    }

    const piece = this.waiting.subarray(0, limit)
    text.memory.set(piece, address)
    this.waiting = this.waiting.subarray(piece.length)
    return piece.length
  }

  private unmasked(bytes: Uint8Array): Uint8Array {
    const masked = this.markMatches(bytes)
    // The marks are overwritten only after they have been read.
    let length = 0
    for (let at = 0; at < bytes.length; at++) if (!masked[at]) masked[length++] = bytes[at]
    return masked.subarray(0, length)
  }

  private markMatches(bytes: Uint8Array): Uint8Array {
    const {decoded} = this
    const masked = new Uint8Array(bytes.length)
    const lines = decoded.decode(bytes, this.from.text.charset)
    for (let start = 0; start < lines.length;) {
      const feed = lines.indexOf('\n', start)
      const end = feed < 0 ? lines.length : feed
      const line = lines.slice(start, feed > start && lines[feed - 1] === '\r' ? end - 1 : end)
      for (const mask of this.masks) {
        for (let match = mask.exec(line); match; match = mask.exec(line)) {
          masked.fill(1, decoded.byteIndex(start + match.index), decoded.byteIndex(start + mask.lastIndex))
          if (match[0] === '') mask.lastIndex += (line.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1
        }
      }
      start = end + 1
    }
    return masked
  }
}
