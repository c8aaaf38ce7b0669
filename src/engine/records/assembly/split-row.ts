// Finds the fields of any row. Each gets a span: its start, its end, and its form.
import {CR, equalToAny, LF} from '../../kernel/assembly/block'
import {hasNulls, QUOTE, quote, separator, spans, spansEnd} from './dialect'

export const START = 0
export const END = 4
export const FORM = 8
export const SPAN_BYTES = 12

export const BARE = 0
export const QUOTED = 1
/** In quotes, with a doubled quote or a line break. */
export const ESCAPED = 2

/** See `Stop` in ../rows-kernel.ts. */
export const WINDOW_ENDED = 0
export const NO_ROOM = 1
export const UNCLOSED_QUOTE = 2
export const TOO_MANY_FIELDS = 3

/** Of the last row: the end of its spans, and of those up to the last field that is not empty. */
export let rowSpansEnd: usize = 0
export let filledSpansEnd: usize = 0
/** The line breaks inside it. If a quote is not closed, those before that quote. */
export let innerBreaks = 0
/** Why it could not be read. */
export let failure = WINDOW_ENDED

function endsField(byte: u8): bool {
  return byte === separator || byte === LF || byte === CR
}

function fieldEnds(at: usize): i32 {
  return equalToAny(at, separator, LF, CR)
}

/** There is a line feed at the window's end. */
function bareEnd(at: usize): usize {
  let ends = fieldEnds(at)
  while (!ends) {
    at += 16
    ends = fieldEnds(at)
  }
  return at + ctz(ends)
}

/** The quote that closes the field whose text starts at `at`, or `end`. Notes in `span` what it met on the way. */
function closingQuote(at: usize, end: usize, span: usize): usize {
  store<i32>(span, QUOTED, FORM)
  while (at < end) {
    const stops = equalToAny(at, QUOTE, LF, CR)
    at += ctz(stops | 0x10000)
    if (!stops || at >= end) continue
    const byte = load<u8>(at)
    const next = load<u8>(at + 1)
    if (byte === QUOTE && next !== QUOTE) return at
    store<i32>(span, ESCAPED, FORM)
    innerBreaks += i32(byte !== QUOTE)
    at += byte === QUOTE || (byte === CR && next === LF) ? 2 : 1
  }
  return end
}

/** Fills in the span of a field that starts with a quote. Returns where the field ends, or 0 if it can't be read. */
function splitQuoted(at: usize, end: usize, isLast: bool, span: usize): usize {
  const earlierBreaks = innerBreaks
  const closing = closingQuote(at + 1, end, span)
  if (closing === end && !isLast) return 0
  if (closing < end && endsField(load<u8>(closing + 1))) {
    store<usize>(span, at + 1, START)
    store<usize>(span, closing, END)
    return closing + 1
  }

  // Text after the quotes makes them characters, as in `"A" type`. But lines between them are rows that a stray
  // quote swallowed.
  if (closing === end || innerBreaks > earlierBreaks) {
    innerBreaks = earlierBreaks
    failure = UNCLOSED_QUOTE
    return 0
  }
  return setBare(span, at, bareEnd(at))
}

function setBare(span: usize, start: usize, end: usize): usize {
  store<usize>(span, start, START)
  store<usize>(span, end, END)
  store<i32>(span, BARE, FORM)
  return end
}

/** Where there are NULLs, `""` is a value. */
function isFilled(span: usize): bool {
  return load<usize>(span, END) > load<usize>(span, START) || (hasNulls && load<i32>(span, FORM) !== BARE)
}

/** Finds the fields of the row at `at`. Returns where its line end starts, or 0 if it can't be read. */
export function splitRow(at: usize, end: usize, isLast: bool): usize {
  // The ends of fields that lie ahead in the two blocks from `base`, since one look at those serves several fields.
  let base = at
  let ends = 0
  filledSpansEnd = spans
  innerBreaks = 0
  failure = WINDOW_ENDED
  for (let span = spans; span < spansEnd; span += SPAN_BYTES) {
    if (load<u8>(at) === QUOTE && quote === QUOTE) {
      ends = 0
      at = splitQuoted(at, end, isLast, span)
      if (!at) return 0
    } else {
      if (!ends) {
        base = at
        ends = fieldEnds(at) | (fieldEnds(at + 16) << 16)
      }
      at = setBare(span, at, ends ? base + ctz(ends) : bareEnd(at))
      ends &= ends - 1
    }

    if (isFilled(span)) filledSpansEnd = span + SPAN_BYTES
    const byte = load<u8>(at)
    if (byte === LF || byte === CR) {
      rowSpansEnd = span + SPAN_BYTES
      return at
    }
    at++
  }
  failure = TOO_MANY_FIELDS
  return 0
}
