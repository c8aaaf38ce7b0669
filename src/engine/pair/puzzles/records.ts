// What explains a puzzling difference between records.
import {type Side, SIDES} from '../../model/both.js'
import {type Notifier} from '../../model/notice.js'
import {parseDecimal} from '../../records/decimals.js'
import {type RecordChange, type RecordDifferences, type RecordFacts} from '../../records/differences.js'
import {type Entries, type Store, watched} from '../../records/entries.js'
import {RepeatFinder} from '../../records/repeats.js'
import {spellField} from '../../records/sheet.js'

const SAMPLED_CHANGES = 200

/** Makes entries that name the first key that repeats, as they pass. `RepeatFinder` says which entries it must see. */
export function repeatWatcher(
  store: Store,
  {columns: {keyCount, order}, sheets}: RecordFacts,
  notifier: Notifier,
): (side: Side, entries: Entries) => Entries {
  const finder = new RepeatFinder(store, keyCount, sheets.before.text.size)
  return (side, entries) =>
    watched(entries, (at, end) => {
      const place = notifier.wants('repeated key') && finder.look({at, end})
      if (!place) return
      const sheet = sheets[side]
      const cells = sheet.cellsAt(place)
      const key = order[side]
        .slice(0, keyCount)
        .map((column) => `${sheet.columns[column]}=${spellField(sheet.fieldOf(cells[column] ?? ''))}`)
      notifier.notify({kind: 'repeated key', path: sheet.text.path, key: key.join(', ')})
    })
}

const withoutBlanks = (cell: string): string => cell.replaceAll(/[ \t-\r]/g, '')

/** The same for all spellings of a number. */
function valueOf(cell: string): string {
  const number = cell.length < 100 && parseDecimal(cell)
  if (!number) return cell
  const [, digits, zeros] = /^(.*?)(0*)$/.exec(`${number.digits}`) ?? []
  return digits ? `${digits}e${number.exponent + zeros.length}` : '0'
}

/** Looks among the first changes for fields that differ only in blanks, or in how a number is spelt. */
export function explainSpellings(differences: RecordDifferences, notifier: Notifier): void {
  const {columns, sheets, areLines} = differences.facts
  const {path} = sheets.before.text
  const forms = [
    {kind: 'blanks in fields', keys: withoutBlanks, others: withoutBlanks},
    {kind: 'spelling of numbers', keys: (cell: string): string => cell, others: valueOf},
  ] as const
  for (const {kind, keys, others} of forms) {
    if (areLines || !notifier.wants(kind)) continue
    const removed = new Map<string, number>()
    const alikeLine = (change: RecordChange): number | undefined => {
      if (change.kind === 'changed') {
        const alike = change.fields.some(({before, after}) => others(spellField(before)) === others(spellField(after)))
        return alike ? change.places.before.line : undefined
      }
      const cells = differences.cellsAt(change.side, change.place)
      const form = cells.map((cell, at) => (at < columns.keyCount ? keys : others)(cell)).join('\n')
      return change.side === 'after' ? removed.get(form) : void removed.set(form, change.place.line)
    }

    for (const side of SIDES) {
      let left = SAMPLED_CHANGES
      for (const change of differences.changesOf(side)) {
        const line = alikeLine(change)
        if (line) notifier.notify({kind, path, line})
        if (line || --left === 0) break
      }
    }
  }
}
