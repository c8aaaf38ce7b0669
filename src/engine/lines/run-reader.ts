import {type Cursor} from '../text/cursor.js'
import {type LineHasher} from './line-hasher.js'

/** Reads the hash of every run of lines, a batch at a time. */
export class RunReader {
  /** The unread runs of the batch are `hashes[at]` to `hashes[end]`, two halves each. Readers move `at`. */
  readonly hashes: Int32Array
  at = 0
  end = 0
  /** The lines from the cursor to the start of the run at `hashes[0]`. Negative while that is no whole run yet. */
  private origin = 0

  constructor(private readonly hasher: LineHasher) {
    this.hashes = hasher.hashes
  }

  open(cursor: Cursor): void {
    this.hasher.open(cursor, this.hasher.bytesOfFirstRuns(cursor))
    this.at = 0
    this.end = 0
    this.origin = 1 - this.hasher.runLines
  }

  /** How far from the cursor the run that was read last starts. */
  get lastDistance(): number {
    return this.origin + (this.at >> 1) - 1
  }

  /** Whether there is an unread run, after reading another batch if need be. */
  more(): boolean {
    while (this.at >= this.end) {
      const count = this.hasher.nextRuns()
      if (count === 0) return false
      this.origin += this.end >> 1
      this.at = this.origin < 0 ? -2 * this.origin : 0
      this.end = 2 * count
    }
    return true
  }
}
