import {type Both, forBoth, type Side} from '../model/both.js'
import {type Columns, type ToleranceOf} from './columns.js'
import {areWithin} from './decimals.js'
import {type Cell, eachEntry, type Entries, type RecordLocation, type Store} from './entries.js'
import {countOf, merged, type Partition} from './partitions.js'
import {RowDoubt} from './rows-kernel.js'
import {ABSENT, type Field, type RecordSource} from './source.js'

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
  readonly tolerance: ToleranceOf | undefined
}

/** How two files differ, record by record. The records wait in scratch files, and can be read any number of times. */
export class RecordDifferences {
  readonly kind = 'records'
  readonly differ: boolean
  readonly counts: RecordCounts

  constructor(
    readonly store: Store,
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
    for (const entry of eachEntry(this.entriesOf(side), this.store)) yield this.changeAt(side, entry)
  }

  /** The same as entries, for `changeAt`. An earlier reading of the same side must be over. */
  entriesOf(side: Side): Entries {
    const {pairs, rest} = this.leftovers
    return merged(side === 'before' ? [...pairs, ...rest.before] : rest.after, this.store)
  }

  changeAt(side: Side, entry: number): RecordChange {
    const partner = this.store.partnerOf(entry)
    if (partner) return this.changed({before: entry, after: partner})
    return {kind: 'only', side, place: this.store.locationOf(entry)}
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

  /** A record's compared fields as they were saved, in the order of an entry's, and then any beyond all columns. */
  comparedAt(side: Side, place: RecordLocation): NamedField[] {
    const order = this.facts.columns.order[side]
    return this.savedCells(side, place, order).map((cell, at) => this.named(side, this.columnOf(side, at, order), cell))
  }

  doubtAt(side: Side, place: RecordLocation): RowDoubt {
    const {sources, columns} = this.facts
    return sources[side].doubtAt?.(place, columns.selections[side]) ?? RowDoubt.None
  }

  private changed(entries: Both<number>): RecordChange {
    const {store} = this
    const {areRewritten, columns, sources, tolerance} = this.facts
    const places = forBoth((side) => store.locationOf(entries[side]))
    const compared = forBoth((side) => store.cellsOf(entries[side]))
    const cellCount = Math.max(compared.before.length, compared.after.length)
    // If one of the two is compared whole, so is the other.
    const isWhole = columns.selections.before.setAside.length > 0 && cellCount > columns.order.before.length
    const orders = isWhole
      ? forBoth((side) => [...columns.order[side], ...columns.selections[side].setAside])
      : columns.order
    const saved =
      areRewritten || isWhole ? forBoth((side) => this.savedCells(side, places[side], orders[side])) : compared
    const missing = sources.before.nullCell ?? ''
    const savedAt = (side: Side, at: number): Cell => saved[side][at] ?? missing
    const comparedAt = (side: Side, at: number): Cell => compared[side][at] ?? savedAt(side, at)
    const fieldAt = (side: Side, at: number): NamedField =>
      this.named(side, this.columnOf(side, at, orders[side]), savedAt(side, at))

    const key: NamedField[] = []
    const fields: ChangedField[] = []
    for (let at = 0; at < cellCount; at++) {
      if (at < columns.keyCount) key.push(fieldAt('before', at))
      if (savedAt('before', at) === savedAt('after', at)) continue
      if (areWithin(comparedAt('before', at), comparedAt('after', at), tolerance?.(at, cellCount))) continue
      const before = fieldAt('before', at)
      const after = fieldAt('after', at)
      const isInFirst = at < saved.before.length && orders.before[at] !== ABSENT
      fields.push({at, column: (isInFirst ? before : after).column, before: before.value, after: after.value})
    }
    return {kind: 'changed', places, key, fields}
  }

  private savedCells(side: Side, place: RecordLocation, order: readonly number[]): Cell[] {
    const source = this.facts.sources[side]
    const cells = source.cellsAt(place)
    return [...order.map((column) => cells[column] ?? source.nullCell ?? ''), ...cells.slice(source.columns.length)]
  }

  /** The column of the cell `at` in an entry that starts with the columns of `order`. */
  private columnOf(side: Side, at: number, order: readonly number[]): number {
    return at < order.length ? order[at] : this.facts.sources[side].columns.length + at - order.length
  }

  private named(side: Side, column: number, cell: Cell = ''): NamedField {
    const source = this.facts.sources[side]
    return {column: source.columns[column] ?? `${column + 1}`, value: source.fieldOf(cell)}
  }
}
