// A short script, though not always a shortest, in time that follows the length of the input. It looks a bounded
// way ahead, settles that part, and goes on: by Myers' search where edits are sparse, by tiles where they are dense.
import {type Frontier, Myers} from './myers.js'
import {
  type Box,
  boxAfter,
  boxBefore,
  countMarks,
  type Effort,
  type Marks,
  type Point,
  type Problem,
  trimmed,
} from './problem.js'
import {Tiler} from './tile.js'

/** Where Myers' search passes fewer lines than this for each edit, a tile is both quicker and more exact. */
const SPARSE_LINES_PER_EDIT = 16

/** A tile's path is bent towards its far corner, which is only a guess, so its last part is left to the next tile. */
const TILE_SHARE = 0.6

/** A point on a frontier, with the lines passed on the way and a guess at the edits still to come. */
interface Lead extends Point {
  readonly passed: number
  readonly editsLeft: number
}

export class Sweep {
  private readonly myers: Myers
  private readonly tiler: Tiler

  constructor(
    private readonly problem: Problem,
    private readonly marks: Marks,
    private readonly effort: Effort,
  ) {
    this.myers = new Myers(problem, marks, effort.pulse)
    this.tiler = new Tiler(problem, marks, effort.pulse)
  }

  /** Marks a script for the box. With a `budget`, gives up and returns false once that many lines are marked. */
  solve(box: Box, budget = Infinity): boolean {
    const {sweepEdits} = this.effort.tuning
    while (!this.myers.solve(box, sweepEdits)) {
      const [settled, rest] = this.advance(trimmed(this.problem, box))
      budget -= countMarks(this.marks, settled)
      box = rest
      if (budget <= Math.abs(box.right - box.left - (box.bottom - box.top))) return false
    }
    return countMarks(this.marks, box) < budget
  }

  /** Settles one end of a box that Myers' search has just given up on. */
  private advance(box: Box): [settled: Box, rest: Box] {
    const {sweepEdits, tileCells} = this.effort.tuning
    const width = box.right - box.left
    const height = box.bottom - box.top
    if (width * height <= tileCells) return [box, boxAfter(box, this.tiler.solve(box, 1))]

    const ahead = bestLead(this.myers.forward, box, {x: box.left, y: box.top}, sweepEdits)
    const behind = bestLead(this.myers.backward, box, {x: box.right, y: box.bottom}, sweepEdits)
    if (Math.max(ahead.passed, behind.passed) >= SPARSE_LINES_PER_EDIT * sweepEdits) {
      const parts: [Box, Box] =
        ahead.passed >= behind.passed
          ? [boxBefore(box, ahead), boxAfter(box, ahead)]
          : [boxAfter(box, behind), boxBefore(box, behind)]
      this.myers.solve(parts[0])
      return parts
    }

    // The tile has the box's proportions, so that the longer side's surplus is spread evenly.
    const scale = Math.sqrt(tileCells / (width * height))
    const corner = {x: box.left + Math.ceil(width * scale), y: box.top + Math.ceil(height * scale)}
    const end = this.tiler.solve(boxBefore(box, corner), TILE_SHARE)
    return [boxBefore(box, end), boxAfter(box, end)]
  }
}

/**
 * The most promising point of a frontier that has spent `edits` since `corner`. Getting far is not all: what is left
 * needs at least as many edits as its sides differ in length, which decides among paths through repeating lines.
 */
function bestLead({reach, origin, low, high}: Frontier, box: Box, corner: Point, edits: number): Lead {
  const leads: Array<Omit<Lead, 'editsLeft'>> = []
  let furthest = 1
  for (let diagonal = low; diagonal <= high; diagonal += 2) {
    const x = reach[origin + diagonal]
    const y = x - diagonal
    if (x < box.left || x > box.right || y < box.top || y > box.bottom) continue
    const passed = Math.abs(x - corner.x) + Math.abs(y - corner.y)
    furthest = Math.max(furthest, passed)
    leads.push({x, y, passed})
  }

  let best: Lead = {...corner, passed: 0, editsLeft: Infinity}
  for (const lead of leads) {
    const widthLeft = box.right - box.left - Math.abs(lead.x - corner.x)
    const heightLeft = box.bottom - box.top - Math.abs(lead.y - corner.y)
    const editsLeft = Math.hypot(widthLeft - heightLeft, ((widthLeft + heightLeft) * edits) / furthest)
    if (editsLeft < best.editsLeft) best = {...lead, editsLeft}
  }
  return best
}
