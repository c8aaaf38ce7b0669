// JSON, with comments and trailing commas. A number is its text, and a repeated key is another member.
import {type Item, Role, ROOT, Type} from '../items.js'
import {EMPTY} from '../strings.js'
import {type Tree} from '../tree.js'
import {
  BACKSLASH,
  byteSet,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  IN_LINE,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SLASH,
  WHITE_SPACE,
} from './ascii.js'
import {type Format} from './format.js'
import {type Source} from './source.js'

const PLAIN_IN_STRING = byteSet(/[ !#-[\]-\xff]/)
const DIGITS = byteSet(/\d/)
const LITERALS = ['true', 'false', 'null']

const COMMENTS = /^(?:\s*(?:\/\/.*|\/\*[^]*?\*\/))*\s*/

/** `[2024-01-31] started` and `[section]` also start with a bracket, so the first entry must look like one. */
const OPENINGS = [
  /^\{\s*(?:["}/]|$)/,
  /^\[\s*(?:[[{"/]|$|\]\s*$)/,
  /^\[\s*(?:-?\d[\d.]*(?:[eE][+-]?\d+)?|true|false|null)\s*(?:[,/]|$|\]\s*$)/,
]

export const JSON_FORMAT: Format = {
  name: 'json',
  extensions: ['.json', '.jsonc'],
  recognize(head) {
    const start = head.replace(COMMENTS, '')
    return OPENINGS.some((opening) => opening.test(start)) ? 'sure' : undefined
  },
  read: (source) => new JsonReader(source).read(),
}

class JsonReader {
  private readonly tree: Tree

  constructor(private readonly source: Source) {
    this.tree = source.newTree()
  }

  read(): Tree {
    const {source, tree} = this
    this.skipSpace()
    if (source.atEnd) return tree
    tree.lines[ROOT] = source.lineAt()
    this.readValue(ROOT, 1)
    if (!source.atEnd) throw source.fault('text after the end')
    return tree
  }

  /** Reads the value of `item`, and the space after it. */
  private readValue(item: Item, depth: number): void {
    const {source, tree} = this
    const start = source.at
    if (source.peek() === QUOTE) tree.setValue(item, Type.Text, this.readString())
    else if (source.take(OPEN_BRACE)) this.readObject(item, depth)
    else if (source.take(OPEN_BRACKET)) this.readArray(item, depth)
    else if (LITERALS.some((word) => source.takeWord(word))) tree.setValue(item, Type.Literal, source.idOf(start))
    else tree.setValue(item, Type.Number, this.readNumber())
    this.skipSpace()
  }

  private readObject(item: Item, depth: number): void {
    const {source, tree} = this
    source.checkDepth(depth)
    tree.setValue(item, Type.Object, EMPTY)
    do {
      this.skipSpace()
      if (source.peek() === CLOSE_BRACE) break
      const line = source.lineAt()
      const member = tree.add(item, Role.Member, this.readString(), line)
      this.skipSpace()
      source.expect(COLON)
      this.skipSpace()
      this.readValue(member, depth + 1)
    } while (source.take(COMMA))
    source.expect(CLOSE_BRACE)
  }

  private readArray(item: Item, depth: number): void {
    const {source, tree} = this
    source.checkDepth(depth)
    tree.setValue(item, Type.Array, EMPTY)
    do {
      this.skipSpace()
      if (source.peek() === CLOSE_BRACKET) break
      this.readValue(tree.add(item, Role.Entry, EMPTY, source.lineAt()), depth + 1)
    } while (source.take(COMMA))
    source.expect(CLOSE_BRACKET)
  }

  private readString(): number {
    const {source} = this
    const opening = source.at
    source.expect(QUOTE)
    source.skip(PLAIN_IN_STRING)
    if (source.take(QUOTE)) return source.idOf(opening + 1, source.at - 1)

    while (source.take(BACKSLASH)) {
      source.at++
      source.skip(PLAIN_IN_STRING)
    }
    if (!source.take(QUOTE)) throw source.fault('unclosed quote', opening)
    return source.strings.ofText(this.unescape(opening))
  }

  private unescape(opening: number): string {
    try {
      return JSON.parse(this.source.textOf(opening)) as string
    } catch (error) {
      throw error instanceof SyntaxError ? this.source.fault('bad escape', opening) : error
    }
  }

  private readNumber(): number {
    const {source} = this
    const start = source.at
    source.takeWord('-')
    if (!source.takeWord('0')) this.expectDigits()
    if (source.takeWord('.')) this.expectDigits()
    if (source.takeWord('e') || source.takeWord('E')) {
      if (!source.takeWord('+')) source.takeWord('-')
      this.expectDigits()
    }
    return source.idOf(start)
  }

  private expectDigits(): void {
    const {source} = this
    const start = source.at
    source.skip(DIGITS)
    if (source.at === start) throw source.unexpected()
  }

  private skipSpace(): void {
    const {source} = this
    source.skip(WHITE_SPACE)
    if (source.peek() !== SLASH) return
    for (source.skipSpaceAndComments(); source.takeWord('//'); source.skipSpaceAndComments()) source.skip(IN_LINE)
  }
}
