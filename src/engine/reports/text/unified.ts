import {lineCount, type LineRange} from '../../model/range.js'
import {type Page} from './format.js'
import {type Printer} from './printer.js'

export function printUnified({texts, hunks, title, headingOf}: Page, printer: Printer): void {
  printer.heading('header', '--- ', title('before'))
  printer.heading('header', '+++ ', title('after'))
  for (const hunk of hunks) {
    const position = `@@ -${firstAndCount(hunk.before)} +${firstAndCount(hunk.after)} @@`
    printer.hunkHeader('position', position, texts.before, headingOf?.(hunk.before))
    let offset = hunk.before.startOffset
    for (const change of hunk.changes) {
      printer.lines(texts.before, offset, change.before.startOffset, ' ')
      printer.changed(texts, change, 'before', '-')
      printer.changed(texts, change, 'after', '+')
      offset = change.before.endOffset
    }
    printer.lines(texts.before, offset, hunk.before.endOffset, ' ')
  }
}

/** A single line is its number alone, and an empty range starts at the line before it. */
function firstAndCount(range: LineRange): string {
  const count = lineCount(range)
  if (count === 0) return `${range.start},0`
  return count === 1 ? `${range.start + 1}` : `${range.start + 1},${count}`
}
