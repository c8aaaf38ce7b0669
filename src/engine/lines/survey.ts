import {type Both} from '../model/both.js'
import {withRoom} from '../model/numbers.js'
import {type LineRange} from '../model/range.js'
import {RangeList} from '../model/range-list.js'
import {type Tuning} from '../model/tuning.js'
import {type Cursor} from '../text/cursor.js'
import {type Matcher} from './matcher.js'
import {MovedLines} from './moved-lines.js'
import {type RunFinder} from './run-finder.js'

// A run is `Tuning.runLines` equal lines in a row, and both of these lengths are counted in runs.

/** Two differences count as crowded if fewer common lines than this lie between them. */
const CROWDED_RUNS = 4

/** The most lines that the survey skips unseen. So few can always be searched exactly, however much they differ. */
const MAX_LEAP_RUNS = 128

/**
 * Walks two big texts in step, and finds the gaps: the stretches where they are out of step. Equal bytes pass at
 * the speed of a block comparison. At a difference, the walk goes on from the nearest run of lines that both sides
 * have. All lines outside the gaps have been compared and are equal, and no gap starts with two equal lines.
 *
 * A gap has a fixed cost. So where differences crowd, the survey leaps ahead on both sides before it looks for a run,
 * further for as long as the crowd lasts, and one gap takes in many differences.
 */
export class Survey {
  readonly gaps = new RangeList()
  /** For each gap, the lines of each side that were leapt over, most of which are common. */
  leaps: Int32Array = new Int32Array(0)
  readonly movedLines: MovedLines

  constructor(
    cursors: Both<Cursor>,
    matcher: Matcher,
    private readonly finder: RunFinder,
    {runLines}: Tuning,
  ) {
    const {before, after} = cursors
    this.movedLines = new MovedLines({before: before.text, after: after.text}, matcher.hashers)

    let leap = 0
    matcher.skipEqual(cursors)
    while (!before.atEnd || !after.atEnd) {
      this.passGap(cursors, leap)
      const isCrowded = matcher.skipEqual(cursors) < CROWDED_RUNS * runLines
      leap = nextLeap(leap, isCrowded, runLines)
    }
  }

  /** Moves the cursors over a gap: to the nearest run after a leap, or without one to their ends. */
  private passGap(cursors: Both<Cursor>, leap: number): void {
    const {before, after} = cursors
    const landing = leap === 0 ? cursors : {before: before.clone().forward(leap), after: after.clone().forward(leap)}
    const run = landing.before.atEnd || landing.after.atEnd ? undefined : this.finder.find(landing)
    if (!run) return this.record({before: before.takeRest(), after: after.takeRest()}, 0)

    // The first lines are known to differ. If their hashes say otherwise, they collide.
    const passed = leap + run.before + run.after === 0 ? 1 : leap
    this.record({before: before.take(passed + run.before), after: after.take(passed + run.after)}, leap)
  }

  private record(gap: Both<LineRange>, leap: number): void {
    const index = this.gaps.length
    this.gaps.push(gap)
    this.movedLines.add(gap)
    this.leaps = withRoom(this.leaps, index + 1)
    this.leaps[index] = leap
  }
}

/** A leap doubles while differences crowd, and halves when they do not. It is 0, or at least a run. */
function nextLeap(leap: number, isCrowded: boolean, runLines: number): number {
  if (isCrowded) return Math.min(Math.max(2 * leap, runLines), MAX_LEAP_RUNS * runLines)
  return leap > runLines ? leap >> 1 : 0
}
