import {type Kernel} from '../kernel/kernel.js'
import {type Cursor} from '../text/cursor.js'
import {type Workspace} from '../kernel/workspace.js'
import {type KeyReader} from './key-reader.js'

const BATCH_LINES = 4096
const STATE_BYTES = 16

/** Reads the hashes of lines' keys, a batch at a time. Equal lines have equal hashes; the converse is only likely. */
export class LineHasher {
  /** The last batch: for each line, the low and then the high half of its hash. */
  readonly hashes: Int32Array
  private readonly kernel: Kernel
  private readonly state: Int32Array

  constructor(
    workspace: Workspace,
    private readonly keys: KeyReader,
  ) {
    this.kernel = workspace.kernel
    const {buffer} = this.kernel.memory
    this.hashes = new Int32Array(buffer, workspace.reserve(8 * BATCH_LINES), 2 * BATCH_LINES)
    this.state = new Int32Array(buffer, workspace.reserve(STATE_BYTES), STATE_BYTES / 4)
  }

  /** Starts on the lines from the cursor to its end. */
  open(cursor: Cursor): void {
    const {state} = this
    this.keys.open(cursor)
    state[0] = state[1] = state[2] = state[3] = 0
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
