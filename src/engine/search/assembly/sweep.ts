// A short script, though not always a shortest, in time that follows the length of the input. It looks a bounded
// way ahead, marks that part, and goes on: by a beam where edits are sparse, by tiles where they are dense.
import {advanceBeam} from './beam'
import {countMarks, matchAtEnd, matchAtStart, pointX, pointY, solveIfOneSided} from './problem'
import {solveTile} from './tile'
import {tileCells} from './tuning'

/** A tile's path is bent towards its far corner, which is only a guess, so its last part is left to the next tile. */
const TILE_SHARE = 0.6

/** Marks a script for the box. Gives up and returns false once it can't mark fewer lines than `budget`. */
export function sweep(left: i32, top: i32, right: i32, bottom: i32, budget: i32): bool {
  while (budget > abs(right - left - (bottom - top))) {
    const prefix = matchAtStart(left, top, right, bottom)
    left += prefix
    top += prefix
    const suffix = matchAtEnd(left, top, right, bottom)
    right -= suffix
    bottom -= suffix
    if (solveIfOneSided(left, top, right, bottom)) return true

    advance(left, top, right, bottom)
    budget -= countMarks(left, top, pointX, pointY)
    left = pointX
    top = pointY
  }
  return false
}

/** Marks the start of a box, and gives the point where that ends. */
function advance(left: i32, top: i32, right: i32, bottom: i32): void {
  const across = f64(right - left)
  const down = f64(bottom - top)
  if (across * down <= tileCells) {
    solveTile(left, top, right, bottom, 1)
  } else if (!advanceBeam(left, top, right, bottom)) {
    // A tile has the box's proportions, so that the longer side's surplus is spread evenly.
    const scale = Math.sqrt(tileCells / (across * down))
    solveTile(left, top, left + i32(Math.ceil(across * scale)), top + i32(Math.ceil(down * scale)), TILE_SHARE)
  }
}
