// `-b`, `-i`, `--mask` and their like each add a step that turns lines into keys. Lines are equal when their keys are.
import {type Workspace} from '../kernel/workspace.js'
import {type Charset} from '../text/charset.js'

/**
 * The most that is rewritten at a time, unless it is one longer line. What is rewritten past the next difference is
 * wasted, and with less the cost of each round would show.
 */
export const REWRITE_BYTES = 16 * 1024

/** Lines on their way to becoming keys. */
export interface WholeLines {
  readonly path: string
  readonly startsFile: boolean
  /** May be changed in place. */
  bytes: Uint8Array
  charset: Charset
  /** Set by a step that changed a line whose bytes it could not all read. */
  doubtful: boolean
}

export type Rewrite = (lines: WholeLines) => void

/** Keys in the kernel's memory. A piece may start and end inside a line. */
export interface Piece {
  start: number
  end: number
  readonly charset: Charset
  /** Whether the whole line that holds the piece's byte number `index` is valid in `charset`. */
  isValidAround(index: number): boolean
}

/** Works on one reader's pieces in turn, in place. It may use one byte before a piece's start. */
export interface PieceFilter {
  /** The next piece starts a line. */
  reset(): void
  apply(piece: Piece): void
}

/** A step keeps every line feed, and adds none. */
export interface KeyStep {
  /** For a step that must see lines whole, which limits their length. All of these come before any filter. */
  readonly rewrite?: Rewrite
  readonly newFilter?: (workspace: Workspace) => PieceFilter
  /** Whether an unterminated last line equals the same line terminated. */
  readonly ignoresFinalNewline?: boolean
  /** Whether the step matches characters, and so can go wrong on bytes that are none. */
  readonly usesPatterns?: boolean
}

/** With no steps, only identical bytes are equal. */
export type Equivalence = readonly KeyStep[]
