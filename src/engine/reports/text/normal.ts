import {commandOf, firstAndLast, type Page} from './format.js'
import {type Printer} from './printer.js'

export function printNormal({texts, hunks}: Page, printer: Printer): void {
  for (const hunk of hunks) {
    const command = commandOf(hunk)
    printer.heading('position', firstAndLast(hunk.before), command, firstAndLast(hunk.after))
    printer.changed(texts, hunk, 'before', '< ')
    if (command === 'c') printer.heading(undefined, '---')
    printer.changed(texts, hunk, 'after', '> ')
  }
}
