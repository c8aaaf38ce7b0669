import {type Area} from '../kernel/heap.js'
import {Trouble} from '../model/trouble.js'
import {type Text} from '../text/text.js'
import {type Entries, type RecordLocation, type Store} from './entries.js'
import {type RowsKernel, Stop} from './rows-kernel.js'
import {MAX_FIELDS, MAX_RECORD_MEBIBYTES} from './source.js'

/** Reads stretches of a file as entries, through one of the kernel's loops. The window grows to hold any one record. */
export class WindowReader implements Entries {
  at = 0
  end = 0
  private offset = 0
  private endOffset = 0
  private line = 0
  private waiting: RecordLocation[] = []
  private readonly window: Area
  private readonly batch: Area

  constructor(
    private readonly store: Store,
    private readonly text: Text,
    private readonly read: RowsKernel['readRows'],
  ) {
    this.window = store.newArea()
    this.batch = store.newArea()
  }

  /** Starts anew. */
  open(...stretches: RecordLocation[]): this {
    this.waiting = stretches
    this.endOffset = this.offset
    return this
  }

  next(): boolean {
    while (!this.nextInStretch()) {
      const stretch = this.waiting.shift()
      if (!stretch) return false
      this.line = stretch.line
      this.offset = stretch.startOffset
      this.endOffset = stretch.endOffset
    }
    return true
  }

  private nextInStretch(): boolean {
    const {store, batch} = this
    let windowBytes = store.workspace.tuning.windowBytes
    while (this.offset < this.endOffset) {
      const passed = this.readWindow(Math.min(windowBytes, this.endOffset - this.offset))
      // The records before a bad one go first, so that looking at the start of a file never trips over it.
      if (this.end > this.at) return true

      const cause = store.kernel.stopCause()
      this.refuseBadRow(cause)
      if (cause === Stop.NoRoom) batch.ensure(2 * batch.capacity)
      else if (passed === 0) windowBytes = this.doubled(windowBytes)
    }
    return false
  }

  /** Makes a batch of the records that lie whole in the next `length` bytes. Returns the bytes that it passed. */
  private readWindow(length: number): number {
    const {store, batch} = this
    const {kernel} = store
    const window = this.window.ensure(length)
    this.at = batch.ensure(2 * length)
    this.text.source.read(store.heap.bytes, window, length, this.offset)

    const isLast = this.offset + length === this.endOffset
    const origin = this.offset - window
    this.end = this.read(window, window + length, isLast, this.line, origin, this.at, this.at + batch.capacity)
    const passed = kernel.stoppedAt() - window
    this.line += kernel.linesRead()
    this.offset += passed
    return passed
  }

  private refuseBadRow(cause: Stop): void {
    const {line, text} = this
    if (cause === Stop.UnclosedQuote) throw new Trouble({kind: 'unclosed quote', line}, text.path)
    if (cause === Stop.TooManyFields) throw new Trouble({kind: 'too many fields', line, fields: MAX_FIELDS}, text.path)
  }

  private doubled(windowBytes: number): number {
    if (2 * windowBytes <= MAX_RECORD_MEBIBYTES * 2 ** 20) return 2 * windowBytes
    throw new Trouble({kind: 'record too long', line: this.line, mebibytes: MAX_RECORD_MEBIBYTES}, this.text.path)
  }
}
