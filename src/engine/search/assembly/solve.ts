import {beyondZero, copyBlock} from '../../kernel/assembly/block'
import {anchorCount, anchorXs, anchorYs, findAnchors, keepBesideJumps, longestStride} from './anchors'
import {get, set, take, takeZeros} from './arena'
import {prepareBeam} from './beam'
import {shareCovered, solveByMyers} from './myers'
import {
  added,
  after,
  before,
  classes,
  countClasses,
  countEqualPairs,
  countMarks,
  height,
  pose,
  removed,
  useMarks,
  useNewMarks,
  width,
} from './problem'
import {slideGroups} from './slide'
import {solveSparse} from './sparse'
import {sweep} from './sweep'
import {prepareTiles, solveTile} from './tile'
import {beamRadius, exactEdits, sparePairs, tileCells} from './tuning'

/** Where anchors lie close together and in order, a narrow beam does as well as a wide one. */
const RADIUS_PER_STRIDE = 2

/** Myers' search first gets this share of its edits, since the other exact searches may be quicker than all of it. */
const FIRST_TRY_SHARE = 4

/** It gets the rest only if, at the pace of that try, it would come near the end. */
const PROMISING_SHARE = 0.8 / FIRST_TRY_SHARE

let keptCount = 0

/** Marks the lines of the posed problem to remove and to add. The result depends on the input alone, never on a clock. */
export function markChanges(minimal: bool): void {
  const allBefore = before
  const allAfter = after
  const allWidth = width
  const allHeight = height
  useNewMarks()
  const allRemoved = removed
  const allAdded = added

  // A line that the other side lacks is changed in every script, so it need not slow the search down.
  const inBefore = flagClasses(before, width)
  const inAfter = flagClasses(after, height)
  const first = keepShared(before, width, inAfter, removed)
  const firstCount = keptCount
  const second = keepShared(after, height, inBefore, added)
  pose(first, firstCount, second, keptCount, classes)
  useNewMarks()
  solve(minimal)
  fillUnmarked(allRemoved, allWidth, removed)
  fillUnmarked(allAdded, allHeight, added)

  pose(allBefore, allWidth, allAfter, allHeight, classes)
  useMarks(allRemoved, allAdded)
  slideGroups()
}

/** A flag for each class that occurs; or 0 if all do, which among few distinct lines is soon known. */
function flagClasses(lines: usize, count: i32): usize {
  const flags = takeZeros(classes, 1)
  let lacking = classes
  for (let line = 0; line < count; line++) {
    const flag = flags + get(lines, line)
    lacking -= load<u8>(flag) ^ 1
    store<u8>(flag, 1)
    if (lacking === 0) return 0
  }
  return flags
}

/** Returns the lines whose class is flagged, and sets `keptCount`. Marks the rest. */
function keepShared(lines: usize, count: i32, flags: usize, marks: usize): usize {
  keptCount = count
  if (!flags) return lines
  const kept = take(count, 4)
  let to = 0
  for (let line = 0; line < count; line++) {
    const isShared = i32(load<u8>(flags + get(lines, line)))
    set(kept, to, get(lines, line))
    store<u8>(marks + line, isShared ^ 1)
    to += isShared
  }
  keptCount = to
  return kept
}

/** Gives each line that has no mark yet the next of those in `found`, which are for the kept lines alone. */
function fillUnmarked(marks: usize, count: i32, found: usize): void {
  for (const end = marks + count; marks < end;) {
    if (marks + 16 <= end && !beyondZero(marks)) {
      copyBlock(marks, found)
      marks += 16
      found += 16
    } else {
      const isMarked = load<u8>(marks)
      store<u8>(marks++, isMarked | load<u8>(found))
      found += isMarked ^ 1
    }
  }
}

/** Tries the exact searches, each of which is quick for one shape of input, before it settles for a short script. */
function solve(minimal: bool): void {
  if (solveByMyers(0, 0, width, height, exactEdits / FIRST_TRY_SHARE)) return
  const counts = countClasses()
  const equalPairs = countEqualPairs(counts)
  prepareTiles()
  if (equalPairs <= f64(width + sparePairs)) solveSparse(counts, i32(equalPairs))
  else if (f64(width) * f64(height) <= tileCells) solveTile(0, 0, width, height, 1)
  else if (minimal) solveByMyers(0, 0, width, height, i32.MAX_VALUE)
  else if (!retryMyers()) approximate(equalPairs)
}

function retryMyers(): bool {
  return shareCovered >= PROMISING_SHARE && solveByMyers(0, 0, width, height, exactEdits)
}

/**
 * Sweeps the box. Where anchors show jumps too long for that, it sweeps from jump to jump, then without them, and
 * keeps the shorter script: anchors mislead when the rare lines moved and the common ones stayed. The second sweep
 * stops as soon as it has lost.
 */
function approximate(equalPairs: f64): void {
  findAnchors(equalPairs)
  const radius = min(beamRadius, RADIUS_PER_STRIDE * longestStride())
  keepBesideJumps(radius)
  prepareBeam(radius)

  let x = 0
  let y = 0
  for (let anchor = 0; anchor < anchorCount; anchor++) {
    const nextX = get(anchorXs, anchor)
    const nextY = get(anchorYs, anchor)
    sweep(x, y, nextX, nextY, i32.MAX_VALUE)
    x = nextX
    y = nextY
  }
  sweep(x, y, width, height, i32.MAX_VALUE)
  if (anchorCount === 0) return

  const anchoredRemoved = removed
  const anchoredAdded = added
  const budget = countMarks(0, 0, width, height)
  useNewMarks()
  if (!sweep(0, 0, width, height, budget)) useMarks(anchoredRemoved, anchoredAdded)
}
