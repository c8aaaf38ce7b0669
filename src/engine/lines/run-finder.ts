import {type Both, forBoth} from '../model/both.js'
import {withRoom} from '../model/numbers.js'
import {HashIndex} from './hash-index.js'
import {type Cursor} from '../text/cursor.js'
import {type Tuning} from '../model/tuning.js'
import {type Matcher} from './matcher.js'
import {RunReader} from './run-reader.js'

/** Most gaps are a few lines long, and clearing a larger table for each would cost more than growing it for some. */
const EXPECTED_RUNS = 30

/** How far from each cursor a common run starts, and its hash. */
export interface CommonRun extends Both<number> {
  readonly low: number
  readonly high: number
}

/** Finds the nearest run of lines that both sides have, by hashing runs on both in step until one is seen twice. */
export class RunFinder {
  private readonly runs: Both<RunReader>
  private readonly seen = new HashIndex()
  /** For each run seen, its first distance plus one: positive on `before`, negative on `after`. */
  private sightings: Int32Array = new Int32Array(0)

  constructor(
    matcher: Matcher,
    private readonly tuning: Tuning,
  ) {
    this.runs = forBoth((side) => new RunReader(matcher.hashers[side]))
  }

  find(cursors: Both<Cursor>): CommonRun | undefined {
    const {before, after} = this.runs
    before.open(cursors.before)
    after.open(cursors.after)
    this.seen.reset(EXPECTED_RUNS)

    // Each time the distance doubles, half as many runs are looked at, so a huge gap needs little more memory than
    // a large one. The hash picks them, so both sides pick the same. The search trims what this overshoots.
    let sampleMask = 0
    let thinAt = this.tuning.denseLines
    for (let distance = 0, moreBefore = true, moreAfter = true; moreBefore || moreAfter; distance++) {
      if (distance === thinAt) {
        sampleMask = 2 * sampleMask + 1
        thinAt *= 2
      }

      moreBefore &&= before.more()
      const first = moreBefore ? this.sight(before, sampleMask, distance + 1) : 0
      if (first < 0) return found(before, distance, -first - 1)

      moreAfter &&= after.more()
      const second = moreAfter ? this.sight(after, sampleMask, -distance - 1) : 0
      if (second > 0) return found(after, second - 1, distance)
    }
    return undefined
  }

  /** Reads a run. Returns its first sighting, which may be this one, or 0 if it is not in the sample. */
  private sight(runs: RunReader, sampleMask: number, sighting: number): number {
    const {hashes, at} = runs
    runs.at += 2
    if (((hashes[at + 1] >>> 2) & sampleMask) !== 0) return 0
    const known = this.seen.size
    const id = this.seen.add(hashes[at], hashes[at + 1])
    if (id < known) return this.sightings[id]
    if (id === this.sightings.length) this.sightings = withRoom(this.sightings, id + 1)
    return (this.sightings[id] = sighting)
  }
}

function found({hashes, at}: RunReader, before: number, after: number): CommonRun {
  return {before, after, low: hashes[at - 2], high: hashes[at - 1]}
}
