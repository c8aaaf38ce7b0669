// C's `fnmatch`, for one name. minimatch is made for paths: it misreads some classes and escapes, and resolves `..`.
import {Trouble} from '../model/trouble.js'
import {POSIX_CLASSES} from '../text/posix-classes.js'

/** Stars; a bracket expression, closed or not; or one character, escaped or not. */
const PART = /\*+|\[([!^]?)(\]?(?:\[:\w*:\]|\\.|[^\]])*)(\])?|\\?(.)/gsu

/** Inside brackets: a class, or a character that may start a range. */
const MEMBER = /\[:(\w*):\]|\\?(.)(?:-\\?(.))?/gsu

/** An escaped ASCII character, or a run of characters that stand for themselves. */
const ESCAPE_OR_CHARACTERS = /\\\p{ASCII}|\\?([^*?[\]\\]+)/gu

export type NameTest = (name: string) => boolean

/**
 * The parts between stars have fixed lengths, so taking the first place where each fits never needs to be undone.
 * One regular expression with a `.*` for each star would try every way of placing them.
 */
export function compileGlob(glob: string, ignoreCase: boolean): NameTest {
  const parts = translate(glob)
  const patterns = parts.map((part, index) => {
    const source = index === parts.length - 1 ? `${part}$` : part
    return new RegExp(source, `${index === 0 ? 'y' : 'g'}${ignoreCase ? 'i' : ''}su`)
  })
  return (name) => {
    let at = 0
    for (const pattern of patterns) {
      pattern.lastIndex = at
      if (!pattern.test(name)) return false
      at = pattern.lastIndex
    }
    return true
  }
}

/** The glob with its characters respelt. One that thereby becomes special, as `＊` does under NFKC, is escaped. */
export function respellGlob(glob: string, respell: (text: string) => string): string {
  return glob.replaceAll(ESCAPE_OR_CHARACTERS, (whole, characters?: string) =>
    characters === undefined ? whole : respell(characters).replaceAll(/[*?[\]\\]/g, '\\$&'),
  )
}

/**
 * Tests a path, given by its names, against globs with `/` between them. `**` stands for any number of names; at the end,
 * for at least one.
 */
export function compilePathGlob(
  pathGlob: string,
  compile: (glob: string) => NameTest,
): (path: readonly string[]) => boolean {
  const globs = pathGlob.split('/').filter((glob) => glob !== '' && glob !== '.')
  if (globs.at(-1) === '**') globs.push('*')
  const tests = globs.map((glob) => (glob === '**' ? undefined : compile(glob)))
  return (path) => {
    // For each number of names from the start, whether the globs so far can stand for exactly those.
    let fits = [true, ...path.map(() => false)]
    for (const matches of tests) {
      const fewest = fits.indexOf(true)
      if (fewest < 0) return false
      const earlier = fits
      fits = earlier.map((_, count) => (matches ? earlier[count - 1] && matches(path[count - 1]) : count >= fewest))
    }
    return fits[path.length]
  }
}

/** A regular expression for each part between stars. */
function translate(glob: string): string[] {
  const parts: string[] = []
  let part = ''
  for (const [whole, negation, members, closing, letter] of glob.matchAll(PART)) {
    if (letter !== undefined) {
      part += whole === '?' ? '.' : literal(letter)
    } else if (members === undefined) {
      parts.push(part)
      part = ''
    } else {
      if (!closing) throw new Trouble({kind: 'unclosed bracket', glob})
      const translated = [...members.matchAll(MEMBER)].map((member) => translateMember(member, glob))
      part += `[${negation ? '^' : ''}${translated.join('')}]`
    }
  }
  return [...parts, part]
}

/** `[:digit:]`, `a-z` or `a`. */
function translateMember([part, className, first, last = first]: string[], glob: string): string {
  if (first === undefined) {
    const members = POSIX_CLASSES.get(className)
    if (members === undefined) throw new Trouble({kind: 'unknown class', glob, part})
    return members
  }
  if (codeOf(first) > codeOf(last)) throw new Trouble({kind: 'backward range', glob, part})
  return `${literal(first)}-${literal(last)}`
}

const codeOf = (letter: string): number => letter.codePointAt(0) ?? 0
const literal = (letter: string): string => `\\u{${codeOf(letter).toString(16)}}`
