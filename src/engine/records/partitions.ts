// Entries that wait in a scratch file.
import {type Area} from '../kernel/heap.js'
import {type Scratch} from '../model/ports.js'
import {type Entries, HEAD_BYTES, LINE, SIZE, type Store, TEXT_LENGTH} from './entries.js'

/** Entries in the order of their file. Many partitions share a scratch, so each is a list of chunks of it. */
export class Partition {
  count = 0
  /** The offset and the length of each chunk, in turn. */
  private readonly chunks: number[] = []
  private filled = 0

  constructor(
    private readonly store: Store,
    private readonly scratch: Scratch,
    /** Holds the chunk being written. It is free again after `close`. */
    private readonly buffer: Area,
  ) {}

  /** Adds an entry, and with it any partner. */
  add(entry: number, partner = 0): void {
    const {heap} = this.store
    const own = heap.ints[(entry >> 2) + SIZE]
    const more = partner && heap.ints[(partner >> 2) + SIZE]
    const to = this.take(own + more)
    heap.bytes.copyWithin(to, entry, entry + own)
    if (!partner) return
    heap.bytes.copyWithin(to + own, partner, partner + more)
    heap.ints[(to >> 2) + SIZE] = own + more
  }

  /** Adds an entry of which only the place will be needed. */
  addHead(entry: number): void {
    const to = this.take(HEAD_BYTES) >> 2
    const {ints} = this.store.heap
    for (let word = 0; word < HEAD_BYTES / 4; word++) ints[to + word] = ints[(entry >> 2) + word]
    ints[to + SIZE] = HEAD_BYTES
    ints[to + TEXT_LENGTH] = 0
  }

  close(): this {
    const {address} = this.buffer
    if (this.filled === 0) return this
    this.chunks.push(this.scratch.size, this.filled)
    this.scratch.write(this.store.heap.bytes.subarray(address, address + this.filled))
    this.filled = 0
    return this
  }

  read(area: Area): Entries {
    const {chunks, scratch, store} = this
    let next = 0
    const batch = {
      at: 0,
      end: 0,
      next(): boolean {
        if (next === chunks.length) return false
        const [offset, length] = chunks.slice(next, (next += 2))
        batch.at = area.ensure(length)
        batch.end = batch.at + length
        scratch.read(store.heap.bytes, batch.at, length, offset)
        return true
      },
    }
    return batch
  }

  private take(bytes: number): number {
    const {buffer} = this
    if (this.filled + bytes > buffer.capacity) {
      this.close()
      buffer.ensure(Math.max(bytes, this.store.workspace.tuning.outputBytes))
    }
    this.count++
    this.filled += bytes
    return buffer.address + this.filled - bytes
  }
}

export const countOf = (partitions: readonly Partition[]): number => partitions.reduce((sum, {count}) => sum + count, 0)

/** The entries of several partitions of one file, in the order of their lines. */
export function merged(partitions: readonly Partition[], store: Store): Entries {
  const sources = partitions.filter(({count}) => count > 0).map((partition) => partition.read(store.newArea()))
  if (sources.length === 1) return sources[0]

  const {heap} = store
  const lineAt = (entry: number): number => heap.doubles[(entry >> 3) + LINE]
  /** A binary heap of each source's next entry, the lowest line first. */
  const heads = sources
    .filter((source) => source.next())
    .map((source) => ({source, entry: source.at, line: lineAt(source.at)}))
    .sort((a, b) => a.line - b.line)

  function advance(): void {
    let head = heads[0]
    head.entry = store.after(head.entry)
    if (head.entry === head.source.end) head.entry = head.source.next() ? head.source.at : 0
    if (head.entry) head.line = lineAt(head.entry)
    else head = heads.pop() ?? head

    let place = 0
    for (let child = 1; child < heads.length; place = child, child = 2 * child + 1) {
      if (child + 1 < heads.length && heads[child + 1].line < heads[child].line) child++
      if (head.line < heads[child].line) break
      heads[place] = heads[child]
    }
    if (heads.length > 0) heads[place] = head
  }

  const area = store.newArea()
  const batch = {
    at: 0,
    end: 0,
    next(): boolean {
      let filled = 0
      for (; heads.length > 0 && filled < store.workspace.tuning.outputBytes; advance()) {
        const {entry} = heads[0]
        const size = store.after(entry) - entry
        const to = area.ensure(filled + size, filled) + filled
        heap.bytes.copyWithin(to, entry, entry + size)
        filled += size
      }
      batch.at = area.address
      batch.end = area.address + filled
      return filled > 0
    },
  }
  return batch
}
