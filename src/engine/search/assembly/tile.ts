// The full table of common subsequence lengths, a bit for each cell (Crochemore, Iliopoulos, Pinzon and Reid, "A fast
// and practical bit-vector algorithm for the longest common subsequence problem", 2001). Its cost follows the box's
// area alone, so it wins where edits are dense and lines recur.
import {get, level, release, set, take, takeZeros} from './arena'
import {onSteps} from './host'
import {added, after, before, classes, givePoint, pointX, pointY, removed} from './problem'

/** For each class among a tile's columns, its row of occurrences. Zero stands for all others, and between tiles for all. */
let rowOfClass: usize = 0

export function prepareTiles(): void {
  rowOfClass = takeZeros(classes, 4)
}

/** Finds a shortest script for the box, marks the first `share` of it, and gives the point where that ends. */
export function solveTile(left: i32, top: i32, right: i32, bottom: i32, share: f64): void {
  const earlier = level()
  const across = before + 4 * left
  const down = after + 4 * top
  if (right - left > bottom - top) {
    align(across, removed + left, right - left, down, added + top, bottom - top, share)
    givePoint(left + pointX, top + pointY)
  } else {
    align(down, added + top, bottom - top, across, removed + left, right - left, share)
    givePoint(left + pointY, top + pointX)
  }
  release(earlier)
}

/** Takes the longer side as rows. Gives a row and a column as its point. */
function align(
  rows: usize,
  rowMarks: usize,
  rowCount: i32,
  columns: usize,
  columnMarks: usize,
  columnCount: i32,
  share: f64,
): void {
  const words = ((columnCount + 63) >> 6) << 1
  const table = fillTable(rows, rowCount, columns, columnCount, words)

  // The path is traced from the far corner, and marked only once it has come back to the share that is kept.
  const kept = Math.max(2, share * f64(rowCount + columnCount))
  let row = rowCount
  let column = columnCount
  let isKept = false
  givePoint(0, 0)
  while (row + column > 0) {
    if (!isKept && f64(row + column) <= kept) {
      isKept = true
      givePoint(row, column)
    }
    if (row > 0 && column > 0 && get(rows, row - 1) === get(columns, column - 1)) {
      row--
      column--
    } else if (column > 0 && isSet(table + 4 * words * row, column - 1)) {
      column--
      store<u8>(columnMarks + column, u8(isKept))
    } else {
      row--
      store<u8>(rowMarks + row, u8(isKept))
    }
  }
}

function isSet(bits: usize, index: i32): bool {
  return (get(bits, index >> 5) & (1 << index)) !== 0
}

/** A row of bits for each line in `rows`, after a first one. A clear bit means that the subsequence grows at that column. */
function fillTable(rows: usize, rowCount: i32, columns: usize, columnCount: i32, words: i32): usize {
  const rowBytes = 4 * words
  const occurrences = listOccurrences(columns, columnCount, words)
  const table = take(rowCount + 1, rowBytes)
  memory.fill(table, 0xff, rowBytes)
  for (let row = 0; row < rowCount; row++) {
    fillRow(table + rowBytes * row, occurrences + rowBytes * get(rowOfClass, get(rows, row)), rowBytes)
  }
  for (let column = 0; column < columnCount; column++) set(rowOfClass, get(columns, column), 0)
  onSteps(rowCount * words)
  return table
}

/** A row for each class among the columns, with a bit where it occurs. */
function listOccurrences(columns: usize, count: i32, words: i32): usize {
  let rows = 1
  for (let at = 0; at < count; at++) {
    const id = get(columns, at)
    if (get(rowOfClass, id)) continue
    set(rowOfClass, id, rows)
    rows++
  }
  const occurrences = takeZeros(rows, 4 * words)
  for (let at = 0; at < count; at++) {
    const word = get(rowOfClass, get(columns, at)) * words + (at >> 5)
    set(occurrences, word, get(occurrences, word) | (1 << at))
  }
  return occurrences
}

function fillRow(above: usize, matches: usize, bytes: usize): void {
  // JavaScript has no quick words of 64 bits.
  if (ASC_FEATURE_SIMD) fillRowBy<u64>(above, matches, bytes)
  else fillRowBy<u32>(above, matches, bytes)
}

/** The paper's recurrence, `V = (V + (V & M)) | (V & ~M)`, with the carry passed from word to word. */
function fillRowBy<Word extends number>(above: usize, matches: usize, bytes: usize): void {
  let carry = <Word>0
  for (let at: usize = 0; at < bytes; at += sizeof<Word>()) {
    const old = load<Word>(above + at)
    const matched = old & load<Word>(matches + at)
    const sum = old + matched + carry
    carry = (matched | (old & ~sum)) >>> (<Word>(8 * sizeof<Word>() - 1))
    store<Word>(above + bytes + at, sum | (old ^ matched))
  }
}
