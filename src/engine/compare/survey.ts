import {HashIndex, withRoom} from '../search/hash-index.js'
import {type Cursor} from '../text/cursor.js'
import {RangeList} from '../text/range.js'
import {type Both} from '../both.js'
import {type Tuning} from '../tuning.js'
import {type Matcher} from './matcher.js'
import {RunReader} from './run-reader.js'

/** Most gaps are a few lines long, and clearing a larger table for each would cost more than growing it for some. */
const EXPECTED_RUNS = 100

/**
 * Walks two big texts in step, and finds the gaps: the stretches where they are out of step. Equal bytes pass at
 * the speed of a block comparison. At a difference, lines are hashed on both sides until the same run of lines has
 * been seen on each, and the walk goes on from there. All lines outside the gaps have been compared and are equal.
 */
export class Survey {
  readonly gaps = new RangeList()
  /** For each gap, both halves of the hash of the run that closed it. The last gap may have none. */
  closingRuns: Int32Array = new Int32Array(0)

  private readonly runs: Both<RunReader>
  private readonly seen = new HashIndex()
  /** For each run seen, its distance from the difference plus one: positive on `before`, negative on `after`. */
  private sightings: Int32Array = new Int32Array(0)

  constructor(
    private readonly matcher: Matcher,
    private readonly tuning: Tuning,
  ) {
    this.runs = {
      before: new RunReader(matcher.hashers.before, tuning.runLines),
      after: new RunReader(matcher.hashers.after, tuning.runLines),
    }
  }

  /** Moves both cursors to their ends. */
  walk(cursors: Both<Cursor>): this {
    const {before, after} = cursors
    for (this.matcher.skipEqual(cursors); !before.atEnd || !after.atEnd; this.matcher.skipEqual(cursors)) {
      const distances = before.atEnd || after.atEnd ? undefined : this.findCommonRun(cursors)
      this.gaps.push({
        before: before.take(distances?.before ?? Infinity),
        after: after.take(distances?.after ?? Infinity),
      })
    }
    return this
  }

  /** How far from each cursor the nearest common run starts, if there is one. */
  private findCommonRun(cursors: Both<Cursor>): Both<number> | undefined {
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

      moreBefore &&= before.next()
      if (moreBefore && (before.hash[1] & sampleMask) === 0) {
        const other = this.sight(before.hash, distance + 1)
        if (other < 0) return this.close(before.hash, distance, -other - 1)
      }

      moreAfter &&= after.next()
      if (moreAfter && (after.hash[1] & sampleMask) === 0) {
        const other = this.sight(after.hash, -distance - 1)
        if (other > 0) return this.close(after.hash, other - 1, distance)
      }
    }
    return undefined
  }

  /** Records a sighting of a run unless it has one, and returns its first. */
  private sight(hash: Int32Array, sighting: number): number {
    const known = this.seen.size
    const id = this.seen.add(hash[0], hash[1])
    if (id < known) return this.sightings[id]
    if (id === this.sightings.length) this.sightings = withRoom(this.sightings, id + 1)
    return (this.sightings[id] = sighting)
  }

  private close(hash: Int32Array, before: number, after: number): Both<number> {
    const at = 2 * this.gaps.length
    this.closingRuns = withRoom(this.closingRuns, at + 2)
    this.closingRuns[at] = hash[0]
    this.closingRuns[at + 1] = hash[1]
    // The first lines are known to differ. If their hashes say otherwise, they collide.
    return before + after === 0 ? {before: 1, after: 1} : {before, after}
  }
}
