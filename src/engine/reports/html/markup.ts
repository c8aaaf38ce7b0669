// All text reaches the page through `text`, so that none can become markup or hide among it.
import {hex} from '../../text/bytes.js'

/** Markup, as opposed to text. */
export class Html {
  constructor(readonly source: string) {}

  get bytes(): number {
    return Buffer.byteLength(this.source)
  }
}

export type Content = false | Html | number | readonly Content[] | string | undefined

const ENTITIES: Readonly<Record<string, string | undefined>> = {'&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;'}

/** What would be markup, and what would change or hide the text around it: controls, direction marks, raw bytes. */
const UNSAFE = /[&<>"]|(?!\t)[\p{Cc}\p{Cs}\p{Bidi_Control}\p{Zl}\p{Zp}\p{Noncharacter_Code_Point}]/gu

/** The same, and all else that can't be seen or told from a space. */
const UNSEEN = /[&<>"\t]|(?! )[\p{Cc}\p{Cs}\p{Z}\p{Default_Ignorable_Code_Point}\p{Noncharacter_Code_Point}]/gu

function visible(character: string): string {
  const code = character.codePointAt(0) ?? 0
  if (character === '\t') return '<span class="tab">\t</span>'
  // A byte that is part of no character is held as a lone surrogate.
  const name = {10: 'LF', 13: 'CR'}[code] ?? (code >> 8 === 0xdc ? `x${hex(code & 0xff, 2)}` : `U+${hex(code, 4)}`)
  return ENTITIES[character] ?? `<span class="code">${name}</span>`
}

/** Text in which nothing is invisible. */
export const revealed = (text: string): Html => new Html(text.replaceAll(UNSEEN, visible))

/** Text for an attribute, in which there can be no markup to show the rest by. */
export const attribute = (text: string): Html =>
  new Html(text.replaceAll(UNSAFE, (character) => ENTITIES[character] ?? '\ufffd'))

function render(content: Content): string {
  if (content instanceof Html) return content.source
  if (typeof content === 'object') return content.map(render).join('')
  if (typeof content === 'number') return `${content}`.replaceAll(/\B(?=(\d{3})+$)/g, ',')
  return content ? content.replaceAll(UNSAFE, visible) : ''
}

/** Strings go in as text, and numbers with commas. Line breaks in the template go, with the indentation after them. */
export function html(parts: TemplateStringsArray, ...contents: Content[]): Html {
  const compact = (compacted.get(parts) ?? compacted.set(parts, parts.map(unfold)).get(parts)) as string[]
  return new Html(compact.reduce((source, part, index) => source + render(contents[index - 1]) + part))
}

const compacted = new WeakMap<TemplateStringsArray, string[]>()

const unfold = (part: string): string => part.replaceAll(/\n\s*/g, '')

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

  /** The last taker may overdraw, so each must be of bounded size. */
  take(markup: Html): Html {
    this.left -= markup.bytes
    return markup
  }
}
