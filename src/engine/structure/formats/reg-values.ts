// The name and the data of a registry value.
import {type Encoding} from '../../text/charset.js'
import {type Item, Type} from '../items.js'
import {type Tree} from '../tree.js'
import {BACKSLASH, byteSet, COLON, COMMA, INDENTATION, MINUS, QUOTE, WHITE_SPACE} from './ascii.js'
import {interpret, REG_BINARY} from './reg-types.js'
import {END, type Source} from './source.js'

/** How a deletion prints, of a key or of a value. */
export const DELETION = 'delete'

const DWORD_DIGITS = 8

const PLAIN_IN_STRING = byteSet(/[^"\\]/)
const PLAIN_IN_LINE = byteSet(/[^"\\\r\n]/)

/** The value of each hexadecimal digit, and -1 for any other byte. */
const DIGIT_VALUES = Int8Array.from({length: 256}, (_, byte) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(byte).toLowerCase()),
)

/** The last three are Wine's. Windows writes a line break as it is. */
const ESCAPES: Readonly<Record<string, string>> = {'\\': '\\', '"': '"', n: '\n', r: '\r', 0: '\0'}
const ESCAPED_BY_REGEDIT = byteSet(/[\\"nr0]/)
const ESCAPED_BY_JP1 = byteSet(/[\\"]/)

export interface Dialect {
  readonly hasHeader: boolean
  /** That of the text in `hex(2)` and `hex(7)`. */
  readonly encoding: Encoding
}

export class RegValueReader {
  private data = Buffer.alloc(256)

  constructor(
    private readonly source: Source,
    private readonly tree: Tree,
    private readonly dialect: Dialect,
  ) {}

  readName(): number {
    const name = this.readString()
    if (name === undefined) throw this.badString()
    return name
  }

  /** Reads what follows the `=`, as the value of `item`. */
  readData(item: Item): void {
    const {source, tree} = this
    const {strings} = source
    if (source.peek() === QUOTE) this.readText(item)
    else if (source.take(MINUS)) tree.setValue(item, Type.Literal, strings.ofText(DELETION))
    else if (source.takeWord('dword:')) tree.setValue(item, Type.Dword, strings.ofText(String(this.readDword())))
    else if (source.takeWord('hex')) this.readTypedBytes(item)
    else throw this.badValue()
  }

  private readText(item: Item): void {
    const {source, tree} = this
    const opening = source.at
    const text = this.readString()
    if (text !== undefined) return tree.setValue(item, this.hasEscapeOfWine(opening) ? Type.Verbatim : Type.Text, text)

    // JP1 and people write paths with single backslashes: "C:\temp\".
    const start = source.at + 1
    const close = source.trimmedEnd(start, source.endOfLine()) - 1
    const endsInEscape = this.dialect.hasHeader && source.bytes[close - 1] === BACKSLASH
    if (source.bytes.indexOf(QUOTE, start) !== close || endsInEscape) throw this.badString()
    tree.setValue(item, Type.Verbatim, source.idOf(start, close))
    source.at = close + 1
  }

  /** To Wine, `"C:\new"` holds a line break. To whoever typed it, it does not. */
  private hasEscapeOfWine(opening: number): boolean {
    const {at: end, bytes} = this.source
    for (let at = opening; at < end; at++) {
      if (bytes[at] !== BACKSLASH) continue
      at++
      if (ESCAPED_BY_JP1[bytes[at]] !== 1) return true
    }
    return false
  }

  /** A short number will do, but `dword:0000` at the very end of a file has lost digits. */
  private readDword(): number {
    const {source} = this
    const start = source.at
    const value = this.readHex(DWORD_DIGITS)
    if (source.atEnd && /^0.{1,6}$/.test(source.textOf(start))) throw source.fault('cut short')
    return value
  }

  /** Reads a string in quotes. If it is not closed or has an unknown escape, gives nothing and stays where it is. */
  private readString(): number | undefined {
    const {source} = this
    const [plain, escaped] = this.dialect.hasHeader
      ? [PLAIN_IN_STRING, ESCAPED_BY_REGEDIT]
      : [PLAIN_IN_LINE, ESCAPED_BY_JP1]
    const opening = source.at
    source.expect(QUOTE)
    source.skip(plain)
    if (source.take(QUOTE)) return source.idOf(opening + 1, source.at - 1)

    for (; source.peek() === BACKSLASH && escaped[source.peek(1)] === 1; source.skip(plain)) source.at += 2
    if (!source.take(QUOTE)) {
      source.at = opening
      return undefined
    }
    const text = source.textOf(opening + 1, source.at - 1)
    return source.strings.ofText(text.replaceAll(/\\(.)/g, (_, letter: string) => ESCAPES[letter]))
  }

  /** Reads `:01,02` or `(7):01,02`. */
  private readTypedBytes(item: Item): void {
    const {source} = this
    let code = REG_BINARY
    if (source.takeWord('(')) {
      code = this.readHex(DWORD_DIGITS)
      if (!source.takeWord(')')) throw this.badValue()
    }
    if (!source.take(COLON)) throw this.badValue()
    const {type, text} = interpret(code, this.readBytes(), this.dialect.encoding)
    this.tree.setValue(item, type, source.strings.ofText(text))
  }

  private readBytes(): Buffer {
    const {source} = this
    let length = 0
    const isWrapped = this.skipWrap()
    if (!isWrapped && !(DIGIT_VALUES[source.peek()] >= 0)) return this.data.subarray(0, 0)
    do {
      this.skipWrap()
      if (length === this.data.length) this.data = Buffer.concat([this.data], 2 * length)
      this.data[length] = this.readByte()
      length++
      this.skipWrap()
    } while (source.take(COMMA))
    return this.data.subarray(0, length)
  }

  /** Passes blanks, and a backslash that carries the list on to the next line. Returns whether there was one. */
  private skipWrap(): boolean {
    const {source} = this
    source.skip(INDENTATION)
    if (!source.take(BACKSLASH)) return false
    if (source.trimmedEnd(source.at, source.endOfLine()) > source.at) throw this.badValue()
    source.skip(WHITE_SPACE)
    if (source.atEnd) throw this.badValue()
    return true
  }

  /** One digit will do, but at the very end of a file it is more likely half of a byte. */
  private readByte(): number {
    const {source} = this
    if (source.peek(1) === END && DIGIT_VALUES[source.peek()] >= 0) throw source.fault('cut short')
    return this.readHex(2)
  }

  private readHex(mostDigits: number): number {
    const {source} = this
    const start = source.at
    let value = 0
    for (; DIGIT_VALUES[source.peek()] >= 0; source.at++) value = 16 * value + DIGIT_VALUES[source.peek()]
    if (source.at === start || source.at - start > mostDigits) throw this.badValue()
    return value
  }

  private badValue(): Error {
    return this.source.fault(this.source.atEnd ? 'cut short' : 'bad value')
  }

  /** The source is at the opening quote. */
  private badString(): Error {
    const {source} = this
    const rest = source.textOf(source.at + 1, source.endOfLine())
    return source.fault(rest.replaceAll(/\\./g, '').includes('"') ? 'bad escape' : 'unclosed quote')
  }
}
