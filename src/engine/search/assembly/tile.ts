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

/** Gives a row and a column as its point. */
function align(
  rows: usize,
  rowMarks: usize,
  row: i32,
  columns: usize,
  columnMarks: usize,
  column: i32,
  share: f64,
): void {
  const words = ((column + 63) >> 6) << 1
  const occurrences = listOccurrences(columns, column, words)
  // A row for each line of the longer side. A clear bit means that the subsequence grows at that column.
  const table = take(row + 1, 4 * words)
  memory.fill(table, 0xff, 4 * words)
  for (let at = 0; at < row; at++) {
    fillRow(table + 4 * words * at, occurrences + 4 * words * get(rowOfClass, get(rows, at)), 4 * words)
  }
  for (let at = 0; at < column; at++) set(rowOfClass, get(columns, at), 0)
  onSteps(row * words)

  const kept = Math.max(2, share * f64(row + column))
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
    } else if (column > 0 && get(table, row * words + ((column - 1) >> 5)) & (1 << (column - 1))) {
      store<u8>(columnMarks + --column, u8(isKept))
    } else {
      store<u8>(rowMarks + --row, u8(isKept))
    }
  }
}

/** A row for each class among the columns, with a bit where it occurs. */
function listOccurrences(columns: usize, count: i32, words: i32): usize {
  let rows = 1
  for (let at = 0; at < count; at++) if (!get(rowOfClass, get(columns, at))) set(rowOfClass, get(columns, at), rows++)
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
