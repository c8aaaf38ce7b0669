// Which entries a walk leaves out: `-x`, `-X`, `--exclude-path` and `--include`.
import {type Entry, kindOf} from '../../engine/model/files.js'
import {DIFFERENT} from '../../engine/model/status.js'
import {isMissing} from '../../engine/model/trouble.js'
import {compileGlob, compilePathGlob, type NameTest, respellGlob} from '../../engine/tree/globs.js'
import {type NameForms} from '../../engine/tree/pair-entries.js'
import {MISUSE} from '../messages/errors.js'
import {foldsNames} from '../options/derived.js'
import {type Settings} from '../options/table.js'
import {type Services} from './services.js'

/** The globs as characters, so that a trail byte of cp932 is never taken for `\` or `[`. */
export interface Exclusions {
  /** With those of `-X`. */
  readonly exclude: readonly string[]
  /** With `/` between their names, on Windows too. */
  readonly excludePath: readonly string[]
  readonly include: readonly string[]
  readonly ignoresCase: boolean
}

/** `below` is the path of the entry's directory under the operand, by name. */
export type IsExcluded = (entry: Entry, below: readonly string[]) => boolean

/** How `--normalize` spells a text, and the texts that it makes of a name. */
export interface Normalizing {
  readonly respell: (text: string) => string
  readonly formsOf: NameForms
}

export function readExclusions(settings: Settings, readList: (path: string) => string, services: Services): Exclusions {
  const {host, names} = services
  const {exclude = [], excludeFrom = [], excludePath = [], include = []} = settings
  const toText = (glob: string): string => names.toText(glob) ?? glob
  return {
    exclude: [...exclude.map(toText), ...excludeFrom.flatMap((path) => globsIn(readList(path)))],
    excludePath: excludePath.map(toText).map((glob) => (host.isWindows ? glob.replaceAll('\\', '/') : glob)),
    include: include.map(toText),
    ignoresCase: foldsNames(settings, host.isWindows),
  }
}

function globsIn(list: string): string[] {
  return list
    .split('\n')
    .map((line) => line.replace(/[\t\v\f\r ]+$/, ''))
    .filter(Boolean)
}

export function compileExclusions(exclusions: Exclusions, services: Services, normalizing?: Normalizing): IsExcluded {
  const {names} = services
  function compile(glob: string): NameTest {
    const matchesText = compileGlob(glob, exclusions.ignoresCase)
    const matches: NameTest = (name) => matchesText(names.toText(name) ?? name)
    if (!normalizing) return matches
    const matchesForm = compileGlob(respellGlob(glob, normalizing.respell), exclusions.ignoresCase)
    return (name) => matches(name) || normalizing.formsOf(name).some(matchesForm)
  }

  for (const glob of exclusions.include) refuseIfUnmatchable(glob, services)
  explainSlash(exclusions.exclude, services)

  const excluded = exclusions.exclude.map(compile)
  const isIncluded = inclusionTest(exclusions.include, compile, services)
  const excludedPaths = exclusions.excludePath.map((glob) => compilePathGlob(glob, compile))
  return (entry, below) => {
    const {name} = entry
    if (excluded.some((matches) => matches(name))) return true
    if (excludedPaths.some((matches) => matches([...below, name]))) return true
    return !isIncluded(name) && !mayBeDirectory(entry)
  }
}

/** Under an `--include` that no name can match, nothing would be compared, and the status would be 0. */
function refuseIfUnmatchable(glob: string, {names}: Services): void {
  if (glob === '') throw MISUSE.emptyInclude()
  if (hasSlash(glob)) throw MISUSE.includeWithSlash(names.fromText(glob))
}

/** Warns at the end if all names were turned away, as by `--include='*.csv,*.txt'`. */
function inclusionTest(globs: readonly string[], compile: (glob: string) => NameTest, services: Services): NameTest {
  if (globs.length === 0) return () => true
  const tests = globs.map(compile)
  const answers = new Set<boolean>()
  services.afterwards.push(() => {
    if (answers.has(false) && !answers.has(true)) services.notifier.notify({kind: 'nothing included'})
  })
  return (name) => {
    const matches = tests.some((test) => test(name))
    answers.add(matches)
    return matches
  }
}

/** An entry that can't be inspected stays in, to be reported. A link that leads nowhere is no directory. */
function mayBeDirectory(entry: Entry): boolean {
  try {
    return kindOf(entry) === 'directory'
  } catch (error) {
    return !isMissing(error)
  }
}

/** Outside brackets: `log/*` has one, and `[!/]` has none. */
const hasSlash = (glob: string): boolean => /\/(?![^[]*\])/.test(glob)

function explainSlash(globs: readonly string[], {afterwards, notifier}: Services): void {
  const glob = globs.find(hasSlash)
  if (glob === undefined) return
  const path = glob.replaceAll(/^\.?\/+|\/+$/g, '')
  afterwards.push((status) => {
    if (status === DIFFERENT) notifier.notify({kind: 'glob with a slash', glob, path})
  })
}
