// C's `fnmatch`, for one name. minimatch is made for paths: it misreads some classes and escapes, and resolves `..`.
import {quote} from '../text/quote.js'
import {Trouble} from '../model/trouble.js'

/** Stars; a bracket expression, closed or not; or one character, escaped or not. */
const PART = /\*+|\[([!^]?)(\]?(?:\[:\w*:\]|\\.|[^\]])*)(\])?|\\?(.)/gsu

/** Inside brackets: a class, or a character that may start a range. */
const MEMBER = /\[:(\w*):\]|\\?(.)(?:-\\?(.))?/gsu

const CLASSES = new Map(
  Object.entries({
    alnum: String.raw`\p{Alphabetic}\d`,
    alpha: String.raw`\p{Alphabetic}`,
    blank: String.raw`\t\p{Zs}`,
    cntrl: String.raw`\p{Cc}`,
    digit: String.raw`\d`,
    graph: String.raw`\p{L}\p{M}\p{N}\p{P}\p{S}`,
    lower: String.raw`\p{Lowercase}`,
    print: String.raw`\P{Cc}`,
    punct: String.raw`\p{P}\p{S}`,
    space: String.raw`\s`,
    upper: String.raw`\p{Uppercase}`,
    xdigit: String.raw`\dA-Fa-f`,
  }),
)

/** A test of whether a name matches any of the globs. */
export function compileGlobs(globs: readonly string[], ignoreCase: boolean): (name: string) => boolean {
  const patterns = globs.map((glob) => new RegExp(`^${translate(glob)}$`, ignoreCase ? 'isu' : 'su'))
  return (name) => patterns.some((pattern) => pattern.test(name))
}

function translate(glob: string): string {
  const fail = (fault: string): never => {
    throw new Trouble(`invalid glob '${quote(glob)}': ${fault}`)
  }

  const member = ([part, className, first, last = first]: string[]): string => {
    if (first === undefined) return CLASSES.get(className) ?? fail(`there is no class '${part}'`)
    return codeOf(first) <= codeOf(last)
      ? `${literal(first)}-${literal(last)}`
      : fail(`the range '${quote(part)}' runs backwards`)
  }

  const part = ([whole, negation, members, closing, letter]: string[]): string => {
    if (letter !== undefined) return whole === '?' ? '.' : literal(letter)
    if (members === undefined) return '.*'
    if (!closing) fail(String.raw`'[' is not closed; write '\[' for the character itself`)
    return `[${negation ? '^' : ''}${[...members.matchAll(MEMBER)].map(member).join('')}]`
  }

  return [...glob.matchAll(PART)].map(part).join('')
}

const codeOf = (letter: string): number => letter.codePointAt(0) ?? 0
const literal = (letter: string): string => `\\u{${codeOf(letter).toString(16)}}`
