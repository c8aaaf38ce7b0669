// A file's text while a reader goes through it: the position, the line numbers and the errors.
import {type SyntaxProblem} from '../../model/causes/structure.js'
import {Trouble} from '../../model/trouble.js'
import {CR, LF} from '../../text/bytes.js'
import {type Encoding} from '../../text/charset.js'
import {decodeUtf8, type Strings, viewOf} from '../strings.js'
import {Tree} from '../tree.js'
import {BLANKS, WHITE_SPACE} from './ascii.js'

/** The readers and the comparer recurse, and this much leaves most of the stack free. */
export const MAX_DEPTH = 1200

/** Room that is never used costs nothing, but growing a tree copies it. */
const BYTES_PER_ITEM = 16

/** What `peek` gives after the last byte. */
export const END = -1

export interface Origin {
  readonly path: string
  readonly format: string
  /** What the file was stored in. */
  readonly encoding: Encoding
}

export class Source {
  at = 0
  private readonly view: DataView
  /** CR only in a file that has no LF. */
  private readonly lineBreak: number
  /** The line that was last asked for. */
  private line = 0
  private lineStart = 0
  private nextLineStart = 0

  /** `bytes` are UTF-8. */
  constructor(
    readonly bytes: Buffer,
    readonly strings: Strings,
    readonly origin: Origin,
  ) {
    this.view = viewOf(bytes)
    this.lineBreak = bytes.includes(LF) ? LF : CR
  }

  /** An empty tree, with room for as many items as such a file usually has. */
  newTree(): Tree {
    return new Tree(this.strings, 1 + Math.ceil(this.bytes.length / BYTES_PER_ITEM))
  }

  get atEnd(): boolean {
    return this.at >= this.bytes.length
  }

  peek(ahead = 0): number {
    return this.at + ahead < this.bytes.length ? this.bytes[this.at + ahead] : END
  }

  /** Passes this byte, if it is the next. */
  take(byte: number): boolean {
    if (this.peek() !== byte) return false
    this.at++
    return true
  }

  /** Passes this ASCII text, if it comes next. */
  takeWord(word: string): boolean {
    for (let index = 0; index < word.length; index++) if (this.peek(index) !== word.charCodeAt(index)) return false
    this.at += word.length
    return true
  }

  expect(byte: number): void {
    if (!this.take(byte)) throw this.unexpected()
  }

  /** Passes all bytes that are in a `byteSet`. */
  skip(set: Uint8Array): void {
    const {bytes} = this
    let {at} = this
    while (at < bytes.length && set[bytes[at]] === 1) at++
    this.at = at
  }

  /** Whether every byte from `start` to `end` is in a `byteSet`. */
  isAll(set: Uint8Array, start: number, end: number): boolean {
    for (let at = start; at < end; at++) if (set[this.bytes[at]] !== 1) return false
    return true
  }

  /** Passes everything up to and with `closing`. Returns where that starts. */
  skipPast(closing: string, problem: SyntaxProblem): number {
    const found = this.bytes.indexOf(closing, this.at)
    if (found < 0) throw this.fault(problem)
    this.at = found + closing.length
    return found
  }

  /** Passes white space, and comments in the style of C. */
  skipSpaceAndComments(): void {
    for (this.skip(WHITE_SPACE); this.takeWord('/*'); this.skip(WHITE_SPACE)) this.skipPast('*/', 'unclosed comment')
  }

  /** The offset of the next line break, or of the end. */
  endOfLine(from = this.at): number {
    // Buffer's own `indexOf` takes longer to start than this takes for a short line.
    const found = Uint8Array.prototype.indexOf.call(this.bytes, this.lineBreak, from)
    return found < 0 ? this.bytes.length : found
  }

  /** The end of a stretch without the blanks that close it. */
  trimmedEnd(start: number, end: number): number {
    let trimmed = end
    while (trimmed > start && BLANKS[this.bytes[trimmed - 1]] === 1) trimmed--
    return trimmed
  }

  /** The id of the string from `start` to `end`. */
  idOf(start: number, end = this.at): number {
    return this.strings.ofBytes(this.view, start, end)
  }

  textOf(start: number, end = this.at): string {
    return decodeUtf8(this.bytes, start, end)
  }

  /** The number of the line that holds an offset, or else of the last. It counts on from the last call, so offsets should seldom go back. */
  lineAt(offset = this.at): number {
    if (offset < this.lineStart) {
      this.line = 0
      this.nextLineStart = 0
    }
    while (offset >= this.nextLineStart && this.nextLineStart < this.bytes.length) {
      this.line++
      this.lineStart = this.nextLineStart
      this.nextLineStart = this.endOfLine(this.lineStart) + 1
    }
    return this.line
  }

  checkDepth(depth: number): void {
    if (depth <= MAX_DEPTH) return
    throw new Trouble({kind: 'nested too deep', line: this.lineAt(), levels: MAX_DEPTH}, this.origin.path)
  }

  fault(problem: SyntaxProblem, offset = this.at): Trouble {
    const {format, path} = this.origin
    const line = this.lineAt(offset)
    return new Trouble({kind: 'bad syntax', format, line, problem}, path)
  }

  unexpected(): Trouble {
    return this.fault(this.atEnd ? 'cut short' : 'unexpected text')
  }
}
