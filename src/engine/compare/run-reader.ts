import {RollingHash} from '../search/rolling-hash.js'
import {type Cursor} from '../text/cursor.js'
import {type LineHasher} from './line-hasher.js'

/** Reads the hash of every run of `length` consecutive lines: first the run that starts at the cursor, and so on. */
export class RunReader {
  /** Both halves of the current run's hash. */
  readonly hash: Int32Array
  private readonly rolling: RollingHash
  private at = 0
  private end = 0

  constructor(
    private readonly hasher: LineHasher,
    length: number,
  ) {
    this.rolling = new RollingHash(length)
    this.hash = this.rolling.value
  }

  open(cursor: Cursor): void {
    this.hasher.open(cursor)
    this.rolling.reset()
    this.at = this.end = 0
  }

  /** Moves to the next run. False when too few lines are left. */
  next(): boolean {
    const {hashes} = this.hasher
    do {
      if (this.at === this.end) {
        this.at = 0
        this.end = 2 * this.hasher.next()
        if (this.end === 0) return false
      }
      this.at += 2
    } while (!this.rolling.push(hashes[this.at - 2], hashes[this.at - 1]))
    return true
  }
}
