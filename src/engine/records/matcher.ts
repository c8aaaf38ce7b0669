import {type Store} from './entries.js'
import {SLOT_BYTES} from './kernel.js'

/** Entries of the second file that are in memory together. */
export interface Block {
  /** The address at which each batch starts, and then the end of the last. After that lies room for a hash table. */
  readonly edges: readonly number[]
  readonly count: number
}

/** Says which entries may pair. */
export interface Matcher {
  /** The bytes that one block may take. */
  readonly capacity: number
  /** Gives entries that may pair the same hash, and clears their links. */
  hash(at: number, end: number): void
  hold(block: Block): void
  /** Links each entry to a partner in the block or to 0, and marks each partner as `TAKEN`. */
  match(at: number, end: number): void
}

/** Pairs entries whose first `fields` fields, or all for 0, are the same bytes: the first with the first, and so on. */
export class ExactMatcher implements Matcher {
  private table = 0
  private mask = 0

  constructor(
    private readonly store: Store,
    private readonly fields: number,
    readonly capacity: number,
  ) {}

  hash(at: number, end: number): void {
    this.store.kernel.hashKeys(at, end, this.fields)
  }

  hold({edges, count}: Block): void {
    const {heap, kernel} = this.store
    const slots = slotsFor(count)
    this.table = edges[edges.length - 1]
    this.mask = slots - 1
    heap.bytes.fill(0, this.table, this.table + SLOT_BYTES * slots)
    for (let batch = 1; batch < edges.length; batch++) {
      kernel.index(edges[batch - 1], edges[batch], this.table, this.mask)
    }
  }

  match(at: number, end: number): void {
    this.store.kernel.match(at, end, this.table, this.mask)
  }
}

/** The slots of a hash table that `count` keys fill to two thirds at most: a power of two. */
export function slotsFor(count: number): number {
  return 2 ** Math.ceil(Math.log2(1.5 * count + 1))
}
