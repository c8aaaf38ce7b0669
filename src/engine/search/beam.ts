// Myers' search in one direction, kept to the diagonals around its most promising path. One bit for each path and
// edit records where it came from, so nothing is searched twice, and no choice is final until long after it was met.
import {type Pulse} from '../model/ports.js'
import {type Box, type Marks, type Point, type Problem} from './problem.js'

/** An `x` that loses to any real one. */
const UNREACHED = -2

/** How often the leader is looked for, while the beam could cross its own radius. */
const LOOKS_PER_RADIUS = 16

/** The most edits that are remembered, in radii. */
const LEG_RADII = 8

/** Where fewer lines than this pass for each edit, a tile is quicker and sees further. */
const LEAST_LINES_PER_EDIT = 4

const RUN_LINES = 16
const RUN_BASE = 0x2c1b3c6d

export class Beam {
  private readonly maxEdits: number
  private readonly lookEdits: number
  private readonly rowWords: number
  /** `reach[origin + diagonal]` is the `x` that the path on the diagonal `x - y` has got to. It may be past the box. */
  private readonly reach: Int32Array
  private origin = 0
  /** For each edit, its lowest diagonal, and from there a bit for every other one: set if a removal led there. */
  private readonly lows: Int32Array
  private readonly removals: Int32Array
  /** Among repeating lines, many paths slide far. Hashes let them do so a run at a time; `mark` does not rely on them. */
  private readonly beforeRuns: Int32Array
  private readonly afterRuns: Int32Array

  constructor(
    private readonly problem: Problem,
    private readonly marks: Marks,
    /** How many diagonals are kept on either side of the leader. */
    private readonly radius: number,
    private readonly pulse: Pulse,
  ) {
    this.lookEdits = Math.ceil(radius / LOOKS_PER_RADIUS)
    this.maxEdits = LEG_RADII * LOOKS_PER_RADIUS * this.lookEdits
    this.rowWords = ((radius + this.lookEdits) >> 5) + 1
    this.reach = new Int32Array(2 * this.maxEdits + 3)
    this.lows = new Int32Array(this.maxEdits)
    this.removals = new Int32Array(this.maxEdits * this.rowWords)
    this.beforeRuns = hashRuns(problem.before)
    this.afterRuns = hashRuns(problem.after)
  }

  /** Marks the first leg of a script for a trimmed box, and returns where it ends. Nothing if edits are too dense. */
  advance(box: Box): Point | undefined {
    const {radius, lookEdits} = this
    let low = box.left - box.top
    let high = low
    this.origin = this.maxEdits + 1 - low
    this.reach[this.origin + low] = box.left

    for (let edits = 0; ;) {
      for (let step = 0; step < lookEdits; step++) this.step(box, edits++, --low, ++high)
      this.pulse(lookEdits * (high - low))

      const leader = this.findLeader(box, low, high, edits)
      const x = this.reach[this.origin + leader]
      const y = x - leader
      if (x >= box.right || y >= box.bottom) return this.mark(box, leader, edits, edits)

      const isDense = 4 * edits >= radius && x - box.left + y - box.top < LEAST_LINES_PER_EDIT * edits
      if (isDense && 2 * edits < radius) return undefined
      // The last choices were made with little look-ahead, so they are left to the next leg.
      if (isDense || edits === this.maxEdits)
        return this.mark(box, leader, edits, Math.max(edits - radius, (edits + 1) >> 1))

      low = Math.max(low, leader - (radius & ~1))
      high = Math.min(high, leader + (radius & ~1))
    }
  }

  /** Spends one more edit on every other diagonal from `low` to `high`. */
  private step({right, bottom}: Box, edit: number, low: number, high: number): void {
    const {before, after} = this.problem
    const {reach, origin, removals, beforeRuns, afterRuns} = this
    this.lows[edit] = low
    reach[origin + high + 1] = UNREACHED
    // This is the hottest loop of a hard comparison. Each `| 0` spares it an overflow check.
    let byRemoval = UNREACHED
    for (let diagonal = low, word = edit * this.rowWords; diagonal <= high; word++) {
      const last = Math.min(diagonal + 62, high)
      let bits = 0
      for (let bit = 1; diagonal <= last; diagonal = (diagonal + 2) | 0, bit <<= 1) {
        // Without a branch, since no processor can predict which of the two wins.
        const at = (origin + diagonal) | 0
        const byAddition = reach[(at + 1) | 0]
        const lead = (byAddition - byRemoval) | 0
        const removalWins = lead >> 31
        bits |= bit & removalWins
        let x = (byAddition - (lead & removalWins)) | 0
        let y = (x - diagonal) | 0
        while (x < right && y < bottom && before[x] === after[y]) {
          const lines =
            beforeRuns[x] === afterRuns[y] && x + RUN_LINES <= right && y + RUN_LINES <= bottom ? RUN_LINES : 1
          x = (x + lines) | 0
          y = (y + lines) | 0
        }
        reach[at] = x
        byRemoval = (byAddition + 1) | 0
      }
      removals[word] = bits
    }
  }

  /**
   * The diagonal with the fewest edits to come, at a guess. Getting far is not all: what is left needs at least as many
   * edits as its sides differ in length, which decides among paths through repeating lines.
   */
  private findLeader({left, top, right, bottom}: Box, low: number, high: number, edits: number): number {
    const {reach, origin} = this
    let furthest = 0
    for (let diagonal = low; diagonal <= high; diagonal += 2) {
      furthest = Math.max(furthest, 2 * reach[origin + diagonal] - diagonal - left - top)
    }

    let leader = low
    let fewest = Infinity
    for (let diagonal = low; diagonal <= high; diagonal += 2) {
      const width = right - reach[origin + diagonal]
      const height = bottom - reach[origin + diagonal] + diagonal
      // At an edge the rest is known, and edits spent past it are given back.
      const guess =
        width <= 0 || height <= 0
          ? width + height
          : Math.sqrt((width - height) ** 2 + (((width + height) * edits) / furthest) ** 2)
      if (guess < fewest) {
        leader = diagonal
        fewest = guess
      }
    }
    return leader
  }

  /** Traces the path on `diagonal` back, then follows and marks its first `kept` edits. */
  private mark({left, top, right, bottom}: Box, diagonal: number, edits: number, kept: number): Point {
    const isRemoval = new Uint8Array(edits)
    for (let edit = edits - 1; edit >= 0; edit--) {
      const place = (diagonal - this.lows[edit]) >> 1
      isRemoval[edit] = (this.removals[edit * this.rowWords + (place >> 5)] >>> place) & 1
      diagonal += isRemoval[edit] ? -1 : 1
    }

    const {before, after} = this.problem
    let x = left
    let y = top
    for (let edit = 0; edit < kept && x < right && y < bottom; edit++) {
      if (isRemoval[edit]) this.marks.removed[x++] = 1
      else this.marks.added[y++] = 1
      for (; x < right && y < bottom && before[x] === after[y]; x++) y++
    }
    return {x, y}
  }
}

/** For each line, a hash of the run that starts there. */
function hashRuns(lines: Int32Array): Int32Array {
  let leavingWeight = 1
  for (let line = 0; line < RUN_LINES; line++) leavingWeight = Math.imul(leavingWeight, RUN_BASE)
  const hashes = new Int32Array(lines.length)
  for (let line = lines.length - 1, hash = 0; line >= 0; line--) {
    const leaving = line + RUN_LINES < lines.length ? lines[line + RUN_LINES] : 0
    hashes[line] = hash = (Math.imul(hash, RUN_BASE) + lines[line] - Math.imul(leaving, leavingWeight)) | 0
  }
  return hashes
}
