// The little language of the line and group formats. A template is read once, and what is not a directive is text.
import {Trouble} from '../../model/trouble.js'

const MAX_WIDTH = 1_000_000
const MAX_DEPTH = 100

/** A letter stands for a line number or a count; see `merged.ts`. */
export type Operand = bigint | string

export type Part =
  | {readonly kind: 'text'; readonly bytes: Uint8Array}
  /** `<`, `>` or `=` in a group; `l` or `L` in a line. */
  | {readonly kind: 'contents'; readonly letter: string}
  | {readonly kind: 'number'; readonly letter: string; readonly spell: (value: number) => string}
  | {
      readonly kind: 'choice'
      readonly operands: readonly Operand[]
      readonly then: Template
      readonly otherwise: Template
    }

export type Template = readonly Part[]

interface Grammar {
  /** `%L`, `%<`. */
  readonly contents: RegExp
  /** `%dn`, `%-5.3xE`. */
  readonly number: RegExp
  readonly hasChoices: boolean
}

const numberOf = (letters: string): RegExp =>
  new RegExp(String.raw`%([-'0]*)(\d*)(?:\.(\d*))?([doxX])(${letters})`, 'y')

const GRAMMARS: Record<'group' | 'line', Grammar> = {
  line: {contents: /%([lL])/y, number: numberOf('n'), hasChoices: false},
  group: {contents: /%([<=>])/y, number: numberOf('[eflmnEFLMN]'), hasChoices: true},
}

const PERCENT = /%%/y
/** `%c':'`, `%c'\12'`. */
const CHARACTER = /%[-'0]*\d*(?:\.\d*)?c'(?:\\([0-7]{1,3})|([^'\\]))'/y
/** The start of `%(n=1?line:lines)`. */
const CHOICE = /%\((\d+|[eflmn])=(\d+|[eflmn])\?/iy

const RADIXES: Readonly<Record<string, number>> = {d: 10, o: 8, x: 16, X: 16}

export function parseTemplate(bytes: Uint8Array, of: keyof typeof GRAMMARS): Template {
  return new TemplateParser(Buffer.from(bytes).toString('latin1'), GRAMMARS[of]).upTo(undefined, 0)
}

class TemplateParser {
  private at = 0

  constructor(
    /** A character for each byte. */
    private readonly source: string,
    private readonly grammar: Grammar,
  ) {}

  /** Reads up to and past `closer`, or to the end. `depth` is the number of choices that are open. */
  upTo(closer: string | undefined, depth: number): Template {
    const parts: Part[] = []
    let text = ''
    const endText = (): void => {
      if (text) parts.push({kind: 'text', bytes: Buffer.from(text, 'latin1')})
      text = ''
    }
    while (this.at < this.source.length && this.source[this.at] !== closer) {
      const directive = this.directive(depth)
      if (directive) {
        endText()
        parts.push(directive)
      } else {
        text += this.character()
      }
    }
    endText()
    this.at++
    return parts
  }

  private directive(depth: number): Part | undefined {
    const contents = this.take(this.grammar.contents)
    if (contents) return {kind: 'contents', letter: contents[1]}

    const number = this.take(this.grammar.number)
    if (number) {
      const [, flags, width, precision, conversion, letter] = number
      return {kind: 'number', letter, spell: printf(flags, Number(width), precision, conversion)}
    }

    const choice = this.grammar.hasChoices && this.take(CHOICE)
    if (!choice) return undefined
    if (depth === MAX_DEPTH) throw new Trouble({kind: 'format too large', most: MAX_DEPTH})
    const operands = choice.slice(1).map((operand) => (/\d/.test(operand) ? BigInt(operand) : operand))
    const then = this.upTo(':', depth + 1)
    const otherwise = this.upTo(')', depth + 1)
    return {kind: 'choice', operands, then, otherwise}
  }

  private character(): string {
    if (this.take(PERCENT)) return '%'
    const quoted = this.take(CHARACTER)
    if (quoted) {
      const [, octal, literal] = quoted
      return octal ? String.fromCharCode(parseInt(octal, 8) & 0xff) : literal
    }
    this.at++
    return this.source[this.at - 1]
  }

  private take(pattern: RegExp): string[] | undefined {
    pattern.lastIndex = this.at
    const match = pattern.exec(this.source)
    if (match) this.at = pattern.lastIndex
    return match ?? undefined
  }
}

/** C's `printf`, for a number that is not negative. */
function printf(
  flags: string,
  width: number,
  precision: string | undefined,
  conversion: string,
): (value: number) => string {
  const leastDigits = precision === undefined ? 1 : Number(precision)
  if (Math.max(width, leastDigits) > MAX_WIDTH) throw new Trouble({kind: 'format too large', most: MAX_WIDTH})
  const filler = flags.includes('0') && precision === undefined ? '0' : ' '
  return (value) => {
    const significant = value === 0 ? '' : value.toString(RADIXES[conversion])
    const digits = (conversion === 'X' ? significant.toUpperCase() : significant).padStart(leastDigits, '0')
    return flags.includes('-') ? digits.padEnd(width) : digits.padStart(width, filler)
  }
}
