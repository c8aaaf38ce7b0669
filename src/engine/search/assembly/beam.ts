// Myers' search in one direction, kept to the diagonals around its most promising path. One bit for each path and
// edit records where it came from, so nothing is searched twice, and no choice is final until long after it was met.
import {get, set, take} from './arena'
import {onSteps} from './host'
import {extendDown, furthestOf, nextRow, reachOf, setReach} from './paths'
import {added, givePoint, matchAtStart, removed} from './problem'

/** An `x` that loses to any real one. */
const UNREACHED = -2

/** How often the leader is looked for, while the beam could cross its own radius. */
const LOOKS_PER_RADIUS = 16

/** The most edits that are remembered, in radii. */
const LEG_RADII = 8

/** Where fewer lines than this pass for each edit, a tile is quicker and sees further. */
const LEAST_LINES_PER_EDIT = 4

/** How many diagonals are kept on either side of the leader. */
let radius = 0
let lookEdits = 0
let maxEdits = 0
let rowWords = 0

/** Room for the rows of paths. A path may run past the box. */
let paths: usize = 0

/** For each edit, its lowest diagonal, and from there a bit for every other one: set if a removal led there. */
let lows: usize = 0
let removals: usize = 0

export function prepareBeam(beamRadius: i32): void {
  radius = beamRadius
  lookEdits = (radius + LOOKS_PER_RADIUS - 1) / LOOKS_PER_RADIUS
  maxEdits = LEG_RADII * LOOKS_PER_RADIUS * lookEdits
  rowWords = ((radius + lookEdits) >> 5) + 1
  paths = take(maxEdits + 2, 4)
  lows = take(maxEdits, 4)
  removals = take(maxEdits, 4 * rowWords)
}

/** Marks the first leg of a script for a trimmed box, and gives the point where it ends. False if edits are too dense. */
export function advanceBeam(left: i32, top: i32, right: i32, bottom: i32): bool {
  let low = left - top
  let high = low
  let edits = 0
  let row = paths + 4 * maxEdits - 2 * low
  setReach(row, low, left)

  while (true) {
    for (const next = edits + lookEdits; edits < next; edits++) {
      low--
      high++
      setReach(row, low - 1, UNREACHED)
      setReach(row, high + 1, UNREACHED)
      set(lows, edits, low)
      row = nextRow(row)
      extendDown(row, low, high, right, bottom, removals + 4 * rowWords * edits)
    }
    onSteps(lookEdits * (high - low))

    const leader = findLeader(row, left + top, right, bottom, low, high, edits)
    const x = reachOf(row, leader)
    const y = x - leader
    const isAtEdge = x >= right || y >= bottom
    const linesPassed = x - left + y - top
    const isDense = 4 * edits >= radius && linesPassed < LEAST_LINES_PER_EDIT * edits
    if (!isAtEdge && isDense && 2 * edits < radius) return false
    if (isAtEdge || isDense || edits === maxEdits) {
      // Short of an edge, the last choices were made with little look-ahead, so they are left to the next leg.
      const kept = isAtEdge ? edits : max(edits - radius, (edits + 1) >> 1)
      mark(left, top, right, bottom, leader, edits, kept)
      return true
    }

    low = max(low, leader - (radius & ~1))
    high = min(high, leader + (radius & ~1))
  }
}

/**
 * The diagonal with the fewest edits to come, at a guess. Getting far is not all: what is left needs at least as many
 * edits as its sides differ in length, which decides among paths through repeating lines.
 */
function findLeader(row: usize, start: i32, right: i32, bottom: i32, low: i32, high: i32, edits: i32): i32 {
  const furthest = furthestOf(row, low, high, 1) - start

  let leader = low
  let fewest = Infinity
  for (let diagonal = low; diagonal <= high; diagonal += 2) {
    const across = f64(right - reachOf(row, diagonal))
    const down = f64(bottom - reachOf(row, diagonal) + diagonal)
    const atPace = ((across + down) * f64(edits)) / f64(furthest)
    // At an edge the rest is known, and edits spent past it are given back.
    const guess =
      across <= 0 || down <= 0 ? across + down : Math.sqrt((across - down) * (across - down) + atPace * atPace)
    if (guess < fewest) {
      leader = diagonal
      fewest = guess
    }
  }
  return leader
}

/** Traces the path on `diagonal` back, then follows and marks its first `kept` edits. */
function mark(x: i32, y: i32, right: i32, bottom: i32, diagonal: i32, edits: i32, kept: i32): void {
  // Each edit's lowest diagonal has served, and gives way to whether the edit is a removal.
  for (let edit = edits - 1; edit >= 0; edit--) {
    const place = (diagonal - get(lows, edit)) >> 1
    const isRemoval = (get(removals, edit * rowWords + (place >> 5)) >>> place) & 1
    set(lows, edit, isRemoval)
    diagonal += isRemoval ? -1 : 1
  }

  for (let edit = 0; edit < kept && x < right && y < bottom; edit++) {
    if (get(lows, edit)) {
      store<u8>(removed + x, 1)
      x++
    } else {
      store<u8>(added + y, 1)
      y++
    }
    const same = matchAtStart(x, y, right, bottom)
    x += same
    y += same
  }
  givePoint(x, y)
}
