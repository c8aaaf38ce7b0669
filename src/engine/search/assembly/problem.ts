// The problem at hand: two sequences of lines, each line reduced to the number of its class. The answer is a mark, 1,
// for each changed line; the unmarked lines of the two sides match one to one, in order.
//
// A box is a part of the edit graph: the lines `[left, right)` of `before` against `[top, bottom)` of `after`. A point
// is a corner between lines, with `x` lines of `before` and `y` lines of `after` behind it.
import {beyondZero, sameFour} from '../../kernel/assembly/block'
import {get, set, takeZeros} from './arena'

export let before: usize = 0
export let after: usize = 0
export let width = 0
export let height = 0
export let classes = 0
export let removed: usize = 0
export let added: usize = 0

/** The last point that a function said it would give. */
export let pointX = 0
export let pointY = 0

export function pose(first: usize, firstCount: i32, second: usize, secondCount: i32, classCount: i32): void {
  before = first
  width = firstCount
  after = second
  height = secondCount
  classes = classCount
}

export function useMarks(forBefore: usize, forAfter: usize): void {
  removed = forBefore
  added = forAfter
}

export function useNewMarks(): void {
  useMarks(takeZeros(width, 1), takeZeros(height, 1))
}

export function givePoint(x: i32, y: i32): void {
  pointX = x
  pointY = y
}

/** A bit for each of four lines that differ. */
function unequalFour(a: usize, b: usize): i32 {
  if (ASC_FEATURE_SIMD) return i32x4.bitmask(i32x4.ne(v128.load(a), v128.load(b)))
  let mask = 0
  for (let line = 0; line < 4; line++) mask |= i32(get(a, line) !== get(b, line)) << line
  return mask
}

function longMatchDown(a: usize, b: usize, most: i32): i32 {
  let same = 4
  while (same + 16 <= most && sameFour(a + 4 * same, b + 4 * same)) same += 16
  for (; same < most; same += 4) {
    const places = unequalFour(a + 4 * same, b + 4 * same)
    if (places) return same + ctz(places)
  }
  return same
}

function longMatchUp(a: usize, b: usize, most: i32): i32 {
  let same = 4
  while (same + 16 <= most && sameFour(a - 4 * same - 64, b - 4 * same - 64)) same += 16
  for (; same < most; same += 4) {
    const places = unequalFour(a - 4 * same - 16, b - 4 * same - 16)
    if (places) return same + clz(places) - 28
  }
  return same
}

/**
 * How many lines match from two addresses on, up to `most`, which may be negative. Whether a few lines match is a toss
 * of a coin, so it takes no branch for fewer than four.
 */
export function matchDown(a: usize, b: usize, most: i32): i32 {
  const places = unequalFour(a, b)
  return max(0, min(places ? ctz(places) : longMatchDown(a, b, most), most))
}

/** The same for the lines before two addresses. */
export function matchUp(a: usize, b: usize, most: i32): i32 {
  const places = unequalFour(a - 16, b - 16)
  return max(0, min(places ? clz(places) - 28 : longMatchUp(a, b, most), most))
}

/** How many lines match at the start of a box, and at its end. */
export function matchAtStart(left: i32, top: i32, right: i32, bottom: i32): i32 {
  return matchDown(before + 4 * left, after + 4 * top, min(right - left, bottom - top))
}

export function matchAtEnd(left: i32, top: i32, right: i32, bottom: i32): i32 {
  return matchUp(before + 4 * right, after + 4 * bottom, min(right - left, bottom - top))
}

export function markAll(left: i32, top: i32, right: i32, bottom: i32): void {
  for (let x = left; x < right; x++) store<u8>(removed + x, 1)
  for (let y = top; y < bottom; y++) store<u8>(added + y, 1)
}

/** A box with no lines on one side has only one script. False for any other box. */
export function solveIfOneSided(left: i32, top: i32, right: i32, bottom: i32): bool {
  const isOneSided = left === right || top === bottom
  if (isOneSided) markAll(left, top, right, bottom)
  return isOneSided
}

function countSet(at: usize, end: usize): i32 {
  let count = 0
  for (; at + 16 <= end; at += 16) count += popcnt(beyondZero(at))
  for (; at < end; at++) count += load<u8>(at)
  return count
}

/** The number of changed lines in a box. */
export function countMarks(left: i32, top: i32, right: i32, bottom: i32): i32 {
  return countSet(removed + left, removed + right) + countSet(added + top, added + bottom)
}

/** How many lines in a row, up to `most`, are unmarked from both addresses on. */
export function countUnmarked(first: usize, second: usize, most: i32): i32 {
  for (let count = 0; count < most; count += 16) {
    const places = beyondZero(first + count) | beyondZero(second + count)
    if (places) return min(count + ctz(places), most)
  }
  return most
}

/** How often each class occurs in `after`. */
export function countClasses(): usize {
  const counts = takeZeros(classes, 4)
  for (let y = 0; y < height; y++) {
    const id = get(after, y)
    set(counts, id, get(counts, id) + 1)
  }
  return counts
}

/** How many pairs of equal lines the two sides make. */
export function countEqualPairs(counts: usize): f64 {
  let pairs: f64 = 0
  for (let x = 0; x < width; x++) pairs += f64(get(counts, get(before, x)))
  return pairs
}
