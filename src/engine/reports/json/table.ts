import {type Both, type Side} from '../../model/both.js'
import {type NamedField, type RecordDifferences} from '../../records/differences.js'
import {type RecordLocation} from '../../records/entries.js'
import {type Field, spellField} from '../../records/source.js'
import {type DiffField, type DiffRecord, type DiffTable} from './form.js'

export function toTable(differences: RecordDifferences): Omit<DiffTable, 'records'> & {records: Iterable<DiffRecord>} {
  const {before, after} = differences.facts.columns.only
  return {
    columns: {removed: [...before], added: [...after]},
    counts: differences.counts,
    records: recordsOf(differences),
  }
}

function* recordsOf(differences: RecordDifferences): Generator<DiffRecord> {
  for (const change of differences.changes()) {
    if (change.kind === 'only') {
      yield toLoneRecord(differences, change.side, change.place)
      continue
    }
    const {before, after} = change.places
    const fields = change.fields.map((field) => toField(field.column, field))
    yield {kind: 'changed', before: before.line, after: after.line, key: valuesOf(change.key), fields}
  }
}

function toLoneRecord(differences: RecordDifferences, side: Side, place: RecordLocation): DiffRecord {
  const fields = differences.fieldsAt(side, place)
  const isRemoved = side === 'before'
  return {
    kind: isRemoved ? 'removed' : 'added',
    before: isRemoved ? place.line : null,
    after: isRemoved ? null : place.line,
    key: valuesOf(differences.keyAmong(side, fields)),
    fields: fields.map(({column, value}) => toField(column, {[side]: value})),
  }
}

const valuesOf = (fields: readonly NamedField[]): string[] => fields.map(({value}) => spellField(value))

/** A NULL is null, and so is the side that lacks the record. */
function toField(column: string, {before = null, after = null}: Partial<Both<Field>>): DiffField {
  const spell = (field: Field): null | string => (field === null ? null : spellField(field))
  const base64 = (field: Field): string | undefined =>
    field instanceof Uint8Array ? Buffer.from(field).toString('base64') : undefined
  return {column, before: spell(before), after: spell(after), beforeBase64: base64(before), afterBase64: base64(after)}
}
