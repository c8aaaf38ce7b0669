import {asBuffer} from '../../text/bytes.js'
import {type Character, codePointOf, lengthOf} from '../../text/charset.js'
import {DAMAGED_UTF8, restoreDamage} from '../../text/damage.js'
import {type Text} from '../../text/text.js'
import {UTF8} from '../../text/utf8.js'
import {isValidStretch} from '../../text/validity.js'
import {type DiffLine} from './form.js'

/** A multiple of three, so that the pieces' base64 joins without padding. */
const PIECE_BYTES = 3 * 16 * 1024

/** By their length. */
const EOLS: ReadonlyArray<DiffLine['eol']> = ['', '\n', '\r\n']

/** A `DiffLine` that is still in its file. It is read in pieces, since a line may be longer than any string. */
export class StoredLine {
  readonly eol: DiffLine['eol']
  /** Whether it is valid in its encoding. */
  readonly hasText: boolean
  /** Whether its text would not give its bytes back: cp932's `87 90` reads as `≒`, which is written `81 E0`. */
  readonly needsBase64: boolean
  /** Where the line's ending starts. */
  private readonly end: number
  private readonly isAscii: boolean

  constructor(
    readonly kind: DiffLine['kind'],
    private readonly text: Text,
    private readonly start: number,
    endOffset: number,
  ) {
    this.end = text.contentEnd(start, endOffset)
    this.eol = EOLS[endOffset - this.end]
    this.isAscii = isAsciiInOneWindow(text, start, this.end)
    this.hasText = this.isAscii || isValidStretch(text, start, this.end, text.charset)
    this.needsBase64 = !this.hasText || !this.encodesBack()
  }

  forEachTextPiece(visit: (piece: string) => void): void {
    const {text, start, end} = this
    const isOnePieceOfUtf8 = end - start <= PIECE_BYTES && (this.isAscii || this.isUtf8)
    if (isOnePieceOfUtf8) return visit(asBuffer(text.slice(start, end)).toString())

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
      (character) => add(character < 0 ? '\ufffd' : String.fromCodePoint(codePointOf(character))),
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
    if (this.isAscii || this.isUtf8) return true
    let all = true
    this.text.forEachPiece(
      this.start,
      this.end,
      () => {},
      (character, offset) => {
        all &&= isUsualSpelling(this.text, character, offset)
      },
    )
    return all
  }
}

/** The quick answer for most lines. One that runs past its window is checked as any other is. */
function isAsciiInOneWindow(text: Text, start: number, end: number): boolean {
  const address = text.seek(start)
  const asciiEnd = text.kernel.skipAscii(address, address + text.ahead(start, end))
  return asciiEnd - address === end - start
}

/** Whether encoding the character at this offset gives the bytes that are there. */
function isUsualSpelling(text: Text, character: Character, offset: number): boolean {
  const bytes = text.charset.encode(codePointOf(character))
  return bytes?.length === lengthOf(character) && bytes.every((byte, index) => byte === text.byteAt(offset + index))
}
