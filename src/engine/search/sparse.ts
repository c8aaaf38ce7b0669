// Hunt and Szymanski's search: list every pair of equal lines, and take the longest chain. Its cost follows the
// number of pairs and not of edits, so it gives a shortest script for shuffled, reversed or moved distinct lines.
import {longestIncreasing} from './increasing.js'
import {countClasses, countEqualPairs, markAll, type Marks, type Problem, wholeBox} from './problem.js'

/** Marks a shortest script, or does nothing and returns false if there are too many pairs. */
export function solveSparse(problem: Problem, marks: Marks, sparePairs: number): boolean {
  const {before, after, classCount} = problem
  const counts = countClasses(after, classCount)
  const pairCount = countEqualPairs(before, counts)
  if (pairCount > before.length + sparePairs) return false

  // The lines of each class, linked from the last to the first, and counted from one so that zero ends a list.
  const last = new Int32Array(classCount)
  const earlier = new Int32Array(after.length + 1)
  for (let y = 0; y < after.length; y++) {
    earlier[y + 1] = last[after[y]]
    last[after[y]] = y + 1
  }

  // Each line's partners go in falling order, so that a rising chain takes at most one of them.
  const partners = new Int32Array(pairCount)
  for (let x = 0, pair = 0; x < before.length; x++) {
    for (let link = last[before[x]]; link !== 0; link = earlier[link]) partners[pair++] = link - 1
  }

  markAll(marks, wholeBox(problem))
  const chain = longestIncreasing(partners)
  for (let at = 0, x = -1, pairsPassed = 0; at < chain.length; at++) {
    while (pairsPassed <= chain[at]) pairsPassed += counts[before[++x]]
    marks.removed[x] = marks.added[partners[chain[at]]] = 0
  }
  return true
}
