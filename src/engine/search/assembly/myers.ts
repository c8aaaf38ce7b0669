// Eugene Myers' linear-space search ("An O(ND) Difference Algorithm and Its Variations", 1986, section 4b).
// Where several scripts are shortest it picks the one that GNU diff picks: paths meet on the highest diagonal that they
// can, and a removal wins a tie. Unlike the paper's, it can stop after a given number of edits.
import {level, release, take} from './arena'
import {onSteps} from './host'
import {extendDown, extendUp, furthestOf, nextRow, reachOf, setReach} from './paths'
import {givePoint, matchAtEnd, matchAtStart, pointX, pointY, solveIfOneSided} from './problem'

/** For each direction, an `x` that loses to any real one. */
const BEFORE_ALL = -1
const AFTER_ALL = 0x3fffffff

/** Short steps are not worth a call to the host each. */
const EDITS_PER_REPORT = 64

/** After a search that gave up: the share of its box that lay behind the leading paths. */
export let shareCovered: f64 = 0

/** Marks a shortest script for the box if one has at most twice `maxEdits` edits, or else returns false. */
export function solveByMyers(left: i32, top: i32, right: i32, bottom: i32, maxEdits: i32): bool {
  const prefix = matchAtStart(left, top, right, bottom)
  left += prefix
  top += prefix
  const suffix = matchAtEnd(left, top, right, bottom)
  right -= suffix
  bottom -= suffix
  if (solveIfOneSided(left, top, right, bottom)) return true

  const earlier = level()
  const lineCount = right - left + bottom - top
  const isFound = findMiddle(left, top, right, bottom, min(maxEdits, lineCount))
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

/**
 * One more edit takes a row a diagonal further out, or one back in if it has reached the box's `last`. Returns the new
 * outermost diagonal. Where that has no neighbour to come from, it is given one that is `unreached`.
 */
function moveEdge(row: usize, diagonal: i32, outwards: i32, last: i32, unreached: i32): i32 {
  if (diagonal === last) return diagonal - outwards
  setReach(row, diagonal + 2 * outwards, unreached)
  return diagonal + outwards
}

/** Gives a point halfway along a shortest path. */
function findMiddle(left: i32, top: i32, right: i32, bottom: i32, maxEdits: i32): bool {
  let forward = startPaths(left, top, maxEdits)
  let backward = startPaths(right, bottom, maxEdits)
  // Only the beam has a use for the bits that say how each path came.
  const unread = take((maxEdits >> 5) + 1, 4)
  let low = left - top
  let high = low
  let backLow = right - bottom
  let backHigh = backLow
  // The number of edits has the parity of the distance between the corners' diagonals, which tells who arrives last.
  const isOdd = ((low - backLow) & 1) === 1

  for (let edits = 1; edits <= maxEdits; edits++) {
    low = moveEdge(forward, low, -1, left - bottom, BEFORE_ALL)
    high = moveEdge(forward, high, 1, right - top, BEFORE_ALL)
    forward = nextRow(forward)
    extendDown(forward, low, high, right, bottom, unread)
    if (isOdd && meet(forward, backward, max(low, backLow), min(high, backHigh), forward)) return true

    backLow = moveEdge(backward, backLow, -1, left - bottom, AFTER_ALL)
    backHigh = moveEdge(backward, backHigh, 1, right - top, AFTER_ALL)
    backward = nextRow(backward)
    extendUp(backward, backLow, backHigh, left, top)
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
