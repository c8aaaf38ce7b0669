// Loops that turn a window of a file into entries.
import {copyBlock, CR, equalTo, equalToAny, LF, within} from '../../kernel/assembly/block'
import {stopAt} from '../../kernel/assembly/stop'
import {seal, TEXT} from './entry'
import {copyPlainRow, plainTextEnd, QUOTE} from './plain-row'

/** Why a loop stopped; see `Stop` in ../kernel.ts. */
const WINDOW_ENDED = 0
const NO_ROOM = 1
const UNCLOSED_QUOTE = 2
const TOO_MANY_FIELDS = 3

/** A field's start, its end, and whether it has a doubled quote or a line break. */
const SPAN_BYTES = 12

let cause = WINDOW_ENDED
let lines = 0

let separator: u8 = 0
let spans: usize = 0
let spansEnd: usize = 0
let order: usize = 0
let orderEnd: usize = 0
let namedCount = 0

/** Whether an entry has all named fields, in their own order. */
let keepsOrder = false

/** Of the row being split: the end of the spans up to its last field that is not empty, and its inner line breaks. */
let filledEnd: usize = 0
let breaks = 0

export function stopCause(): i32 {
  return cause
}

export function linesRead(): i32 {
  return lines
}

export function setColumns(byte: u8, places: usize, count: i32, named: i32, room: usize, roomEnd: usize): void {
  separator = byte
  order = places
  orderEnd = places + 4 * count
  namedCount = named
  keepsOrder = count === named
  for (let place = 0; place < count; place++) if (load<i32>(places + 4 * place) !== place) keepsOrder = false
  spans = room
  spansEnd = roomEnd
}

function endsField(byte: u8): bool {
  return byte === separator || byte === LF || byte === CR
}

function fieldEnds(at: usize): i32 {
  return equalToAny(at, separator, LF, CR)
}

/** There is a line feed at the window's end. */
function plainEnd(at: usize): usize {
  let stops = fieldEnds(at)
  while (!stops) stops = fieldEnds((at += 16))
  return at + ctz(stops)
}

/** The quote that closes the field whose text starts at `at`, or `end`. Notes in `span` what it met on the way. */
function closingQuote(at: usize, end: usize, span: usize): usize {
  while (at < end) {
    const stops = equalToAny(at, QUOTE, LF, CR)
    at += ctz(stops | 0x10000)
    if (!stops || at >= end) continue
    const byte = load<u8>(at)
    const next = load<u8>(at + 1)
    if (byte === QUOTE && next !== QUOTE) return at
    store<i32>(span, 1, 8)
    breaks += i32(byte !== QUOTE)
    at += byte === QUOTE || (byte === CR && next === LF) ? 2 : 1
  }
  return end
}

/** Finds the fields of the row at `at`. Returns where its line end starts, or 0 if it can't be read. */
function splitRow(at: usize, end: usize, isLast: bool): usize {
  // The ends of fields that lie ahead in the two blocks from `base`, since one look at those serves several fields.
  let base = at
  let ends = 0
  filledEnd = spans
  breaks = 0
  for (let span = spans; span < spansEnd; span += SPAN_BYTES) {
    let start = at
    let stop: usize
    store<i32>(span, 0, 8)
    if (load<u8>(at) === QUOTE) {
      const earlier = breaks
      ends = 0
      stop = closingQuote(++start, end, span)
      at = stop + 1
      if (stop === end && !isLast) return 0
      if (stop === end || !endsField(load<u8>(at))) {
        // Text after the quotes makes them characters. But lines between them are rows that a stray quote swallowed.
        if (stop === end || breaks > earlier) {
          breaks = earlier
          cause = UNCLOSED_QUOTE
          return 0
        }
        store<i32>(span, 0, 8)
        at = stop = plainEnd(--start)
      }
    } else {
      if (!ends) ends = fieldEnds((base = at)) | (fieldEnds(at + 16) << 16)
      at = stop = ends ? base + ctz(ends) : plainEnd(at)
      ends &= ends - 1
    }

    store<usize>(span, start)
    store<usize>(span, stop, 4)
    if (stop > start) filledEnd = span + SPAN_BYTES
    if (load<u8>(at) !== separator) return at
    at++
  }
  cause = TOO_MANY_FIELDS
  return 0
}

/** Most fields fit in two blocks, which are copied without a branch. */
function copy(to: usize, at: usize, end: usize): usize {
  const copied = to + end - at
  copyBlock(to, at)
  copyBlock(to + 16, at + 16)
  for (at += 32, to += 32; at < end; at += 16, to += 16) copyBlock(to, at)
  return copied
}

/** A line break inside a field becomes a CR, however it was written, since LF ends the field. */
function unquote(to: usize, at: usize, end: usize): usize {
  for (; at < end; at++) {
    const byte = load<u8>(at)
    store<u8>(to++, byte === LF ? CR : byte)
    if (byte === QUOTE || (byte === CR && load<u8>(at + 1) === LF)) at++
  }
  return to
}

function writeFields(to: usize): usize {
  let extra = spans + SPAN_BYTES * namedCount
  for (let place = order; place < orderEnd || extra < filledEnd; place += 4) {
    let span = extra
    if (place < orderEnd) span = spans + SPAN_BYTES * load<i32>(place)
    else extra += SPAN_BYTES
    if (span < filledEnd) {
      const start = load<usize>(span)
      const end = load<usize>(span, 4)
      to = load<i32>(span, 8) ? unquote(to, start, end) : copy(to, start, end)
    }
    store<u8>(to++, LF)
  }
  return to
}

export function readRows(at: usize, end: usize, isLast: bool, line: f64, origin: f64, to: usize, limit: usize): usize {
  const first = to
  store<u8>(end, LF)
  cause = WINDOW_ENDED
  lines = 0
  while (at < end) {
    const plainRowEnd = keepsOrder ? copyPlainRow(at, separator, namedCount, to + TEXT, limit) : 0
    const rowEnd = plainRowEnd ? plainRowEnd : splitRow(at, end, isLast)
    // A CR that closes the window may be half of a CRLF.
    if (!rowEnd || (rowEnd + 1 >= end && !isLast)) break
    if (to + TEXT + rowEnd - at + (orderEnd - order) + 8 > limit) {
      cause = NO_ROOM
      break
    }
    if (plainRowEnd || filledEnd > spans) {
      to = seal(
        to,
        plainRowEnd ? plainTextEnd : writeFields(to + TEXT),
        line + f64(lines),
        origin + f64(at),
        rowEnd - at,
      )
    }
    lines += plainRowEnd ? 1 : breaks + 1
    at = min(end, rowEnd + (load<u8>(rowEnd) === CR && load<u8>(rowEnd + 1) === LF ? 2 : 1))
  }
  // Good rows go first, so the bad one is met again. Only then do its own lines count.
  if (cause === UNCLOSED_QUOTE && to === first) lines += breaks
  stopAt(at)
  return to
}

export function readLines(at: usize, end: usize, isLast: bool, line: f64, origin: f64, to: usize, limit: usize): usize {
  cause = WINDOW_ENDED
  lines = 0
  while (at < end) {
    let feed = at
    while (feed < end && !equalTo(feed, LF)) feed += 16
    feed = feed < end ? min(end, feed + ctz((equalTo(feed, LF) & within(feed, end)) | 0x10000)) : end
    if (feed === end && !isLast) break
    if (to + TEXT + feed - at + 8 > limit) {
      cause = NO_ROOM
      break
    }
    const textEnd = copy(to + TEXT, at, feed)
    store<u8>(textEnd, LF)
    to = seal(to, textEnd + 1, line + f64(lines++), origin + f64(at), feed - at)
    at = min(end, feed + 1)
  }
  stopAt(at)
  return to
}
