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

const GRAMMARS = {line: {contents: /%([lL])/y, numbers: 'n'}, group: {contents: /%([<=>])/y, numbers: 'eflmnEFLMN'}}

const CHARACTER = /%[-'0]*\d*(?:\.\d*)?c'(?:\\([0-7]{1,3})|([^'\\]))'/y
const NUMBER = /%([-'0]*)(\d*)(?:\.(\d*))?([doxX])([a-zA-Z])/y
const CHOICE = /%\((\d+|[eflmn])=(\d+|[eflmn])\?/iy

export function parseTemplate(bytes: Uint8Array, of: keyof typeof GRAMMARS): Template {
  const source = Buffer.from(bytes).toString('latin1')
  const grammar = GRAMMARS[of]
  let at = 0

  function take(pattern: RegExp, fits: (match: string[]) => boolean = () => true): string[] | undefined {
    pattern.lastIndex = at
    const match = pattern.exec(source)
    if (!match || !fits(match)) return undefined
    at = pattern.lastIndex
    return match
  }

  function directive(depth: number): Part | string | undefined {
    let match
    if (take(/%%/y)) return '%'
    if ((match = take(CHARACTER))) return match[1] ? String.fromCharCode(parseInt(match[1], 8) & 0xff) : match[2]
    if ((match = take(grammar.contents))) return {kind: 'contents', letter: match[1]}
    if ((match = take(NUMBER, (found) => grammar.numbers.includes(found[5]))))
      return {kind: 'number', letter: match[5], spell: printf(match)}
    if (of === 'line' || !(match = take(CHOICE))) return undefined
    if (depth === MAX_DEPTH) throw new Trouble({kind: 'format too large', most: MAX_DEPTH})
    const operands = match.slice(1).map((operand) => (/\d/.test(operand) ? BigInt(operand) : operand))
    return {kind: 'choice', operands, then: upTo(':', depth + 1), otherwise: upTo(')', depth + 1)}
  }

  function upTo(closer: string, depth: number): Template {
    const parts: Array<Part | string> = []
    while (at < source.length && source[at] !== closer) {
      const part = directive(depth) ?? source[at++]
      const last = parts.at(-1)
      if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part
      else parts.push(part)
    }
    at++
    return parts.map((part) => (typeof part === 'string' ? {kind: 'text', bytes: Buffer.from(part, 'latin1')} : part))
  }

  return upTo('', 0)
}

/** C's `printf`, for a number that is not negative. */
function printf([, flags, width, precision, conversion]: Array<string | undefined>): (value: number) => string {
  if (Number(width) > MAX_WIDTH || Number(precision) > MAX_WIDTH)
    throw new Trouble({kind: 'format too large', most: MAX_WIDTH})
  const radix = conversion === 'd' ? 10 : conversion === 'o' ? 8 : 16
  const filler = flags?.includes('0') && precision === undefined ? '0' : ' '
  return (value) => {
    const bare = value === 0 && precision !== undefined ? '' : value.toString(radix)
    const digits = (conversion === 'X' ? bare.toUpperCase() : bare).padStart(Number(precision ?? 0), '0')
    return flags?.includes('-') ? digits.padEnd(Number(width)) : digits.padStart(Number(width), filler)
  }
}
