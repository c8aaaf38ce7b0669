import {type Both} from '../model/both.js'
import {withRoom} from '../model/numbers.js'
import {type Cursor} from '../text/cursor.js'
import {RangeList} from '../model/range-list.js'
import {type Tuning} from '../model/tuning.js'
import {type Matcher} from './matcher.js'
import {type CommonRun, RunFinder} from './run-finder.js'

// A run is `Tuning.runLines` equal lines in a row, and both of these lengths are counted in runs.

/** Two differences count as crowded if fewer common lines than this lie between them. */
const CROWDED_RUNS = 4

/** The most lines that the survey skips unseen. So few can always be searched exactly, however much they differ. */
const MAX_LEAP_RUNS = 128

/**
 * Walks two big texts in step, and finds the gaps: the stretches where they are out of step. Equal bytes pass at
 * the speed of a block comparison. At a difference, the walk goes on from the nearest run of lines that both sides
 * have. All lines outside the gaps have been compared and are equal.
 *
 * A gap has a fixed cost. So where differences crowd, the survey leaps ahead on both sides before it looks for a run,
 * further for as long as the crowd lasts, and one gap takes in many differences.
 */
export class Survey {
  readonly gaps = new RangeList()
  /** For each gap, the lines of each side that were leapt over, most of which are common. */
  leaps: Int32Array = new Int32Array(0)
  /** For each gap but the last, both halves of the hash of the run that closed it. */
  closingRuns: Int32Array = new Int32Array(0)

  constructor(cursors: Both<Cursor>, matcher: Matcher, tuning: Tuning) {
    const {before, after} = cursors
    const {runLines} = tuning
    const finder = new RunFinder(matcher, tuning)
    let leap = 0
    matcher.skipEqual(cursors)
    while (!before.atEnd || !after.atEnd) {
      const landing = {before: before.clone().forward(leap), after: after.clone().forward(leap)}
      const run = landing.before.atEnd || landing.after.atEnd ? undefined : finder.find(landing)
      this.record(cursors, run ? leap : 0, run)

      const crowded = matcher.skipEqual(cursors) < CROWDED_RUNS * runLines
      if (crowded) leap = Math.min(Math.max(2 * leap, runLines), MAX_LEAP_RUNS * runLines)
      else leap = leap > runLines ? leap >> 1 : 0
    }
  }

  /** Moves the cursors over a gap: to the run, or without one to their ends. */
  private record({before, after}: Both<Cursor>, leap: number, run: CommonRun | undefined): void {
    const index = this.gaps.length
    this.leaps = withRoom(this.leaps, index + 1)
    this.closingRuns = withRoom(this.closingRuns, 2 * index + 2)
    if (!run) return this.gaps.push({before: before.takeRest(), after: after.takeRest()})

    // The first lines are known to differ. If their hashes say otherwise, they collide.
    const passed = leap + run.before + run.after === 0 ? 1 : leap
    this.gaps.push({before: before.take(passed + run.before), after: after.take(passed + run.after)})
    this.leaps[index] = leap
    this.closingRuns[2 * index] = run.low
    this.closingRuns[2 * index + 1] = run.high
  }
}
