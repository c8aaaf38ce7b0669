// Anchors tie the two sides together across distances that a sweep can't see over, as after a big insertion.
// An anchor is a run of lines that occurs exactly once on each side.
import {HashIndex} from './hash-index.js'
import {longestIncreasing} from './increasing.js'
import {type Box, countClasses, countEqualPairs, type Point, type Problem} from './problem.js'
import {RollingHash} from './rolling-hash.js'

/** Bits of evidence beyond those that chance could supply among all pairs of places. */
const MARGIN_BITS = 4

/** Where runs would have to be longer than this to be rare, lines are too alike for anchors. */
const MAX_RUN_LINES = 4096

/** About this many runs of each side are looked at; the hash picks them, so both sides pick the same. */
const SAMPLED_RUNS = 32 * 1024

const BATCH_LINES = 4096

const UNSEEN = 0
const REPEATED = -1

/** The middles of the anchors, in the order of `before`. */
export function findAnchors(problem: Problem): Point[] {
  const {before, after} = problem
  const length = rareRunLength(problem)
  if (length > MAX_RUN_LINES) return []

  const stride = Math.ceil(Math.max(before.length, after.length) / SAMPLED_RUNS)
  const runs = new HashIndex(SAMPLED_RUNS)
  const xs = placeRuns(before, length, stride, runs)
  const ys = placeRuns(after, length, stride, runs)

  // Runs were numbered as `before` showed them, so these are in its order.
  const anchors: Point[] = []
  for (const [id, x] of xs.entries()) {
    const y = ys[id] ?? UNSEEN
    if (x > 0 && y > 0) anchors.push({x: x - (length >> 1), y: y - (length >> 1)})
  }
  return anchors
}

/** The most lines that lie between one anchor and the next on either side, and so the longest jump that could hide. */
export function longestStride(anchors: Point[], {left, top, right, bottom}: Box): number {
  let longest = 0
  let last = {x: left, y: top}
  for (const next of [...anchors, {x: right, y: bottom}]) {
    longest = Math.max(longest, next.x - last.x, Math.abs(next.y - last.y))
    last = next
  }
  return longest
}

/**
 * Of a longest chain of anchors in the same order on both sides, those next to a jump of more than `lines`.
 * Elsewhere they would only keep a sweep from doing better.
 */
export function besideJumps(anchors: Point[], {left, top, right, bottom}: Box, lines: number): Point[] {
  const chain = Array.from(longestIncreasing(Int32Array.from(anchors, ({y}) => y)), (index) => anchors[index])
  const diagonals = [left - top, ...chain.map(({x, y}) => x - y), right - bottom]
  const jumpsBefore = (index: number): boolean => Math.abs(diagonals[index + 1] - diagonals[index]) > lines
  return chain.filter((_, index) => jumpsBefore(index) || jumpsBefore(index + 1))
}

/** How many lines in a row must match before it is unlikely to be chance. The fewer the distinct lines, the more. */
function rareRunLength({before, after, classCount}: Problem): number {
  const equalPairs = countEqualPairs(before, countClasses(after, classCount))
  const pairs = before.length * after.length
  return Math.ceil((Math.log2(pairs) + MARGIN_BITS) / Math.log2(pairs / equalPairs))
}

/** For each sampled run, by its number in `runs`: where it ends, or `REPEATED`. */
function placeRuns(lines: Int32Array, length: number, stride: number, runs: HashIndex): number[] {
  const rolling = new RollingHash(length)
  const hashes = new Int32Array(2 * BATCH_LINES)
  const places: number[] = Array.from({length: runs.size}, () => UNSEEN)
  for (let first = 0; first < lines.length; first += BATCH_LINES) {
    const count = Math.min(BATCH_LINES, lines.length - first)
    for (let index = 0; index < count; index++) {
      hashes[2 * index] = scatter(lines[first + index] + 1)
      hashes[2 * index + 1] = scatter(hashes[2 * index])
    }

    rolling.roll(hashes, count)
    for (let index = Math.max(0, length - 1 - first); index < count; index++) {
      if ((hashes[2 * index + 1] >>> 2) % stride !== 0) continue
      const id = runs.add(hashes[2 * index], hashes[2 * index + 1])
      places[id] = places[id] ? REPEATED : first + index + 1
    }
  }
  return places
}

/** Spreads a small number over all 32 bits. */
function scatter(value: number): number {
  const product = Math.imul(value ^ (value >>> 16), 0x7feb352d)
  return product ^ (product >>> 15)
}
