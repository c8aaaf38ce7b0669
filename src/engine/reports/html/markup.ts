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

/** Text in which nothing is invisible. */
export const revealed = (text: string): Html => new Html(text.replaceAll(UNSEEN, visible))

/** Text for an attribute, in which there can be no markup to show the rest by. */
export const attribute = (text: string): Html =>
  new Html(text.replaceAll(UNSAFE, (character) => ENTITIES[character] ?? '\ufffd'))

function render(content: Content): string {
  if (content instanceof Html) return content.source
  if (typeof content === 'object') return content.map(render).join('')
  if (typeof content === 'number') return withCommas(content)
  return content ? content.replaceAll(UNSAFE, visible) : ''
}

/** `1,234,567`. `toLocaleString` would take longer to load its data than a small report takes to write. */
function withCommas(number: number): string {
  return String(number).replaceAll(/\B(?=(\d{3})+$)/g, ',')
}

/** Strings go in as text, and numbers with commas. Line breaks in the template go, with the indentation after them. */
export function html(template: TemplateStringsArray, ...contents: Content[]): Html {
  const parts = compactParts(template)
  let source = parts[0]
  for (const [index, content] of contents.entries()) source += render(content) + parts[index + 1]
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
