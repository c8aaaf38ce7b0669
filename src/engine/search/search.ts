import {besideJumps, findAnchors, longestStride} from './anchors.js'
import {Myers} from './myers.js'
import {
  boxAfter,
  boxBefore,
  countClasses,
  countMarks,
  type Effort,
  type Marks,
  noMarks,
  type Problem,
  wholeBox,
} from './problem.js'
import {slideBlocks} from './slide.js'
import {solveSparse} from './sparse.js'
import {Sweep} from './sweep.js'
import {Tiler} from './tile.js'

/** Where anchors lie close together and in order, a narrow beam does as well as a wide one. */
const RADIUS_PER_STRIDE = 2

/** Marks the lines to remove and to add. The result depends on the input alone, never on a clock. */
export function findChangedLines(problem: Problem, effort: Effort): Marks {
  const {before, after, classCount} = problem

  // A line that the other side lacks is changed in every script, so it need not slow the search down.
  const marks = noMarks(problem)
  const shared = {
    before: keepShared(before, countClasses(after, classCount), marks.removed),
    after: keepShared(after, countClasses(before, classCount), marks.added),
    classCount,
  }
  const found = solve(shared, effort)
  fillUnmarked(marks.removed, found.removed)
  fillUnmarked(marks.added, found.added)

  slideBlocks(problem, marks)
  return marks
}

/** The lines whose class the other side has. Marks the rest. */
function keepShared(lines: Int32Array, otherCounts: Int32Array, marks: Uint8Array): Int32Array {
  const kept = new Int32Array(lines.length)
  let count = 0
  for (let line = 0; line < lines.length; line++) {
    if (otherCounts[lines[line]] > 0) kept[count++] = lines[line]
    else marks[line] = 1
  }
  return kept.subarray(0, count)
}

function fillUnmarked(marks: Uint8Array, found: Uint8Array): void {
  for (let line = 0, next = 0; next < found.length; line++) if (!marks[line]) marks[line] = found[next++]
}

/** Tries the exact searches, each of which is quick for one shape of input, before it settles for a short script. */
function solve(problem: Problem, effort: Effort): Marks {
  const marks = noMarks(problem)
  const box = wholeBox(problem)
  const myers = new Myers(problem, marks, effort.pulse)
  if (myers.solve(box, effort.tuning.exactEdits) || solveSparse(problem, marks, effort.tuning.sparePairs)) return marks

  const isOneTile = box.right * box.bottom <= effort.tuning.tileCells
  if (isOneTile) new Tiler(problem, marks, effort.pulse).solve(box, 1)
  else if (effort.minimal) myers.solve(box)
  else return approximate(problem, effort)
  return marks
}

/**
 * Sweeps the box. Where anchors show jumps too long for that, it sweeps from jump to jump, then without them, and
 * keeps the shorter script: anchors mislead when the rare lines moved and the common ones stayed. The second sweep
 * stops as soon as it has lost.
 */
function approximate(problem: Problem, {pulse, tuning}: Effort): Marks {
  const box = wholeBox(problem)
  const anchors = findAnchors(problem)
  const beamRadius = Math.min(tuning.beamRadius, RADIUS_PER_STRIDE * longestStride(anchors, box))
  const sweeping = (marks: Marks): Sweep => new Sweep(problem, marks, pulse, {...tuning, beamRadius})

  const anchored = noMarks(problem)
  const sweep = sweeping(anchored)
  const cuts = besideJumps(anchors, box, beamRadius)
  let rest = box
  for (const cut of cuts) {
    sweep.solve(boxBefore(rest, cut))
    rest = boxAfter(rest, cut)
  }
  sweep.solve(rest)
  if (cuts.length === 0) return anchored

  const free = noMarks(problem)
  return sweeping(free).solve(box, countMarks(anchored, box)) ? free : anchored
}
