import {type Kernel} from '../kernel/kernel.js'
import {BATCH_LINES} from '../search/search.js'
import {type Cursor} from '../text/cursor.js'
import {type Workspace} from '../kernel/workspace.js'
import {type KeyReader} from './key-reader.js'

const STATE_INTS = 4
const ROLLING_INTS = 3

/** Reads the hashes of lines' keys, a batch at a time. Equal lines have equal hashes; the converse is only likely. */
export class LineHasher {
  /** The last batch: for each line, the low and then the high half of its hash. */
  readonly hashes: Int32Array
  readonly runLines: number
  private readonly kernel: Kernel
  private readonly state: Int32Array
  private readonly recent: Int32Array
  /** Whether no batch has been rolled since `open`. */
  private isFresh = true

  constructor(
    workspace: Workspace,
    private readonly keys: KeyReader,
  ) {
    this.kernel = workspace.kernel
    this.runLines = workspace.tuning.runLines
    this.recent = workspace.reserveInts(2 * this.runLines + ROLLING_INTS)
    this.hashes = workspace.reserveInts(2 * BATCH_LINES)
    this.state = workspace.reserveInts(STATE_INTS)
  }

  /** Starts on the lines from the cursor to its end. */
  open(cursor: Cursor): void {
    const {state} = this
    this.keys.open(cursor)
    state[0] = state[1] = state[2] = state[3] = 0
    this.isFresh = true
  }

  /**
   * As `next`, but each hash is of a run: of its line together with the `runLines - 1` before it. The first ones after
   * `open` cover less than a whole run.
   */
  nextRuns(): number {
    const count = this.next()
    this.kernel.rollHashes(this.hashes.byteOffset, count, this.recent.byteOffset, this.runLines, this.isFresh)
    this.isFresh = false
    return count
  }

  /** Hashes the next batch, and returns its number of lines: 0 only at the end. */
  next(): number {
    const {hashes, kernel, keys} = this
    do {
      const count = kernel.hashLines(keys.at, keys.end, BATCH_LINES, this.state.byteOffset, hashes.byteOffset)
      keys.at = kernel.stoppedAt()
      if (count > 0) {
        if (keys.suppliedLineFeed && keys.mindsFinalNewline) hashes[0] ^= 1
        return count
      }
    } while (keys.more())
    return 0
  }
}
