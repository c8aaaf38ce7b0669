import {isUtf8} from 'node:buffer'
import {type Both, type Side} from '../../model/both.js'
import {LF} from '../../text/bytes.js'
import {character, type Charset, codePointOf, encodeOrEscape, escapeCodePoint, lengthOf} from '../../text/charset.js'
import {controlCodeOf, escapeByte, showControls} from '../../text/controls.js'
import {type Change, type Stretch} from '../../model/range.js'
import {UTF8} from '../../text/utf8.js'
import {type Text} from '../../text/text.js'
import {type Workspace} from '../../kernel/workspace.js'
import {type Output} from '../output.js'
import {type Heading} from '../../lines/headings.js'
import {edgesUpTo, QuickPainter} from './quick-paint.js'
import {ChangeMarker, markWords, NO_MARKS, type WordMarks} from '../../lines/words.js'

/** Changed lines take the style of their side. */
export type Style = 'header' | 'position' | Side

/** The parameters of the escape sequence for each style. */
export type Palette = Readonly<Record<Style | 'reset', string>>

export const DEFAULT_PALETTE: Palette = {header: '1', position: '36', before: '31', after: '32', reset: '0'}

/** Changes the blanks of the lines that are printed. */
export interface Shape {
  /** What to print in the place of a line's prefix. */
  startLine(prefix: string, isEmpty: boolean): string
  /** Writes the line's next stretch. */
  write(text: Text, offset: number, endOffset: number, printer: Printer): void
}

const MARK_ON = '\x1b[7m'
const MARK_OFF = '\x1b[27m'

export interface PrinterOptions {
  /** The output's charset. A text in any other has been decoded, and is written in this one. */
  readonly charset: Charset
  /** Nothing for no colour. */
  readonly palette: Palette | undefined
  readonly shape: Shape | undefined
  /** Whether the output is a terminal, to which control characters are shown and not passed. */
  readonly guarded: boolean
}

/** What the text formats write with. Colour and the output's charset are its business, not theirs. */
export class Printer {
  readonly charset: Charset
  readonly guarded: boolean
  readonly palette: Palette | undefined
  private readonly shape: Shape | undefined
  private readonly marker: ChangeMarker
  private quick: QuickPainter | undefined

  constructor(
    readonly output: Output,
    options: PrinterOptions,
    readonly workspace: Workspace,
  ) {
    this.marker = new ChangeMarker(workspace)
    this.charset = options.charset
    this.palette = options.palette
    this.shape = options.shape
    this.guarded = options.guarded
  }

  /** Whether the text's characters are written with the bytes that they have. */
  isVerbatim({charset}: Text): boolean {
    return charset === this.charset || charset.name === this.charset.name
  }

  /** A line of the format's own. */
  heading(style: Style | undefined, ...parts: Array<string | Uint8Array>): void {
    this.begin(style)
    for (const part of parts) {
      if (typeof part === 'string') this.output.ascii(part)
      else this.output.bytes(this.guarded ? showControls(part, this.charset) : part)
    }
    this.end(style)
    this.output.byte(LF)
  }

  /** The line that starts a hunk. */
  hunkHead(style: Style | undefined, position: string, text: Text, heading: Heading | undefined): void {
    this.begin(style)
    this.output.ascii(position)
    this.end(style)
    if (heading) {
      this.output.ascii(' ')
      this.content(
        text,
        heading.startOffset,
        this.isVerbatim(text) && !this.guarded ? heading.endOffset : heading.wholeEnd,
      )
    }
    this.output.byte(LF)
  }

  /** Lines with nothing before or after them. The last may lack its line feed. */
  bare(text: Text, offset: number, endOffset: number): void {
    if (this.isPlain(text)) return this.output.copy(text, offset, endOffset)
    for (let end; offset < endOffset; offset = end) {
      end = text.lineEnd(offset)
      this.paint(text, offset, end, '', undefined, NO_MARKS, Math.min(end, endOffset))
    }
  }

  /** Characters, in the output's charset. Controls, and those that it lacks, are escaped. */
  words(text: string, escape?: (character: string) => string): void {
    if (!/[^ -~]/.test(text)) return this.output.ascii(text)
    if (this.charset.name === UTF8.name && !/[\p{Cc}\p{Cs}]/u.test(text)) return this.output.utf8(text)
    for (const each of text) {
      const code = each.codePointAt(0) ?? 0
      const isControl = controlCodeOf(character(code, 1), 0) !== undefined
      const bytes = isControl ? undefined : this.charset.encode(code)
      if (bytes) this.output.bytes(bytes)
      else this.output.ascii(escape?.(each) ?? (isControl ? escapeByte(code) : escapeCodePoint(code)))
    }
  }

  /** Whole lines of a text, each after `prefix`. */
  lines(text: Text, offset: number, endOffset: number, prefix: string, style?: Style, marks = NO_MARKS): void {
    if (offset === endOffset) return
    if ((this.palette && style) || !this.isPlain(text)) this.paintAll(text, offset, endOffset, prefix, style, marks)
    else this.output.copyLines(text, offset, endOffset, prefix)
    if (!text.endsLineAt(endOffset)) this.output.ascii('\n\\ No newline at end of file\n')
  }

  /** One side of a change. */
  changed(texts: Both<Text>, change: Change, side: Side, prefix: string): void {
    const text = texts[side]
    if (!this.palette) return this.lines(text, change[side].startOffset, change[side].endOffset, prefix, side)
    this.marker.forEachPart(texts, change, side, (offset, {endOffset, edges}) =>
      this.lines(text, offset, endOffset, prefix, side, edges),
    )
  }

  /** The changed words of two stretches, if colour is there to show them. */
  marks(texts: Both<Text>, stretches: Both<Stretch>): Both<WordMarks> | undefined {
    return this.palette && markWords(texts, stretches, this.workspace)
  }

  begin(style: Style | undefined): void {
    if (this.palette) this.output.ascii(this.escape(style))
  }

  end(style: Style | undefined): void {
    if (this.palette) this.output.ascii(this.escape(style && 'reset'))
  }

  /** Turns marking on or off, as the edge with this index in a `WordMarks` asks. */
  crossEdge(index: number): void {
    this.output.ascii(index % 2 === 0 ? MARK_ON : MARK_OFF)
  }

  /** False may only mean that it is not quick to tell. */
  private hasNoControls(text: Text, offset: number, endOffset: number): boolean {
    if (offset === endOffset) return true
    const at = text.seek(offset)
    const end = at + text.ahead(offset, endOffset)
    if (end - at < endOffset - offset || text.kernel.findControl(at, end) < end) return false
    return (
      text.kernel.skipAscii(at, end) === end ||
      (text.charset.name === UTF8.name && isUtf8(text.memory.subarray(at, end)))
    )
  }

  private escape(style: keyof Palette | undefined): string {
    return this.palette && style ? `\x1b[${this.palette[style]}m` : ''
  }

  private isPlain(text: Text): boolean {
    return !this.guarded && !this.shape && this.isVerbatim(text)
  }

  private paintAll(
    text: Text,
    offset: number,
    endOffset: number,
    prefix: string,
    style: Style | undefined,
    marks: WordMarks,
  ): void {
    const isQuick = !this.shape && this.isVerbatim(text)
    const quick = isQuick ? (this.quick ??= new QuickPainter(this.workspace, this.output, this.guarded)) : undefined
    const opening = this.escape(style) + prefix
    const closing = this.escape(style && 'reset')
    for (let end; offset < endOffset; offset = end) {
      end = quick?.paint(text, offset, endOffset, opening, closing, marks) ?? offset
      if (end === offset) this.paint(text, offset, (end = text.lineEnd(offset)), prefix, style, marks)
    }
  }

  /** The colour ends before the line does, so that each line stands by itself in a pager. Its ending stops at `limit`. */
  private paint(
    text: Text,
    offset: number,
    end: number,
    prefix: string,
    style: Style | undefined,
    marks: WordMarks,
    limit = end,
  ): void {
    const contentEnd = text.contentEnd(offset, end)
    this.begin(style)
    this.output.ascii(this.shape?.startLine(prefix, text.byteAt(offset) === LF) ?? prefix)
    let edge = edgesUpTo(marks, offset)
    if (edge % 2 === 1) this.crossEdge(0)
    for (; edge < marks.length && marks[edge] < contentEnd; edge++) {
      this.shaped(text, offset, (offset = marks[edge]))
      this.crossEdge(edge)
    }
    this.shaped(text, offset, contentEnd)
    this.end(style)
    this.output.copy(text, contentEnd, limit)
  }

  private shaped(text: Text, offset: number, endOffset: number): void {
    if (this.shape) this.shape.write(text, offset, endOffset, this)
    else this.content(text, offset, endOffset)
  }

  /** A stretch of a text, in the output's charset. */
  content(text: Text, offset: number, endOffset: number, guarded = this.guarded): void {
    const {output, charset} = this
    const verbatim = this.isVerbatim(text)
    if (verbatim && (!guarded || this.hasNoControls(text, offset, endOffset)))
      return output.copy(text, offset, endOffset)

    while (offset < endOffset) {
      const at = text.seek(offset)
      const plain = text.kernel.skipPrintable(at, at + text.ahead(offset, endOffset)) - at
      output.copy(text, offset, (offset += plain))
      if (plain > 0) continue

      const found = text.characterAt(offset, endOffset)
      const control = guarded ? controlCodeOf(found, text.byteAt(offset)) : undefined
      const end = offset + (found < 0 ? 1 : lengthOf(found))
      if (control !== undefined) output.ascii(escapeByte(control))
      else if (verbatim || lengthOf(found) === 1) output.copy(text, offset, end)
      else if (found < 0) output.ascii(escapeByte(text.byteAt(offset)))
      else output.bytes(encodeOrEscape(charset, codePointOf(found)))
      offset = end
    }
  }
}
