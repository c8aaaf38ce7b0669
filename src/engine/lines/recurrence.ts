// Finds the gaps whose closing run occurs again nearby, on either side, and so may be the wrong copy.
import {type Both, type Side, SIDES} from '../model/both.js'
import {lineCount, type LineRange} from '../model/range.js'
import {type RangeList} from '../model/range-list.js'
import {type Tuning} from '../model/tuning.js'
import {Cursor, widen} from '../text/cursor.js'
import {type Text} from '../text/text.js'
import {HashIndex} from './hash-index.js'
import {type Matcher} from './matcher.js'
import {RunReader} from './run-reader.js'

/** Nearly every look-up misses, and in a table this empty it does so at the first slot. */
const SLOTS_PER_WANTED_RUN = 16

/** Where text repeats it mostly does so closely, so a first look goes no further than this many runs. */
const NEAR_RUNS = 8

/** Gaps within this many margins of one another are looked at in one stretch. */
const STRETCH_MARGINS = 2

const NONE = -1

/** The lines of one side around the ends of some gaps. */
interface Neighbourhood {
  readonly firstGap: number
  readonly lastGap: number
  readonly lines: LineRange
}

/** For each gap, 1 if its closing run recurs. Of several such gaps close together, only some are flagged. */
export function findRecurringRuns(gaps: RangeList, texts: Both<Text>, matcher: Matcher, tuning: Tuning): Uint8Array {
  const finder = new RecurrenceFinder(gaps, texts, matcher, tuning)
  // Had the survey matched a run with a copy N lines away, the sides would be N lines out of step, and some gap would
  // have had to make up for that. So only copies about as near as the most lopsided gap is long can have misled it.
  const furthest = 2 * longestJump(gaps) + tuning.runLines
  const near = NEAR_RUNS * tuning.runLines
  for (const reach of furthest > near ? [near, furthest] : [furthest]) {
    for (const side of SIDES) finder.look(side, reach)
  }
  return finder.recurring
}

/** The most lines by which one gap shifts the sides against each other. */
function longestJump(gaps: RangeList): number {
  let longest = 0
  for (const {before, after} of gaps) longest = Math.max(longest, Math.abs(lineCount(before) - lineCount(after)))
  return longest
}

class RecurrenceFinder {
  readonly recurring: Uint8Array
  /** For each gap, 1 if it is so near a flagged one that it will be doubted anyway, and needs no look. */
  private readonly covered: Uint8Array
  /** All gaps but the last are closed by a run. */
  private readonly closedCount: number
  private readonly closingRuns: HashIndex

  constructor(
    private readonly gaps: RangeList,
    private readonly texts: Both<Text>,
    private readonly matcher: Matcher,
    private readonly tuning: Tuning,
  ) {
    this.recurring = new Uint8Array(gaps.length)
    this.covered = new Uint8Array(gaps.length)
    this.closedCount = gaps.length - 1
    this.closingRuns = new HashIndex(SLOTS_PER_WANTED_RUN * this.closedCount)

    const runs = new RunReader(matcher.hashers.before)
    for (let gap = 0; gap < this.closedCount; gap++) {
      const {end, endOffset} = gaps.at(gap).before
      runs.open(new Cursor(texts.before, end, endOffset))
      if (runs.more()) this.closingRuns.add(runs.hashes[runs.at], runs.hashes[runs.at + 1])
    }
  }

  /** Flags the gaps whose closing run has a copy within `reach` lines on one side. */
  look(side: Side, reach: number): void {
    const {closedCount, closingRuns, covered, gaps} = this
    const runs = new RunReader(this.matcher.hashers[side])
    /** For each closing run: the line at which it was last seen, and the gap that it closed there, if any. */
    const lastSeenAt = new Float64Array(closingRuns.size).fill(-Infinity)
    const lastClosed = new Int32Array(closingRuns.size).fill(NONE)

    for (const {firstGap, lastGap, lines} of this.neighbourhoods(side, reach + this.tuning.runLines)) {
      let gap = firstGap
      let gapEnd = gaps.at(gap)[side].end
      runs.open(Cursor.over(this.texts[side], lines))
      while (!(covered[firstGap] && covered[lastGap]) && runs.more()) {
        const id = nextWanted(runs, closingRuns)
        if (id === NONE) continue

        const line = lines.start + runs.lastDistance
        while (gap < closedCount && gapEnd < line) {
          gap++
          gapEnd = gaps.at(gap)[side].end
        }
        const closed = gap < closedCount && gapEnd === line ? gap : NONE
        if (line > lastSeenAt[id] && line - lastSeenAt[id] <= reach) {
          this.flag(closed)
          this.flag(lastClosed[id])
        }
        lastSeenAt[id] = line
        lastClosed[id] = closed
      }
    }
  }

  /** All near a flagged gap will be doubted, so no other needs a look until half that far on. */
  private flag(gap: number): void {
    const {covered, gaps} = this
    if (gap === NONE || covered[gap]) return
    this.recurring[gap] = 1
    const lastLine = gaps.at(gap).before.end + this.tuning.doubtedLines / 2
    for (let next = gap; next < gaps.length && gaps.at(next).before.end <= lastLine; next++) covered[next] = 1
  }

  /** The lines within `margin` of the end of each closed gap that is not covered by the time that it is reached. */
  private *neighbourhoods(side: Side, margin: number): Generator<Neighbourhood> {
    const {closedCount, covered, gaps} = this
    const text = this.texts[side]
    let firstGap = covered.indexOf(0)
    while (firstGap >= 0 && firstGap < closedCount) {
      const first = gaps.at(firstGap)[side]
      const lastLine = first.end + STRETCH_MARGINS * margin
      let lastGap = firstGap
      while (lastGap + 1 < closedCount && gaps.at(lastGap + 1)[side].end <= lastLine) lastGap++
      const {end, endOffset} = gaps.at(lastGap)[side]

      // Of a gap that is longer than the margin, only the end is wanted.
      const top = Cursor.over(text, first).forward(Math.max(0, lineCount(first) - margin))
      const core = {start: top.line, end, startOffset: top.offset, endOffset}
      yield {firstGap, lastGap, lines: widen(text, core, margin - (first.end - top.line), margin)}
      firstGap = covered.indexOf(0, lastGap + 1)
    }
  }
}

/** Reads up to and including the next wanted run of the batch. Returns its id, or `NONE` at the batch's end. */
function nextWanted(runs: RunReader, wanted: HashIndex): number {
  const {hashes, end} = runs
  let {at} = runs
  let id = NONE
  for (; id === NONE && at < end; at += 2) id = wanted.find(hashes[at], hashes[at + 1])
  runs.at = at
  return id
}
