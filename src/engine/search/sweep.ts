// A short script, though not always a shortest, in time that follows the length of the input. It looks a bounded
// way ahead, settles that part, and goes on: by a beam where edits are sparse, by tiles where they are dense.
import {type Pulse} from '../model/ports.js'
import {type Tuning} from '../model/tuning.js'
import {Beam} from './beam.js'
import {
  type Box,
  boxAfter,
  boxBefore,
  countMarks,
  isFlat,
  markAll,
  type Marks,
  type Point,
  type Problem,
  trimmed,
} from './problem.js'
import {Tiler} from './tile.js'

/** A tile's path is bent towards its far corner, which is only a guess, so its last part is left to the next tile. */
const TILE_SHARE = 0.6

export class Sweep {
  private readonly beam: Beam
  private readonly tiler: Tiler
  private readonly tileCells: number

  constructor(
    private readonly problem: Problem,
    private readonly marks: Marks,
    pulse: Pulse,
    tuning: Tuning,
  ) {
    this.beam = new Beam(problem, marks, tuning.beamRadius, pulse)
    this.tiler = new Tiler(problem, marks, pulse)
    this.tileCells = tuning.tileCells
  }

  /** Marks a script for the box. With a `budget`, gives up and returns false once it can't mark fewer lines. */
  solve(untrimmed: Box, budget = Infinity): boolean {
    for (
      let box = trimmed(this.problem, untrimmed);
      budget > Math.abs(box.right - box.left - (box.bottom - box.top));
    ) {
      if (isFlat(box)) {
        markAll(this.marks, box)
        return true
      }

      const end = this.advance(box)
      budget -= countMarks(this.marks, boxBefore(box, end))
      box = trimmed(this.problem, boxAfter(box, end))
    }
    return false
  }

  /** Settles the start of a box, and returns where that ends. */
  private advance(box: Box): Point {
    const width = box.right - box.left
    const height = box.bottom - box.top
    if (width * height <= this.tileCells) return this.tiler.solve(box, 1)

    // A tile has the box's proportions, so that the longer side's surplus is spread evenly.
    const scale = Math.sqrt(this.tileCells / (width * height))
    const corner = {x: box.left + Math.ceil(width * scale), y: box.top + Math.ceil(height * scale)}
    return this.beam.advance(box) ?? this.tiler.solve(boxBefore(box, corner), TILE_SHARE)
  }
}
