import {type Area} from '../kernel/heap.js'
import {Trouble} from '../model/trouble.js'
import {type Text} from '../text/text.js'
import {type Entries, type RecordLocation, type Store} from './entries.js'
import {type RecordsKernel, Stop} from './kernel.js'
import {MAX_RECORD_MEBIBYTES} from './source.js'

/** A spreadsheet has a quarter of this at most. */
export const MAX_FIELDS = 65_536

/** Reads a stretch of a file as entries, through one of the kernel's loops. The window grows to hold any one record. */
export class WindowReader implements Entries {
  at = 0
  end = 0
  private offset = 0
  private endOffset = 0
  private line = 0
  private readonly window: Area
  private readonly batch: Area

  constructor(
    private readonly store: Store,
    private readonly text: Text,
    private readonly read: RecordsKernel['readRows'],
  ) {
    this.window = store.newArea()
    this.batch = store.newArea()
  }

  open({line, startOffset, endOffset}: RecordLocation): this {
    this.line = line
    this.offset = startOffset
    this.endOffset = endOffset
    return this
  }

  next(): boolean {
    const {store, text, batch} = this
    const {kernel} = store
    for (let wanted = store.workspace.tuning.windowBytes; this.offset < this.endOffset;) {
      const length = Math.min(wanted, this.endOffset - this.offset)
      const window = this.window.ensure(length)
      this.at = batch.ensure(2 * length)
      text.source.read(store.heap.bytes, window, length, this.offset)
      const isLast = this.offset + length === this.endOffset
      const origin = this.offset - window
      this.end = this.read(window, window + length, isLast, this.line, origin, this.at, this.at + batch.capacity)
      const passed = kernel.stoppedAt() - window
      const cause = kernel.stopCause()
      this.line += kernel.linesRead()
      this.offset += passed

      // The records before a bad one go first, so that looking at the start of a file never trips over it.
      if (this.end > this.at) return true
      if (cause === Stop.UnclosedQuote) throw new Trouble({kind: 'unclosed quote', line: this.line}, text.path)
      if (cause === Stop.TooManyFields)
        throw new Trouble({kind: 'too many fields', line: this.line, fields: MAX_FIELDS}, text.path)
      if (cause === Stop.NoRoom) batch.ensure(2 * batch.capacity)
      else if (passed === 0 && (wanted *= 2) > MAX_RECORD_MEBIBYTES * 2 ** 20)
        throw new Trouble({kind: 'record too long', line: this.line, mebibytes: MAX_RECORD_MEBIBYTES}, text.path)
    }
    return false
  }
}
