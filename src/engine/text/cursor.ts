import {type Both} from '../model/both.js'
import {type LineRange} from '../model/range.js'
import {type Text} from './text.js'

/** The start of a line, which moves within a text but not past `endOffset`, itself the end of a line. */
export class Cursor {
  constructor(
    readonly text: Text,
    public line = 0,
    public offset = 0,
    public endOffset = text.size,
  ) {}

  static over(text: Text, range: LineRange): Cursor {
    return new Cursor(text, range.start, range.startOffset, range.endOffset)
  }

  get atEnd(): boolean {
    return this.offset >= this.endOffset
  }

  /** Also a bound on the lines left, which unlike `Infinity` keeps the arithmetic in integers. */
  get bytesLeft(): number {
    return this.endOffset - this.offset
  }

  clone(): Cursor {
    return new Cursor(this.text, this.line, this.offset, this.endOffset)
  }

  /** Moves down `count` lines, or to the end. */
  forward(count: number): this {
    const {text, endOffset} = this
    const target = this.line + count
    for (let scanned = this.offset; this.line < target && scanned < endOffset;) {
      const at = text.seek(scanned)
      const length = text.ahead(scanned, endOffset)
      const lines = text.kernel.countLines(at, at + length, Math.min(target - this.line, length))
      if (lines > 0) this.offset = scanned + text.kernel.stoppedAt() - at
      this.line += lines
      scanned += length
    }

    if (this.line < target && !this.atEnd) {
      // What is left is a last line without a line feed.
      this.line++
      this.offset = endOffset
    }
    return this
  }

  /** Moves up `count` lines, or to the start. */
  backward(count: number): this {
    if (count > 0 && count < this.line && this.jumpBack(count)) return this
    for (let left = count; left > 0 && this.offset > 0; left--) {
      this.offset = this.text.lineStart(this.offset - 1)
      this.line--
    }
    return this
  }

  /** Moves up `count` lines with one call of the kernel. False if the window does not hold them all. */
  private jumpBack(count: number): boolean {
    const {text} = this
    const lineFeedOffset = this.offset - 1
    const end = text.seekBack(lineFeedOffset)
    const start = text.kernel.afterLinesBack(end - text.behind(lineFeedOffset), end, count)
    if (!start) return false
    this.offset = lineFeedOffset - (end - start)
    this.line -= count
    return true
  }

  /** Moves down `count` lines, or to the end, and returns the lines passed. */
  take(count: number): LineRange {
    const {line: start, offset: startOffset} = this
    this.forward(count)
    return {start, end: this.line, startOffset, endOffset: this.offset}
  }

  takeRest(): LineRange {
    return this.take(this.bytesLeft)
  }
}

/** Cursors at the start of `ranges`, or of the whole texts. */
export function cursorsOver(texts: Both<Text>, ranges?: Both<LineRange>): Both<Cursor> {
  return ranges
    ? {before: Cursor.over(texts.before, ranges.before), after: Cursor.over(texts.after, ranges.after)}
    : {before: new Cursor(texts.before), after: new Cursor(texts.after)}
}

/** The range with up to `above` more lines before it, and up to `below` after it. */
export function widen(text: Text, range: LineRange, above: number, below: number): LineRange {
  const top = new Cursor(text, range.start, range.startOffset).backward(above)
  const bottom = new Cursor(text, range.end, range.endOffset).forward(below)
  return {start: top.line, end: bottom.line, startOffset: top.offset, endOffset: bottom.offset}
}
