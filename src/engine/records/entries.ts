// A record on its way through a comparison is an entry: bytes in the kernel's memory or in a scratch file, never an
// object. It has a head, and then a text in which each compared field is one line. Two records are equal exactly when
// their texts are the same bytes. `assembly/entry.ts` has the same places, in bytes.
import {Area, Heap} from '../kernel/heap.js'
import {type Workspace} from '../kernel/workspace.js'
import {narrow} from '../model/numbers.js'
import {type RecordsKernel} from './kernel.js'

// Places among the head's integers.

/** Up to the next entry: a multiple of eight. An entry that has been paired also takes in its partner. */
export const SIZE = 0
export const TEXT_LENGTH = 1
export const HASH = 3
/** For an entry that was matched against a block: its partner's address, or 0. In the block: `TAKEN`, if it was. */
export const LINK = 4
const STORED_LENGTH = 5

// Places among its doubles.
const LINE = 3
const OFFSET = 4

export const HEAD_BYTES = 40
export const TAKEN = 1

export const sizeFor = (textLength: number): number => HEAD_BYTES + ((textLength + 7) & ~7)

/** One field of an entry's text, as a string with a character for each byte. */
export type Cell = string

/** Where a record lies in its text, without its line end. Lines are counted from one. */
export interface RecordLocation {
  readonly line: number
  readonly startOffset: number
  readonly endOffset: number
}

/** Entries that lie side by side in the kernel's memory, from `at` up to `end`. */
export interface Batch {
  readonly at: number
  readonly end: number
}

/** Entries in the order of their file, a batch at a time. A batch may be changed, and holds until the next. */
export interface Entries extends Batch {
  /** Brings in another batch, which is not empty. False at the end. */
  next(): boolean
}

/** The records kernel, its memory, and the reading of entries in it. */
export class Store {
  readonly kernel: RecordsKernel
  readonly heap: Heap
  /** Where a join holds its block. It can take most of the memory, so all joins share it. */
  readonly blockArea: Area

  constructor(readonly workspace: Workspace) {
    const kernel = workspace.loader.load<RecordsKernel>('records')
    this.kernel = kernel
    this.heap = new Heap(kernel.memory)
    this.blockArea = this.newArea()
  }

  newArea(): Area {
    return new Area(this.heap)
  }

  /** The address of so many bytes that are all zero. */
  reserveZeros(bytes: number): number {
    const address = this.heap.reserve(bytes)
    this.heap.bytes.fill(0, address, address + bytes)
    return address
  }

  after(entry: number): number {
    return entry + this.heap.ints[(entry >> 2) + SIZE]
  }

  countOf({at, end}: Batch): number {
    return this.kernel.countEntries(at, end)
  }

  /** How many records a file of `size` bytes has, if all are like those of this batch. */
  expectedCount(batch: Batch, size: number): number {
    let last = batch.at
    while (this.after(last) < batch.end) last = this.after(last)
    const storedBytes = this.locationOf(last).endOffset + 1 - this.locationOf(batch.at).startOffset
    return (this.countOf(batch) * size) / storedBytes
  }

  lineOf(entry: number): number {
    return this.heap.doubles[(entry >> 3) + LINE]
  }

  locationOf(entry: number): RecordLocation {
    const {doubles, ints} = this.heap
    const startOffset = narrow(doubles[(entry >> 3) + OFFSET])
    return {
      line: narrow(this.lineOf(entry)),
      startOffset,
      endOffset: startOffset + ints[(entry >> 2) + STORED_LENGTH],
    }
  }

  /** The partner that an entry has taken in, or 0. */
  partnerOf(entry: number): number {
    const partner = entry + sizeFor(this.heap.ints[(entry >> 2) + TEXT_LENGTH])
    return partner < this.after(entry) ? partner : 0
  }

  /** A view, which holds no longer than the batch. */
  textOf(entry: number): Buffer {
    const {bytes, ints} = this.heap
    return bytes.subarray(entry + HEAD_BYTES, entry + HEAD_BYTES + ints[(entry >> 2) + TEXT_LENGTH])
  }

  /** The text's fields. */
  cellsOf(entry: number): Cell[] {
    const {bytes, ints} = this.heap
    const start = entry + HEAD_BYTES
    const cells = bytes.toString('latin1', start, start + ints[(entry >> 2) + TEXT_LENGTH]).split('\n')
    cells.pop()
    return cells
  }

  /** Fills in the head of an entry whose text has been written. Returns the entry's end. */
  seal(entry: number, textLength: number, {line, startOffset, endOffset}: RecordLocation): number {
    const {doubles, ints} = this.heap
    ints[(entry >> 2) + SIZE] = sizeFor(textLength)
    ints[(entry >> 2) + TEXT_LENGTH] = textLength
    ints[(entry >> 2) + STORED_LENGTH] = endOffset - startOffset
    doubles[(entry >> 3) + LINE] = line
    doubles[(entry >> 3) + OFFSET] = startOffset
    return entry + sizeFor(textLength)
  }
}

/** The batches that `read` gives, one for each call, until it gives nothing. None may be empty. */
export function entriesFrom(read: () => Batch | undefined): Entries {
  const entries = {
    at: 0,
    end: 0,
    next(): boolean {
      const batch = read()
      if (!batch) return false
      entries.at = batch.at
      entries.end = batch.end
      return true
    },
  }
  return entries
}

/** Each entry in turn. It holds until the next. */
export function* eachEntry(entries: Entries, store: Store): Generator<number, undefined> {
  while (entries.next()) {
    for (let entry = entries.at; entry < entries.end; entry = store.after(entry)) yield entry
  }
}

/** The same entries, each batch of which is shown to `look` on its way. */
export function watched(entries: Entries, look: (at: number, end: number) => void): Entries {
  return entriesFrom(() => {
    if (!entries.next()) return undefined
    look(entries.at, entries.end)
    return entries
  })
}
