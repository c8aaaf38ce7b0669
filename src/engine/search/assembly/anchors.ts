// Anchors tie the two sides together across distances that a sweep can't see over, as after a big insertion.
// An anchor is a run of lines that occurs exactly once on each side.
import {power} from '../../kernel/assembly/roll'
import {get, set, take, takeZeros} from './arena'
import {classCount, classOf, closeClasses, openClasses} from './classes'
import {log2} from './host'
import {chainLength, longestIncreasing} from './increasing'
import {after, before, height, width} from './problem'

/** Bits of evidence beyond those that chance could supply among all pairs of places. */
const MARGIN_BITS = 4

/** Where runs would have to be longer than this to be rare, lines are too alike for anchors. */
const MAX_RUN_LINES = 4096

/** About this many runs of each side are looked at; the hash picks them, so both sides pick the same. */
const SAMPLED_RUNS = 32 * 1024
const MAX_RUNS = 4 * SAMPLED_RUNS

const LOW_BASE = 0x2c1b3c6d
const HIGH_BASE = 0x297a2d3b
const BATCH_LINES = 4096
const REPEATED = -1

/** The middles of the anchors, in the order of `before`. */
export let anchorXs: usize = 0
export let anchorYs: usize = 0
export let anchorCount = 0

/** Both halves of the hash of the run that ends at the last line read. */
let runLow = 0
let runHigh = 0

export function findAnchors(equalPairs: f64): void {
  // How many lines in a row must match before it is unlikely to be chance. The fewer the distinct lines, the more.
  const pairs = f64(width) * f64(height)
  const rareLength = Math.ceil((log2(pairs) + MARGIN_BITS) / log2(pairs / equalPairs))
  const most = min(width + height, MAX_RUNS)
  anchorXs = takeZeros(most, 4)
  anchorYs = takeZeros(most, 4)
  anchorCount = 0
  if (rareLength > MAX_RUN_LINES) return

  const length = i32(rareLength)
  openClasses(most)
  placeRuns(before, width, length, anchorXs)
  placeRuns(after, height, length, anchorYs)
  closeClasses()

  // Runs were numbered as `before` showed them, so these are in its order.
  for (let id = 0; id < classCount; id++) {
    if (get(anchorXs, id) <= 0 || get(anchorYs, id) <= 0) continue
    addAnchor(get(anchorXs, id) - (length >> 1), get(anchorYs, id) - (length >> 1))
  }
}

function addAnchor(x: i32, y: i32): void {
  set(anchorXs, anchorCount, x)
  set(anchorYs, anchorCount, y)
  anchorCount++
}

/** Notes for each sampled run, by its class, where it ends, or that it is `REPEATED`. */
function placeRuns(lines: usize, count: i32, length: i32, places: usize): void {
  runLow = 0
  runHigh = 0
  for (let start = 0; start < count; start += BATCH_LINES) {
    placeBatch(lines, start, min(start + BATCH_LINES, count), length, places)
  }
}

function placeBatch(lines: usize, start: i32, end: i32, length: i32, places: usize): void {
  const sampled = u32.MAX_VALUE / u32((max(width, height) + SAMPLED_RUNS - 1) / SAMPLED_RUNS)
  const lowWeight = power(LOW_BASE, length)
  const highWeight = power(HIGH_BASE, length)
  let low = runLow
  let high = runHigh
  for (let line = start; line < end; line++) {
    const coming = scatter(get(lines, line) + 1)
    const leaving = line < length ? 0 : scatter(get(lines, line - length) + 1)
    low = low * LOW_BASE + coming - leaving * lowWeight
    high = high * HIGH_BASE + scatter(coming) - scatter(leaving) * highWeight
    if (u32(high) > sampled || line + 1 < length || classCount === MAX_RUNS) continue
    const id = classOf(low, high)
    set(places, id, get(places, id) ? REPEATED : line + 1)
  }
  runLow = low
  runHigh = high
}

/** Spreads a small number over all 32 bits. Zero stays zero. */
function scatter(value: i32): i32 {
  const product = (value ^ (value >>> 16)) * 0x7feb352d
  return product ^ (product >>> 15)
}

/** The most lines that lie between one anchor and the next on either side, and so the longest jump that could hide. */
export function longestStride(): i32 {
  let longest = 0
  let x = 0
  let y = 0
  for (let at = 0; at <= anchorCount; at++) {
    const nextX = at < anchorCount ? get(anchorXs, at) : width
    const nextY = at < anchorCount ? get(anchorYs, at) : height
    longest = max(longest, max(nextX - x, abs(nextY - y)))
    x = nextX
    y = nextY
  }
  return longest
}

/**
 * Of a longest chain of anchors in the same order on both sides, keeps those next to a jump of more than `lines`.
 * Elsewhere they would only keep a sweep from doing better.
 */
export function keepBesideJumps(lines: i32): void {
  const chain = longestIncreasing(anchorYs, anchorCount)
  const diagonals = take(chainLength + 2, 4)
  set(diagonals, 0, 0)
  for (let at = 0; at < chainLength; at++) {
    const anchor = get(chain, at)
    set(diagonals, at + 1, get(anchorXs, anchor) - get(anchorYs, anchor))
  }
  set(diagonals, chainLength + 1, width - height)

  anchorCount = 0
  for (let at = 0; at < chainLength; at++) {
    const own = get(diagonals, at + 1)
    const isBesideJump = abs(own - get(diagonals, at)) > lines || abs(get(diagonals, at + 2) - own) > lines
    const anchor = get(chain, at)
    if (isBesideJump) addAnchor(get(anchorXs, anchor), get(anchorYs, anchor))
  }
}
