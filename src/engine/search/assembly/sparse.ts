// Hunt and Szymanski's search: list every pair of equal lines, and take the longest chain. Its cost follows the
// number of pairs and not of edits, so it gives a shortest script for shuffled, reversed or moved distinct lines.
import {get, set, take, takeZeros} from './arena'
import {chainLength, longestIncreasing} from './increasing'
import {added, after, before, classes, height, markAll, removed, width} from './problem'

/** `counts` and `pairCount` are from `countClasses` and `countEqualPairs`. */
export function solveSparse(counts: usize, pairCount: i32): void {
  // The lines of each class, linked from the last to the first, and counted from one so that zero ends a list.
  const last = takeZeros(classes, 4)
  const earlier = take(height + 1, 4)
  for (let y = 0; y < height; y++) {
    set(earlier, y + 1, get(last, get(after, y)))
    set(last, get(after, y), y + 1)
  }

  // Each line's partners go in falling order, so that a rising chain takes at most one of them.
  const partners = take(pairCount, 4)
  let pair = 0
  for (let x = 0; x < width; x++) {
    for (let link = get(last, get(before, x)); link; link = get(earlier, link)) set(partners, pair++, link - 1)
  }

  markAll(0, 0, width, height)
  const chain = longestIncreasing(partners, pairCount)
  // The pairs are in the order of `before`, so counting them off tells which line each belongs to.
  let x = -1
  let pairsPassed = 0
  for (let at = 0; at < chainLength; at++) {
    while (pairsPassed <= get(chain, at)) {
      x++
      pairsPassed += get(counts, get(before, x))
    }
    store<u8>(removed + x, 0)
    store<u8>(added + get(partners, get(chain, at)), 0)
  }
}
