import {type Workspace} from '../../kernel/workspace.js'
import {type Heading} from '../../lines/headings.js'
import {ChangeMarker, edgesUpTo, markWords, NO_MARKS, type WordMarks} from '../../lines/words.js'
import {type Both, type Side} from '../../model/both.js'
import {type Change, type Stretch} from '../../model/range.js'
import {LF} from '../../text/bytes.js'
import {type Charset} from '../../text/charset.js'
import {showControls} from '../../text/controls.js'
import {type Text} from '../../text/text.js'
import {type Output} from '../output.js'
import {CharacterWriter} from './characters.js'
import {QuickPainter} from './quick-paint.js'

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

/** How lines are to look. */
interface Look {
  readonly prefix: string
  readonly style: Style | undefined
  readonly marks: WordMarks
}

const BARE: Look = {prefix: '', style: undefined, marks: NO_MARKS}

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
  private readonly characters: CharacterWriter
  private readonly marker: ChangeMarker
  private quick: QuickPainter | undefined

  constructor(
    readonly output: Output,
    options: PrinterOptions,
    readonly workspace: Workspace,
  ) {
    this.characters = new CharacterWriter(output, options.charset)
    this.marker = new ChangeMarker(workspace)
    this.charset = options.charset
    this.palette = options.palette
    this.shape = options.shape
    this.guarded = options.guarded
  }

  /** Whether the text's characters are written with the bytes that they have. */
  isVerbatim(text: Text): boolean {
    return this.characters.isVerbatim(text)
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
  hunkHeader(style: Style | undefined, position: string, text: Text, heading: Heading | undefined): void {
    this.begin(style)
    this.output.ascii(position)
    this.end(style)
    if (heading) {
      this.output.ascii(' ')
      const mayCutCharacter = this.isVerbatim(text) && !this.guarded
      this.content(text, heading.startOffset, mayCutCharacter ? heading.endOffset : heading.wholeEnd)
    }
    this.output.byte(LF)
  }

  /** Lines with nothing before or after them. The last may lack its line feed. */
  bare(text: Text, offset: number, endOffset: number): void {
    if (this.isPlain(text)) return this.output.copy(text, offset, endOffset)
    while (offset < endOffset) {
      const lineEnd = text.lineEnd(offset)
      const contentEnd = this.paintContent(text, offset, lineEnd, BARE)
      this.output.copy(text, contentEnd, Math.min(lineEnd, endOffset))
      offset = lineEnd
    }
  }

  /** Characters, in the output's charset. Controls, and those that it lacks, are escaped. */
  words(text: string, escape?: (character: string) => string): void {
    this.characters.writeString(text, escape)
  }

  /** A stretch of a text, in the output's charset. */
  content(text: Text, offset: number, endOffset: number, guarded = this.guarded): void {
    this.characters.writeStretch(text, offset, endOffset, guarded)
  }

  /** Whole lines of a text, each after `prefix`. */
  lines(text: Text, offset: number, endOffset: number, prefix: string, style?: Style, marks = NO_MARKS): void {
    if (offset === endOffset) return
    const isColoured = this.palette !== undefined && style !== undefined
    if (isColoured || !this.isPlain(text)) this.paintLines(text, offset, endOffset, {prefix, style, marks})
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

  private escape(style: keyof Palette | undefined): string {
    return this.palette && style ? `\x1b[${this.palette[style]}m` : ''
  }

  /** Whether the text's lines are written just as they are. */
  private isPlain(text: Text): boolean {
    return !this.guarded && !this.shape && this.characters.isVerbatim(text)
  }

  /** The kernel paints as many lines as it can, and each line that it stops at is painted here. */
  private paintLines(text: Text, offset: number, endOffset: number, look: Look): void {
    const quick = this.quickPainterFor(text)
    const opening = this.escape(look.style) + look.prefix
    const closing = this.escape(look.style && 'reset')
    while (offset < endOffset) {
      const reached = quick?.paint(text, offset, endOffset, opening, closing, look.marks) ?? offset
      offset = reached > offset ? reached : this.paintLine(text, offset, look)
    }
  }

  private quickPainterFor(text: Text): QuickPainter | undefined {
    if (this.shape || !this.isVerbatim(text)) return undefined
    this.quick ??= new QuickPainter(this.workspace, this.output, this.guarded)
    return this.quick
  }

  /** Returns the line's end. */
  private paintLine(text: Text, offset: number, look: Look): number {
    const lineEnd = text.lineEnd(offset)
    const contentEnd = this.paintContent(text, offset, lineEnd, look)
    this.output.copy(text, contentEnd, lineEnd)
    return lineEnd
  }

  /**
   * Writes a line but for its LF or CRLF, and returns where that starts. The colour ends before the line does, so that
   * each line stands by itself in a pager.
   */
  private paintContent(text: Text, offset: number, lineEnd: number, {prefix, style, marks}: Look): number {
    const contentEnd = text.contentEnd(offset, lineEnd)
    this.begin(style)
    this.output.ascii(this.shape?.startLine(prefix, text.byteAt(offset) === LF) ?? prefix)
    let edge = edgesUpTo(marks, offset)
    const startsMarked = edge % 2 === 1
    if (startsMarked) this.output.ascii(MARK_ON)
    for (; edge < marks.length && marks[edge] < contentEnd; edge++) {
      this.shaped(text, offset, marks[edge])
      this.crossEdge(edge)
      offset = marks[edge]
    }
    this.shaped(text, offset, contentEnd)
    this.end(style)
    return contentEnd
  }

  private shaped(text: Text, offset: number, endOffset: number): void {
    if (this.shape) this.shape.write(text, offset, endOffset, this)
    else this.content(text, offset, endOffset)
  }
}
