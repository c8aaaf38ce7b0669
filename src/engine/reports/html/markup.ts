// All text reaches the page through this file, so that none can become markup or hide among it.
import {hex} from '../../text/bytes.js'
import {DAMAGE_BASE} from '../../text/damage.js'

/** Markup, as opposed to text. */
export class Html {
  constructor(readonly source: string) {}

  get bytes(): number {
    return Buffer.byteLength(this.source)
  }
}

/** What a template takes. `false` and `undefined` are nothing, so that `isCut && note` works. */
export type Content = false | Html | number | readonly Content[] | string | undefined

const ENTITIES: Readonly<Record<string, string | undefined>> = {'&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;'}

/** What would be markup, and what would change or hide the text around it: controls, direction marks, raw bytes. */
const UNSAFE = /[&<>"]|(?!\t)[\p{Cc}\p{Cs}\p{Bidi_Control}\p{Zl}\p{Zp}\p{Noncharacter_Code_Point}]/gu

/** The same, and all else that can't be seen or told from a space. */
const UNSEEN = /[&<>"\t]|(?! )[\p{Cc}\p{Cs}\p{Z}\p{Default_Ignorable_Code_Point}\p{Noncharacter_Code_Point}]/gu

/** The markup that shows one of those characters. */
function visible(character: string): string {
  if (character === '\t') return '<span class="tab">\t</span>'
  return ENTITIES[character] ?? `<span class="code">${nameOf(character)}</span>`
}

/** `CR`, `U+200B`, or `xFF` for a byte that is part of no character, and so is held as a lone surrogate. */
function nameOf(character: string): string {
  if (character === '\n') return 'LF'
  if (character === '\r') return 'CR'
  const codePoint = character.codePointAt(0) ?? 0
  const byte = codePoint - DAMAGE_BASE
  return byte >= 0 && byte <= 0xff ? `x${hex(byte, 2)}` : `U+${hex(codePoint, 4)}`
}

/** Most text is printable ASCII with no markup. A profile shows that ruling it out first is quicker than those two. */
const NOT_PLAIN = /[^ -~]|[&<>"]/

function escaped(text: string, unwanted: RegExp, replace: (character: string) => string): string {
  return NOT_PLAIN.test(text) ? text.replaceAll(unwanted, replace) : text
}

/** Text in which nothing is invisible. */
export const revealed = (text: string): Html => new Html(escaped(text, UNSEEN, visible))

/** Text for an attribute, in which there can be no markup to show the rest by. */
export const attribute = (text: string): Html =>
  new Html(escaped(text, UNSAFE, (character) => ENTITIES[character] ?? '\ufffd'))

function render(content: Content): string {
  if (content === undefined || content === false) return ''
  if (typeof content === 'string') return escaped(content, UNSAFE, visible)
  if (typeof content === 'number') return withCommas(content)
  if (content instanceof Html) return content.source

  // `join` would copy all the markup again at each level of nesting.
  let source = ''
  for (const part of content) source += render(part)
  return source
}

/** `1,234,567`. `toLocaleString` would take longer to load its data than a small report takes to write. */
export function withCommas(count: number): string {
  if (count < 1000) return String(count)
  const lastThree = String(count % 1000).padStart(3, '0')
  return `${withCommas(Math.floor(count / 1000))},${lastThree}`
}

/** Strings go in as text, and numbers with commas. Line breaks in the template go, with the indentation after them. */
export function html(template: TemplateStringsArray, ...contents: Content[]): Html {
  const parts = compactParts(template)
  let source = parts[0]
  for (let index = 0; index < contents.length; index++) source += render(contents[index]) + parts[index + 1]
  return new Html(source)
}

/** A template is used for up to 40,000 rows, and is compacted once. */
const compacted = new WeakMap<TemplateStringsArray, string[]>()

function compactParts(template: TemplateStringsArray): string[] {
  const known = compacted.get(template)
  if (known) return known
  const parts = template.map((part) => part.replaceAll(/\n\s*/g, ''))
  compacted.set(template, parts)
  return parts
}

/** The most of a name, a message or a field that is shown. */
const MAX_CHARACTERS = 4096

export const clipped = (text: string): string => clippedTo(MAX_CHARACTERS, text)

/** The start of a text that is too long, without half of a surrogate pair, and then an ellipsis. */
export function clippedTo(length: number, text: string): string {
  if (text.length <= length) return text
  const start = text.slice(0, length).replace(/[\ud800-\udbff]$/, '')
  return `${start}…`
}

/** Room in the page. It is counted in bytes, so that the page's size has a bound whatever the input. */
export class Budget {
  constructor(private left: number) {}

  get isSpent(): boolean {
    return this.left <= 0
  }

  /** Pays for this markup, and returns it. The last taker may overdraw, so each must be of bounded size. */
  take(markup: Html): Html {
    this.spend(markup.bytes)
    return markup
  }

  spend(bytes: number): void {
    this.left -= bytes
  }
}
