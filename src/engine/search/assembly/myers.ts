// Eugene Myers' linear-space search ("An O(ND) Difference Algorithm and Its Variations", 1986, section 4b).
// Where several scripts are shortest it picks the one that GNU diff picks: paths meet on the highest diagonal that they
// can, and a removal wins a tie. Unlike the paper's, it can stop after a given number of edits.
import {level, release, take} from './arena'
import {onSteps} from './host'
import {extendDown, extendUp, furthestOf, nextRow, reachOf, setReach} from './paths'
import {givePoint, markAll, matchAtEnd, matchAtStart, pointX, pointY} from './problem'

/** For each direction, an `x` that loses to any real one. */
const BEFORE_ALL = -1
const AFTER_ALL = 0x3fffffff

/** Short steps are not worth a call to the host each. */
const EDITS_PER_REPORT = 64

/** After a search that gave up: the share of its box that lay behind the leading paths. */
export let shareCovered: f64 = 0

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

  const earlier = level()
  const isFound = findMiddle(left, top, right, bottom, min(maxEdits, right - left + bottom - top))
  release(earlier)
  const x = pointX
  const y = pointY
  // Each half has half the edits, so the depth is their logarithm.
  return isFound && solveByMyers(left, top, x, y, maxEdits) && solveByMyers(x, y, right, bottom, maxEdits)
}

/** The first row of paths from a corner, with room for all later ones. */
function startPaths(x: i32, y: i32, maxEdits: i32): usize {
  const row = take(maxEdits + 2, 4) + 4 * maxEdits - 2 * (x - y)
  setReach(row, x - y, x)
  return row
}

/** Gives a point halfway along a shortest path. */
function findMiddle(left: i32, top: i32, right: i32, bottom: i32, maxEdits: i32): bool {
  let forward = startPaths(left, top, maxEdits)
  let backward = startPaths(right, bottom, maxEdits)
  const unread = take((maxEdits >> 5) + 1, 4)
  let low = left - top
  let high = low
  let backLow = right - bottom
  let backHigh = backLow
  // The number of edits has the parity of the distance between the corners' diagonals, which tells who arrives last.
  const isOdd = ((low - backLow) & 1) === 1

  for (let edits = 1; edits <= maxEdits; edits++) {
    // One more edit takes a diagonal more on each side, or one fewer where the box ends.
    if (low > left - bottom) setReach(forward, --low - 1, BEFORE_ALL)
    else low++
    if (high < right - top) setReach(forward, ++high + 1, BEFORE_ALL)
    else high--
    extendDown((forward = nextRow(forward)), low, high, right, bottom, unread)
    if (isOdd && meet(forward, backward, max(low, backLow), min(high, backHigh), forward)) return true

    if (backLow > left - bottom) setReach(backward, --backLow - 1, AFTER_ALL)
    else backLow++
    if (backHigh < right - top) setReach(backward, ++backHigh + 1, AFTER_ALL)
    else backHigh--
    extendUp((backward = nextRow(backward)), backLow, backHigh, left, top)
    if (!isOdd && meet(forward, backward, max(low, backLow), min(high, backHigh), backward)) return true

    if (edits % EDITS_PER_REPORT === 0) onSteps(EDITS_PER_REPORT * min(high - low, 1 << 20))
  }
  const between = -furthestOf(backward, backLow, backHigh, -1) - furthestOf(forward, low, high, 1)
  shareCovered = 1 - f64(between) / f64(right - left + bottom - top)
  return false
}

/** Gives the point that the path which moved last has reached, on the highest diagonal on which two have met. */
function meet(forward: usize, backward: usize, low: i32, diagonal: i32, last: usize): bool {
  if (ASC_FEATURE_SIMD) {
    for (; diagonal - 6 >= low; diagonal -= 8) {
      const offset = 2 * (diagonal - 6)
      if (!i32x4.all_true(i32x4.gt_s(v128.load(backward + offset), v128.load(forward + offset)))) break
    }
  }
  for (; diagonal >= low; diagonal -= 2) {
    if (reachOf(backward, diagonal) > reachOf(forward, diagonal)) continue
    givePoint(reachOf(last, diagonal), reachOf(last, diagonal) - diagonal)
    return true
  }
  return false
}
