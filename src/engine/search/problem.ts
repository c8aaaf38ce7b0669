import {type Pulse} from '../model/ports.js'
import {type Tuning} from '../model/tuning.js'

/** Two sequences of lines, each line reduced to the number of its class, below `classCount`. */
export interface Problem {
  readonly before: Int32Array
  readonly after: Int32Array
  readonly classCount: number
}

/** 1 for each changed line. The unmarked lines of the two sides match one to one, in order. */
export interface Marks {
  readonly removed: Uint8Array
  readonly added: Uint8Array
}

export interface Effort {
  readonly minimal: boolean
  readonly pulse: Pulse
  readonly tuning: Tuning
}

/** A part of the edit graph: the lines `[left, right)` of `before` against `[top, bottom)` of `after`. */
export interface Box {
  readonly left: number
  readonly top: number
  readonly right: number
  readonly bottom: number
}

/** A corner between lines: `x` lines of `before` and `y` lines of `after` lie behind it. */
export interface Point {
  readonly x: number
  readonly y: number
}

export function wholeBox({before, after}: Problem): Box {
  return {left: 0, top: 0, right: before.length, bottom: after.length}
}

export function boxBefore({left, top}: Box, {x, y}: Point): Box {
  return {left, top, right: x, bottom: y}
}

export function boxAfter({right, bottom}: Box, {x, y}: Point): Box {
  return {left: x, top: y, right, bottom}
}

export function isFlat({left, top, right, bottom}: Box): boolean {
  return left === right || top === bottom
}

/** The box without the matching lines at its two ends. */
export function trimmed({before, after}: Problem, {left, top, right, bottom}: Box): Box {
  for (; left < right && top < bottom && before[left] === after[top]; left++) top++
  for (; left < right && top < bottom && before[right - 1] === after[bottom - 1]; right--) bottom--
  return {left, top, right, bottom}
}

export function noMarks({before, after}: Problem): Marks {
  return {removed: new Uint8Array(before.length), added: new Uint8Array(after.length)}
}

export function markAll({removed, added}: Marks, {left, top, right, bottom}: Box): void {
  for (let x = left; x < right; x++) removed[x] = 1
  for (let y = top; y < bottom; y++) added[y] = 1
}

/** The number of changed lines in a box. */
export function countMarks({removed, added}: Marks, {left, top, right, bottom}: Box): number {
  let count = 0
  for (let x = left; x < right; x++) count += removed[x]
  for (let y = top; y < bottom; y++) count += added[y]
  return count
}

/** How many lines in a row are unmarked both in `first` from `x` on and in `second` from `y` on. */
export function countUnmarked(first: Uint8Array, x: number, second: Uint8Array, y: number): number {
  const most = Math.min(first.length - x, second.length - y)
  let count = 0
  while (count < most && (first[x + count] | second[y + count]) === 0) count++
  return count
}

/** How often each class occurs. */
export function countClasses(lines: Int32Array, classCount: number): Int32Array {
  const counts = new Int32Array(classCount)
  for (let line = 0; line < lines.length; line++) counts[lines[line]]++
  return counts
}

/** How many pairs of equal lines `lines` make with a side whose classes occur `counts` times. */
export function countEqualPairs(lines: Int32Array, counts: Int32Array): number {
  let pairs = 0
  for (let line = 0; line < lines.length; line++) pairs += counts[lines[line]]
  return pairs
}
