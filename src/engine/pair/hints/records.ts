// Explains fields that differ, though a person would call them the same.
import {appearanceOf, explainLikeness} from '../../encoding/look-alikes.js'
import {type Both} from '../../model/both.js'
import {type Notifier} from '../../model/notice.js'
import {type RecordDifferences, type RecordFacts} from '../../records/differences.js'
import {spellField} from '../../records/source.js'
import {areRespelt, outlineOf, valueOf} from './record-respellings.js'
import {firstChanges} from './record-rows.js'

/** Such a field is not looked into, so that a hint costs little whatever the records hold. */
const isLong = (field: string): boolean => field.length > 4096

/** Two fields in one column that differ. */
interface FieldPair extends Both<string> {
  readonly line: number
}

/** One way in which two different fields can be the same to a person. */
interface Likeness {
  /** The same for fields that are alike. */
  formOf(field: string, isKey: boolean): string
  /** For a form that other fields share too. */
  areAlike?(before: string, after: string): boolean
}

const withoutBlanks = (field: string): string => field.replaceAll(/[ \t-\r]/g, '')

const BLANKS: Likeness = {formOf: withoutBlanks}

/** `--tolerance` leaves keys alone, so it would not help there. */
const NUMBERS: Likeness = {
  formOf: (field, isKey) => (isKey ? field : (valueOf(field) ?? field)),
  areAlike: (before, after) =>
    valueOf(before) !== undefined &&
    valueOf(before) === valueOf(after) &&
    withoutBlanks(before) !== withoutBlanks(after),
}

const SPREADSHEET: Likeness = {
  formOf: outlineOf,
  areAlike: (before, after) => withoutBlanks(before) !== withoutBlanks(after) && areRespelt(before, after),
}

const APPEARANCE: Likeness = {formOf: (field) => appearanceOf(field)}

const KINDS = ['blanks in fields', 'spelling of numbers', 'respelt fields', 'look-alike lines'] as const

export function explainSpellings(differences: RecordDifferences, notifier: Notifier): void {
  if (!KINDS.some((kind) => notifier.wants(kind))) return
  const {path} = differences.facts.sources.before.text
  const sample = new ChangeSample(differences)

  const blanks = notifier.wants('blanks in fields') && sample.find(BLANKS)
  if (blanks) notifier.notify({kind: 'blanks in fields', path, line: blanks.line})

  const numbers = notifier.wants('spelling of numbers') && sample.find(NUMBERS)
  if (numbers) notifier.notify({kind: 'spelling of numbers', path, line: numbers.line})

  // The last hint names a spreadsheet too, so this one is for what a tolerance leaves.
  const isUntold = ({before, after}: FieldPair): boolean => !numbers || !NUMBERS.areAlike?.(before, after)
  const respelt = notifier.wants('respelt fields') && sample.find(SPREADSHEET, isUntold)
  if (respelt) {
    notifier.notify({kind: 'respelt fields', path, line: respelt.line})
  }

  const letters =
    notifier.wants('look-alike lines') && (findLookAlikeColumns(differences.facts) ?? sample.find(APPEARANCE))
  if (letters) {
    notifier.notify({
      kind: 'look-alike lines',
      path,
      line: letters.line,
      ...explainLikeness(letters.before, letters.after),
    })
  }
}

function findLookAlikeColumns({columns: {only}, sources}: RecordFacts): FieldPair | undefined {
  const removed = new Map(only.before.map((name) => [appearanceOf(name), name]))
  for (const after of only.after) {
    const before = removed.get(appearanceOf(after))
    if (before !== undefined && before !== after) return {line: sources.before.header?.line ?? 1, before, after}
  }
  return undefined
}

interface LoneRecord {
  readonly line: number
  readonly fields: readonly string[]
}

/** The first changes, as text. */
class ChangeSample {
  private readonly keyCount: number
  private readonly changedFields: FieldPair[] = []
  /** The records that only one side has. */
  private readonly lone: Both<LoneRecord[]> = {before: [], after: []}

  constructor(differences: RecordDifferences) {
    this.keyCount = differences.facts.columns.keyCount
    for (const change of firstChanges(differences)) {
      if (change.kind === 'changed') {
        const {line} = change.places.before
        for (const field of change.fields) {
          // A NULL is like no text.
          if (field.before === null || field.after === null) continue
          const [before, after] = [field.before, field.after].map(spellField)
          if (!isLong(before) && !isLong(after)) this.changedFields.push({line, before, after})
        }
      } else {
        const fields = differences.comparedAt(change.side, change.place).map(({value}) => spellField(value))
        if (!fields.some(isLong)) this.lone[change.side].push({line: change.place.line, fields})
      }
    }
  }

  /** In a changed record, or in a removed and an added one whose fields all have the same forms. */
  find(likeness: Likeness, isWanted: (pair: FieldPair) => boolean = () => true): FieldPair | undefined {
    const areAlike = ({before, after}: FieldPair): boolean =>
      likeness.areAlike?.(before, after) ?? likeness.formOf(before, false) === likeness.formOf(after, false)
    const isFound = (pair: FieldPair): boolean => pair.before !== pair.after && areAlike(pair) && isWanted(pair)
    return this.changedFields.find(isFound) ?? this.fieldsOfLoneTwins(likeness).find(isFound)
  }

  private fieldsOfLoneTwins(likeness: Likeness): FieldPair[] {
    if (this.lone.before.length === 0 || this.lone.after.length === 0) return []
    const formOf = ({fields}: LoneRecord): string =>
      JSON.stringify(fields.map((field, at) => likeness.formOf(field, at < this.keyCount)))
    const removed = new Map(this.lone.before.map((record) => [formOf(record), record]))
    return this.lone.after.flatMap((added) => {
      const twin = removed.get(formOf(added))
      return twin ? added.fields.map((after, at) => ({line: twin.line, before: twin.fields[at], after})) : []
    })
  }
}
