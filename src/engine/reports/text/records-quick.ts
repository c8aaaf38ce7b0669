import {isUtf8} from 'node:buffer'
import {type Area} from '../../kernel/heap.js'
import {type Side} from '../../model/both.js'
import {type RecordDifferences, type RecordFacts} from '../../records/differences.js'
import {type Store} from '../../records/entries.js'
import {type Text} from '../../text/text.js'
import {UTF8} from '../../text/utf8.js'
import {type Printer} from './printer.js'

/**
 * Has the kernel print those changes of one side that need no colour, no escape and no change of encoding. That is
 * nearly all of them, and takes a tenth of the time that it takes to make objects and strings of each.
 */
export class QuickRecordPrinter {
  private readonly store: Store
  private readonly text: Text
  private readonly printed: Area
  /** A copy of the text from `windowStart` up to `windowEnd`, for the records that only this side has. */
  private readonly window: Area
  private windowStart = 0
  private windowEnd = 0
  private isAsciiOnly: boolean

  /** No other may be made until this one is done with. */
  constructor(
    {store, facts}: RecordDifferences,
    side: Side,
    mark: string,
    private readonly printer: Printer,
  ) {
    const {before, after} = facts.sources
    this.store = store
    this.text = facts.sources[side].text
    this.printed = store.newArea()
    this.window = store.newArea()
    this.isAsciiOnly = [printer, this.text, before, after].some(({charset}) => charset.name !== UTF8.name)

    const names = namesOfColumns(facts)
    const address = store.heap.reserve(names.length)
    store.heap.bytes.set(names, address)
    store.kernel.setChangeForm(
      mark.charCodeAt(0),
      facts.areLines,
      address,
      address + names.length,
      facts.columns.keyCount,
    )
  }

  /** Prints entries from `at` on, and returns the first that it did not print. That is `at` if it can't print that one. */
  print(at: number, end: number): number {
    const {store, window} = this
    if (!store.partnerOf(at)) this.moveWindowTo(store.locationOf(at).startOffset)
    const {outputBytes} = store.workspace.tuning
    const to = this.printed.ensure(outputBytes)
    const windowEnd = window.address + this.windowEnd - this.windowStart
    const origin = this.windowStart - window.address
    const filled = store.kernel.printChanges(
      at,
      end,
      window.address,
      windowEnd,
      origin,
      this.isAsciiOnly,
      to,
      to + outputBytes,
    )
    if (filled === to) return at

    const bytes = store.heap.bytes.subarray(to, filled)
    if (!isUtf8(bytes)) {
      this.isAsciiOnly = true
      return at
    }
    this.printer.output.bytes(bytes)
    return store.kernel.stoppedAt()
  }

  private moveWindowTo(offset: number): void {
    const {text} = this
    if (offset < this.windowEnd) return
    const from = text.seek(offset)
    const length = text.ahead(offset, text.size)
    const address = this.window.ensure(length)
    this.store.heap.bytes.set(text.memory.subarray(from, from + length), address)
    this.windowStart = offset
    this.windowEnd = offset + length
  }
}

/** A line for each compared column. There are none unless fields differ just when their cells do, and print as those. */
function namesOfColumns({areRewritten, columns, sources, tolerance}: RecordFacts): Buffer {
  const names = columns.order.before.map((column) => sources.before.columns[column])
  const hasOddName = names.some((name) => /[\n\ud800-\udfff]/.test(name))
  if (areRewritten || tolerance || hasOddName) return Buffer.alloc(0)
  return Buffer.from(names.map((name) => `${name}\n`).join(''))
}
