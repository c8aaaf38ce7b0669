import {findAnchors} from './anchors.js'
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

  // A sweep is exact when the whole box is one tile.
  const isOneTile = box.right * box.bottom <= effort.tuning.tileCells
  if (isOneTile) new Sweep(problem, marks, effort).solve(box)
  else if (effort.minimal) myers.solve(box)
  else return approximate(problem, effort)
  return marks
}

/**
 * Sweeps from anchor to anchor, then without anchors, and keeps the shorter script. Anchors mislead when the rare
 * lines moved and the common ones stayed. The second sweep stops as soon as it has lost.
 */
function approximate(problem: Problem, effort: Effort): Marks {
  const anchored = noMarks(problem)
  const anchors = findAnchors(problem)
  const sweep = new Sweep(problem, anchored, effort)
  let rest = wholeBox(problem)
  for (const anchor of anchors) {
    sweep.solve(boxBefore(rest, anchor))
    rest = boxAfter(rest, anchor)
  }
  sweep.solve(rest)
  if (anchors.length === 0) return anchored

  const free = noMarks(problem)
  const box = wholeBox(problem)
  return new Sweep(problem, free, effort).solve(box, countMarks(anchored, box)) ? free : anchored
}
