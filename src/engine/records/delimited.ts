// Rows of fields, as RFC 4180 has them. The text is UTF-8 by now, so a separator's byte is always a separator.
import {type Text} from '../text/text.js'
import {type Cell, type Entries, type RecordLocation, type Store} from './entries.js'
import {SPAN_BYTES} from './kernel.js'
import {type Field, readCell, type RecordSource} from './source.js'
import {MAX_FIELDS, WindowReader} from './window-reader.js'

/** Reads one file's rows with one separator. */
export class RowReader {
  private readonly single: WindowReader

  constructor(
    private readonly store: Store,
    readonly text: Text,
    readonly separator: number,
    /** From `reserveSpans`. */
    private readonly spans: number,
  ) {
    this.single = this.reader([], 0)
  }

  /** All cells of the rows in a stretch. It starts anew on each call. */
  whole(stretch: RecordLocation): Entries {
    return this.single.open(stretch)
  }

  cellsAt(place: RecordLocation): Cell[] {
    const rows = this.whole(place)
    return rows.next() ? this.store.cellsOf(rows.at) : []
  }

  /** In a cell, a line break is a CR. */
  fieldOf(cell: Cell): Field {
    return readCell(cell.includes('\r') ? cell.replaceAll('\r', '\n') : cell, this.text.charset)
  }

  source(columns: readonly string[], body: RecordLocation): RecordSource {
    return {
      text: this.text,
      columns,
      charset: this.text.charset,
      entries: (order) => this.reader(order, columns.length).open(body),
      cellsAt: (place) => this.cellsAt(place),
      fieldOf: (cell) => this.fieldOf(cell),
    }
  }

  private reader(order: readonly number[], named: number): WindowReader {
    const {store, separator, spans} = this
    const places = store.heap.reserve(4 * order.length)
    store.heap.ints.set(order, places >> 2)
    return new WindowReader(store, this.text, (...window) => {
      store.kernel.setColumns(separator, places, order.length, named, spans, spans + SPAN_BYTES * MAX_FIELDS)
      return store.kernel.readRows(...window)
    })
  }
}

/** Room in which the kernel splits a row. All readers of a store can share it. */
export const reserveSpans = ({heap}: Store): number => heap.reserve(SPAN_BYTES * MAX_FIELDS)
