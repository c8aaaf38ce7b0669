import {type Both} from '../../model/both.js'
import {type NamedField, type RecordDifferences} from '../../records/differences.js'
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
    if (change.kind === 'changed') {
      const {before, after} = change.places
      const fields = change.fields.map((field) => toField(field.column, field))
      yield {kind: 'changed', before: before.line, after: after.line, key: valuesOf(change.key), fields}
    } else {
      const {side, place} = change
      const fields = differences.fieldsAt(side, place)
      yield {
        kind: side === 'before' ? 'removed' : 'added',
        before: null,
        after: null,
        [side]: place.line,
        key: valuesOf(differences.keyAmong(side, fields)),
        fields: fields.map(({column, value}) => toField(column, {[side]: value})),
      }
    }
  }
}

const valuesOf = (fields: readonly NamedField[]): string[] => fields.map(({value}) => spellField(value))

function toField(column: string, {before, after}: Partial<Both<Field>>): DiffField {
  const spell = (field?: Field): null | string => (field === undefined ? null : spellField(field))
  const bytes = (field?: Field): string | undefined =>
    typeof field === 'object' ? Buffer.from(field).toString('base64') : undefined
  return {column, before: spell(before), after: spell(after), beforeBase64: bytes(before), afterBase64: bytes(after)}
}
