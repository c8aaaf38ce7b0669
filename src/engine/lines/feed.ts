import {type Workspace} from '../kernel/workspace.js'
import {asBuffer, LF} from '../text/bytes.js'
import {type Charset} from '../text/charset.js'
import {type Cursor} from '../text/cursor.js'
import {type Text} from '../text/text.js'
import {isValidStretch, type LineBytes} from '../text/validity.js'
import {type Equivalence, type Piece} from './equivalence.js'
import {LineRewriter} from './line-rewriter.js'

/** Puts the lines from a cursor to its end into the kernel's memory, a piece at a time. It is its own last piece. */
export class Feed implements Piece {
  start = 0
  end = 0
  charset!: Charset
  /** Whether some line since `open` may not be what its bytes seem. See `doubts.ts`. */
  doubtful = false

  private readonly rewriter: LineRewriter | undefined
  private text!: Text
  private offset = 0
  private endOffset = 0
  /** The lines that were rewritten last, and how many of their bytes are yet to be passed on. */
  private rewritten: Uint8Array = new Uint8Array(0)
  private unread = 0
  /** What the piece was copied from, which is the text or those lines, and from which offset. */
  private origin!: LineBytes
  private pieceOffset = 0
  /** The line of `origin` whose validity was asked for last. */
  private readonly checked = {start: 0, end: 0, isValid: true}
  /** Bytes that are compared as they are can't be misread. */
  private readonly hasSteps: boolean

  constructor(workspace: Workspace, equivalence: Equivalence) {
    const rewrites = equivalence.flatMap(({rewrite}) => rewrite ?? [])
    this.hasSteps = equivalence.length > 0
    this.rewriter = rewrites.length > 0 ? new LineRewriter(workspace, rewrites) : undefined
  }

  open({text, offset, endOffset}: Cursor): void {
    if (this.origin !== text) this.readFrom(text, text.charset)
    this.text = text
    this.offset = offset
    this.endOffset = endOffset
    this.unread = 0
    this.doubtful = false
  }

  /** Puts the next piece at `address`: up to `limit` bytes, and at least one. False at the end. */
  next(address: number, limit: number): boolean {
    const length = this.rewriter ? this.copyRewritten(this.rewriter, address, limit) : this.copy(address, limit)
    this.start = address
    this.end = address + length
    return length > 0
  }

  isValidAround(index: number): boolean {
    const {origin, checked} = this
    const offset = this.pieceOffset + index
    if (offset < checked.start || offset >= checked.end) {
      checked.start = origin.lineStart(offset)
      checked.end = origin.lineEnd(offset)
      checked.isValid = isValidStretch(origin, checked.start, checked.end, this.charset)
    }
    return checked.isValid
  }

  private readFrom(origin: LineBytes, charset: Charset): void {
    this.origin = origin
    this.charset = charset
    this.checked.end = 0
  }

  private copy(address: number, limit: number): number {
    const {text, offset} = this
    if (offset >= this.endOffset) return 0
    const at = text.seek(offset, 2)
    const length = Math.min(limit, text.ahead(offset, this.endOffset))
    text.memory.copyWithin(address, at, at + length)
    if (this.hasSteps) this.doubtful ||= text.kernel.findDisguise(at, at + length) < at + length
    this.pieceOffset = offset
    this.offset += length
    return length
  }

  private copyRewritten(rewriter: LineRewriter, address: number, limit: number): number {
    // An unterminated last line may be rewritten to nothing.
    while (this.unread === 0 && this.offset < this.endOffset) {
      const {lines, endOffset} = rewriter.rewrite(this.text, this.offset, this.endOffset, limit)
      this.readFrom(linesOf(lines.bytes), lines.charset)
      this.doubtful ||= lines.doubtful
      this.rewritten = lines.bytes
      this.unread = lines.bytes.length
      this.offset = endOffset
    }
    const length = Math.min(limit, this.unread)
    this.pieceOffset = this.rewritten.length - this.unread
    this.text.memory.set(this.rewritten.subarray(this.pieceOffset, this.pieceOffset + length), address)
    this.unread -= length
    return length
  }
}

function linesOf(bytes: Uint8Array): LineBytes {
  return {
    lineStart: (offset) => (offset === 0 ? 0 : asBuffer(bytes).lastIndexOf(LF, offset - 1) + 1),
    lineEnd: (offset) => asBuffer(bytes).indexOf(LF, offset) + 1 || bytes.length,
    slice: (offset, endOffset) => bytes.subarray(offset, endOffset),
  }
}
