import {type Kernel} from '../../kernel/kernel.js'
import {type Workspace} from '../../kernel/workspace.js'
import {LF} from '../../text/bytes.js'
import {type Charset} from '../../text/charset.js'
import {isValid} from '../../text/validity.js'
import {type KeyStep, type Piece, type PieceFilter} from '../equivalence.js'

const BYTE_VALUES = 256

/** `-i`. */
export const FOLD_CASE: KeyStep = {newFilter: (workspace) => new CaseFolder(workspace)}

/**
 * Folds A to Z, but never the second byte of a character. In a valid line the charset says which those are. In any
 * other line, a letter after any byte beyond ASCII may be one.
 */
class CaseFolder implements PieceFilter {
  private readonly kernel: Kernel
  /** Tables for `foldCaseSparing`: the charset's lead bytes, and all bytes beyond ASCII. */
  private readonly leads: number
  private readonly suspects: number
  private charsetOfLeads: Charset | undefined
  /** 1 if the next byte is not to be folded. */
  private spared = 0

  constructor(workspace: Workspace) {
    this.kernel = workspace.kernel
    this.leads = workspace.reserve(BYTE_VALUES)
    this.suspects = workspace.reserve(BYTE_VALUES)
    this.kernel.memory
      .subarray(this.suspects, this.suspects + BYTE_VALUES)
      .fill(0)
      .fill(1, 0x80)
  }

  reset(): void {
    this.spared = 0
  }

  apply(piece: Piece): void {
    const {kernel} = this
    const {start, end, charset} = piece
    if (!this.spared && kernel.skipAscii(start, end) === end) return kernel.foldCase(start, end)

    // The first and the last line may reach beyond the piece, so only the feed can tell whether those are valid.
    const bytes = kernel.memory.subarray(start, end)
    const firstEnd = bytes.indexOf(LF) + 1 || bytes.length
    const lastStart = Math.max(firstEnd, bytes.lastIndexOf(LF) + 1)
    const firstIsValid = piece.isValidAround(0)
    const lastIsValid = lastStart === bytes.length || piece.isValidAround(lastStart)
    const innerAreValid = isValid(bytes.subarray(firstEnd, lastStart), charset)
    if (firstIsValid && lastIsValid && innerAreValid) return this.foldValid(start, end, charset)

    this.fold(start, start + firstEnd, firstIsValid, charset)
    for (let at = firstEnd; at < lastStart;) {
      const next = bytes.indexOf(LF, at) + 1
      this.fold(start + at, start + next, isValid(bytes.subarray(at, next), charset), charset)
      at = next
    }
    this.fold(start + lastStart, end, lastIsValid, charset)
  }

  private foldValid(start: number, end: number, charset: Charset): void {
    if (charset.leadBytes()) this.fold(start, end, true, charset)
    else this.kernel.foldCase(start, end)
  }

  private fold(start: number, end: number, valid: boolean, charset: Charset): void {
    const {kernel, leads, suspects} = this
    if (charset !== this.charsetOfLeads) {
      kernel.memory.set(charset.leadBytes() ?? new Uint8Array(BYTE_VALUES), leads)
      this.charsetOfLeads = charset
    }
    this.spared = kernel.foldCaseSparing(start, end, valid ? leads : suspects, Number(valid), this.spared)
  }
}
