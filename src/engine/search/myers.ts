// Eugene Myers' linear-space search ("An O(ND) Difference Algorithm and Its Variations", 1986, section 4b).
// Where several scripts are shortest it picks the one that GNU diff picks: diagonals are tried from the highest
// down, and a removal wins a tie. Unlike the paper's, it can stop after a given number of edits.
import {type Pulse} from '../model/ports.js'
import {
  type Box,
  boxAfter,
  boxBefore,
  isFlat,
  markAll,
  type Marks,
  type Point,
  type Problem,
  trimmed,
} from './problem.js'

/** The paths from one corner that have spent the same number of edits: one for every other diagonal `x - y`. */
class Frontier {
  /** The diagonals in use. */
  low = 0
  high = 0
  /** `reach[origin + diagonal]` is the `x` that the path on that diagonal has got to. */
  reach = new Int32Array(0)
  origin = 0

  /** `unreached` is an `x` that loses to any real one. */
  constructor(private readonly unreached: number) {}

  start(x: number, y: number, maxEdits: number): void {
    if (this.reach.length < 2 * maxEdits + 3) this.reach = new Int32Array(2 * maxEdits + 3)
    this.low = this.high = x - y
    this.origin = maxEdits + 1 - (x - y)
    this.reach[this.origin + x - y] = x
  }

  /** Makes room for one more edit: a diagonal more on each side, or one fewer where the box ends. */
  spread(box: Box): void {
    if (this.low > box.left - box.bottom) this.reach[this.origin + --this.low - 1] = this.unreached
    else this.low++
    if (this.high < box.right - box.top) this.reach[this.origin + ++this.high + 1] = this.unreached
    else this.high--
  }
}

export class Myers {
  private readonly forward = new Frontier(-1)
  private readonly backward = new Frontier(0x3fffffff)

  constructor(
    private readonly problem: Problem,
    private readonly marks: Marks,
    private readonly pulse: Pulse,
  ) {}

  /** Marks a shortest script for the box if one has at most twice `maxEdits` edits, or else returns false. */
  solve(untrimmed: Box, maxEdits = Infinity): boolean {
    const box = trimmed(this.problem, untrimmed)
    if (isFlat(box)) {
      markAll(this.marks, box)
      return true
    }

    const middle = this.findMiddle(box, Math.min(maxEdits, box.right - box.left + box.bottom - box.top))
    // Each half has half the edits, so the depth is their logarithm.
    return (
      middle !== undefined &&
      this.solve(boxBefore(box, middle), maxEdits) &&
      this.solve(boxAfter(box, middle), maxEdits)
    )
  }

  /** A point halfway along a shortest path. */
  private findMiddle(box: Box, maxEdits: number): Point | undefined {
    const {forward, backward} = this
    forward.start(box.left, box.top, maxEdits)
    backward.start(box.right, box.bottom, maxEdits)
    // The number of edits has the parity of the distance between the corners' diagonals, which tells who arrives last.
    const odd = ((forward.low - backward.low) & 1) === 1
    for (let edits = 1; edits <= maxEdits; edits++) {
      const middle = this.stepForward(box, odd) ?? this.stepBackward(box, !odd)
      if (middle) return middle
      this.pulse(forward.high - forward.low)
    }
    return undefined
  }

  private stepForward(box: Box, mayMeet: boolean): Point | undefined {
    const {before, after} = this.problem
    const {right, bottom} = box
    const {backward: other} = this
    this.forward.spread(box)
    const {reach, origin, low, high} = this.forward
    for (let diagonal = high; diagonal >= low; diagonal -= 2) {
      let x = Math.max(reach[origin + diagonal - 1] + 1, reach[origin + diagonal + 1])
      let y = x - diagonal
      for (; x < right && y < bottom && before[x] === after[y]; x++) y++
      reach[origin + diagonal] = x
      if (mayMeet && diagonal >= other.low && diagonal <= other.high && other.reach[other.origin + diagonal] <= x) {
        return {x, y}
      }
    }
    return undefined
  }

  private stepBackward(box: Box, mayMeet: boolean): Point | undefined {
    const {before, after} = this.problem
    const {left, top} = box
    const {forward: other} = this
    this.backward.spread(box)
    const {reach, origin, low, high} = this.backward
    for (let diagonal = high; diagonal >= low; diagonal -= 2) {
      let x = Math.min(reach[origin + diagonal - 1], reach[origin + diagonal + 1] - 1)
      let y = x - diagonal
      for (; x > left && y > top && before[x - 1] === after[y - 1]; x--) y--
      reach[origin + diagonal] = x
      if (mayMeet && diagonal >= other.low && diagonal <= other.high && x <= other.reach[other.origin + diagonal]) {
        return {x, y}
      }
    }
    return undefined
  }
}
