// A hash join. The second file's entries are held in memory, and the first file's pass by them. What does not fit is
// first split into parts by hash. A part that still does not fit, as when one key repeats, is held a block at a time.
import {type Area} from '../kernel/heap.js'
import {type Both, type Side} from '../model/both.js'
import {type Scratch} from '../model/ports.js'
import {type Entries, HASH, LINK, type Store, TAKEN} from './entries.js'
import {type Block, type Matcher} from './matcher.js'
import {Partition} from './partitions.js'

/** Parts are made well below the capacity, since their sizes vary and a small table stays in the cache. */
const PARTS_PER_CAPACITY = 16
const MAX_PARTS = 512

/** Each of these is in order within a partition, and `merged` puts partitions together. */
export interface Joined {
  /** The entries that found no partner. */
  readonly rest: Both<Partition[]>
  /** The first file's entries that found one, each with it. Empty unless this is the last join. */
  readonly pairs: Partition[]
  pairCount: number
}

export interface JoinPlan {
  readonly matcher: Matcher
  /** Whether the pairs are changes to report, as opposed to equal records, of which only the number matters. */
  readonly keepsPairs: boolean
  /** Whether the texts of the rest are needed, as by another join. */
  readonly keepsTexts: boolean
  /** How many bytes of entries the second file has in all, at a guess, from those up to and including `entry`. */
  readonly estimate: (bytes: number, entry: number) => number
}

/** Does the joins of one pair of files. */
export class Joiner {
  private readonly scratch: Scratch
  private readonly areas: Readonly<Record<'block' | 'pairs' | 'rest' | Side, Area>>
  private plan!: JoinPlan
  private joined!: Joined
  /** Whether the second file's current batch is one that the last block had no room for. */
  private overflowed = false

  constructor(
    private readonly store: Store,
    private readonly newScratch: () => Scratch,
    /** A guess that is not too low saves moving the block as it grows. */
    private readonly expectedBytes: number,
  ) {
    this.scratch = newScratch()
    const [block, pairs, rest, before, after] = Array.from({length: 5}, () => store.newArea())
    this.areas = {block, pairs, rest, before, after}
  }

  join(entries: Both<Entries>, plan: JoinPlan): Joined {
    this.plan = plan
    this.joined = {rest: {before: [], after: []}, pairs: [], pairCount: 0}
    const block = this.load(entries.after)
    if (this.overflowed) this.joinInParts(entries, block)
    else this.joinInBlocks(entries, block)
    return this.joined
  }

  private load(entries: Entries): Block {
    const {matcher} = this.plan
    const {heap} = this.store
    const area = this.areas.block
    const ends = [0]
    let count = 0
    area.ensure(Math.min(this.expectedBytes, matcher.capacity))
    for (let filled = 0; this.overflowed || entries.next(); ends.push(filled)) {
      const {at, end} = entries
      this.overflowed = filled > 0 && filled + end - at > matcher.capacity
      if (this.overflowed) break
      count += matcher.hash(at, end)
      const to = area.ensure(filled + end - at, filled) + filled
      heap.bytes.copyWithin(to, at, end)
      filled += end - at
    }
    return {edges: ends.map((end) => area.address + end), count}
  }

  private joinInParts(entries: Both<Entries>, {edges}: Block): void {
    const {store, areas, plan} = this
    const [start, end] = [edges[0], edges[edges.length - 1]]
    const wanted = (PARTS_PER_CAPACITY * plan.estimate(end - start, entries.after.at)) / plan.matcher.capacity
    const buffers = Array.from({length: Math.min(Math.ceil(wanted) + 1, MAX_PARTS)}, () => store.newArea())
    const scratch = this.newScratch()
    const deal = (partitions: Partition[], at: number, stop: number): void => {
      for (; at < stop; at = store.after(at)) {
        // The table goes by a hash's low bits, so parts go by the high ones.
        partitions[((store.heap.ints[(at >> 2) + HASH] >>> 16) * partitions.length) >>> 16].add(at)
      }
    }
    const split = (side: Side): Partition[] => {
      const partitions = buffers.map((buffer) => new Partition(store, scratch, buffer))
      if (side === 'after') deal(partitions, start, end)
      for (const source = entries[side]; this.overflowed || source.next(); this.overflowed = false) {
        plan.matcher.hash(source.at, source.end)
        deal(partitions, source.at, source.end)
      }
      return partitions.map((partition) => partition.close())
    }

    const after = split('after')
    for (const [part, before] of split('before').entries()) {
      const sources = {before: before.read(areas.before), after: after[part].read(areas.after)}
      this.joinInBlocks(sources, this.load(sources.after))
    }
    scratch.close()
  }

  private joinInBlocks({before, after}: Both<Entries>, block: Block): void {
    for (;;) {
      const isLast = !this.overflowed
      const rest = this.pass(before, block, this.plan.keepsTexts || !isLast)
      if (isLast) return void this.joined.rest.before.push(rest)
      before = rest.read(this.areas.before)
      block = this.load(after)
    }
  }

  /** Matches entries against one block. Returns those that found no partner in it. */
  private pass(entries: Entries, block: Block, keepsTexts: boolean): Partition {
    const {store, scratch, areas, joined, plan} = this
    const linkOf = (entry: number): number => store.heap.ints[(entry >> 2) + LINK]
    const pairs = new Partition(store, scratch, areas.pairs)
    const rest = new Partition(store, scratch, areas.rest)
    let pairCount = 0
    plan.matcher.hold(block)
    while (entries.next()) {
      const {at, end} = entries
      plan.matcher.hash(at, end)
      plan.matcher.match(at, end)
      for (let entry = at; entry < end; entry = store.after(entry)) {
        const partner = linkOf(entry)
        if (partner) pairCount++
        else if (keepsTexts) rest.add(entry)
        else rest.addHead(entry)
        if (partner && plan.keepsPairs) pairs.add(entry, partner)
      }
    }
    joined.pairs.push(pairs.close())
    joined.pairCount += pairCount
    rest.close()

    const untaken = new Partition(store, scratch, areas.rest)
    for (let entry = block.edges[0]; untaken.count < block.count - pairCount; entry = store.after(entry)) {
      if (linkOf(entry) === TAKEN) continue
      if (plan.keepsTexts) untaken.add(entry)
      else untaken.addHead(entry)
    }
    joined.rest.after.push(untaken.close())
    return rest
  }
}
