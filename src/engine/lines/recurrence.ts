import {type Both, type Side, SIDES} from '../model/both.js'
import {HashIndex} from './hash-index.js'
import {Cursor, widen} from '../text/cursor.js'
import {lineCount, type LineRange} from '../model/range.js'
import {type RangeList} from '../model/range-list.js'
import {type Text} from '../text/text.js'
import {type Tuning} from '../model/tuning.js'
import {type Matcher} from './matcher.js'
import {RunReader} from './run-reader.js'
import {type Survey} from './survey.js'

/** Nearly every look-up misses, and in a table this empty it does so at the first slot. */
const SLOTS_PER_WANTED_RUN = 16

/** Where text repeats it mostly does so closely, so a first look goes no further than this many runs. */
const NEAR_RUNS = 8

/** Gaps within this many margins of one another are looked at in one stretch. */
const STRETCH_MARGINS = 2

/**
 * Flags gaps whose closing run occurs again nearby on either side, and so may be the wrong copy. All near a flagged gap
 * will be doubted, so it looks at no other until it has got half that far.
 */
export function findRecurringRuns(
  {gaps, closingRuns}: Survey,
  texts: Both<Text>,
  matcher: Matcher,
  {runLines, doubtedLines}: Tuning,
): Uint8Array {
  const recurring = new Uint8Array(gaps.length)
  const settled = new Uint8Array(gaps.length)
  const flag = (gap: number): void => {
    const last = gaps.at(gap).before.end + doubtedLines / 2
    recurring[gap] = 1
    for (; gap < gaps.length && gaps.at(gap).before.end <= last; gap++) settled[gap] = 1
  }
  const closed = gaps.length - 1
  const wanted = new HashIndex(SLOTS_PER_WANTED_RUN * closed)
  for (let gap = 0; gap < closed; gap++) wanted.add(closingRuns[2 * gap], closingRuns[2 * gap + 1])

  // Had the survey matched a run with a copy N lines away, the sides would be N lines out of step, and some gap would
  // have had to make up for that. So only copies about as near as the most lopsided gap is long can have misled it.

  const furthest = 2 * longestJump(gaps) + runLines
  const reaches = furthest > NEAR_RUNS * runLines ? [NEAR_RUNS * runLines, furthest] : [furthest]
  for (const [reach, side] of reaches.flatMap((each) => SIDES.map((of) => [each, of] as const))) {
    const runs = new RunReader(matcher.hashers[side])
    const lastSeenAt = new Float64Array(wanted.size).fill(-Infinity)
    /** The gap that a run closed where it was last seen, or -1. */
    const lastClosed = new Int32Array(wanted.size).fill(-1)
    for (const {firstGap, lastGap, stretch} of aroundGapEnds(gaps, settled, side, texts[side], reach + runLines)) {
      let gap = firstGap
      let gapEnd = gaps.at(gap)[side].end
      runs.open(Cursor.over(texts[side], stretch))
      while (!(settled[firstGap] && settled[lastGap]) && runs.more()) {
        const id = nextWanted(runs, wanted)
        if (id < 0) continue

        const line = stretch.start + runs.distanceOf(runs.at - 2)
        while (gap < closed && gapEnd < line) gapEnd = gaps.at(++gap)[side].end
        const closes = gap < closed && gapEnd === line ? gap : -1
        if (line > lastSeenAt[id] && line - lastSeenAt[id] <= reach) {
          for (const each of [closes, lastClosed[id]]) if (each >= 0 && !settled[each]) flag(each)
        }
        lastSeenAt[id] = line
        lastClosed[id] = closes
      }
    }
  }
  return recurring
}

/** The most lines by which one gap shifts the sides against each other. */
function longestJump(gaps: RangeList): number {
  let longest = 0
  for (const {before, after} of gaps) longest = Math.max(longest, Math.abs(lineCount(before) - lineCount(after)))
  return longest
}

/** The lines within `margin` of the end of each gap that is not the last, nor settled by the time that it is reached. */
function* aroundGapEnds(
  gaps: RangeList,
  settled: Uint8Array,
  side: Side,
  text: Text,
  margin: number,
): Generator<{firstGap: number; lastGap: number; stretch: LineRange}> {
  const closed = gaps.length - 1
  for (let index = settled.indexOf(0); index >= 0 && index < closed; index = settled.indexOf(0, index)) {
    const firstGap = index
    const first = gaps.at(index++)[side]
    let last = first
    while (index < closed && gaps.at(index)[side].end - first.end <= STRETCH_MARGINS * margin)
      last = gaps.at(index++)[side]
    const inside = Math.max(0, lineCount(first) - margin)
    const {line: start, offset: startOffset} = Cursor.over(text, first).forward(inside)
    const core = {start, end: last.end, startOffset, endOffset: last.endOffset}
    yield {firstGap, lastGap: index - 1, stretch: widen(text, core, margin - (first.end - start), margin)}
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
