import {type Kernel} from '../kernel/kernel.js'
import {type Workspace} from '../kernel/workspace.js'
import {lineCount, type LineRange} from '../model/range.js'
import {Trouble} from '../model/trouble.js'
import {BATCH_LINES} from '../search/search.js'
import {Cursor} from '../text/cursor.js'
import {type Text} from '../text/text.js'
import {type KeyReader} from './key-reader.js'

const STATE_INTS = 4
const ROLLING_INTS = 3

/** The first few runs from a place take this many lines more than one run does. */
const SPARE_LINES = 6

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

  /** Starts on the lines from the cursor to its end, of which about `expectedBytes` will be needed. */
  open(cursor: Cursor, expectedBytes = 0): void {
    this.keys.open(cursor, expectedBytes)
    this.state.fill(0)
    this.isFresh = true
  }

  /** A guess, from the lines before a cursor, at the size of the first few runs after it. Most readers want no more. */
  bytesOfFirstRuns({line, offset}: Cursor): number {
    return Math.ceil(offset / (line + 1)) * (this.runLines + SPARE_LINES)
  }

  /** Hashes the lines of a range, and tells `visit` the size of each batch. They must still be as many as they were. */
  forEachBatch(text: Text, range: LineRange, visit: (count: number) => void): void {
    this.open(Cursor.over(text, range), range.endOffset - range.startOffset)
    let left = lineCount(range)
    for (let count = this.next(); count > 0; count = this.next()) {
      left -= count
      if (left < 0) break
      visit(count)
    }
    if (left !== 0) throw new Trouble({kind: 'rewritten'}, text.path)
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
  private next(): number {
    const {hashes, kernel, keys} = this
    do {
      const count = kernel.hashLines(keys.at, keys.end, BATCH_LINES, this.state.byteOffset, hashes.byteOffset)
      keys.at = kernel.stoppedAt()
      if (count > 0) {
        // An unterminated last line comes alone, and must not hash as the same line terminated does.
        if (keys.suppliedLineFeed && keys.mindsFinalNewline) hashes[0] ^= 1
        return count
      }
    } while (keys.more())
    return 0
  }
}
