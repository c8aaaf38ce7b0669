// Entries that wait in a scratch file.
import {type Area} from '../kernel/heap.js'
import {type Scratch} from '../model/ports.js'
import {type Batch, type Entries, entriesFrom, type Store} from './entries.js'
import {mergeByLine} from './merge.js'

/** A stretch of a scratch that holds whole entries. */
interface Chunk {
  readonly offset: number
  readonly length: number
}

/** Entries in the order of their file. Many partitions share a scratch, so each is a list of chunks of it. */
export class Partition {
  count = 0
  private readonly chunks: Chunk[] = []
  private readonly chunkBytes: number
  private filled = 0
  private readonly readArea: Area

  constructor(
    private readonly store: Store,
    private readonly scratch: Scratch,
    /** Holds the chunk being written. It is free again after `close`. */
    private readonly buffer: Area,
  ) {
    this.chunkBytes = store.workspace.tuning.outputBytes
    this.readArea = store.newArea()
  }

  add({at, end}: Batch): void {
    const {store} = this
    while (at < end) {
      const fittingEnd = store.kernel.endOfFitting(at, end, Math.max(0, this.chunkBytes - this.filled))
      const stop = Math.max(fittingEnd, store.after(at))
      this.append(at, stop)
      this.count += store.kernel.countEntries(at, stop)
      at = stop
    }
  }

  addEntry(entry: number): void {
    this.append(entry, this.store.after(entry))
    this.count++
  }

  /** Writes out what has been added. */
  close(): this {
    const {address} = this.buffer
    if (this.filled === 0) return this
    this.chunks.push({offset: this.scratch.size, length: this.filled})
    this.scratch.write(this.store.heap.bytes.subarray(address, address + this.filled))
    this.filled = 0
    return this
  }

  /** Without an area, it reads into one of its own, so that the reading before this one must be over. */
  read(area = this.readArea): Entries {
    const chunks = this.chunks.values()
    return entriesFrom(() => {
      const {done, value: chunk} = chunks.next()
      if (done) return undefined
      const at = area.ensure(Math.max(chunk.length, this.chunkBytes))
      this.scratch.read(this.store.heap.bytes, at, chunk.length, chunk.offset)
      return {at, end: at + chunk.length}
    })
  }

  private append(at: number, end: number): void {
    const bytes = end - at
    if (this.filled + bytes > this.chunkBytes) this.close()
    const to = this.buffer.ensure(Math.max(bytes, this.chunkBytes)) + this.filled
    this.store.heap.bytes.copyWithin(to, at, end)
    this.filled += bytes
  }
}

/** Entries of one file that come in several runs, each in the order of the file. A run makes a partition. */
export class PartitionList {
  readonly partitions: Partition[] = []
  private readonly buffer: Area
  private run: Partition | undefined

  constructor(
    private readonly store: Store,
    private readonly scratch: Scratch,
  ) {
    this.buffer = store.newArea()
  }

  add(batch: Batch): void {
    if (batch.at === batch.end) return
    this.run ??= new Partition(this.store, this.scratch, this.buffer)
    this.run.add(batch)
  }

  endRun(): void {
    if (this.run) this.partitions.push(this.run.close())
    this.run = undefined
  }
}

export const countOf = (partitions: readonly Partition[]): number => partitions.reduce((sum, {count}) => sum + count, 0)

/** The entries of several partitions of one file, in the order of their lines. An earlier reading of them must be over. */
export function merged(partitions: readonly Partition[], store: Store): Entries {
  const sources = partitions.map((partition) => partition.read())
  return sources.length === 1 ? sources[0] : mergeByLine(sources, store)
}
