import {type Area} from '../kernel/heap.js'
import {type Store} from './entries.js'
import {SLOT_BYTES} from './kernel.js'

/** Entries of the second file that are in memory together. */
export interface Block {
  /** The address at which each batch starts, and then the end of the last. */
  readonly edges: readonly number[]
  readonly count: number
}

/** Says which entries may pair. */
export interface Matcher {
  /** The bytes of entries that it can hold as one block. */
  readonly capacity: number
  /** Gives entries that may pair the same hash, and clears their links. Returns their number. */
  hash(at: number, end: number): number
  hold(block: Block): void
  /** Links each entry to a partner in the block or to 0, and marks each partner as `TAKEN`. */
  match(at: number, end: number): void
}

/** Pairs entries whose first `fields` fields, or all for 0, are the same bytes: the first with the first, and so on. */
export class ExactMatcher implements Matcher {
  readonly capacity: number
  private mask = 0

  constructor(
    private readonly store: Store,
    private readonly fields: number,
    private readonly table: Area,
  ) {
    this.capacity = store.workspace.tuning.joinBytes
  }

  hash(at: number, end: number): number {
    return this.store.kernel.hashKeys(at, end, this.fields)
  }

  hold({edges, count}: Block): void {
    const {store, table} = this
    this.mask = clearTable(store, table, count)
    for (let batch = 1; batch < edges.length; batch++) {
      store.kernel.index(edges[batch - 1], edges[batch], table.address, this.mask)
    }
  }

  match(at: number, end: number): void {
    this.store.kernel.match(at, end, this.table.address, this.mask)
  }
}

/** Makes an empty hash table that `count` keys fill to two thirds at most, and returns its mask. */
export function clearTable({heap}: Store, table: Area, count: number): number {
  const slots = 2 ** Math.ceil(Math.log2(1.5 * count + 1))
  const address = table.ensure(SLOT_BYTES * slots)
  heap.bytes.fill(0, address, address + SLOT_BYTES * slots)
  return slots - 1
}
