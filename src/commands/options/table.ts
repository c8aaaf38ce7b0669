// The one option table. It makes the parser, the help, oclif's manifest and the library's type. A key is the option's
// long name in camel case.
import {
  choice,
  commaList,
  commandOnly,
  type CommandOnly,
  contextLength,
  count,
  decimal,
  flag,
  type Group,
  lineCount,
  MAX_WIDTH,
  optionalLists,
  printing,
  type OptionSpec,
  type Traits,
  word,
  words,
} from './spec.js'
import {BASELINES} from './groups/baselines.js'
import {STRUCTURE} from './groups/structure.js'
import {TABLES} from './groups/tables.js'

/** The traits of one of the manual's formats, which show lines in their order. */
const ordered = (format: string): Traits => ({format, overrideGroup: 'format', refusedIn: ['records']})

const MANUAL = {
  text: flag({letter: 'a'}),
  ignoreSpaceChange: flag({letter: 'b'}),
  ignoreAllSpace: flag({letter: 'w'}),
  ignoreCase: flag({letter: 'i'}),
  reportIdenticalFiles: flag({letter: 's'}),
  brief: flag({letter: 'q', overrideGroup: 'format'}),
  context: contextLength({letter: 'C', digitsLetter: 'c', ...ordered('context')}),
  unified: contextLength({letter: 'U', digitsLetter: 'u', ...ordered('unified')}),
  sideBySide: flag({letter: 'y', ...ordered('sideBySide')}),
  width: count('width', 1, MAX_WIDTH, {letter: 'W'}),
  suppressCommonLines: flag(),
  label: words('LABEL', {letter: 'L'}),
  recursive: flag({letter: 'r'}),
}

const ENCODINGS = {
  encoding: word('NAME'),
  decode: commaList('auto|NAME[,NAME]'),
  normalize: choice('--normalize', ['nfc', 'nfkc']),
}

const IGNORING = {
  stripTrailingCr: flag({gnu: true}),
  mask: words('RE'),
  ignoreMatchingLines: words('RE', {letter: 'I', gnu: true}),
  ignoreBlankLines: flag({letter: 'B', gnu: true}),
}

const TREES = {
  newFile: flag({letter: 'N', gnu: true}),
  exclude: words('GLOB', {letter: 'x', gnu: true}),
  excludeFrom: words('FILE', {letter: 'X', gnu: true}),
  excludePath: words('GLOB'),
  include: words('GLOB'),
  metadata: optionalLists('LIST'),
  modifyWindow: decimal('SECONDS'),
}

const REPORTS = {
  summary: flag(),
  html: commandOnly(word('FILE')),
  minimal: flag({letter: 'd', gnu: true}),
  color: choice('--color', ['auto', 'always', 'never'], {gnu: true}),
  json: flag({refusedIn: ['html only']}),
  noHints: flag(),
  help: commandOnly(flag({gnu: true})),
}

const template = (): ReturnType<typeof printing<OptionSpec<string, string>>> =>
  printing(word('FORMAT', {format: 'merged'}))

const GNU = {
  normal: flag({format: 'normal'}),
  ed: printing(flag({letter: 'e', format: 'ed'})),
  forwardEd: printing(flag({letter: 'f', format: 'forward ed'})),
  rcs: printing(flag({letter: 'n', format: 'rcs'})),
  ifdef: printing(word('NAME', {letter: 'D', format: 'merged'})),
  lineFormat: template(),
  oldLineFormat: template(),
  newLineFormat: template(),
  unchangedLineFormat: template(),
  oldGroupFormat: template(),
  newGroupFormat: template(),
  changedGroupFormat: template(),
  unchangedGroupFormat: template(),
  leftColumn: printing(flag()),
  sdiffMergeAssist: printing(flag({format: 'sideBySide'})),
  showCFunction: flag({letter: 'p', refusedIn: ['html only', 'records']}),
  showFunctionLine: words('RE', {letter: 'F', refusedIn: ['html only', 'records']}),
  expandTabs: printing(flag({letter: 't'})),
  initialTab: printing(flag({letter: 'T'})),
  tabsize: count('tabsize', 1, MAX_WIDTH),
  suppressBlankEmpty: printing(flag()),
  palette: commandOnly(word('PALETTE', {refusedIn: ['html only', 'json']})),
  ignoreTabExpansion: flag({letter: 'E'}),
  ignoreTrailingSpace: flag({letter: 'Z'}),
  horizonLines: lineCount('horizon', {refusedIn: ['records']}),
  speedLargeFiles: flag({letter: 'H'}),
  binary: flag(),
  fromFile: commandOnly(word('FILE')),
  toFile: commandOnly(word('FILE')),
  startingFile: word('FILE', {letter: 'S'}),
  unidirectionalNewFile: flag({letter: 'P'}),
  ignoreFileNameCase: flag({overrideGroup: 'name case'}),
  noIgnoreFileNameCase: flag({overrideGroup: 'name case'}),
  noDereference: flag(),
  version: commandOnly(flag({letter: 'v'})),
}

type OptionSpecs = typeof MANUAL &
  typeof ENCODINGS &
  typeof IGNORING &
  typeof TABLES &
  typeof STRUCTURE &
  typeof TREES &
  typeof BASELINES &
  typeof REPORTS &
  typeof GNU

export type OptionKey = keyof OptionSpecs

/** What a command line asks for. An option that was not given is undefined. */
export type Settings = {readonly [Key in OptionKey]?: ReturnType<OptionSpecs[Key]['read']>}

/** The command's long options in camel case, but for those that only shape its output. */
export type CompareOptions = {
  readonly [Key in OptionKey as OptionSpecs[Key] extends CommandOnly ? never : Key]?: OptionSpecs[Key]['input']
} & {
  /** Given each warning that the command would print, in English, before the promise resolves. */
  readonly onWarning?: (message: string) => void
}

export interface Option extends Partial<CommandOnly>, OptionSpec {
  readonly key: OptionKey
  /** The long name. */
  readonly name: string
  readonly group: Group
}

/** Every run makes all of these, so each spec is filled in and not copied. */
function listed(group: Group, specs: Readonly<Record<string, OptionSpec>>): Option[] {
  return Object.keys(specs).map((key) => {
    const spec = specs[key]
    const name = key.replace(/[A-Z]/g, '-$&').toLowerCase()
    return Object.assign(spec, {gnu: spec.gnu ?? group === 'gnu', group, key: key as OptionKey, name})
  })
}

export const OPTIONS: readonly Option[] = [
  ...listed('manual', MANUAL),
  ...listed('encodings', ENCODINGS),
  ...listed('ignoring', IGNORING),
  ...listed('tables', TABLES),
  ...listed('structure', STRUCTURE),
  ...listed('trees', TREES),
  ...listed('trees', BASELINES),
  ...listed('reports', REPORTS),
  ...listed('gnu', GNU),
]
