// What explains a puzzling difference between records.
import {appearanceOf, explainLikeness} from '../../encoding/look-alikes.js'
import {type Both, type Side, SIDES} from '../../model/both.js'
import {type Notifier} from '../../model/notice.js'
import {parseDecimal} from '../../records/decimals.js'
import {type RecordChange, type RecordDifferences, type RecordFacts} from '../../records/differences.js'
import {type Entries, type Store, watched} from '../../records/entries.js'
import {RepeatFinder} from '../../records/repeats.js'
import {spellField} from '../../records/source.js'

const SAMPLED_CHANGES = 200

/** Such a field is not looked into, so that a hint costs little whatever the records hold. */
const isLong = (field: string): boolean => field.length > 4096

/** Makes entries that name the first key that repeats, as they pass. `RepeatFinder` says which entries it must see. */
export function repeatWatcher(
  store: Store,
  {columns: {keyCount, order}, sources}: RecordFacts,
  notifier: Notifier,
): (side: Side, entries: Entries) => Entries {
  const finder = new RepeatFinder(store, keyCount, sources.before.text.size)
  return (side, entries) =>
    watched(entries, (at, end) => {
      const place = notifier.wants('repeated key') && finder.look({at, end})
      if (!place) return
      const source = sources[side]
      const cells = source.cellsAt(place)
      const key = order[side]
        .slice(0, keyCount)
        .map((column) => `${source.columns[column]}=${spellField(source.fieldOf(cells[column] ?? ''))}`)
      notifier.notify({kind: 'repeated key', path: source.text.path, key: key.join(', ')})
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

/** Two fields of a record that differ, and have one form. */
interface Twins extends Both<string> {
  readonly line: number
}

type Form = (field: string) => string

/** Looks among the first changes for fields that differ only in blanks, in how a number is spelt, or in code points. */
export function explainSpellings(differences: RecordDifferences, notifier: Notifier): void {
  const {sources, areLines} = differences.facts
  if (areLines) return
  const {path} = sources.before.text
  const blanks = notifier.wants('blanks in fields') && findTwins(differences, withoutBlanks, withoutBlanks)
  if (blanks) notifier.notify({kind: 'blanks in fields', path, line: blanks.line})

  const numbers = notifier.wants('spelling of numbers') && findTwins(differences, (key) => key, valueOf)
  if (numbers && withoutBlanks(numbers.before) !== withoutBlanks(numbers.after))
    notifier.notify({kind: 'spelling of numbers', path, line: numbers.line})

  const letters =
    notifier.wants('look-alike lines') &&
    (findTwinColumns(differences.facts) ?? findTwins(differences, appearanceOf, appearanceOf))
  if (letters)
    notifier.notify({
      kind: 'look-alike lines',
      path,
      line: letters.line,
      ...explainLikeness(letters.before, letters.after),
    })
}

function findTwinColumns({columns: {only}, sources}: RecordFacts): Twins | undefined {
  const removed = new Map(only.before.map((name) => [appearanceOf(name), name]))
  for (const after of only.after) {
    const before = removed.get(appearanceOf(after))
    if (before !== undefined && before !== after) return {line: sources.before.headerLine ?? 1, before, after}
  }
  return undefined
}

/** In a changed record, or in a removed and an added one whose fields all have the same forms. */
function findTwins(differences: RecordDifferences, ofKey: Form, ofOther: Form): Twins | undefined {
  const {columns, sources} = differences.facts
  const removed = new Map<string, {line: number; fields: string[]}>()
  const areTwins = ({before, after}: Both<string>): boolean => before !== after && ofOther(before) === ofOther(after)
  const candidatesIn = (change: RecordChange): Twins[] => {
    if (change.kind === 'changed') {
      const {line} = change.places.before
      return change.fields.map(({before, after}) => ({line, before: spellField(before), after: spellField(after)}))
    }
    const {side, place} = change
    const fields = differences.cellsAt(side, place).map((cell) => spellField(sources[side].fieldOf(cell)))
    if (fields.some(isLong)) return []
    const form = JSON.stringify(fields.map((field, at) => (at < columns.keyCount ? ofKey : ofOther)(field)))
    if (side === 'before') removed.set(form, {line: place.line, fields})
    const twin = side === 'after' && removed.get(form)
    return twin ? fields.map((after, at) => ({line: twin.line, before: twin.fields[at], after})) : []
  }

  for (const side of SIDES) {
    let left = SAMPLED_CHANGES
    for (const change of differences.changesOf(side)) {
      const twins = candidatesIn(change).find((each) => !isLong(each.before) && !isLong(each.after) && areTwins(each))
      if (twins) return twins
      if (--left === 0) break
    }
  }
  return undefined
}
