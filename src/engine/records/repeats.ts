import {type Batch, type RecordLocation, type Store} from './entries.js'
import {SLOT_BYTES} from './kernel.js'
import {slotsFor} from './matcher.js'

/** The table has room for at least this many keys beyond those that the first file seems to have. */
const SPARE_KEYS = 10_000

/** Their table takes 32 MB. */
const MAX_KEYS = 2_700_000

/** The search ends when this share of the slots is taken. */
const MAX_LOAD = 0.9

interface KeyTable {
  readonly address: number
  readonly mask: number
  /** How many more keys it takes. */
  room: number
}

/**
 * Finds the first key that repeats in a file. It is shown all records of the first file, but of the second only those
 * that found no partner: if the first has no repeat, every repeat of the second leaves one of those.
 */
export class RepeatFinder {
  private table: KeyTable | undefined

  constructor(
    private readonly store: Store,
    private readonly keyCount: number,
    private readonly firstSize: number,
  ) {}

  /** The first record of the batch whose key was seen before. The entries' hashes and links are overwritten. */
  look(batch: Batch): RecordLocation | undefined {
    const {store} = this
    this.table ??= this.newTable(store.expectedCount(batch, this.firstSize))
    const {table} = this
    table.room -= store.countOf(batch)
    if (table.room < 0) return undefined

    store.kernel.hashKeysLong(batch.at, batch.end, this.keyCount)
    const repeat = store.kernel.findRepeat(batch.at, batch.end, table.address, table.mask)
    return repeat ? store.locationOf(repeat) : undefined
  }

  private newTable(expectedKeys: number): KeyTable {
    const slots = slotsFor(Math.min(expectedKeys + SPARE_KEYS, MAX_KEYS))
    return {address: this.store.reserveZeros(SLOT_BYTES * slots), mask: slots - 1, room: MAX_LOAD * slots}
  }
}
