import {asBuffer} from '../../text/bytes.js'
import {type Character, codePointOf, lengthOf} from '../../text/charset.js'
import {DAMAGED_UTF8, restoreDamage} from '../../text/damage.js'
import {type Text} from '../../text/text.js'
import {UTF8} from '../../text/utf8.js'
import {isValidStretch} from '../../text/validity.js'
import {type DiffLine} from './form.js'

/** A multiple of three, so that the pieces' base64 joins without padding. */
const PIECE_BYTES = 3 * 16 * 1024

const EOLS: ReadonlyArray<DiffLine['eol']> = ['', '\n', '\r\n']

/** A `DiffLine` that is still in its file. It is read in pieces, since a line may be longer than any string. */
export class StoredLine {
  readonly eol: DiffLine['eol']
  /** Whether it has `text`, and whether it can do without `base64`. */
  readonly valid: boolean
  readonly reversible: boolean
  private readonly end: number
  private readonly ascii: boolean

  constructor(
    readonly kind: DiffLine['kind'],
    private readonly text: Text,
    private readonly start: number,
    endOffset: number,
  ) {
    const end = (this.end = text.contentEnd(start, endOffset))
    this.eol = EOLS[endOffset - end]
    const at = text.seek(start)
    this.ascii = text.kernel.skipAscii(at, at + text.ahead(start, end)) - at === end - start
    this.valid = this.ascii || isValidStretch(text, start, end, text.charset)
    this.reversible = this.ascii || (this.valid && (this.isUtf8 || this.encodesBack()))
  }

  forEachTextPiece(visit: (piece: string) => void): void {
    const {text, start, end} = this
    if (end - start <= PIECE_BYTES && (this.ascii || this.isUtf8))
      return visit(asBuffer(text.slice(start, end)).toString())
    let piece = ''
    const add = (more: string): void => {
      piece += more
      if (piece.length < PIECE_BYTES) return
      visit(piece)
      piece = ''
    }
    text.forEachPiece(
      start,
      end,
      (from, to) => add(asBuffer(text.slice(from, to)).toString('latin1')),
      (found) => add(found < 0 ? '\ufffd' : String.fromCodePoint(codePointOf(found))),
    )
    visit(piece)
  }

  forEachBase64Piece(visit: (piece: string) => void): void {
    const {text, start, end} = this
    if (text.charset === DAMAGED_UTF8) return visit(restoreDamage(asBuffer(text.slice(start, end))).toString('base64'))
    for (let offset = start; offset < end; offset += PIECE_BYTES) {
      visit(asBuffer(text.slice(offset, Math.min(offset + PIECE_BYTES, end))).toString('base64'))
    }
  }

  private get isUtf8(): boolean {
    return this.text.charset.name === UTF8.name
  }

  private encodesBack(): boolean {
    const {text} = this
    let all = true
    const check = (found: Character, at: number): void => {
      const bytes = text.charset.encode(codePointOf(found))
      all &&= bytes?.length === lengthOf(found) && bytes.every((byte, index) => byte === text.byteAt(at + index))
    }
    text.forEachPiece(this.start, this.end, () => {}, check)
    return all
  }
}
