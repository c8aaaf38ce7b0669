// How rows are to be read. ../rows-kernel.ts says what these mean.
import {LF} from '../../kernel/assembly/block'

export const QUOTE: u8 = 0x22

export let separator: u8 = 0
/** `QUOTE`, or where quotes are characters a line feed, which stands in no row. */
export let quote: u8 = QUOTE
/** Whether nobody has said that quotes enclose fields. */
export let doubtsQuotes = false
export let hasNulls = false
export let spans: usize = 0
export let spansEnd: usize = 0

export let columns: usize = 0
export let comparedEnd: usize = 0
export let setAsideEnd: usize = 0
export let namedCount = 0
export let widestCount = 0

/** Whether a row of exactly the named fields is in no doubt, and its entry has them all in their own order. */
export let keepsRows = false

/** See `QuoteMode` in ../rows-kernel.ts. */
const GUESSED = 0
const NONE = 2
const NULLS = 3

export function setDialect(byte: u8, mode: i32, room: usize, roomEnd: usize): void {
  separator = byte
  quote = mode === NONE ? LF : QUOTE
  doubtsQuotes = mode === GUESSED
  hasNulls = mode === NULLS
  spans = room
  spansEnd = roomEnd
}

export function setColumns(first: usize, compared: i32, setAside: i32, named: i32, widest: i32): void {
  columns = first
  comparedEnd = first + 4 * compared
  setAsideEnd = comparedEnd + 4 * setAside
  namedCount = named
  widestCount = widest
  keepsRows = compared === named && named <= widest && !hasNulls
  for (let column = 0; column < compared; column++) {
    if (load<i32>(first + 4 * column) !== column) keepsRows = false
  }
}
