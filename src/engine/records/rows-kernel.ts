// The loops that turn a window of a file into entries (see `entries.ts`). They are in `assembly/rows.ts`.

/** Why `readRows` or `readLines` stopped. */
export const enum Stop {
  WindowEnded,
  NoRoom,
  UnclosedQuote,
  TooManyFields,
}

/** Why nobody knows which field of a row is which. */
export const enum RowDoubt {
  None,
  /** It is wider than its header: `1,Acme, Ltd.,100` under `id,name,amount`. */
  Wide,
  /** It is other rows if its quotes are characters: `1,"5 inch` and, on the next line, `2,7"`. */
  Quotes,
}

export const enum QuoteMode {
  /** As `Csv`, but a row may be in doubt for its quotes. */
  Guessed,
  Csv,
  /** Quotes are characters. */
  None,
  /** As `Csv`, but a bare empty field is the byte 0xFF, and a row of them counts. */
  Nulls,
}

/** The bytes that `readRows` needs for each field of one row. */
export const SPAN_BYTES = 12

export interface RowsKernel {
  /** A line feed for `separator` means that there is none. `[spans, spansEnd)` is for the kernel's own use. */
  setDialect(separator: number, quotes: QuoteMode, spans: number, spansEnd: number): void

  /**
   * The columns of an entry are integers at `columns`: first `compared` of them, and then `setAside` more that only a
   * doubtful row has. After those come all fields from number `named` on, up to the last that is not empty, or for 0 up
   * to the very last. A row is wide if it has any of these, or more than `widest` fields.
   */
  setColumns(columns: number, compared: number, setAside: number, named: number, widest: number): void

  /**
   * Writes an entry for each whole row of a window, from `to` up to `limit`, and returns their end. An entry of blanks
   * is dropped. The window starts on line number `line`, and the offset of a byte is `origin` plus its address.
   */
  readRows(at: number, end: number, isLast: boolean, line: number, origin: number, to: number, limit: number): number

  /** The same for lines, each of which is one field. */
  readLines(at: number, end: number, isLast: boolean, line: number, origin: number, to: number, limit: number): number

  /** Where the last read stopped, why, and after how many lines. */
  stoppedAt(): number
  stopCause(): Stop
  linesRead(): number

  /** Of the entries that `readRows` last wrote: the fields that had quotes, the doubtful rows, and the last doubt. */
  quotedFields(): number
  doubtfulRows(): number
  lastDoubt(): RowDoubt
}
