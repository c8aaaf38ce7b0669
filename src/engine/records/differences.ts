import {type Both, forBoth, type Side} from '../model/both.js'
import {type Columns} from './columns.js'
import {areWithin, type Decimal} from './decimals.js'
import {type Cell, eachEntry, type RecordLocation, type Store} from './entries.js'
import {countOf, merged, type Partition} from './partitions.js'
import {type Field, type RecordSource} from './source.js'

export interface NamedField {
  readonly column: string
  readonly value: Field
}

export interface ChangedField extends Both<Field> {
  /** Its place among the compared cells. */
  readonly at: number
  readonly column: string
}

export type RecordChange =
  | {
      readonly kind: 'changed'
      readonly places: Both<RecordLocation>
      readonly key: NamedField[]
      readonly fields: ChangedField[]
    }
  /** A record that only one side has. */
  | {readonly kind: 'only'; readonly side: Side; readonly place: RecordLocation}

export interface RecordCounts {
  readonly same: number
  readonly changed: number
  readonly removed: number
  readonly added: number
}

export interface Leftovers {
  readonly same: number
  readonly pairs: readonly Partition[]
  readonly rest: Both<readonly Partition[]>
}

export interface RecordFacts {
  readonly sources: Both<RecordSource>
  readonly columns: Columns
  /** Whether the records are plain lines. */
  readonly areLines: boolean
  /** Whether the entries hold keys in place of the cells. */
  readonly areRewritten: boolean
  readonly tolerance: Decimal | undefined
}

/** How two files differ, record by record. The records wait in scratch files, and can be read any number of times. */
export class RecordDifferences {
  readonly kind = 'records'
  readonly differ: boolean
  readonly counts: RecordCounts

  constructor(
    private readonly store: Store,
    readonly facts: RecordFacts,
    private readonly leftovers: Leftovers,
  ) {
    const {same, pairs, rest} = leftovers
    const [changed, removed, added] = [pairs, rest.before, rest.after].map(countOf)
    const {only} = facts.columns
    this.counts = {same, changed, removed, added}
    this.differ = changed + removed + added + only.before.length + only.after.length > 0
  }

  /** A changed record counts as one line removed and one added. */
  totals(): Readonly<{removed: number; added: number}> {
    const {changed, removed, added} = this.counts
    return {removed: changed + removed, added: changed + added}
  }

  /** In the first file's order, and then the additions. */
  *changes(): Generator<RecordChange, undefined> {
    yield* this.changesOf('before')
    yield* this.changesOf('after')
  }

  /** Changed records count among the first file's. */
  *changesOf(side: Side): Generator<RecordChange, undefined> {
    const {store} = this
    const {pairs, rest} = this.leftovers
    for (const entry of eachEntry(merged(side === 'before' ? [...pairs, ...rest.before] : rest.after, store), store)) {
      const partner = store.partnerOf(entry)
      yield partner
        ? this.changed({before: entry, after: partner})
        : {kind: 'only', side, place: store.locationOf(entry)}
    }
  }

  /** All of a record's fields, the ignored ones too. */
  fieldsAt(side: Side, place: RecordLocation): NamedField[] {
    const source = this.facts.sources[side]
    const cells = source.cellsAt(place)
    const length = Math.max(cells.length, source.columns.length)
    return Array.from({length}, (_, column) => this.named(side, column, cells[column]))
  }

  /** The key among what `fieldsAt` gave. */
  keyAmong(side: Side, fields: readonly NamedField[]): NamedField[] {
    const {order, keyCount} = this.facts.columns
    return order[side].slice(0, keyCount).map((column) => fields[column])
  }

  /** A record's compared cells as they were saved, in the order of an entry's. */
  cellsAt(side: Side, place: RecordLocation): Cell[] {
    const source = this.facts.sources[side]
    const cells = source.cellsAt(place)
    return [
      ...this.facts.columns.order[side].map((column) => cells[column] ?? ''),
      ...cells.slice(source.columns.length),
    ]
  }

  private changed(entries: Both<number>): RecordChange {
    const {store} = this
    const {areRewritten, columns, tolerance} = this.facts
    const places = forBoth((side) => store.locationOf(entries[side]))
    const compared = forBoth((side) => store.cellsOf(entries[side]))
    const saved = areRewritten ? forBoth((side) => this.cellsAt(side, places[side])) : compared
    const fieldOf = (side: Side, at: number): NamedField => this.named(side, this.columnOf(side, at), saved[side][at])

    const key: NamedField[] = []
    const fields: ChangedField[] = []
    for (let at = 0; at < compared.before.length || at < compared.after.length; at++) {
      if (at < columns.keyCount) key.push(fieldOf('before', at))
      if (areWithin(compared.before[at] ?? '', compared.after[at] ?? '', tolerance)) continue
      const before = fieldOf('before', at)
      const after = fieldOf('after', at)
      fields.push({
        at,
        column: (at < compared.before.length ? before : after).column,
        before: before.value,
        after: after.value,
      })
    }
    return {kind: 'changed', places, key, fields}
  }

  /** The column of an entry's cell. */
  private columnOf(side: Side, at: number): number {
    const order = this.facts.columns.order[side]
    return at < order.length ? order[at] : this.facts.sources[side].columns.length + at - order.length
  }

  private named(side: Side, column: number, cell: Cell = ''): NamedField {
    const source = this.facts.sources[side]
    return {column: source.columns[column] ?? `${column + 1}`, value: source.fieldOf(cell)}
  }
}
