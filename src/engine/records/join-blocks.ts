import {type Batch, type Entries, entriesFrom, type Store} from './entries.js'
import {SLOT_BYTES} from './kernel.js'
import {type Block, slotsFor} from './matcher.js'

/** The first guess at a block's size is raised by this factor, since to move a block costs more than to leave room. */
const MARGIN = 1.25

/** The memory that a block of so many entries takes, with its hash table. */
const blockBytes = (entryBytes: number, count: number): number => entryBytes + SLOT_BYTES * slotsFor(count)

/** Reads entries a block at a time, each as large as the memory allows. A block holds until the next is loaded. */
export class BlockReader {
  /** The memory that all of the entries would take, if they are like the first. */
  readonly expectedBytes: number = 0
  /** Whether the source is at a batch, which no block has taken yet. */
  private hasBatch: boolean

  constructor(
    private readonly store: Store,
    private readonly source: Entries,
    private readonly capacity: number,
    expectedCount: (first: Batch) => number,
  ) {
    this.hasBatch = source.next()
    if (!this.hasBatch) return
    const count = expectedCount(source)
    this.expectedBytes = blockBytes((count * (source.end - source.at)) / store.countOf(source), count)
  }

  get isDone(): boolean {
    return !this.hasBatch
  }

  /** It has at least one batch, however large, unless none is left. */
  load(): Block {
    const {store, source} = this
    const area = store.blockArea
    const ends = [0]
    let filled = 0
    let count = 0
    this.growTo(Math.ceil(MARGIN * this.expectedBytes), 0)
    // Even an empty block has a table.
    area.ensure(blockBytes(0, 0))
    while (this.hasBatch) {
      const newFilled = filled + source.end - source.at
      const newCount = count + store.countOf(source)
      const needed = blockBytes(newFilled, newCount)
      const fits = needed <= this.capacity && this.growTo(needed, filled)
      if (!fits && filled > 0) break

      store.heap.bytes.copyWithin(area.ensure(needed, filled) + filled, source.at, source.end)
      filled = newFilled
      count = newCount
      ends.push(filled)
      this.hasBatch = source.next()
    }
    return {edges: ends.map((end) => area.address + end), count}
  }

  /** The entries that no block has taken. No block can be loaded after this. */
  remaining(): Entries {
    const {source} = this
    let isFirst = true
    return entriesFrom(() => {
      if (!isFirst) this.hasBatch = source.next()
      isFirst = false
      return this.hasBatch ? source : undefined
    })
  }

  /**
   * Whether the block's area has room for `bytes`, after growing if it may. It grows by moving to a place at least
   * twice as large, and the places that it left stay in memory. Together they are smaller than twice the last.
   */
  private growTo(bytes: number, kept: number): boolean {
    const area = this.store.blockArea
    if (bytes <= area.capacity) return true
    const left = this.capacity - 2 * area.capacity
    if (2 * area.capacity > left) return false
    area.ensure(Math.min(bytes, left), kept)
    return bytes <= area.capacity
  }
}
