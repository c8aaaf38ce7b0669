import {Trouble} from '../model/trouble.js'
import {asBuffer, LF} from '../text/bytes.js'
import {type Charset} from '../text/charset.js'
import {type Cursor} from '../text/cursor.js'
import {type Text} from '../text/text.js'
import {isValidStretch, type LineBytes} from '../text/validity.js'
import {type Block, BLOCK_BYTES, type Piece} from './equivalence.js'

/** A line that is rewritten is held whole, and beyond ASCII takes some eight times its size while it is matched. */
const MAX_REWRITTEN_MEBIBYTES = 64

/** Puts the lines from a cursor to its end into the kernel's memory, a piece at a time. It is its own last piece. */
export class Feed implements Piece {
  start = 0
  end = 0
  charset!: Charset
  /** Whether some line since `open` may not be what its bytes seem. See `doubts.ts`. */
  doubtful = false

  private text!: Text
  private offset = 0
  private endOffset = 0
  /** The last rewritten block. It is kept, since every stage reads the same long line again. */
  private rewritten: {text: Text; offset: number; endOffset: number; block: Block} | undefined
  /** Where the piece was copied from: the text, or that block. */
  private lines!: LineBytes
  private pieceOffset = 0
  private unread = 0
  /** Holds every block but one that is a longer line. */
  private room: Buffer | undefined
  private checked = {start: 0, end: 0, valid: true}

  constructor(private readonly rewrites: ReadonlyArray<(block: Block) => void>) {}

  open({text, offset, endOffset}: Cursor): void {
    if (this.lines !== text) this.readFrom(text, text.charset)
    this.text = text
    this.offset = offset
    this.endOffset = endOffset
    this.unread = 0
    this.doubtful = false
  }

  /** Puts the next piece at `address`: up to `limit` bytes, and at least one. False at the end. */
  next(address: number, limit: number): boolean {
    this.start = address
    this.end = address + (this.rewrites.length > 0 ? this.copyRewritten(address, limit) : this.copy(address, limit))
    return this.end > address
  }

  isValidAround(index: number): boolean {
    const {lines, checked} = this
    const offset = this.pieceOffset + index
    if (offset < checked.start || offset >= checked.end) {
      checked.start = lines.lineStart(offset)
      checked.end = lines.lineEnd(offset)
      checked.valid = isValidStretch(lines, checked.start, checked.end, this.charset)
    }
    return checked.valid
  }

  private readFrom(lines: LineBytes, charset: Charset): void {
    this.lines = lines
    this.charset = charset
    this.checked.end = 0
  }

  private copy(address: number, limit: number): number {
    const {text, offset} = this
    if (offset >= this.endOffset) return 0
    const at = text.seek(offset, 2)
    const length = Math.min(limit, text.ahead(offset, this.endOffset))
    text.memory.copyWithin(address, at, at + length)
    this.doubtful ||= text.kernel.findDisguise(at, at + length) < at + length
    this.pieceOffset = offset
    this.offset += length
    return length
  }

  private copyRewritten(address: number, limit: number): number {
    while (this.unread === 0 && this.offset < this.endOffset) this.rewriteBlock(Math.min(limit, BLOCK_BYTES))
    if (!this.rewritten || this.unread === 0) return 0
    const {bytes} = this.rewritten.block
    const length = Math.min(limit, this.unread)
    this.pieceOffset = bytes.length - this.unread
    this.text.memory.set(bytes.subarray(this.pieceOffset, this.pieceOffset + length), address)
    this.unread -= length
    return length
  }

  /** Takes the whole lines within `limit` bytes, or else one line. */
  private rewriteBlock(limit: number): void {
    const {text, offset} = this
    const cut = this.endOffset - offset <= limit ? this.endOffset : text.lineStart(offset + limit)
    const endOffset = cut > offset ? cut : text.lineEnd(offset)
    let last = this.rewritten
    if (last?.text !== text || last.offset !== offset || last.endOffset !== endOffset) {
      this.rewritten = undefined
      last = this.rewritten = {text, offset, endOffset, block: this.rewrite(offset, endOffset)}
    }

    this.readFrom(linesOf(last.block.bytes), last.block.charset)
    this.doubtful ||= last.block.doubtful
    this.unread = last.block.bytes.length
    this.offset = endOffset
  }

  private rewrite(offset: number, endOffset: number): Block {
    const {text} = this
    const {path, charset} = text
    if (endOffset - offset > MAX_REWRITTEN_MEBIBYTES * 2 ** 20) {
      throw new Trouble({kind: 'line too long', mebibytes: MAX_REWRITTEN_MEBIBYTES}, path)
    }
    const length = endOffset - offset
    const bytes =
      length > BLOCK_BYTES
        ? Buffer.allocUnsafeSlow(length)
        : (this.room ??= Buffer.alloc(BLOCK_BYTES)).subarray(0, length)
    let doubtful = false
    for (let copied = 0; copied < length;) {
      const at = text.seek(offset + copied, 2)
      const end = at + text.ahead(offset + copied, endOffset)
      bytes.set(text.memory.subarray(at, end), copied)
      doubtful ||= text.kernel.findDisguise(at, end) < end
      copied += end - at
    }
    const block = {path, startsFile: offset === 0, bytes, charset, doubtful}
    for (const rewrite of this.rewrites) rewrite(block)
    return block
  }
}

function linesOf(bytes: Uint8Array): LineBytes {
  return {
    lineStart: (offset) => (offset === 0 ? 0 : asBuffer(bytes).lastIndexOf(LF, offset - 1) + 1),
    lineEnd: (offset) => asBuffer(bytes).indexOf(LF, offset) + 1 || bytes.length,
    slice: (offset, endOffset) => bytes.subarray(offset, endOffset),
  }
}
