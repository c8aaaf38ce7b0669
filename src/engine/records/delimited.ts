// Rows of fields, as RFC 4180 has them. The text is UTF-8 by now, so a separator's byte is always a separator.
import {asBuffer, CR, LF} from '../text/bytes.js'
import {type Text} from '../text/text.js'
import {type MatchesLine, withoutDropped} from './dropped-rows.js'
import {type Cell, type Entries, type RecordLocation, type Store} from './entries.js'
import {type Reading} from './reading.js'
import {QuoteMode, RowDoubt, type RowsKernel, SPAN_BYTES} from './rows-kernel.js'
import {type Field, MAX_FIELDS, readCell, type RecordSource, type RowTally, type Selection} from './source.js'
import {WindowReader} from './window-reader.js'

/** As `assembly/write-row.ts` writes it. */
const NULL_CELL = '\xff'

const QUOTE_MODES = {csv: QuoteMode.Csv, none: QuoteMode.None, null: QuoteMode.Nulls}

const SPANS_BYTES = SPAN_BYTES * MAX_FIELDS

/** What all readers of delimited rows in one store share. */
export class RowSpace {
  /** Room in which the kernel splits a row. */
  readonly spans: number

  constructor(
    readonly store: Store,
    /** `-I`. */
    readonly matches: MatchesLine | undefined,
  ) {
    this.spans = store.heap.reserve(SPANS_BYTES)
  }
}

/** One file under one reading. If that has no names, a row's cells are all its fields, the last empty ones too. */
export class DelimitedSource implements RecordSource {
  readonly columns: readonly string[]
  readonly unnamed: ReadonlySet<number>
  readonly header
  readonly charset
  readonly nullCell: Cell | undefined
  readonly guessesQuoting: boolean
  readonly tally: RowTally = {quotedFields: 0, doubtfulRows: 0}
  private readonly allCells: WindowReader
  /** The reader for `doubtAt`, which is asked about many rows under one selection. */
  private doubts: {selection: Selection; reader: WindowReader} | undefined

  constructor(
    private readonly space: RowSpace,
    readonly text: Text,
    private readonly reading: Reading,
  ) {
    const {names, header, quoting} = reading
    this.columns = names.map((name, column) => name || `${column + 1}`)
    this.unnamed = new Set([...names.keys()].filter((column) => !names[column]))
    this.header = header
    this.charset = text.charset
    this.guessesQuoting = quoting === undefined
    this.nullCell = quoting === 'null' ? NULL_CELL : undefined
    this.allCells = new WindowReader(space.store, text, this.rowsOf({compared: [...names.keys()], setAside: []}))
  }

  entries(selection: Selection): Entries {
    const {tally, text} = this
    const {store, matches} = this.space
    const readRows = this.rowsOf(selection)
    const reader = new WindowReader(store, text, (...window) => {
      const end = readRows(...window)
      tally.quotedFields += store.kernel.quotedFields()
      tally.doubtfulRows += store.kernel.doubtfulRows()
      return end
    })
    reader.open(...this.reading.body)
    return matches ? withoutDropped(reader, (place) => this.isDropped(place, matches), store) : reader
  }

  cellsAt(place: RecordLocation): Cell[] {
    // An empty line has no bytes to read, but among NULLs it is a row.
    if (!this.allCells.open(place).next()) return [this.nullCell ?? '']
    return this.space.store.cellsOf(this.allCells.at)
  }

  doubtAt(place: RecordLocation, selection: Selection): RowDoubt {
    const {store} = this.space
    if (this.doubts?.selection !== selection) {
      this.doubts = {selection, reader: new WindowReader(store, this.text, this.rowsOf(selection))}
    }
    return this.doubts.reader.open(place).next() ? store.kernel.lastDoubt() : RowDoubt.None
  }

  /** In a cell, a line break is a CR. */
  fieldOf(cell: Cell): Field {
    if (cell === this.nullCell) return null
    return readCell(cell.includes('\r') ? cell.replaceAll('\r', '\n') : cell, this.charset)
  }

  /**
   * A row of several lines goes by its first. If the others have separators, they may be rows that a stray quote in a
   * comment swallowed, and it stays.
   */
  private isDropped(place: RecordLocation, matches: MatchesLine): boolean {
    const {text, reading} = this
    const row = asBuffer(text.slice(place.startOffset, place.endOffset))
    const lineBreak = firstLineBreak(row)
    if (lineBreak < row.length && row.includes(reading.separator, lineBreak)) return false
    return matches(text, {...place, endOffset: place.startOffset + lineBreak})
  }

  private rowsOf({compared, setAside}: Selection): RowsKernel['readRows'] {
    const {store, spans} = this.space
    const {separator, quoting, names, widest} = this.reading
    const columns = store.heap.reserve(Int32Array.BYTES_PER_ELEMENT * (compared.length + setAside.length))
    store.heap.ints.set([...compared, ...setAside], columns / Int32Array.BYTES_PER_ELEMENT)
    return (...window) => {
      store.kernel.setDialect(separator, quoting ? QUOTE_MODES[quoting] : QuoteMode.Guessed, spans, spans + SPANS_BYTES)
      store.kernel.setColumns(columns, compared.length, setAside.length, names.length, widest)
      return store.kernel.readRows(...window)
    }
  }
}

/** The place of the first CR or LF, or the length. */
export function firstLineBreak(bytes: Buffer): number {
  const feed = bytes.indexOf(LF)
  const lineEnd = feed < 0 ? bytes.length : feed
  const cr = bytes.indexOf(CR)
  return cr < 0 ? lineEnd : Math.min(cr, lineEnd)
}
