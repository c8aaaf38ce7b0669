import {type Both, type Side, SIDES} from '../both.js'
import {HashIndex, withRoom} from '../search/hash-index.js'
import {Cursor} from '../text/cursor.js'
import {linesBetween, RangeList, spanning, totalLines} from '../text/range.js'
import {type Text} from '../text/text.js'
import {type Tuning} from '../tuning.js'
import {type Matcher} from './matcher.js'
import {RunReader} from './run-reader.js'
import {type Survey} from './survey.js'

/** With more lines than this in the gaps, reviewing is cheaper than finding out whether it is needed. */
const MAX_CROSSING_LINES = 250_000

/**
 * How many common lines each line of a gap outweighs. One would do for distinct lines; among few distinct lines,
 * most match by chance wherever they are put, so a common stretch is worth much less than its length.
 */
const GAP_WEIGHT = 8

/** Nearly every look-up misses, and in a table this empty it does so at the first slot. */
const SLOTS_PER_WANTED_RUN = 16

/**
 * A survey takes the nearest common run, which may be the wrong one: a copy of a stretch that occurs again, or a
 * short block that moved past a long one. The review finds the runs that can't be trusted, and joins the gaps on
 * either side of each, so that one search sees all that bears on it.
 */
export function review(survey: Survey, texts: Both<Text>, matcher: Matcher, tuning: Tuning): RangeList {
  const {gaps} = survey
  if (gaps.length < 2) return gaps

  let gapLines = 0
  for (const gap of gaps) gapLines += totalLines(gap)
  if (gapLines <= MAX_CROSSING_LINES && !shareLines(gaps, texts, matcher)) return gaps

  /** For each gap, whether the common stretch after it is in doubt. */
  const doubted = new Uint8Array(gaps.length)
  doubtOutweighedStretches(survey, doubted)
  for (const side of SIDES) {
    const runs = new RunReader(matcher.hashers[side], tuning.runLines)
    doubtRecurringRuns(survey, side, texts[side], runs, gapLines, doubted)
  }
  return join(gaps, doubted, tuning.joinedLines)
}

/** Whether a line leaves in one gap and arrives in another. If none does, no other choice of runs gains a match. */
function shareLines(gaps: RangeList, texts: Both<Text>, matcher: Matcher): boolean {
  const lines = new HashIndex()
  /** For each line and side, the last gap that held it, plus one. */
  let holders: Int32Array = new Int32Array(0)
  for (let index = 0; index < gaps.length; index++) {
    const gap = gaps.at(index)
    for (const [own, side] of SIDES.entries()) {
      const hasher = matcher.hashers[side]
      hasher.open(Cursor.over(texts[side], gap[side]))
      for (let count = hasher.next(); count > 0; count = hasher.next()) {
        holders = withRoom(holders, 2 * (lines.size + count))
        for (let at = 0; at < 2 * count; at += 2) {
          const id = lines.add(hasher.hashes[at], hasher.hashes[at + 1])
          const other = holders[2 * id + 1 - own]
          if (other !== 0 && other !== index + 1) return true
          holders[2 * id + own] ||= index + 1
        }
      }
    }
  }
  return false
}

/** Doubts all that lies between two gaps which both outweigh it: matching them with each other may gain more. */
function doubtOutweighedStretches({gaps, leaps}: Survey, doubted: Uint8Array): void {
  const weights = new Float64Array(gaps.length)
  /** For each gap, the common lines since the gap before it. */
  const stretches = new Float64Array(gaps.length)
  for (let last = 0; last < gaps.length; last++) {
    weights[last] = GAP_WEIGHT * (totalLines(gaps.at(last)) - 2 * leaps[last])
    if (last > 0) stretches[last] = linesBetween(gaps.at(last - 1), gaps.at(last)) + leaps[last]

    let furthest = last
    for (let first = last - 1, common = stretches[last]; first >= 0 && common <= weights[last]; first--) {
      if (common <= weights[first]) furthest = first
      common += stretches[first]
    }
    doubted.fill(1, furthest, last)
  }
}

/**
 * Doubts each closing run that occurs again within `reach` lines on this side. A copy further off is harmless:
 * getting there would take more edits than the whole script has.
 */
function doubtRecurringRuns(
  {gaps, closingRuns}: Survey,
  side: Side,
  text: Text,
  runs: RunReader,
  reach: number,
  doubted: Uint8Array,
): void {
  const closed = gaps.length - 1
  const wanted = new HashIndex(SLOTS_PER_WANTED_RUN * closed)
  for (let gap = 0; gap < closed; gap++) wanted.add(closingRuns[2 * gap], closingRuns[2 * gap + 1])
  const lastSeenAt = new Float64Array(wanted.size).fill(-Infinity)
  /** The gap that a run closed where it was last seen, or -1. */
  const lastClosed = new Int32Array(wanted.size).fill(-1)

  const {start, startOffset} = gaps.at(0)[side]
  runs.open(new Cursor(text, start, startOffset, gaps.at(closed)[side].endOffset))
  let gap = 0
  let gapEnd = gaps.at(gap)[side].end
  while (runs.more()) {
    const id = nextWanted(runs, wanted)
    if (id < 0) continue

    const line = start + runs.distanceOf(runs.at - 2)
    while (gap < closed && gapEnd < line) gapEnd = gaps.at(++gap)[side].end
    const closes = gap < closed && gapEnd === line ? gap : -1
    if (line - lastSeenAt[id] <= reach) {
      if (closes >= 0) doubted[closes] = 1
      if (lastClosed[id] >= 0) doubted[lastClosed[id]] = 1
    }
    lastSeenAt[id] = line
    lastClosed[id] = closes
  }
}

/** Reads up to and including the next wanted run of the batch. Returns its id, or -1 at the batch's end. */
function nextWanted(runs: RunReader, wanted: HashIndex): number {
  const {hashes, end} = runs
  let {at} = runs
  let id = -1
  for (; id < 0 && at < end; at += 2) id = wanted.find(hashes[at], hashes[at + 1])
  runs.at = at
  return id
}

/** Joins each chain of gaps with doubted stretches between them, unless it would pass `maxLines`. */
function join(gaps: RangeList, doubted: Uint8Array, maxLines: number): RangeList {
  const joined = new RangeList()
  for (let first = 0; first < gaps.length;) {
    const last = doubted.indexOf(0, first)
    const chain = spanning(gaps.at(first), gaps.at(last))
    if (totalLines(chain) <= maxLines) joined.push(chain)
    else for (let index = first; index <= last; index++) joined.push(gaps.at(index))
    first = last + 1
  }
  return joined
}
