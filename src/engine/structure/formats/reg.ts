// Exports of the Windows registry, and JP1's common definitions, which look the same but have no header line.
import {UTF16LE} from '../../text/unicode.js'
import {withRoomFor} from '../ints.js'
import {type Item, Role, ROOT, Type} from '../items.js'
import {foldRegistryName} from '../letter-case.js'
import {Numbering} from '../numbering.js'
import {EMPTY} from '../strings.js'
import {type Tree} from '../tree.js'
import {
  AT,
  BACKSLASH,
  CLOSE_BRACKET,
  EQUALS,
  HASH,
  IN_LINE,
  INDENTATION,
  MINUS,
  OPEN_BRACKET,
  SEMICOLON,
  WHITE_SPACE,
} from './ascii.js'
import {type Confidence, type Format, meaningfulLines} from './format.js'
import {DELETION, RegValueReader} from './reg-values.js'
import {type Source} from './source.js'

const VERSION_4 = 'REGEDIT4'
const VERSION_5 = 'Windows Registry Editor Version 5.00'

export const REG_FORMAT: Format = {
  name: 'reg',
  extensions: ['.reg'],
  recognize,
  read: (source) => new RegReader(source).read(),
  foldsNames: 'always',
}

/** With no header, it takes a key with a backslash, and then a value with its name in quotes. */
function recognize(head: string): Confidence | undefined {
  const lines = meaningfulLines(head)
  if (lines[0] === VERSION_4 || lines[0] === VERSION_5) return 'sure'
  const firstValue = lines.findIndex((line) => !line.startsWith('['))
  if (firstValue < 1 || !/^(?:"[^"]*"|@)\s*=\s*(?:"|dword:|hex[:(])/.test(lines[firstValue])) return undefined
  return /\\|^\[(?:JP1_|HKEY_)/.test(lines[firstValue - 1]) ? 'likely' : undefined
}

class RegReader {
  private readonly tree: Tree
  private readonly fold: (name: number) => number
  /** Numbers each parent and folded name, and holds for each number the key that was last opened under it. */
  private readonly places = new Numbering(0)
  private keys: Int32Array = new Int32Array(0)
  /** The key that values now belong to. */
  private key = ROOT

  constructor(private readonly source: Source) {
    const {strings} = source
    this.tree = source.newTree()
    this.fold = strings.memoize((name) => strings.ofText(foldRegistryName(name)))
  }

  read(): Tree {
    const {source} = this
    this.skipComments()
    const isVersion5 = source.takeWord(VERSION_5)
    const hasHeader = isVersion5 || source.takeWord(VERSION_4)
    if (hasHeader) this.endLine()
    const values = new RegValueReader(source, this.tree, {
      hasHeader,
      encoding: isVersion5 ? UTF16LE : source.origin.encoding,
    })

    for (this.skipComments(); !source.atEnd; this.skipComments()) {
      if (source.peek() === OPEN_BRACKET) this.readKey()
      else this.readValue(values)
      this.endLine()
    }
    return this.tree
  }

  private skipComments(): void {
    const {source} = this
    source.skip(WHITE_SPACE)
    while (source.peek() === SEMICOLON || source.peek() === HASH) {
      source.skip(IN_LINE)
      source.skip(WHITE_SPACE)
    }
  }

  /** Only blanks and a comment may be left on the line. */
  private endLine(): void {
    const {source} = this
    source.skip(INDENTATION)
    if (source.peek() === SEMICOLON) source.skip(IN_LINE)
    if (IN_LINE[source.peek()] === 1) throw source.unexpected()
  }

  /** Reads `[A\B]`, or the deletion `[-A\B]`. JP1 writes `[A\B\]`. */
  private readKey(): void {
    const {source} = this
    const {bytes} = source
    const line = source.lineAt()
    source.expect(OPEN_BRACKET)
    const deletes = source.take(MINUS)
    const close = this.findClosingBracket()
    const end = bytes[close - 1] === BACKSLASH ? close - 1 : close
    if (end === source.at) throw source.unexpected()

    let parent = ROOT
    let start = source.at
    for (let at = start, depth = 1; at < end; at++) {
      if (bytes[at] !== BACKSLASH) continue
      depth++
      source.checkDepth(depth)
      const step = source.idOf(start, at)
      parent = deletes ? this.passKey(parent, step, line) : this.openKey(parent, step, line)
      start = at + 1
    }
    const name = source.idOf(start, end)
    if (deletes) this.deleteKey(parent, name, line)
    else this.key = this.openKey(parent, name, line)
    source.at = close + 1
  }

  /** A name may hold brackets, so it is the last one on the line. */
  private findClosingBracket(): number {
    const {source} = this
    let at = source.endOfLine() - 1
    while (at >= source.at && source.bytes[at] !== CLOSE_BRACKET) at--
    if (at < source.at) throw source.fault(source.endOfLine() === source.bytes.length ? 'cut short' : 'unexpected text')
    return at
  }

  /** A key that is named again is the same key, unless it was deleted in between. */
  private openKey(parent: Item, name: number, line: number): Item {
    const place = this.placeOf(parent, name)
    this.keys[place] ||= this.tree.add(parent, Role.Member, name, line)
    this.tree.setValue(this.keys[place], Type.None, EMPTY)
    return this.keys[place]
  }

  /** `[-A\B\C]` does not create `A\B`, as `[A\B]` would. The hive `A` always exists. */
  private passKey(parent: Item, name: number, line: number): Item {
    const {tree} = this
    const place = this.placeOf(parent, name)
    if (this.keys[place] !== ROOT) return this.keys[place]
    const key = this.openKey(parent, name, line)
    if (parent !== ROOT) tree.setValue(key, Type.Literal, tree.strings.ofText('not-created'))
    return key
  }

  /** A deletion is a namesake of the key, so that its order among the entries that it touches counts. */
  private deleteKey(parent: Item, name: number, line: number): void {
    const {tree} = this
    const place = this.placeOf(parent, name)
    this.keys[place] = ROOT
    this.key = ROOT
    tree.setValue(tree.add(parent, Role.Member, name, line), Type.Literal, tree.strings.ofText(DELETION))
  }

  private placeOf(parent: Item, name: number): number {
    const place = this.places.numberOf(parent, this.fold(name))
    this.keys = withRoomFor(this.keys, place)
    return place
  }

  private readValue(values: RegValueReader): void {
    const {source} = this
    const start = source.at
    const line = source.lineAt()
    const name = source.take(AT) ? EMPTY : values.readName()
    if (this.key === ROOT) throw source.fault('value without key', start)
    source.skip(INDENTATION)
    source.expect(EQUALS)
    source.skip(INDENTATION)
    values.readData(this.tree.add(this.key, Role.Attribute, name, line))
  }
}
