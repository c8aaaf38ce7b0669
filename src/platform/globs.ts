import {quote} from '../engine/formats/quote.js'
import {Trouble} from '../engine/trouble.js'
import {minimatch} from './libraries.js'

/** Everything off that C's `fnmatch` does not have. */
const FNMATCH = {
  dot: true,
  nobrace: true,
  nocomment: true,
  noext: true,
  noglobstar: true,
  nonegate: true,
  platform: 'linux',
} as const

/** An escaped character, a bracket expression, or a bracket that is never closed. */
const SPECIAL = /\\.|\[[!^]?\]?(?:\[:\w*:\]|\\.|[^\]])*(\])?/gsu
const RANGE_OR_CLASS = /\[:(\w*):\]|\\?(.)-(?!\]$)\\?(.)|\\./gsu
const CLASSES = new Set('alnum alpha blank cntrl digit graph lower print punct space upper xdigit'.split(' '))

/** A test of whether a name matches any of the globs. */
export function compileGlobs(globs: readonly string[], ignoreCase: boolean): (name: string) => boolean {
  const matchers = globs.map((glob) => {
    const fault = findFault(glob)
    if (fault) throw new Trouble(`invalid glob '${quote(glob)}': ${fault}`)
    return new (minimatch().Minimatch)(glob, {...FNMATCH, nocase: ignoreCase})
  })
  return (name) => matchers.some((matcher) => matcher.match(name))
}

/** minimatch takes these slips without a word, and then excludes nothing. */
function findFault(glob: string): string | undefined {
  for (const [special, closing] of glob.matchAll(SPECIAL)) {
    if (special.startsWith('\\')) continue
    if (!closing) return String.raw`'[' is not closed; write '\[' for the character itself`
    for (const [part, className, first, last] of special.replace(/^\[[!^]?/, '').matchAll(RANGE_OR_CLASS)) {
      if (part.startsWith('[:') && !CLASSES.has(className)) return `there is no class '${part}'`
      if (first && first > last) return `the range '${quote(part)}' runs backwards`
    }
  }
  return undefined
}
