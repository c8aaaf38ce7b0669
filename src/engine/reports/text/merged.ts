// `-D`, and the line and group formats: both files as one.
import {type Both, forBoth} from '../../model/both.js'
import {lineCount, type LineRange} from '../../model/range.js'
import {LF} from '../../text/bytes.js'
import {Cursor} from '../../text/cursor.js'
import {type Text} from '../../text/text.js'
import {commandOf, type Format} from './format.js'
import {type Printer} from './printer.js'
import {type Operand, type Template} from './templates.js'

export interface Templates {
  /** By the directive that prints such lines. */
  readonly lines: Readonly<Record<string, Template>>
  /** By the `ed` command for such a group, and `=` for common lines. */
  readonly groups: Readonly<Record<'=' | 'a' | 'c' | 'd', Template>>
}

export function merged(templates: Templates): Format {
  const common = templates.groups['=']
  const isSilent = common.every((part) => part.kind === 'contents' && templates.lines[part.letter].length === 0)
  const print: Format['print'] = ({texts, hunks}, printer) => {
    const writer = new GroupWriter(texts, templates, printer)
    let last = forBoth(() => ({end: 0, endOffset: 0}))
    const writeCommon = (ranges: Both<LineRange>): void => {
      if (lineCount(ranges.before) + lineCount(ranges.after) > 0) writer.group(common, ranges)
    }
    for (const hunk of hunks) {
      writeCommon(
        forBoth((side) => ({
          start: last[side].end,
          end: hunk[side].start,
          startOffset: last[side].endOffset,
          endOffset: hunk[side].startOffset,
        })),
      )
      writer.group(templates.groups[commandOf(hunk)], hunk)
      last = hunk
    }
    if (!isSilent)
      writeCommon(forBoth((side) => new Cursor(texts[side], last[side].end, last[side].endOffset).takeRest()))
  }
  return {context: 0, showsEqualFiles: !isSilent, print}
}

/** A small letter speaks of the first file, and a capital of the second. */
function valueOf(letter: string, ranges: Both<LineRange>): number {
  const {start, end} = ranges[letter < 'a' ? 'after' : 'before']
  return {e: start, f: start + 1, l: end, m: end + 1}[letter.toLowerCase()] ?? end - start
}

class GroupWriter {
  constructor(
    private readonly texts: Both<Text>,
    private readonly templates: Templates,
    private readonly printer: Printer,
  ) {}

  group(template: Template, ranges: Both<LineRange>): void {
    const {output} = this.printer
    const evaluate = (operand: Operand): bigint =>
      typeof operand === 'string' ? BigInt(valueOf(operand, ranges)) : operand
    for (const part of template) {
      if (part.kind === 'text') output.bytes(part.bytes)
      else if (part.kind === 'number') output.ascii(part.spell(valueOf(part.letter, ranges)))
      else if (part.kind === 'contents') this.lines(part.letter, ranges)
      else this.group(evaluate(part.operands[0]) === evaluate(part.operands[1]) ? part.then : part.otherwise, ranges)
    }
  }

  private lines(letter: string, ranges: Both<LineRange>): void {
    const {printer} = this
    const side = letter === '>' ? 'after' : 'before'
    const template = this.templates.lines[letter]
    const text = this.texts[side]
    if (template.length === 0) return
    for (let {start: line, startOffset: offset} = ranges[side], end; offset < ranges[side].endOffset; offset = end) {
      end = text.lineEnd(offset)
      line++
      for (const part of template) {
        if (part.kind === 'text') printer.output.bytes(part.bytes)
        else if (part.kind === 'number') printer.output.ascii(part.spell(line))
        else if (part.kind === 'contents')
          printer.bare(text, offset, part.letter === 'l' && text.byteAt(end - 1) === LF ? end - 1 : end)
      }
    }
  }
}
