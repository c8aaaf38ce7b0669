// The formats that are scripts for other programs: `-e`, `-f` and `-n`.
import {lineCount, type LineRange} from '../../model/range.js'
import {RangeList} from '../../model/range-list.js'
import {Trouble} from '../../model/trouble.js'
import {SUPPLY_FINAL_NEWLINE, wasSupplied} from '../../pair/final-newline.js'
import {type Text} from '../../text/text.js'
import {commandOf, firstAndLast, type Format} from './format.js'
import {type Printer} from './printer.js'

const DOT = 0x2e

/** `ed` knows only whole lines. */
const WHOLE_LINES: Omit<Format, 'print'> = {
  context: 0,
  conversions: [SUPPLY_FINAL_NEWLINE],
  check(texts) {
    const lacking = Object.values(texts).find(wasSupplied)
    if (lacking) throw new Trouble({kind: 'no final newline'}, lacking.path)
  },
}

/** From the end back, so that no command moves the lines of a later one. */
export const ED: Format = {
  ...WHOLE_LINES,
  print({texts, hunks}, printer) {
    const changes = new RangeList()
    for (const hunk of hunks) changes.push(hunk)
    for (let index = changes.length - 1; index >= 0; index--) {
      const change = changes.at(index)
      printer.heading(undefined, firstAndLast(change.before), commandOf(change))
      insertForEd(texts.after, change.after, printer)
    }
  },
}

/** A dot alone would end the input. It goes in doubled, and a command then takes one away. */
function insertForEd(text: Text, {startOffset, endOffset}: LineRange, printer: Printer): void {
  let unwritten = startOffset
  const insertUpTo = (offset: number): void => {
    const hasEndedInput = unwritten > startOffset
    if (hasEndedInput) printer.heading(undefined, 'a')
    printer.bare(text, unwritten, offset)
  }
  for (let offset = startOffset; offset < endOffset;) {
    const lineEnd = text.lineEnd(offset)
    const isLoneDot = lineEnd === offset + 2 && text.byteAt(offset) === DOT
    if (isLoneDot) {
      insertUpTo(offset)
      printer.output.ascii('..\n.\ns/.//\n')
      unwritten = lineEnd
    }
    offset = lineEnd
  }
  if (unwritten === endOffset) return
  insertUpTo(endOffset)
  printer.heading(undefined, '.')
}

export const FORWARD_ED: Format = {
  ...WHOLE_LINES,
  print({texts, hunks}, printer) {
    for (const hunk of hunks) {
      printer.heading(undefined, commandOf(hunk), firstAndLast(hunk.before, ' '))
      printer.bare(texts.after, hunk.after.startOffset, hunk.after.endOffset)
      if (lineCount(hunk.after) > 0) printer.heading(undefined, '.')
    }
  },
}

export const RCS: Format = {
  context: 0,
  print({texts, hunks}, printer) {
    for (const {before, after} of hunks) {
      if (lineCount(before) > 0) printer.heading(undefined, `d${before.start + 1} ${lineCount(before)}`)
      if (lineCount(after) > 0) printer.heading(undefined, `a${before.end} ${lineCount(after)}`)
      printer.bare(texts.after, after.startOffset, after.endOffset)
    }
  },
}
