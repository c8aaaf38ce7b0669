// Loops that turn a window of a file into entries. Their contracts are in ../rows-kernel.ts.
import {CR, equalTo, LF, SPACE, TAB} from '../../kernel/assembly/block'
import {stopAt} from '../../kernel/assembly/stop'
import {columns, hasNulls, keepsRows, namedCount, setAsideEnd, spans} from './dialect'
import {seal, TEXT} from './entry'
import {copyPlainRow, plainTextEnd} from './plain-row'
import {
  failure,
  innerBreaks,
  NO_ROOM,
  rowSpansEnd,
  SPAN_BYTES,
  splitRow,
  UNCLOSED_QUOTE,
  WINDOW_ENDED,
} from './split-row'
import {copy, doubtOf, NO_DOUBT, quotedInRow, writeRow} from './write-row'

export {setColumns, setDialect} from './dialect'

let cause = WINDOW_ENDED
let lines = 0
let quoted = 0
let doubtful = 0
let doubt = NO_DOUBT

export function stopCause(): i32 {
  return cause
}

export function linesRead(): i32 {
  return lines
}

export function quotedFields(): i32 {
  return quoted
}

export function doubtfulRows(): i32 {
  return doubtful
}

export function lastDoubt(): i32 {
  return doubt
}

/** U+3000, in UTF-8. */
function isIdeographicSpace(at: usize): bool {
  return load<u8>(at) === 0xe3 && load<u8>(at + 1) === 0x80 && load<u8>(at + 2) === 0x80
}

/** Whether there are only spaces, tabs and the ends of fields. */
function isBlank(at: usize, end: usize): bool {
  while (at < end) {
    const byte = load<u8>(at)
    if (byte === SPACE || byte === TAB || byte === LF) at++
    else if (isIdeographicSpace(at)) at += 3
    else return false
  }
  return true
}

/** Where there are NULLs, all rows count but a blank line among rows of several fields. */
function isEmptyRow(row: usize, rowEnd: usize, text: usize, textEnd: usize): bool {
  if (!hasNulls) return isBlank(text, textEnd)
  return namedCount > 1 && rowSpansEnd === spans + SPAN_BYTES && isBlank(row, rowEnd)
}

/** Each byte of a row, and each column that it lacks, gives at most two: a NULL and the end of its field. */
function mostEntryBytes(rowBytes: usize): usize {
  return rowBytes * 2 + (setAsideEnd - columns) + TEXT + 16
}

export function readRows(at: usize, end: usize, isLast: bool, line: f64, origin: f64, to: usize, limit: usize): usize {
  const first = to
  store<u8>(end, LF)
  cause = WINDOW_ENDED
  lines = 0
  quoted = 0
  doubtful = 0
  doubt = NO_DOUBT
  while (at < end) {
    const text = to + TEXT
    let rowEnd = keepsRows ? copyPlainRow(at, text, limit) : 0
    const isPlain = rowEnd !== 0
    if (!isPlain) rowEnd = splitRow(at, end, isLast)
    if (!rowEnd) {
      cause = failure
      break
    }
    // A CR that closes the window may be half of a CRLF.
    if (rowEnd + 1 >= end && !isLast) break
    if (to + mostEntryBytes(rowEnd - at) > limit) {
      cause = NO_ROOM
      break
    }

    const rowDoubt = isPlain ? NO_DOUBT : doubtOf(at, rowEnd)
    const textEnd = isPlain ? plainTextEnd : writeRow(text, rowDoubt !== NO_DOUBT)
    if (!isEmptyRow(at, rowEnd, text, textEnd)) {
      // A plain row's text lacks only its quotes, and has a line feed more.
      quoted += isPlain ? i32(rowEnd - at + 1 - (textEnd - text)) >> 1 : quotedInRow
      if (rowDoubt !== NO_DOUBT) {
        doubtful++
        doubt = rowDoubt
      }
      to = seal(to, textEnd, line + f64(lines), origin + f64(at), rowEnd - at)
    }
    lines += isPlain ? 1 : innerBreaks + 1
    const isCrlf = load<u8>(rowEnd) === CR && load<u8>(rowEnd + 1) === LF
    at = min(end, rowEnd + (isCrlf ? 2 : 1))
  }
  // Good rows go first, so the bad one is met again. Only then do its own lines count.
  if (cause === UNCLOSED_QUOTE && to === first) lines += innerBreaks
  stopAt(at)
  return to
}

/** The next line feed, or `end`. */
function nextFeed(at: usize, end: usize): usize {
  for (; at < end; at += 16) {
    const feeds = equalTo(at, LF)
    if (feeds) return min(end, at + ctz(feeds))
  }
  return end
}

export function readLines(at: usize, end: usize, isLast: bool, line: f64, origin: f64, to: usize, limit: usize): usize {
  cause = WINDOW_ENDED
  lines = 0
  while (at < end) {
    const feed = nextFeed(at, end)
    if (feed === end && !isLast) break
    if (to + TEXT + feed - at + 8 > limit) {
      cause = NO_ROOM
      break
    }
    const textEnd = copy(to + TEXT, at, feed)
    store<u8>(textEnd, LF)
    to = seal(to, textEnd + 1, line + f64(lines), origin + f64(at), feed - at)
    lines++
    at = min(end, feed + 1)
  }
  stopAt(at)
  return to
}
