// Finds where two stretches come back in step after a small edit. The contract is in ../kernel.ts.
import {afterLines, countCommonLines} from './lines'
import {stoppedAt} from './stop'

/** Each line further on costs twice its distance in comparisons, so beyond a few, hashing is quicker. */
const MAX_DISTANCE = 4

/** Whether a comparison has run into the end of a stretch, so that a later match might not be the nearest. */
let isCutShort = false

function startsRun(a: usize, aEnd: usize, b: usize, bEnd: usize, runLines: i32): bool {
  if (isCutShort) return false
  const length = i32(min(aEnd - a, bEnd - b))
  if (countCommonLines(a, b, length, runLines) === runLines) return true
  isCutShort = stoppedAt() === a + length
  return false
}

function giveDistances(to: usize, first: i32, second: i32): bool {
  store<i32>(to, first)
  store<i32>(to, second, 4)
  return true
}

export function findNearRun(a: usize, aEnd: usize, b: usize, bEnd: usize, runLines: i32, to: usize): bool {
  isCutShort = false
  for (let far = 0; far <= MAX_DISTANCE; far++) {
    const aFar = afterLines(a, aEnd, far)
    const bFar = afterLines(b, bEnd, far)
    if (!aFar || !bFar) return false
    for (let near = 0; near < far; near++) {
      if (startsRun(aFar, aEnd, afterLines(b, bEnd, near), bEnd, runLines)) return giveDistances(to, far, near)
    }
    for (let near = 0; near <= far; near++) {
      if (startsRun(afterLines(a, aEnd, near), aEnd, bFar, bEnd, runLines)) return giveDistances(to, near, far)
    }
  }
  return false
}
