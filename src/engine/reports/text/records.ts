import {type Both, type Side, SIDES} from '../../model/both.js'
import {type RecordChange, type RecordDifferences} from '../../records/differences.js'
import {type RecordLocation} from '../../records/entries.js'
import {type Field, spellField} from '../../records/source.js'
import {CR, LF} from '../../text/bytes.js'
import {escapeUnits} from '../../text/quote.js'
import {type Printer} from './printer.js'
import {QuickRecordPrinter} from './records-quick.js'

const MARKS: Both<string> = {before: '<', after: '>'}

export function printRecords(differences: RecordDifferences, printer: Printer): void {
  for (const side of SIDES) {
    for (const name of differences.facts.columns.only[side]) printColumn(name, side, printer)
  }
  for (const side of SIDES) printChanges(differences, side, printer)
}

function printColumn(name: string, side: Side, printer: Printer): void {
  printer.begin(side)
  printer.words(`${MARKS[side]} column: ${name}`)
  printer.end(side)
  printer.output.byte(LF)
}

function printChanges(differences: RecordDifferences, side: Side, printer: Printer): void {
  const quick = printer.palette ? undefined : new QuickRecordPrinter(differences, side, MARKS[side], printer)
  const entries = differences.entriesOf(side)
  while (entries.next()) {
    let entry = entries.at
    while (entry < entries.end) {
      const unprinted = quick?.print(entry, entries.end) ?? entry
      if (unprinted > entry) {
        entry = unprinted
      } else {
        printChange(differences, differences.changeAt(side, entry), printer)
        entry = differences.store.after(entry)
      }
    }
  }
}

function printChange(differences: RecordDifferences, change: RecordChange, printer: Printer): void {
  if (change.kind === 'changed') printChanged(change, printer)
  else printRecord(differences, change.side, change.place, printer)
}

function printRecord({facts}: RecordDifferences, side: Side, place: RecordLocation, printer: Printer): void {
  const {line, startOffset, endOffset} = place
  const {text} = facts.sources[side]
  const {output} = printer
  // A line keeps the CR of its CRLF, which is no control to be escaped.
  const hasCr = facts.areLines && endOffset > startOffset && endOffset < text.size && text.byteAt(endOffset - 1) === CR
  printer.begin(side)
  output.ascii(`${MARKS[side]} ${line}: `)
  printer.content(text, startOffset, hasCr ? endOffset - 1 : endOffset, true)
  printer.end(side)
  output.ascii(hasCr ? '\r\n' : '\n')
}

function printChanged({places, key, fields}: RecordChange & {kind: 'changed'}, printer: Printer): void {
  const {output} = printer
  printer.begin('position')
  output.ascii(`! ${places.before.line},${places.after.line}: `)
  printer.words(key.map(({column, value}) => `${column}=${spellField(value)}`).join(', '))
  printer.end('position')
  output.byte(LF)
  for (const field of fields) {
    printer.words(`  ${field.column}: `)
    printField(field.before, 'before', printer)
    output.ascii(' -> ')
    printField(field.after, 'after', printer)
    output.byte(LF)
  }
}

function printField(field: Field, side: Side, printer: Printer): void {
  printer.begin(side)
  printer.words(typeof field === 'string' ? JSON.stringify(field) : spellField(field), escapeUnits)
  printer.end(side)
}
