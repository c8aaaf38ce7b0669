// Writes the ordinary rows of `-y`. The contract is in ../kernel.ts, and `reports/text/cell.ts` has all the rules.
import {between, equalTo, SPACE, TAB, within} from './block'
import {commonPrefix} from './compare'
import {afterLines} from './lines'
import {contentEnd, copy, writeEnding} from './paint'

// A layout's integers, which its table follows.
const CELL_WIDTH = 0
const MARKER_COLUMN = 4
const RIGHT_COLUMN = 8
const TAB_SIZE = 12
const IS_UTF8 = 16
const LEFT_STOP = 20
const RIGHT_STOP = 24
const TABLE = 32

/** The columns that the last cell took. */
let columns = 0

/** The table's entry for the character beyond ASCII at `at`: its columns, and above those its length. 0 if it has none. */
function tableEntry(at: usize, layout: usize): i32 {
  const lead = i32(load<u8>(at))
  const second = i32(load<u8>(at + 1))
  if (!load<i32>(layout, IS_UTF8)) return load<u8>(layout + ((lead << 8) | second), TABLE)
  if ((second & 0xc0) !== 0x80) return 0
  if (lead < 0xc2) return 0
  if (lead < 0xe0) return load<u8>(layout + (((lead & 0x1f) << 6) | (second & 0x3f)), TABLE)
  const third = i32(load<u8>(at + 2))
  const code = ((lead & 0x1f) << 12) | ((second & 0x3f) << 6) | (third & 0x3f)
  const isThreeBytes = (third & 0xc0) === 0x80 && u32(code - 0x800) < 0xf800
  return isThreeBytes ? load<u8>(layout + code, TABLE) : 0
}

/** `cut`, unless what follows it has a control character, which might bring the line back into its cell. */
function cutAt(cut: usize, end: usize, taken: i32): usize {
  columns = taken
  for (let at = cut; at < end; at += 16) if (between(at, 0, 0x1f) & ~equalTo(at, TAB) & within(at, end)) return 0
  return cut
}

/** The end of what fits in a cell, or 0 if the line is not ordinary. */
function fit(at: usize, end: usize, layout: usize): usize {
  const width = load<i32>(layout, CELL_WIDTH)
  let taken = 0
  while (at < end) {
    const byte = load<u8>(at)
    if (byte >= 0x80) {
      const entry = tableEntry(at, layout)
      if (!entry) return 0
      if (taken + (entry & 3) > width) break
      taken += entry & 3
      at += entry >> 2
    } else if (byte === TAB) {
      const tabSize = load<i32>(layout, TAB_SIZE)
      if (!tabSize) return 0
      const stop = taken + tabSize - (taken % tabSize)
      if (stop === width) return 0
      if (stop > width) break
      taken = stop
      at++
    } else {
      const run = ctz(~(between(at, 0x20, 0x7e) & within(at, end)))
      if (!run) return 0
      if (taken + run > width) return cutAt(at + width - taken, end, width)
      taken += run
      at += run
    }
  }
  return cutAt(at, end, taken)
}

function pad(to: usize, column: i32, target: i32, tabSize: i32): usize {
  if (tabSize) {
    for (let stop = column + tabSize - (column % tabSize); stop <= target; stop += tabSize) {
      store<u8>(to++, TAB)
      column = stop
    }
  }
  for (; column < target; column++) store<u8>(to++, SPACE)
  return to
}

export function writeRows(
  a: usize,
  aEnd: usize,
  b: usize,
  bEnd: usize,
  to: usize,
  limit: usize,
  layout: usize,
  marker: u8,
): usize {
  const rightColumn = load<i32>(layout, RIGHT_COLUMN)
  const tabSize = load<i32>(layout, TAB_SIZE)
  while (true) {
    const aNext = afterLines(a, aEnd, 1)
    const length = i32(aNext - a)
    const isSame = aNext && b + length <= bEnd && commonPrefix(a, b, length) === length
    const bNext = isSame ? b + length : afterLines(b, bEnd, 1)
    if (!aNext || !bNext || to + length + (bNext - b) + rightColumn > limit) break

    const aCut = fit(a, contentEnd(a, aNext), layout)
    let column = columns
    const bContent = contentEnd(b, bNext)
    const bCut = isSame ? b + (aCut - a) : fit(b, bContent, layout)
    if (!aCut || !bCut) break

    to = copy(to, a, aCut)
    if (marker) {
      to = pad(to, column, load<i32>(layout, MARKER_COLUMN), tabSize)
      store<u8>(to++, marker)
      column = load<i32>(layout, MARKER_COLUMN) + 1
    }
    if (bContent > b) {
      to = pad(to, column, rightColumn, tabSize)
      to = copy(to, b, bCut)
    }
    to = writeEnding(to, bNext - bContent)
    a = aNext
    b = bNext
  }
  store<usize>(layout, a, LEFT_STOP)
  store<usize>(layout, b, RIGHT_STOP)
  return to
}
