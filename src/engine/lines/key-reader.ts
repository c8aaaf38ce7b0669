import {type Kernel} from '../kernel/kernel.js'
import {isBlank, LF, SPACE} from '../text/bytes.js'
import {type Charset} from '../text/charset.js'
import {type Cursor} from '../text/cursor.js'
import {type Workspace} from '../kernel/workspace.js'
import {type Equivalence} from './equivalence.js'
import {type Feed, MaskedFeed, PlainFeed} from './feeds.js'

/** Most readers want only a few lines, so pieces start small and double. */
const FIRST_PIECE_BYTES = 512

/** Room for what `hashLines` leaves unread, and for a blank that was held back. */
const CARRIED_BYTES = 16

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

  private readonly kernel: Kernel
  private readonly address: number
  private readonly leadTable: number
  private readonly maxPieceBytes: number
  private from!: Cursor
  private feed!: Feed
  private pieceBytes = 0
  private heldBlank = false
  private insideCharacter = 0
  private tabled: Uint8Array | undefined

  constructor(
    workspace: Workspace,
    private readonly equivalence: Equivalence,
  ) {
    this.kernel = workspace.kernel
    this.maxPieceBytes = workspace.tuning.keyBytes
    this.address = workspace.reserve(this.maxPieceBytes + CARRIED_BYTES)
    this.leadTable = workspace.reserve(256)
  }

  /** Whether an unterminated line differs from the same line terminated. Ignoring blanks ignores that too. */
  get mindsFinalNewline(): boolean {
    return this.equivalence.blanks === 'compared'
  }

  /** Starts on the lines from the cursor to its end. */
  open(cursor: Cursor): void {
    const {masks} = this.equivalence
    this.from = cursor.clone()
    this.feed = masks.length > 0 ? new MaskedFeed(this.from, masks) : new PlainFeed(this.from)
    this.at = this.end = this.address
    this.pieceBytes = Math.min(FIRST_PIECE_BYTES, this.maxPieceBytes)
    this.suppliedLineFeed = this.heldBlank = false
    this.insideCharacter = 0
  }

  /** Adds at least one byte to the unread ones, of which there must be under sixteen. False at the end. */
  more(): boolean {
    const {memory} = this.kernel
    if (this.at < this.end) memory.copyWithin(this.address, this.at, this.end)
    const start = this.address + this.end - this.at
    this.at = this.address
    this.end = start

    while (this.end === start) {
      const held = this.heldBlank ? 1 : 0
      memory[start] = SPACE
      const length = this.feed.read(start + held, this.pieceBytes)
      if (length === 0) return this.supplyLineFeed()
      this.end = this.normalise(start, start + held + length)
      this.pieceBytes = Math.min(2 * this.pieceBytes, this.maxPieceBytes)
    }
    return true
  }

  private supplyLineFeed(): boolean {
    const {text, endOffset, atEnd} = this.from
    if (this.suppliedLineFeed || atEnd || endOffset < text.size || !text.unterminated) return false
    this.kernel.memory[this.end++] = LF
    this.suppliedLineFeed = true
    return true
  }

  /** Turns a piece into keys in place, and returns its new end. */
  private normalise(start: number, end: number): number {
    const {blanks, ignoreCase} = this.equivalence
    if (ignoreCase) this.foldCase(start, end, this.from.text.charset)
    if (blanks === 'compared') return end
    if (blanks === 'dropped') return this.kernel.dropBlanks(start, end)

    // Whether closing blanks count depends on what follows them, so one of them opens the next piece.
    this.heldBlank = isBlank(this.kernel.memory[end - 1])
    return this.kernel.squeezeBlanks(start, end)
  }

  private foldCase(start: number, end: number, charset: Charset): void {
    const {kernel} = this
    const leads = this.insideCharacter || kernel.skipAscii(start, end) < end ? charset.leadBytes() : undefined
    if (!leads) return kernel.foldCase(start, end)

    if (leads !== this.tabled) kernel.memory.set((this.tabled = leads), this.leadTable)
    this.insideCharacter = kernel.foldCaseOutsideCharacters(start, end, this.leadTable, this.insideCharacter)
  }
}
