import {type Both, type Side} from '../../model/both.js'
import {isOneSided, lineCount} from '../../model/range.js'
import {type Text} from '../../text/text.js'
import {firstAndLast, type Page} from './format.js'
import {type Hunk} from '../../lines/hunks.js'
import {type Printer} from './printer.js'

const ONE_SIDED: Both<string> = {before: '- ', after: '+ '}

export function printContext({texts, hunks, title, headingOf}: Page, printer: Printer): void {
  printer.heading('header', '*** ', title('before'))
  printer.heading('header', '--- ', title('after'))
  for (const hunk of hunks) {
    printer.hunkHeader(undefined, '***************', texts.before, headingOf?.(hunk.before))
    printer.heading('position', `*** ${firstAndLast(hunk.before)} ****`)
    printSide(texts, hunk, 'before', printer)
    printer.heading('position', `--- ${firstAndLast(hunk.after)} ----`)
    printSide(texts, hunk, 'after', printer)
  }
}

/** A side with no changed line shows nothing, not even its context. */
function printSide(texts: Both<Text>, hunk: Hunk, side: Side, printer: Printer): void {
  let offset = hunk[side].startOffset
  for (const change of hunk.changes) {
    if (lineCount(change[side]) === 0) continue
    printer.lines(texts[side], offset, change[side].startOffset, '  ')
    printer.changed(texts, change, side, isOneSided(change) ? ONE_SIDED[side] : '! ')
    offset = change[side].endOffset
  }
  if (offset > hunk[side].startOffset) printer.lines(texts[side], offset, hunk[side].endOffset, '  ')
}
