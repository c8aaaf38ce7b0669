/** Why `readRows` or `readLines` stopped. */
export const enum Stop {
  WindowEnded,
  NoRoom,
  UnclosedQuote,
  TooManyFields,
}

/** The bytes that `readRows` needs for each field of one row. */
export const SPAN_BYTES = 12

/** The bytes of one slot of a hash table. */
export const SLOT_BYTES = 8

/** The loops over records. `[at, end)` holds entries (see `entries.ts`), but where it is called a window. */
export interface RecordsKernel {
  /**
   * Prepares `readRows`. An entry's text will have the fields whose numbers are the `count` integers at `places`, and
   * then all fields from number `named` on, up to the last that is not empty. `[room, roomEnd)` is for its own use.
   */
  setColumns(separator: number, places: number, count: number, named: number, room: number, roomEnd: number): void

  /**
   * Writes an entry for each whole row of a window that is not empty, from `to` up to `limit`, and returns their end.
   * The window starts on line number `line`, and the offset of a byte is `origin` plus its address.
   */
  readRows(at: number, end: number, isLast: boolean, line: number, origin: number, to: number, limit: number): number

  /** The same for lines, each of which is one field. */
  readLines(at: number, end: number, isLast: boolean, line: number, origin: number, to: number, limit: number): number

  /** Where the last read stopped, why, and after how many lines. */
  stoppedAt(): number
  stopCause(): Stop
  linesRead(): number

  /** Makes each entry's key its first `fields` fields, or all for 0. Hashes it, and clears the link. Returns the count. */
  hashKeys(at: number, end: number, fields: number): number

  /** Adds entries to a table of `mask + 1` slots, which starts as zeros and must never fill. */
  index(at: number, end: number, table: number, mask: number): void

  /** Links each entry to the first one in the table that has its key and is not yet `TAKEN`, or else to 0. */
  match(at: number, end: number, table: number, mask: number): void

  /** Adds hashes of keys to a table of their own. Returns the first entry whose hash was there already, or 0. */
  findRepeat(at: number, end: number, fields: number, table: number, mask: number): number
}
