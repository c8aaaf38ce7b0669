import {type Both, type Side} from '../../model/both.js'
import {LF} from '../../text/bytes.js'
import {character, type Charset, codePointOf, encodeOrEscape, escapeCodePoint, lengthOf} from '../../text/charset.js'
import {controlCodeOf, escapeByte, showControls} from '../../text/controls.js'
import {type Change, type Stretch} from '../../model/range.js'
import {type Text} from '../../text/text.js'
import {type Workspace} from '../../kernel/workspace.js'
import {type Output} from '../output.js'
import {canMarkWords, markWords, NO_MARKS, type WordMarks} from '../../lines/words.js'

/** Changed lines take the style of their side. */
export type Style = 'header' | 'position' | Side

const COLORS: Record<Style, string> = {header: '\x1b[1m', position: '\x1b[36m', before: '\x1b[31m', after: '\x1b[32m'}
const RESET = '\x1b[0m'
const MARK_ON = '\x1b[7m'
const MARK_OFF = '\x1b[27m'

export interface PrinterOptions {
  /** The output's charset. A text in any other has been decoded, and is written in this one. */
  readonly charset: Charset
  readonly color: boolean
  /** Whether the output is a terminal, to which control characters are shown and not passed. */
  readonly guarded: boolean
}

/** What the text formats write with. Colour and the output's charset are its business, not theirs. */
export class Printer {
  readonly charset: Charset
  readonly guarded: boolean
  private readonly color: boolean

  constructor(
    readonly output: Output,
    options: PrinterOptions,
    private readonly workspace: Workspace,
  ) {
    this.charset = options.charset
    this.color = options.color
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

  /** Characters, in the output's charset. Controls, and those that it lacks, are escaped. */
  words(text: string, escape?: (character: string) => string): void {
    if (!/[^ -~]/.test(text)) return this.output.ascii(text)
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
    const {output} = this
    const terminated = endOffset < text.size || !text.unterminated
    if ((this.color && style) || this.guarded || !this.isVerbatim(text)) {
      for (let end; offset < endOffset; offset = end) {
        end = text.lineEnd(offset)
        this.paint(text, offset, end, prefix, style, marks)
      }
    } else {
      output.ascii(prefix)
      output.copyLines(text, offset, terminated ? endOffset - 1 : endOffset, prefix)
      if (terminated) output.byte(LF)
    }
    if (!terminated) output.ascii('\n\\ No newline at end of file\n')
  }

  /** One side of a change. Words are marked across the whole change, or line against line if it is large. */
  changed(texts: Both<Text>, change: Change, side: Side, prefix: string): void {
    const {startOffset, endOffset} = change[side]
    if (!this.color || canMarkWords(change)) {
      return this.lines(texts[side], startOffset, endOffset, prefix, side, this.marks(texts, change)?.[side])
    }

    const lineAt = (of: Side, offset: number): Stretch => ({
      startOffset: offset,
      endOffset: offset < change[of].endOffset ? texts[of].lineEnd(offset) : offset,
    })
    let pair = {before: lineAt('before', change.before.startOffset), after: lineAt('after', change.after.startOffset)}
    while (pair[side].startOffset < endOffset) {
      const line = pair[side]
      this.lines(texts[side], line.startOffset, line.endOffset, prefix, side, this.marks(texts, pair)?.[side])
      pair = {before: lineAt('before', pair.before.endOffset), after: lineAt('after', pair.after.endOffset)}
    }
  }

  /** The changed words of two stretches, if colour is there to show them. */
  marks(texts: Both<Text>, stretches: Both<Stretch>): Both<WordMarks> | undefined {
    const {before, after} = stretches
    const paired = before.startOffset < before.endOffset && after.startOffset < after.endOffset
    return this.color && paired ? markWords(texts, stretches, this.workspace) : undefined
  }

  begin(style: Style | undefined): void {
    if (this.color && style) this.output.ascii(COLORS[style])
  }

  end(style: Style | undefined): void {
    if (this.color && style) this.output.ascii(RESET)
  }

  /** Turns marking on or off, as the edge with this index in a `WordMarks` asks. */
  crossEdge(index: number): void {
    this.output.ascii(index % 2 === 0 ? MARK_ON : MARK_OFF)
  }

  /** The colour ends before the line does, so that each line stands by itself in a pager. */
  private paint(
    text: Text,
    offset: number,
    end: number,
    prefix: string,
    style: Style | undefined,
    marks: WordMarks,
  ): void {
    const contentEnd = text.contentEnd(offset, end)
    this.begin(style)
    this.output.ascii(prefix)
    for (let edge = 0; edge < marks.length && marks[edge] < contentEnd; edge++) {
      if (edge + 1 < marks.length && marks[edge + 1] <= offset) continue
      this.content(text, offset, marks[edge])
      offset = Math.max(offset, marks[edge])
      this.crossEdge(edge)
    }
    this.content(text, offset, contentEnd)
    this.end(style)
    this.output.copy(text, contentEnd, end)
  }

  /** A stretch of a text, in the output's charset. */
  content(text: Text, offset: number, endOffset: number, guarded = this.guarded): void {
    const {output, charset} = this
    const verbatim = this.isVerbatim(text)
    if (verbatim && !guarded) return output.copy(text, offset, endOffset)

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
