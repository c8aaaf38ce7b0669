// JP1/AJS unit definitions, as ajsprint writes them: `unit=NAME,MODE,OWNER,GROUP; { key=value; … nested units }`.
import {type Item, joinLabel, Role, ROOT, Type} from '../items.js'
import {type Tree} from '../tree.js'
import {PARAMETER_FORMS, type ParameterForm} from './ajs-parameters.js'
import {BLANKS, byteSet, CLOSE_BRACE, COMMA, EQUALS, HASH, OPEN_BRACE, QUOTE, SEMICOLON} from './ascii.js'
import {type Format} from './format.js'
import {type Source} from './source.js'

const IN_KEY = byteSet(/\w/)
const PLAIN_IN_VALUE = byteSet(/[^;"\r\n]/)
const PLAIN_IN_WRAPPED_VALUE = byteSet(/[^;"]/)
const PLAIN_IN_QUOTES = byteSet(/[^"#]/)
const UNCHANGED_IN_QUOTES = byteSet(/[^#\r]/)

const COMMENTS = /^(?:\s*\/\*[^]*?\*\/)*\s*/
const OPENING = /^unit[ \t]*=[^;\n]*;/

export const AJS_FORMAT: Format = {
  name: 'ajs',
  extensions: ['.ajs'],
  recognize: (head) => (OPENING.test(head.replace(COMMENTS, '')) ? 'sure' : undefined),
  read: (source) => new AjsReader(source).read(),
  icons: {patterns: ['**/@el', '**/@sz'], isMove: isMoveOfIcon},
}

/** The value of `el` is the unit's type and then its place: `j,+80+48`. */
function isMoveOfIcon(path: string, before = '', after = ''): boolean {
  return path.endsWith('/@sz') || (/\/@el\[[^/]*\]$/.test(path) && before.split(',')[0] === after.split(',')[0])
}

/** Quotes may cover the whole of a value, or parts of it as in `evwfr=a:"x;y";`. */
type Quoting = 'none' | 'parts' | 'whole'

const typeOf = (quoting: Quoting): Type => (quoting === 'parts' ? Type.Verbatim : Type.Text)

class AjsReader {
  private readonly tree: Tree
  private readonly unitKey: number
  private readonly forms: ReadonlyMap<number, ParameterForm & {key: string}>

  constructor(private readonly source: Source) {
    const {strings} = source
    this.tree = source.newTree()
    this.unitKey = strings.ofText('unit')
    this.forms = new Map(Object.entries(PARAMETER_FORMS).map(([key, form]) => [strings.ofText(key), {...form, key}]))
  }

  read(): Tree {
    const {source} = this
    for (source.skipSpaceAndComments(); !source.atEnd; source.skipSpaceAndComments()) {
      const start = source.at
      if (this.readKey() !== this.unitKey) throw source.fault('unexpected text', start)
      this.readUnit(ROOT, 1)
    }
    return this.tree
  }

  /** Reads what follows `unit=`. */
  private readUnit(parent: Item, depth: number): void {
    const {source} = this
    source.checkDepth(depth)
    const unit = this.readHeading(parent)
    source.skipSpaceAndComments()
    source.expect(OPEN_BRACE)
    for (source.skipSpaceAndComments(); !source.take(CLOSE_BRACE); source.skipSpaceAndComments()) {
      const key = this.readKey()
      if (key === this.unitKey) this.readUnit(unit, depth + 1)
      else this.readParameter(unit, key)
    }
  }

  private readHeading(parent: Item): Item {
    const {source, tree} = this
    const start = source.at
    const line = source.lineAt()
    this.passValue(PLAIN_IN_VALUE)
    const end = source.at - 1
    let comma = start
    while (comma < end && source.bytes[comma] !== COMMA) comma++
    if (comma === start) throw source.fault('bad value', start)

    const unit = tree.add(parent, Role.Member, source.idOf(start, comma), line)
    if (comma < end) {
      tree.setValue(tree.add(unit, Role.Attribute, this.unitKey, line), Type.Text, source.idOf(comma + 1, end))
    }
    return unit
  }

  private readKey(): number {
    const {source} = this
    const start = source.at
    source.skip(IN_KEY)
    if (source.at === start) throw source.unexpected()
    const key = source.idOf(start)
    source.skip(BLANKS)
    source.expect(EQUALS)
    return key
  }

  private readParameter(unit: Item, key: number): void {
    const {source, tree} = this
    const line = source.lineAt()
    const form = this.forms.get(key)
    if (form) return this.readSpecialParameter(unit, form, line)

    const item = tree.add(unit, Role.Attribute, key, line)
    const start = source.at
    const quoting = this.passValue(PLAIN_IN_VALUE)
    tree.setValue(item, typeOf(quoting), this.idOfValue(start, source.at - 1, quoting))
  }

  private readSpecialParameter(unit: Item, form: ParameterForm & {key: string}, line: number): void {
    const {source, tree} = this
    const {strings} = source
    const start = source.at
    const quoting = this.passValue(form.mayWrap ? PLAIN_IN_WRAPPED_VALUE : PLAIN_IN_VALUE)
    const parameter = form.parse(this.textOf(start, source.at - 1, quoting))
    if (!parameter) throw source.fault('bad value', start)

    const {label, value} = parameter
    const name = strings.ofText(label === undefined ? form.key : joinLabel(form.key, label))
    const item = tree.add(unit, label === undefined ? Role.Attribute : Role.Labelled, name, line)
    if (value !== undefined) tree.setValue(item, typeOf(quoting), strings.ofText(value))
  }

  /** Most values are their bytes as they stand, and making no string for those halves the time. */
  private idOfValue(start: number, end: number, quoting: Quoting): number {
    const {source} = this
    if (quoting === 'none') return source.idOf(start, end)
    if (quoting === 'whole' && source.isAll(UNCHANGED_IN_QUOTES, start, end)) return source.idOf(start + 1, end - 1)
    return source.strings.ofText(this.textOf(start, end, quoting))
  }

  /** A value may run over lines, whose ends are those of the host that wrote the file. */
  private textOf(start: number, end: number, quoting: Quoting): string {
    const raw = this.source.textOf(start, end)
    if (quoting === 'none') return raw
    const text = raw.replaceAll('\r\n', '\n')
    return quoting === 'whole' ? text.slice(1, -1).replaceAll(/#(["#])/g, '$1') : text
  }

  /** Passes a value and its semicolon. `plain` holds the bytes that may stand outside quotes. */
  private passValue(plain: Uint8Array): Quoting {
    const {source} = this
    const start = source.at
    let quoting: Quoting = 'none'
    for (source.skip(plain); source.peek() === QUOTE; source.skip(plain)) {
      const opensValue = source.at === start
      this.passQuotes()
      quoting = opensValue && source.peek() === SEMICOLON ? 'whole' : 'parts'
    }
    if (!source.take(SEMICOLON)) throw source.fault(source.atEnd ? 'cut short' : 'missing semicolon')
    return quoting
  }

  private passQuotes(): void {
    const {source} = this
    const opening = source.at
    source.expect(QUOTE)
    for (source.skip(PLAIN_IN_QUOTES); source.take(HASH); source.skip(PLAIN_IN_QUOTES)) source.at++
    if (!source.take(QUOTE)) throw source.fault('unclosed quote', opening)
  }
}
