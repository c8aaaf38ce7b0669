// Eugene Myers' linear-space search ("An O(ND) Difference Algorithm and Its Variations", 1986, section 4b).
// Where several scripts are shortest it picks the one that GNU diff picks: diagonals are tried from the highest
// down, and a removal wins a tie. Unlike the paper's, it can stop after a given number of edits.
//
// The paths from one corner that have spent the same number of edits lie on every other diagonal `x - y`. For each
// corner, an array holds the `x` that the path on each diagonal has got to.
import {get, level, release, set, take} from './arena'
import {pulse} from './host'
import {
  after,
  before,
  givePoint,
  markAll,
  matchAtEnd,
  matchAtStart,
  matchDown,
  matchUp,
  pointX,
  pointY,
} from './problem'

/** For each direction, an `x` that loses to any real one. */
const BEFORE_ALL = -1
const AFTER_ALL = 0x3fffffff

/** Short steps are not worth a call to the host each. */
const EDITS_PER_PULSE = 64

/** Marks a shortest script for the box if one has at most twice `maxEdits` edits, or else returns false. */
export function solveByMyers(left: i32, top: i32, right: i32, bottom: i32, maxEdits: i32): bool {
  const head = matchAtStart(left, top, right, bottom)
  left += head
  top += head
  const tail = matchAtEnd(left, top, right, bottom)
  right -= tail
  bottom -= tail
  if (left === right || top === bottom) {
    markAll(left, top, right, bottom)
    return true
  }
  if (abs(right - left - (bottom - top)) >> 1 > maxEdits) return false

  const earlier = level()
  const isFound = findMiddle(left, top, right, bottom, min(maxEdits, right - left + bottom - top))
  release(earlier)
  const x = pointX
  const y = pointY
  // Each half has half the edits, so the depth is their logarithm.
  return isFound && solveByMyers(left, top, x, y, maxEdits) && solveByMyers(x, y, right, bottom, maxEdits)
}

/** The array for the paths from one corner, as the address that it has for diagonal 0. */
function startPaths(x: i32, y: i32, maxEdits: i32): usize {
  const reach = take(2 * maxEdits + 3, 4) + 4 * (maxEdits + 1 - (x - y))
  set(reach, x - y, x)
  return reach
}

/** Gives a point halfway along a shortest path. */
function findMiddle(left: i32, top: i32, right: i32, bottom: i32, maxEdits: i32): bool {
  const forward = startPaths(left, top, maxEdits)
  const backward = startPaths(right, bottom, maxEdits)
  let low = left - top
  let high = low
  let backLow = right - bottom
  let backHigh = backLow
  // How far the leading path from each corner has got, as `x + y`. Until they pass each other, no two paths meet.
  let behind = right + bottom
  // The number of edits has the parity of the distance between the corners' diagonals, which tells who arrives last.
  const isOdd = ((low - backLow) & 1) === 1

  for (let edits = 1; edits <= maxEdits; edits++) {
    // One more edit takes a diagonal more on each side, or one fewer where the box ends.
    if (low > left - bottom) set(forward, --low - 1, BEFORE_ALL)
    else low++
    if (high < right - top) set(forward, ++high + 1, BEFORE_ALL)
    else high--
    const ahead = stepForward(forward, low, high, right, bottom)
    if (isOdd && ahead >= behind && meet(forward, backward, max(low, backLow), min(high, backHigh), forward))
      return true

    if (backLow > left - bottom) set(backward, --backLow - 1, AFTER_ALL)
    else backLow++
    if (backHigh < right - top) set(backward, ++backHigh + 1, AFTER_ALL)
    else backHigh--
    behind = stepBackward(backward, backLow, backHigh, left, top)
    if (!isOdd && ahead >= behind && meet(forward, backward, max(low, backLow), min(high, backHigh), backward))
      return true

    if (edits % EDITS_PER_PULSE === 0) pulse(EDITS_PER_PULSE * min(high - low, 1 << 20))
  }
  return false
}

function stepForward(reach: usize, low: i32, high: i32, right: i32, bottom: i32): i32 {
  const first = before
  const second = after
  let ahead = 0
  for (let diagonal = high; diagonal >= low; diagonal -= 2) {
    let x = max(get(reach, diagonal - 1) + 1, get(reach, diagonal + 1))
    x += matchDown(first + 4 * x, second + 4 * (x - diagonal), min(right, bottom + diagonal) - x)
    set(reach, diagonal, x)
    ahead = max(ahead, 2 * x - diagonal)
  }
  return ahead
}

function stepBackward(reach: usize, low: i32, high: i32, left: i32, top: i32): i32 {
  const first = before
  const second = after
  let behind = AFTER_ALL
  for (let diagonal = high; diagonal >= low; diagonal -= 2) {
    let x = min(get(reach, diagonal - 1), get(reach, diagonal + 1) - 1)
    x -= matchUp(first + 4 * x, second + 4 * (x - diagonal), x - max(left, top + diagonal))
    set(reach, diagonal, x)
    behind = min(behind, 2 * x - diagonal)
  }
  return behind
}

/** Gives the point that the path which moved last has reached, on the highest diagonal on which two have met. */
function meet(forward: usize, backward: usize, low: i32, high: i32, last: usize): bool {
  for (let diagonal = high; diagonal >= low; diagonal -= 2) {
    if (get(backward, diagonal) > get(forward, diagonal)) continue
    givePoint(get(last, diagonal), get(last, diagonal) - diagonal)
    return true
  }
  return false
}
