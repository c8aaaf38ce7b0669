import {type Area} from '../kernel/heap.js'
import {type Entries, type RecordLocation, type Store} from './entries.js'
import {clearTable} from './matcher.js'

/** A repeat is looked for among this many keys, whose hashes take 32 MB. */
const MAX_KEYS = 2_700_000
const MIN_KEYS = 10_000

/**
 * Finds the first key that repeats in a file. It is shown all records of the first file, but of the second only those
 * that found no partner: if the first has no repeat, every repeat of the second leaves one of those.
 */
export class RepeatFinder {
  private readonly table: Area
  private mask = 0
  private room = 0

  constructor(
    private readonly store: Store,
    private readonly keyCount: number,
    private readonly firstSize: number,
  ) {
    this.table = store.newArea()
  }

  look({at, end}: Pick<Entries, 'at' | 'end'>): RecordLocation | undefined {
    const {store, table} = this
    if (this.room < 0) return undefined
    let count = 1
    let last = at
    for (; store.after(last) < end; last = store.after(last)) count++
    if (this.mask === 0) {
      const expected = (count * this.firstSize) / (store.locationOf(last).endOffset + 1)
      this.mask = clearTable(store, table, Math.min(expected + MIN_KEYS, MAX_KEYS))
      this.room = 0.9 * this.mask
    }
    const repeat =
      (this.room -= count) < 0 ? 0 : store.kernel.findRepeat(at, end, this.keyCount, table.address, this.mask)
    return repeat ? store.locationOf(repeat) : undefined
  }
}
