// One more edit for a row of paths: the inner loop of Myers' search and of the beam.
//
// The paths that have spent the same number of edits lie on every other diagonal `x - y`, and a row holds the `x` that
// each has got to. A row is known by the address that it has for diagonal 0, and `nextRow` lies half an item before it.
// So a path takes the place of its lower neighbour, and four can be extended at once.
//
// A path may run past its box by a line for each edit. What it reads there is never used, but must be in memory.
import {after, before, matchDown, matchUp} from './problem'

export function reachOf(row: usize, diagonal: i32): i32 {
  return load<i32>(row + 2 * diagonal)
}

export function setReach(row: usize, diagonal: i32, x: i32): void {
  store<i32>(row + 2 * diagonal, x)
}

export function nextRow(row: usize): usize {
  return row - 2
}

function gather(addresses: v128): v128 {
  let lines = v128.load32_zero(i32x4.extract_lane(addresses, 0))
  lines = v128.load32_lane(i32x4.extract_lane(addresses, 1), lines, 1)
  lines = v128.load32_lane(i32x4.extract_lane(addresses, 2), lines, 2)
  return v128.load32_lane(i32x4.extract_lane(addresses, 3), lines, 3)
}

/** A bit for each of four paths that has equal lines at `first + 4x` and `second + 4y`. Most have not. */
function matching(xs: v128, diagonal: i32, first: usize, second: usize): i32 {
  const offsets = i32x4.shl(xs, 2)
  const seconds = i32x4.sub(i32x4.splat(i32(second - 4 * diagonal)), i32x4(0, 8, 16, 24))
  return i32x4.bitmask(
    i32x4.eq(gather(i32x4.add(offsets, i32x4.splat(i32(first)))), gather(i32x4.add(offsets, seconds))),
  )
}

function slideDown(row: usize, diagonal: i32, x: i32, right: i32, bottom: i32): void {
  setReach(row, diagonal, x + matchDown(before + 4 * x, after + 4 * (x - diagonal), min(right, bottom + diagonal) - x))
}

function slideUp(row: usize, diagonal: i32, x: i32, left: i32, top: i32): void {
  setReach(row, diagonal, x - matchUp(before + 4 * x, after + 4 * (x - diagonal), x - max(left, top + diagonal)))
}

/** Fills the new `row` from the one before it. From `low` on, it writes a bit for each path: set if a removal led there. */
export function extendDown(row: usize, low: i32, high: i32, right: i32, bottom: i32, removals: usize): void {
  const first = before
  const second = after
  let path = 0
  let bits = 0
  for (let diagonal = low; diagonal <= high;) {
    const at = row + 2 * diagonal
    const word = removals + 4 * (path >> 5)
    if (ASC_FEATURE_SIMD && diagonal + 6 <= high) {
      const byRemoval = i32x4.add(v128.load(at), i32x4.splat(1))
      const byAddition = v128.load(at, 4)
      const xs = i32x4.max_s(byRemoval, byAddition)
      v128.store(at, xs)
      bits |= i32x4.bitmask(i32x4.gt_s(byRemoval, byAddition)) << path
      for (let rest = matching(xs, diagonal, first, second); rest; rest &= rest - 1) {
        slideDown(row, diagonal + 2 * ctz(rest), load<i32>(at + 4 * ctz(rest)), right, bottom)
      }
      diagonal += 8
      path += 4
    } else {
      bits |= i32(load<i32>(at) >= load<i32>(at, 4)) << path++
      slideDown(row, diagonal, max(load<i32>(at) + 1, load<i32>(at, 4)), right, bottom)
      diagonal += 2
    }
    store<i32>(word, bits)
    bits = select(bits, 0, path & 31)
  }
}

/** The same for paths that start from the far corner. */
export function extendUp(row: usize, low: i32, high: i32, left: i32, top: i32): void {
  const first = before - 4
  const second = after - 4
  for (let diagonal = low; diagonal <= high;) {
    const at = row + 2 * diagonal
    if (ASC_FEATURE_SIMD && diagonal + 6 <= high) {
      const xs = i32x4.min_s(v128.load(at), i32x4.sub(v128.load(at, 4), i32x4.splat(1)))
      v128.store(at, xs)
      for (let rest = matching(xs, diagonal, first, second); rest; rest &= rest - 1) {
        slideUp(row, diagonal + 2 * ctz(rest), load<i32>(at + 4 * ctz(rest)), left, top)
      }
      diagonal += 8
    } else {
      slideUp(row, diagonal, min(load<i32>(at), load<i32>(at, 4) - 1), left, top)
      diagonal += 2
    }
  }
}

/** The most lines, of both sides together, that lie before any path of a row; or with `sign` -1, the fewest, negated. */
export function furthestOf(row: usize, low: i32, high: i32, sign: i32): i32 {
  let furthest = i32.MIN_VALUE
  for (let diagonal = low; diagonal <= high; diagonal += 2) {
    const linesPassed = 2 * reachOf(row, diagonal) - diagonal
    furthest = max(furthest, sign * linesPassed)
  }
  return furthest
}
