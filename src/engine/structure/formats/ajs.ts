// JP1/AJS unit definitions, as ajsprint writes them: `unit=NAME,MODE,OWNER,GROUP; { key=value; … nested units }`.
import {type Item, joinLabel, Role, ROOT, Type} from '../items.js'
import {type Tree} from '../tree.js'
import {type Parameter, PARAMETER_FORMS, type ParameterForm} from './ajs-parameters.js'
import {BLANKS, byteSet, CLOSE_BRACE, COMMA, EQUALS, HASH, OPEN_BRACE, QUOTE, SEMICOLON} from './ascii.js'
import {type Format} from './format.js'
import {type Source} from './source.js'

const IN_KEY = byteSet(/\w/)
const PLAIN_IN_VALUE = byteSet(/[^;"\r\n]/)
const PLAIN_IN_WRAPPED_VALUE = byteSet(/[^;"]/)
const PLAIN_IN_QUOTES = byteSet(/[^"#]/)

const COMMENTS = /^(?:\s*\/\*[^]*?\*\/)*\s*/
const OPENING = /^unit[ \t]*=[^;\n]*;/

export const AJS_FORMAT: Format = {
  name: 'ajs',
  extensions: ['.ajs'],
  recognize: (head) => (OPENING.test(head.replace(COMMENTS, '')) ? 'sure' : undefined),
  read: (source) => new AjsReader(source).read(),
  iconAttributes: ['el', 'sz'],
}

/** Quotes may cover the whole of a value, or parts of it as in `evwfr=a:"x;y";`. */
type Quoting = 'none' | 'parts' | 'whole'

class AjsReader {
  private readonly tree: Tree
  private readonly unitKey: number
  private readonly forms: ReadonlyMap<number, ParameterForm>

  constructor(private readonly source: Source) {
    const {strings} = source
    this.tree = source.newTree()
    this.unitKey = strings.ofText('unit')
    this.forms = new Map(Object.entries(PARAMETER_FORMS).map(([key, form]) => [strings.ofText(key), form]))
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
    if (comma < end)
      tree.setValue(tree.add(unit, Role.Attribute, this.unitKey, line), Type.Text, source.idOf(comma + 1, end))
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
    const start = source.at
    const line = source.lineAt()
    const form = this.forms.get(key)
    const quoting = this.passValue(form?.mayWrap ? PLAIN_IN_WRAPPED_VALUE : PLAIN_IN_VALUE)
    const end = source.at - 1
    const type = quoting === 'parts' ? Type.Verbatim : Type.Text
    if (form) {
      const parameter = form.parse(this.textOf(start, end, quoting))
      if (!parameter) throw source.fault('bad value', start)
      this.addParameter(unit, key, line, type, parameter)
    } else {
      const value =
        quoting === 'none' ? source.idOf(start, end) : source.strings.ofText(this.textOf(start, end, quoting))
      tree.setValue(tree.add(unit, Role.Attribute, key, line), type, value)
    }
  }

  private addParameter(unit: Item, key: number, line: number, type: Type, {label, value}: Parameter): void {
    const {tree} = this
    const {strings} = tree
    const item =
      label === undefined
        ? tree.add(unit, Role.Attribute, key, line)
        : tree.add(unit, Role.Labelled, strings.ofText(joinLabel(strings.textOf(key), label)), line)
    if (value !== undefined) tree.setValue(item, type, strings.ofText(value))
  }

  /** A value may run over lines, whose ends are those of the host that wrote the file. */
  private textOf(start: number, end: number, quoting: Quoting): string {
    const text = this.source.textOf(start, end).replaceAll('\r\n', '\n')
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
    const opening = source.at++
    for (source.skip(PLAIN_IN_QUOTES); source.take(HASH); source.skip(PLAIN_IN_QUOTES)) source.at++
    if (!source.take(QUOTE)) throw source.fault('unclosed quote', opening)
  }
}
