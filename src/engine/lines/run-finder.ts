import {type Workspace} from '../kernel/workspace.js'
import {type Both, forBoth} from '../model/both.js'
import {withRoom} from '../model/numbers.js'
import {type Cursor} from '../text/cursor.js'
import {HashIndex} from './hash-index.js'
import {type Matcher} from './matcher.js'
import {RunReader} from './run-reader.js'

/** Most gaps are a few lines long, and clearing a larger table for each would cost more than growing it for some. */
const EXPECTED_RUNS = 30

/** How many lines from each cursor a run starts. */
export type Distances = Both<number>

/** Finds the nearest run of lines that both sides have. */
export class RunFinder {
  private readonly runs: Both<RunReader>
  private readonly seen = new HashIndex()
  /** For each run seen, its first distance plus one: positive on `before`, negative on `after`. */
  private sightings: Int32Array = new Int32Array(0)
  /** Where the kernel puts its answer. */
  private readonly distances: Int32Array

  constructor(
    private readonly workspace: Workspace,
    private readonly matcher: Matcher,
  ) {
    this.runs = forBoth((side) => new RunReader(matcher.hashers[side]))
    this.distances = workspace.reserveInts(2)
  }

  find(cursors: Both<Cursor>): Distances | undefined {
    return this.findNear(cursors) ?? this.findByHashes(cursors)
  }

  /** Most edits are of a line or two. Trying those few places takes a fraction of the time that hashing runs does. */
  private findNear(cursors: Both<Cursor>): Distances | undefined {
    const {distances, matcher} = this
    const {kernel, tuning} = this.workspace
    const a = matcher.firstKeys('before', cursors.before)
    const b = matcher.firstKeys('after', cursors.after)
    const isFound = kernel.findNearRun(a.at, a.end, b.at, b.end, tuning.runLines, distances.byteOffset)
    return isFound ? {before: distances[0], after: distances[1]} : undefined
  }

  /** Hashes the runs of both sides in step, until one side has a run that the other has had. */
  private findByHashes(cursors: Both<Cursor>): Distances | undefined {
    const {before, after} = this.runs
    before.open(cursors.before)
    after.open(cursors.after)
    this.seen.reset(EXPECTED_RUNS)

    // Each time the distance doubles, half as many runs are looked at, so a huge gap needs little more memory than
    // a large one. The hash picks them, so both sides pick the same. The search trims what this overshoots.
    let sampleMask = 0
    let thinAt = this.workspace.tuning.denseLines
    let moreBefore = true
    let moreAfter = true
    for (let distance = 0; moreBefore || moreAfter; distance++) {
      if (distance === thinAt) {
        sampleMask = 2 * sampleMask + 1
        thinAt *= 2
      }

      moreBefore &&= before.more()
      const first = moreBefore ? this.sight(before, sampleMask, distance + 1) : 0
      if (first < 0) return {before: distance, after: -first - 1}

      moreAfter &&= after.more()
      const second = moreAfter ? this.sight(after, sampleMask, -distance - 1) : 0
      if (second > 0) return {before: second - 1, after: distance}
    }
    return undefined
  }

  /** Reads a run. Returns its first sighting, which may be this one, or 0 if it is not in the sample. */
  private sight(runs: RunReader, sampleMask: number, sighting: number): number {
    const low = runs.hashes[runs.at]
    const high = runs.hashes[runs.at + 1]
    runs.at += 2
    const isSampled = ((high >>> 2) & sampleMask) === 0
    if (!isSampled) return 0

    const known = this.seen.size
    const id = this.seen.add(low, high)
    if (id < known) return this.sightings[id]
    if (id === this.sightings.length) this.sightings = withRoom(this.sightings, id + 1)
    this.sightings[id] = sighting
    return sighting
  }
}
