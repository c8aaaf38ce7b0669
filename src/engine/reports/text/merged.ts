// `-D`, and the line and group formats: both files as one.
import {type Both} from '../../model/both.js'
import {type LineRange, totalLines} from '../../model/range.js'
import {LF} from '../../text/bytes.js'
import {type Text} from '../../text/text.js'
import {rangesAfter, rangesBetween, START_OF_FILES} from './common-lines.js'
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
  // `--unchanged-group-format=` hides them, and so does `%=` with `--unchanged-line-format=`.
  const hidesCommonLines = common.every((part) => part.kind === 'contents' && templates.lines[part.letter].length === 0)
  return {
    context: 0,
    showsEqualFiles: !hidesCommonLines,
    print({texts, hunks}, printer) {
      const writer = new GroupWriter(texts, templates, printer)
      const writeCommon = (ranges: Both<LineRange>): void => {
        if (totalLines(ranges) > 0) writer.group(common, ranges)
      }
      let last = START_OF_FILES
      for (const hunk of hunks) {
        writeCommon(rangesBetween(last, hunk))
        writer.group(templates.groups[commandOf(hunk)], hunk)
        last = hunk
      }
      if (!hidesCommonLines) writeCommon(rangesAfter(last, texts))
    },
  }
}

/** By their letters: the line before a group, its first and its last, the one after it, and how many it has. */
const NUMBERS: Readonly<Record<string, (range: LineRange) => number>> = {
  e: ({start}) => start,
  f: ({start}) => start + 1,
  l: ({end}) => end,
  m: ({end}) => end + 1,
  n: ({start, end}) => end - start,
}

/** A small letter speaks of the first file, and a capital of the second. */
function valueOf(letter: string, {before, after}: Both<LineRange>): number {
  const small = letter.toLowerCase()
  return NUMBERS[small](letter === small ? before : after)
}

function areEqual(operands: readonly Operand[], ranges: Both<LineRange>): boolean {
  const [first, second] = operands.map((each) => (typeof each === 'string' ? BigInt(valueOf(each, ranges)) : each))
  return first === second
}

class GroupWriter {
  constructor(
    private readonly texts: Both<Text>,
    private readonly templates: Templates,
    private readonly printer: Printer,
  ) {}

  group(template: Template, ranges: Both<LineRange>): void {
    const {output} = this.printer
    for (const part of template) {
      if (part.kind === 'text') output.bytes(part.bytes)
      else if (part.kind === 'number') output.ascii(part.spell(valueOf(part.letter, ranges)))
      else if (part.kind === 'contents') this.lines(part.letter, ranges)
      else this.group(areEqual(part.operands, ranges) ? part.then : part.otherwise, ranges)
    }
  }

  private lines(letter: string, ranges: Both<LineRange>): void {
    const template = this.templates.lines[letter]
    if (template.length === 0) return
    const side = letter === '>' ? 'after' : 'before'
    const text = this.texts[side]
    let offset = ranges[side].startOffset
    for (let number = ranges[side].start + 1; offset < ranges[side].endOffset; number++) {
      const lineEnd = text.lineEnd(offset)
      this.line(template, text, offset, lineEnd, number)
      offset = lineEnd
    }
  }

  private line(template: Template, text: Text, offset: number, lineEnd: number, number: number): void {
    const {printer} = this
    for (const part of template) {
      if (part.kind === 'text') {
        printer.output.bytes(part.bytes)
      } else if (part.kind === 'number') {
        printer.output.ascii(part.spell(number))
      } else if (part.kind === 'contents') {
        const dropsLineFeed = part.letter === 'l' && text.byteAt(lineEnd - 1) === LF
        printer.bare(text, offset, dropsLineFeed ? lineEnd - 1 : lineEnd)
      }
    }
  }
}
