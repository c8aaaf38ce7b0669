import {type RowsKernel} from './rows-kernel.js'

/** The bytes of one slot of a hash table. */
export const SLOT_BYTES = 8

/** The loops over records. `[at, end)` holds entries (see `entries.ts`). */
export interface RecordsKernel extends RowsKernel {
  // Joining.

  /** Makes each entry's key its first `fields` fields, or all for 0. Hashes it, and clears the link. */
  hashKeys(at: number, end: number, fields: number): void

  /** Adds entries to a table of `mask + 1` slots, which starts as zeros and must never fill. */
  index(at: number, end: number, table: number, mask: number): void

  /** Links each entry to the first one in the table that has its key and is not yet `TAKEN`, or else to 0. */
  match(at: number, end: number, table: number, mask: number): void

  /** Clears the link of each entry that is not `TAKEN`. */
  unlinkUntaken(at: number, end: number): void

  // Sets of keys. Each has `mask + 1` places, and starts as zeros.

  /** Gives each entry a 64-bit hash of its first `fields` fields, for the next three. It takes the link's place too. */
  hashKeysLong(at: number, end: number, fields: number): void

  /** Adds hashes to a table of slots that must never fill. Returns the first entry whose hash was there already, or 0. */
  findRepeat(at: number, end: number, table: number, mask: number): number

  /** Adds hashes to a Bloom filter of 32-bit words. */
  addToFilter(at: number, end: number, filter: number, mask: number): void

  /** Sets each entry's link to 1 if the filter may have its hash, and to 0 if it can't. */
  linkByFilter(at: number, end: number, filter: number, mask: number): void

  // Picking. Each copy goes to `to`, apart from the batch, and its end is returned.

  countEntries(at: number, end: number): number

  /** The end of as many of the first entries as fit in `bytes`. */
  endOfFitting(at: number, end: number, bytes: number): number

  /** Copies the entries whose link is not 0, or else those whose link is. */
  copyByLink(at: number, end: number, linked: boolean, to: number): number

  /** Copies each linked entry with its partner, as one entry. That takes `measurePairs` bytes. */
  copyPairs(at: number, end: number, to: number): number
  measurePairs(at: number, end: number): number

  /** Copies each entry with only the first `fields` fields of its text. */
  copyKeys(at: number, end: number, fields: number, to: number): number

  // Printing.

  /**
   * Prepares `printChanges`. `mark` starts a record that only one side has. `[names, namesEnd)` has a line for the name
   * of each compared column, the keys first. If it is empty, no changed record is printed.
   */
  setChangeForm(mark: number, areLines: boolean, names: number, namesEnd: number, keyCount: number): void

  /**
   * Writes the text of changes from `to` up to `limit`, and returns its end. `stoppedAt` then gives the first entry that
   * had no room, needs an escape, or is a one-sided record outside the window. The offset of a byte in the window is
   * `origin` plus its address. Bytes beyond ASCII are taken for UTF-8, but not checked.
   */
  printChanges(
    at: number,
    end: number,
    window: number,
    windowEnd: number,
    origin: number,
    isAsciiOnly: boolean,
    to: number,
    limit: number,
  ): number
}
