import {type Workspace} from '../kernel/workspace.js'
import {LF} from '../text/bytes.js'
import {type Cursor} from '../text/cursor.js'
import {type Equivalence, type PieceFilter} from './equivalence.js'
import {Feed} from './feed.js'

/** Most readers want only a few lines, so pieces start small and double. */
const FIRST_PIECE_BYTES = 512

/** Room before a piece: for what `hashLines` left unread of the last one, and for what a filter puts there. */
const LEAD_BYTES = 32

/**
 * Reads lines as keys: two lines are equal exactly when their keys are the same bytes. Every key ends in LF, and
 * holds no other. Keys arrive in pieces, so that a line of any length passes through a small buffer.
 */
export class KeyReader {
  /** The unread keys are `[at, end)` in the kernel's memory. Readers move `at`. */
  at = 0
  end = 0
  /** True once the last piece is the LF that an unterminated last line lacks. */
  suppliedLineFeed = false
  /** Whether an unterminated line differs from the same line terminated. */
  readonly mindsFinalNewline: boolean

  private readonly memory: Uint8Array
  private readonly address: number
  private readonly maxPieceBytes: number
  private readonly feed: Feed
  private readonly filters: readonly PieceFilter[]
  private pieceBytes = 0
  private lacksLineFeed = false

  constructor(workspace: Workspace, equivalence: Equivalence) {
    this.memory = workspace.kernel.memory
    this.maxPieceBytes = workspace.tuning.keyBytes
    this.address = workspace.reserve(LEAD_BYTES + this.maxPieceBytes) + LEAD_BYTES
    this.feed = new Feed(workspace, equivalence)
    this.filters = equivalence.flatMap(({newFilter}) => newFilter?.(workspace) ?? [])
    this.mindsFinalNewline = !equivalence.some(({ignoresFinalNewline}) => ignoresFinalNewline)
  }

  /** Whether some line read since `open` may not be what its bytes seem. */
  get doubtful(): boolean {
    return this.feed.doubtful
  }

  /**
   * Starts on the lines from the cursor to its end, without moving it. A reader that expects to need so many bytes of
   * them gets those in its first piece.
   */
  open(cursor: Cursor, expectedBytes = 0): void {
    const {text, endOffset, atEnd} = cursor
    this.lacksLineFeed = !atEnd && endOffset === text.size && text.unterminated
    this.feed.open(cursor)
    for (const filter of this.filters) filter.reset()
    this.at = this.address
    this.end = this.address
    this.pieceBytes = Math.min(Math.max(FIRST_PIECE_BYTES, expectedBytes), this.maxPieceBytes)
    this.suppliedLineFeed = false
  }

  /** Whether there is an unread byte, after reading another piece if need be. */
  hasUnread(): boolean {
    return this.at < this.end || this.more()
  }

  /** Adds at least one byte to the unread ones, of which there must be under sixteen. False at the end. */
  more(): boolean {
    const {memory} = this
    // The next piece may overwrite the unread bytes. They wait before its room, and then rejoin its start.
    const unread = this.end - this.at
    const parked = this.address - LEAD_BYTES
    if (unread > 0) memory.copyWithin(parked, this.at, this.end)
    const hasMore = this.readPiece()
    this.at -= unread
    if (unread > 0) memory.copyWithin(this.at, parked, parked + unread)
    return hasMore
  }

  /** Makes the next piece that is not empty the unread keys. False at the end. */
  private readPiece(): boolean {
    const {address, feed} = this
    while (feed.next(address, this.pieceBytes)) {
      for (const filter of this.filters) filter.apply(feed)
      this.pieceBytes = Math.min(2 * this.pieceBytes, this.maxPieceBytes)
      this.at = feed.start
      this.end = feed.end
      if (this.end > this.at) return true
    }

    this.at = address
    this.end = address
    if (!this.lacksLineFeed || this.suppliedLineFeed) return false
    this.memory[address] = LF
    this.end++
    this.suppliedLineFeed = true
    return true
  }
}
