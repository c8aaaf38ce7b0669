// Writes the text of an entry from the spans of a row.
import {copyBlock, CR, LF} from '../../kernel/assembly/block'
import {
  columns,
  comparedEnd,
  doubtsQuotes,
  hasNulls,
  namedCount,
  QUOTE,
  separator,
  setAsideEnd,
  spans,
  widestCount,
} from './dialect'
import {BARE, END, ESCAPED, filledSpansEnd, FORM, innerBreaks, rowSpansEnd, SPAN_BYTES, START} from './split-row'

/** See `RowDoubt` in ../rows-kernel.ts. */
export const NO_DOUBT = 0
const WIDE = 1
const QUOTES = 2

/** No UTF-8 has this byte. */
const NULL: u8 = 0xff

/** How many of the fields last written had quotes. */
export let quotedInRow = 0

/** Most fields fit in two blocks, which are copied without a branch. */
export function copy(to: usize, at: usize, end: usize): usize {
  const length = end - at
  copyBlock(to, at)
  copyBlock(to + 16, at + 16)
  for (let done: usize = 32; done < length; done += 16) copyBlock(to + done, at + done)
  return to + length
}

/** A line break inside a field becomes a CR, however it was written, since LF ends the field. */
function unescape(to: usize, at: usize, end: usize): usize {
  for (; at < end; at++) {
    const byte = load<u8>(at)
    store<u8>(to++, byte === LF ? CR : byte)
    if (byte === QUOTE || (byte === CR && load<u8>(at + 1) === LF)) at++
  }
  return to
}

/** A field that the row lacks is a bare empty one. */
function writeField(to: usize, span: usize): usize {
  const first = to
  let form = BARE
  if (span < rowSpansEnd) {
    const start = load<usize>(span, START)
    const end = load<usize>(span, END)
    form = load<i32>(span, FORM)
    quotedInRow += i32(form !== BARE)
    to = form === ESCAPED ? unescape(to, start, end) : copy(to, start, end)
  }
  if (hasNulls && form === BARE && to === first) store<u8>(to++, NULL)
  store<u8>(to, LF)
  return to + 1
}

/** Returns the end of the text. */
export function writeRow(to: usize, isWhole: bool): usize {
  quotedInRow = 0
  const columnsEnd = isWhole ? setAsideEnd : comparedEnd
  for (let column = columns; column < columnsEnd; column += 4) {
    to = inline.always(writeField(to, spans + SPAN_BYTES * load<i32>(column)))
  }
  const extrasEnd = namedCount === 0 ? rowSpansEnd : filledSpansEnd
  for (let span = spans + SPAN_BYTES * namedCount; span < extrasEnd; span += SPAN_BYTES) to = writeField(to, span)
  return to
}

/** The lines of `[at, end)` that have `width` fields or more if quotes are characters. */
function countFullLines(at: usize, end: usize, width: i32): i32 {
  let full = 0
  let fields = 1
  for (; at <= end; at++) {
    const byte = load<u8>(at)
    if (byte === LF || byte === CR) {
      full += i32(fields >= width)
      fields = 1
    } else if (byte === separator) {
      fields++
    }
  }
  return full
}

/** For the row `[at, end)`, which was the last to be split. Quotes can hide a change only in a column set aside. */
export function doubtOf(at: usize, end: usize): i32 {
  if (filledSpansEnd > spans + SPAN_BYTES * namedCount || rowSpansEnd > spans + SPAN_BYTES * widestCount) return WIDE
  if (!doubtsQuotes || setAsideEnd === comparedEnd) return NO_DOUBT

  const width = min(namedCount, widestCount)
  const isShort = rowSpansEnd < spans + SPAN_BYTES * width
  if (!isShort && innerBreaks === 0) return NO_DOUBT
  // With its quotes it is one full row, or none. Without them it must not be more.
  return countFullLines(at, end, width) > i32(!isShort) ? QUOTES : NO_DOUBT
}
