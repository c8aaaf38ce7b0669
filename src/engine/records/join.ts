// A hash join. The second file's entries are held in memory, and the first file's pass by them. If they do not all fit,
// they are held a block at a time, and what is left of the first file's passes by each block in turn. If they would
// make many blocks, both files are first split into parts by hash, and each part is joined by itself.
import {type Area} from '../kernel/heap.js'
import {type Both, forBoth, type Side} from '../model/both.js'
import {type Scratch} from '../model/ports.js'
import {type Batch, type Entries, HASH, type Store, watched} from './entries.js'
import {BlockReader} from './join-blocks.js'
import {Picker} from './join-picker.js'
import {type Block, type Matcher} from './matcher.js'
import {Partition} from './partitions.js'

/**
 * Each block but the last has what is left of the first file written to disk, and to split both files writes them once
 * each. So up to this many blocks never write more than a split, and half as much where most records pair.
 */
const MAX_BLOCKS = 3

/** A table goes by a hash's low bits, so parts go by this many of the high ones. */
const PART_BITS = 8

/** Takes what a join finds. Within one pass, each kind of batch comes in the order of its file. */
export interface JoinOutput {
  /** Entries of the first file. Those that found a partner are linked to it. */
  matched(batch: Batch): void
  /** Entries that have no partner in all of the other file. That file has been read to its end by then. */
  unpaired(side: Side, batch: Batch): void
  endPass(): void
}

export interface JoinPlan {
  readonly matcher: Matcher
  readonly output: JoinOutput
  /** How many entries the second file has, at a guess from its first batch. */
  readonly expectedCount: (first: Batch) => number
}

/** One join of two files' entries. */
export class Join {
  private pairCount = 0
  private readonly picker: Picker
  /** What partitions are read into, and what the rest of a pass is written through. */
  private readonly areas: Readonly<Record<Side | 'rest', Area>>

  constructor(
    private readonly store: Store,
    private readonly plan: JoinPlan,
    /** For entries that wait for a later pass. It is not needed after `run`. */
    private readonly scratch: Scratch,
  ) {
    this.picker = new Picker(store)
    this.areas = {before: store.newArea(), after: store.newArea(), rest: store.newArea()}
  }

  /** Returns the number of pairs. */
  run(entries: Both<Entries>): number {
    const {matcher, expectedCount} = this.plan
    const hashed = forBoth((side) => watched(entries[side], (at, end) => matcher.hash(at, end)))
    const blocks = new BlockReader(this.store, hashed.after, matcher.capacity, expectedCount)
    const blockLimit = blocks.expectedBytes > MAX_BLOCKS * matcher.capacity ? 0 : MAX_BLOCKS
    const rest = this.joinBlocks(hashed.before, blocks, blockLimit)
    if (rest) this.joinParts({before: rest, after: blocks.remaining()})
    return this.pairCount
  }

  /** Joins up to `limit` blocks. If there are more, returns the first file's entries that have no partner so far. */
  private joinBlocks(entries: Entries, blocks: BlockReader, limit: number): Entries | undefined {
    for (let done = 0; done < limit; done++) {
      const block = blocks.load()
      if (blocks.isDone) {
        this.pass(entries, block, (batch) => this.plan.output.unpaired('before', batch))
        return undefined
      }
      const rest = new Partition(this.store, this.scratch, this.areas.rest)
      this.pass(entries, block, (batch) => rest.add(batch))
      entries = rest.close().read(this.areas.before)
    }
    return entries
  }

  /** A part can't be split again, so it takes as many blocks as it must: many, where one row or key repeats. */
  private joinParts(entries: Both<Entries>): void {
    const {store, areas, plan} = this
    const buffers = Array.from({length: 2 ** PART_BITS}, () => store.newArea())
    const afterParts = this.split(entries.after, buffers)
    const beforeParts = this.split(entries.before, buffers)
    for (const [index, before] of beforeParts.entries()) {
      const after = afterParts[index]
      const blocks = new BlockReader(store, after.read(areas.after), plan.matcher.capacity, () => after.count)
      this.joinBlocks(before.read(areas.before), blocks, Infinity)
    }
  }

  private split(entries: Entries, buffers: readonly Area[]): Partition[] {
    const {store} = this
    const parts = buffers.map((buffer) => new Partition(store, this.scratch, buffer))
    while (entries.next()) {
      for (let entry = entries.at; entry < entries.end; entry = store.after(entry)) {
        const hash = store.heap.ints[(entry >> 2) + HASH]
        parts[hash >>> (32 - PART_BITS)].addEntry(entry)
      }
    }
    return parts.map((part) => part.close())
  }

  /** Matches entries against one block, and gives `keep` those that found no partner in it. */
  private pass(entries: Entries, block: Block, keep: (batch: Batch) => void): void {
    const {store, picker} = this
    const {matcher, output} = this.plan
    matcher.hold(block)
    while (entries.next()) {
      matcher.match(entries.at, entries.end)
      output.matched(entries)
      const unpaired = picker.unlinked(entries)
      this.pairCount += store.countOf(entries) - store.countOf(unpaired)
      keep(unpaired)
    }

    const {edges} = block
    for (let index = 1; index < edges.length; index++) {
      const batch = {at: edges[index - 1], end: edges[index]}
      store.kernel.unlinkUntaken(batch.at, batch.end)
      output.unpaired('after', picker.unlinked(batch))
    }
    output.endPass()
  }
}
