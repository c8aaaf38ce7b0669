import {type Side} from '../../model/both.js'
import {type Sighting, type StructureChange, type StructureDifferences} from '../../structure/differences.js'
import {LF} from '../../text/bytes.js'
import {escapeUnits} from '../../text/quote.js'
import {type Printer} from './printer.js'

const MARKS = {changed: '!', moved: '~', removed: '<', added: '>'}

/** One line for each change: `! 9,12: /SALES/LOAD/@un: "root" -> "app"`. */
export function printStructure(differences: StructureDifferences, printer: Printer): void {
  for (const change of differences.changes()) {
    const {before, after} = change
    if (before && after) printPair(change, before, after, printer)
    else if (before) printAlone(change, 'before', before, printer)
    else if (after) printAlone(change, 'after', after, printer)
    printer.output.byte(LF)
  }
}

function printAlone({kind, path}: StructureChange, side: Side, {line, value}: Sighting, printer: Printer): void {
  printer.begin(side)
  printer.words(`${MARKS[kind]} ${line}: ${path}`)
  if (value !== undefined) printer.words(`: ${value}`, escapeUnits)
  printer.end(side)
}

function printPair({kind, path}: StructureChange, before: Sighting, after: Sighting, printer: Printer): void {
  printer.begin('position')
  printer.words(`${MARKS[kind]} ${before.line},${after.line}: ${path}`)
  printer.end('position')
  printValue(': ', 'before', before, printer)
  printValue(' -> ', 'after', after, printer)
}

function printValue(lead: string, side: Side, {value}: Sighting, printer: Printer): void {
  if (value === undefined) return
  printer.output.ascii(lead)
  printer.begin(side)
  printer.words(value, escapeUnits)
  printer.end(side)
}
