// The pieces of XML: names, text, and the constructs that are kept as text.
import {CR, LF} from '../../text/bytes.js'
import {
  APOSTROPHE,
  BANG,
  byteSet,
  CLOSE_BRACKET,
  GREATER,
  LESS,
  OPEN_BRACKET,
  QUOTE,
  SLASH,
  WHITE_SPACE,
} from './ascii.js'
import {type Source} from './source.js'

const NAME_START = byteSet(/[A-Za-z_:\x80-\xff]/)
const IN_NAME = byteSet(/[\w:.\x80-\xff-]/)
const PLAIN_IN_TEXT = byteSet(/[^<&\r]/)
const IN_TEXT = byteSet(/[^<]/)
const PLAIN_IN_QUOTES = byteSet(/[^"<&\t\r\n]/)
const PLAIN_IN_APOSTROPHES = byteSet(/[^'<&\t\r\n]/)
const PLAIN_IN_DOCTYPE = byteSet(/[^"'<>[\] \t\r\n]/)

const ENTITIES = new Map(Object.entries({lt: '<', gt: '>', amp: '&', quot: '"', apos: "'"}))

/** A reference, or else a stray `&`. */
const REFERENCE = /&(?:(?:#\d+|#x[\da-fA-F]+|[A-Za-z_:\x80-\uffff][\w:.\x80-\uffff-]*);)?/g

/** Stands for the `&` of a reference that is left as it is, until its text is whole. XML allows no NUL. */
const KEPT = '\0'

export interface XmlText {
  readonly value: number
  /** Whether it refers to an entity of the DOCTYPE. It then spells the character `&` as `&amp;`. */
  readonly isVerbatim: boolean
}

/** All text between two tags or processing instructions. */
export interface TextRun extends XmlText {
  /** `blanks` are within one line, and `indentation` has a line break. Blanks in CDATA or references are `words`. */
  readonly kind: 'blanks' | 'indentation' | 'words'
  readonly start: number
}

const withLineFeeds = (text: string): string => text.replaceAll(/\r\n?/g, '\n')

export class XmlLexer {
  /** Without a DOCTYPE, no entity can have been declared. */
  private hasDoctype = false

  constructor(private readonly source: Source) {
    const nul = source.bytes.indexOf(0)
    if (nul >= 0) throw source.fault('not text', nul)
  }

  skipDeclaration(): void {
    const {source} = this
    if (WHITE_SPACE[source.peek('<?xml'.length)] !== 1 || !source.takeWord('<?xml')) return
    const start = source.at
    const end = source.skipPast('?>', 'cut short')
    if (/[<>]/.test(source.textOf(start, end))) throw source.fault('unexpected text', start)
  }

  takeComment(): boolean {
    const found = this.source.takeWord('<!--')
    if (found) this.source.skipPast('-->', 'unclosed comment')
    return found
  }

  readName(): number {
    const {source} = this
    const start = source.at
    if (NAME_START[source.peek()] !== 1) throw source.unexpected()
    source.skip(IN_NAME)
    return source.idOf(start)
  }

  /** In a start tag: passes white space, and returns whether an attribute follows. */
  reachAttribute(): boolean {
    const {source} = this
    const start = source.at
    source.skip(WHITE_SPACE)
    return source.at > start && source.peek() !== GREATER && source.peek() !== SLASH
  }

  /** As in any parser of XML, a tab or a line break in the value is a space. */
  readAttributeValue(): XmlText {
    const {source} = this
    const quote = source.peek()
    if (quote !== QUOTE && quote !== APOSTROPHE) throw source.unexpected()
    source.expect(quote)
    const start = source.at
    source.skip(quote === QUOTE ? PLAIN_IN_QUOTES : PLAIN_IN_APOSTROPHES)
    if (source.take(quote)) return {value: source.idOf(start, source.at - 1), isVerbatim: false}

    const end = source.skipPast(String.fromCharCode(quote), 'unclosed quote')
    if (source.textOf(start, end).includes('<')) throw source.fault('unclosed quote', start)
    return this.store(this.resolve(start, end, (text) => text.replaceAll(/\r\n|[\t\r\n]/g, ' ')))
  }

  /** Reads text, with any CDATA and comments in it. */
  readText(): TextRun {
    const {source} = this
    const start = source.at
    source.skip(PLAIN_IN_TEXT)
    const isPlain = source.peek() === LESS && source.peek(1) !== BANG
    if (isPlain) return {kind: this.kindOf(start), start, value: source.idOf(start), isVerbatim: false}

    source.at = start
    let text = ''
    const kinds = new Set<TextRun['kind']>()
    do {
      const from = source.at
      source.skip(IN_TEXT)
      if (source.atEnd) throw source.unexpected()
      kinds.add(this.kindOf(from))
      text += this.resolve(from, source.at, withLineFeeds)
      const data = this.readCdata()
      if (data !== '') kinds.add('words')
      text += data
    } while (this.takeComment() || source.peek() !== LESS || this.isAtCdata())
    const kind = (['words', 'indentation'] as const).find((each) => kinds.has(each)) ?? 'blanks'
    return {kind, start, ...this.store(text)}
  }

  /** Reads what follows `<?`. The name is the target after a question mark. */
  readInstruction(): {name: number; value: number} {
    const {source} = this
    const {strings} = source
    const target = strings.textOf(this.readName())
    if (target.toLowerCase() === 'xml') throw source.fault('unexpected text')
    source.skip(WHITE_SPACE)
    const start = source.at
    const end = source.skipPast('?>', 'cut short')
    return {name: strings.ofText(`?${target}`), value: strings.ofText(withLineFeeds(source.textOf(start, end)))}
  }

  /** Reads what follows `<!DOCTYPE`. Outside quotes, each run of white space and comments becomes one space. */
  readDoctype(): number {
    const {source} = this
    let text = ''
    let inSubset = false
    for (this.skipSpaceInDoctype(); inSubset || !source.take(GREATER);) {
      const start = source.at
      if (source.peek() === OPEN_BRACKET) inSubset = true
      if (source.peek() === CLOSE_BRACKET) inSubset = false
      this.passDoctypeToken()
      text += source.textOf(start)
      if (this.skipSpaceInDoctype() && source.peek() !== GREATER) text += ' '
    }
    this.hasDoctype = true
    return source.strings.ofText(withLineFeeds(text))
  }

  private passDoctypeToken(): void {
    const {source} = this
    if (source.atEnd) throw source.unexpected()
    if (source.take(QUOTE)) source.skipPast('"', 'unclosed quote')
    else if (source.take(APOSTROPHE)) source.skipPast("'", 'unclosed quote')
    else if (source.takeWord('<?')) source.skipPast('?>', 'cut short')
    else if (PLAIN_IN_DOCTYPE[source.peek()] === 1) source.skip(PLAIN_IN_DOCTYPE)
    else source.at++
  }

  private skipSpaceInDoctype(): boolean {
    const {source} = this
    const start = source.at
    do source.skip(WHITE_SPACE)
    while (this.takeComment())
    return source.at > start
  }

  private isAtCdata(): boolean {
    return this.source.peek(1) === BANG && this.source.peek(2) === OPEN_BRACKET
  }

  /** The text of a CDATA section, if one comes next. */
  private readCdata(): string {
    const {source} = this
    if (!this.isAtCdata()) return ''
    if (!source.takeWord('<![CDATA[')) throw source.unexpected()
    const start = source.at
    return withLineFeeds(source.textOf(start, source.skipPast(']]>', 'cut short')))
  }

  /** The kind of the text from `start` to the source's position. */
  private kindOf(start: number): TextRun['kind'] {
    const {at: end, bytes} = this.source
    let kind: TextRun['kind'] = 'blanks'
    for (let at = start; at < end; at++) {
      if (WHITE_SPACE[bytes[at]] !== 1) return 'words'
      if (bytes[at] === LF || bytes[at] === CR) kind = 'indentation'
    }
    return kind
  }

  /** A stretch with its references replaced. `tidy` comes first, so that it leaves alone what they stand for. */
  private resolve(start: number, end: number, tidy: (text: string) => string): string {
    const {source} = this
    const text = source.textOf(start, end)
    return tidy(text).replaceAll(REFERENCE, (reference) => {
      const meaning = this.meaningOf(reference)
      if (meaning !== undefined) return meaning
      const first = [...text.matchAll(REFERENCE)].find(([each]) => each === reference)
      throw source.fault('bad reference', start + Buffer.byteLength(text.slice(0, first?.index)))
    })
  }

  private meaningOf(reference: string): string | undefined {
    const name = reference.slice(1, -1)
    if (name === '') return undefined
    if (name.startsWith('#')) return characterOf(Number(`0${name.slice(1)}`))
    return ENTITIES.get(name) ?? (this.hasDoctype ? `${KEPT}${name};` : undefined)
  }

  private store(resolved: string): XmlText {
    const isVerbatim = resolved.includes(KEPT)
    const text = isVerbatim ? resolved.replaceAll('&', '&amp;').replaceAll(KEPT, '&') : resolved
    return {value: this.source.strings.ofText(text), isVerbatim}
  }
}

function characterOf(codePoint: number): string | undefined {
  const isSurrogate = codePoint >= 0xd800 && codePoint <= 0xdfff
  return codePoint > 0 && codePoint <= 0x10ffff && !isSurrogate ? String.fromCodePoint(codePoint) : undefined
}
