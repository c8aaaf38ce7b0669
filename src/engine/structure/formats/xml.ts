// XML. Nothing that a file refers to is ever opened or expanded: the DOCTYPE and references to its entities are text.
import {withRoomFor} from '../ints.js'
import {type Item, Role, ROOT, Type} from '../items.js'
import {EMPTY} from '../strings.js'
import {type Tree} from '../tree.js'
import {EQUALS, GREATER, LESS, SLASH, WHITE_SPACE} from './ascii.js'
import {type Confidence, type Format} from './format.js'
import {type Source} from './source.js'
import {type TextRun, XmlLexer, type XmlText} from './xml-lexer.js'

export const XML_FORMAT: Format = {
  name: 'xml',
  extensions: ['.xml', '.config', '.xsd', '.xsl', '.xslt'],
  recognize,
  read,
}

/** HTML may be well-formed by chance, but its blanks between elements count. Apache's `<Directory />` is no XML. */
function recognize(head: string): Confidence | undefined {
  if (/^\s*<\?xml\s/.test(head)) return 'sure'
  if (/<(?:!DOCTYPE\s+)?html[\s>]/i.test(head)) return undefined
  return /^\s*<(?:!--|!DOCTYPE\s|\?xml|[\p{L}_][^\s<>/]*(?:\s*\/?>|\s+[^\s=<>]+\s*=|\s*$))/u.test(head)
    ? 'sure'
    : undefined
}

/**
 * Blanks between children are dropped as they are met. If text then follows, as in `<p><b>1</b> <i>2</i>!</p>`, they
 * did count. The file is then read once more, knowing all such elements.
 */
function read(source: Source): Tree {
  const mixed = new Uint8Array(source.bytes.length >> 2)
  const first = new XmlReader(source, mixed)
  const tree = first.read()
  if (!first.droppedTooMuch) return tree
  source.at = 0
  return new XmlReader(source, mixed).read()
}

/** An element whose end has not come yet. */
interface OpenElement {
  readonly item: Item
  readonly name: number
  /** Its place in `mixed`. */
  readonly index: number
  readonly depth: number
  /** Whether `xml:space="preserve"` holds. */
  readonly preservesSpace: boolean
  /** Whether it or an element around it is known to hold text. */
  isMixed: boolean
  /** Whether blanks were dropped anywhere in it. */
  droppedBlanks: boolean
}

class XmlReader {
  droppedTooMuch = false
  private readonly tree: Tree
  private readonly lexer: XmlLexer
  private readonly ids: Readonly<Record<'doctype' | 'preserve' | 'space' | 'text', number>>
  /** For each name, the last element that had an attribute of that name. */
  private owners: Int32Array = new Int32Array(0)

  /** `mixed` has 1 for each element known to hold text, at a quarter of its offset. No element is shorter than that. */
  constructor(
    private readonly source: Source,
    private readonly mixed: Uint8Array,
  ) {
    const {strings} = source
    this.tree = source.newTree()
    this.lexer = new XmlLexer(source)
    this.ids = {
      doctype: strings.ofText('!DOCTYPE'),
      preserve: strings.ofText('preserve'),
      space: strings.ofText('xml:space'),
      text: strings.ofText('#text'),
    }
  }

  read(): Tree {
    const {source, lexer, tree} = this
    source.skip(WHITE_SPACE)
    if (source.atEnd) return tree
    lexer.skipDeclaration()
    this.readAroundRoot()
    const line = source.lineAt()
    if (source.takeWord('<!DOCTYPE')) {
      tree.setValue(tree.add(ROOT, Role.Section, this.ids.doctype, line), Type.Text, lexer.readDoctype())
      this.readAroundRoot()
    }
    this.readElement(undefined)
    this.readAroundRoot()
    if (!source.atEnd) throw source.fault('text after the end')
    return tree
  }

  /** Reads white space, comments and processing instructions. */
  private readAroundRoot(): void {
    const {source, lexer} = this
    for (;;) {
      source.skip(WHITE_SPACE)
      if (source.takeWord('<?')) this.readInstruction(ROOT, Role.Section)
      else if (!lexer.takeComment()) return
    }
  }

  /** Reads what follows `<?`. */
  private readInstruction(parent: Item, role: Role): void {
    const {source, tree} = this
    const line = source.lineAt()
    const {name, value} = this.lexer.readInstruction()
    tree.setValue(tree.add(parent, role, name, line), Type.Text, value)
  }

  private readElement(parent: OpenElement | undefined): void {
    const {source, tree} = this
    const index = source.at >> 2
    const depth = (parent?.depth ?? 0) + 1
    source.checkDepth(depth)
    source.expect(LESS)
    const name = this.lexer.readName()
    // The root element has no namesake, so it is known by its name alone.
    const item = tree.add(parent?.item ?? ROOT, parent ? Role.Element : Role.Section, name, source.lineAt())
    tree.setValue(item, Type.Content, EMPTY)
    const preservesSpace = this.readAttributes(item) ?? parent?.preservesSpace ?? false
    const isEmpty = source.take(SLASH)
    source.expect(GREATER)
    if (isEmpty) return

    const isMixed = parent?.isMixed === true || this.mixed[index] === 1
    const element = {item, name, index, depth, preservesSpace, isMixed, droppedBlanks: false}
    this.readContent(element)
    if (parent) parent.droppedBlanks ||= element.droppedBlanks
  }

  /** Returns whether `xml:space` is `preserve`, if the element has that attribute. */
  private readAttributes(element: Item): boolean | undefined {
    const {source, lexer, tree, ids} = this
    let preservesSpace: boolean | undefined
    while (lexer.reachAttribute()) {
      const name = lexer.readName()
      if (name >= this.owners.length) this.owners = withRoomFor(this.owners, name)
      if (this.owners[name] === element) throw source.fault('repeated attribute')
      this.owners[name] = element

      const attribute = tree.add(element, Role.Attribute, name, source.lineAt())
      source.skip(WHITE_SPACE)
      source.expect(EQUALS)
      source.skip(WHITE_SPACE)
      const text = lexer.readAttributeValue()
      this.setText(attribute, Type.Text, text)
      if (name === ids.space) preservesSpace = text.value === ids.preserve
    }
    return preservesSpace
  }

  /** Reads up to and with the end tag. The text before any child is the element's value. */
  private readContent(element: OpenElement): void {
    const {source, lexer} = this
    const first = lexer.readText()
    const isAlone = source.peek(1) === SLASH
    if ((isAlone && first.kind !== 'indentation') || this.keeps(element, first)) {
      this.setText(element.item, Type.Content, first)
    }
    while (!source.takeWord('</')) {
      if (source.takeWord('<?')) this.readInstruction(element.item, Role.Element)
      else this.readElement(element)
      this.readTextAfterChild(element)
    }

    if (lexer.readName() !== element.name) throw source.fault(source.atEnd ? 'cut short' : 'mismatched tag')
    source.skip(WHITE_SPACE)
    source.expect(GREATER)
  }

  private readTextAfterChild(element: OpenElement): void {
    const text = this.lexer.readText()
    if (!this.keeps(element, text)) return
    const item = this.tree.add(element.item, Role.Element, this.ids.text, this.source.lineAt(text.start))
    this.setText(item, Type.Text, text)
  }

  /** Whether a text counts. It notes what the text shows of its element. */
  private keeps(element: OpenElement, text: TextRun): boolean {
    if (text.value === EMPTY) return false
    if (text.kind === 'words') {
      element.isMixed = true
      this.mixed[element.index] = 1
      this.droppedTooMuch ||= element.droppedBlanks
    }
    const counts = element.preservesSpace || element.isMixed
    element.droppedBlanks ||= !counts
    return counts
  }

  private setText(item: Item, type: Type, {value, isVerbatim}: XmlText): void {
    this.tree.setValue(item, isVerbatim ? Type.Verbatim : type, value)
  }
}
