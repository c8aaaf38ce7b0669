// The one option table. It makes the parser, the help, oclif's manifest and the library's type. A key is the option's
// long name in camel case.
import {choice, contextLength, count, decimal, flag, type Group, optionalWord, type Row, word, words} from './row.js'

const MAX_WIDTH = 1_000_000
export const MAX_RECORD_LENGTH = 16 * 1024 * 1024

/** The traits of a format that shows lines in their order. */
const ORDERED = {rivalry: 'format', refusedIn: ['records']} as const

const MANUAL = {
  text: flag({letter: 'a'}),
  ignoreSpaceChange: flag({letter: 'b'}),
  ignoreAllSpace: flag({letter: 'w'}),
  ignoreCase: flag({letter: 'i'}),
  reportIdenticalFiles: flag({letter: 's'}),
  brief: flag({letter: 'q', rivalry: 'format'}),
  context: contextLength({letter: 'C', digitsLetter: 'c', ...ORDERED}),
  unified: contextLength({letter: 'U', digitsLetter: 'u', ...ORDERED}),
  sideBySide: flag({letter: 'y', ...ORDERED}),
  width: count('width', 1, MAX_WIDTH, {letter: 'W'}),
  suppressCommonLines: flag(),
  label: words('LABEL', {letter: 'L'}),
  recursive: flag({letter: 'r'}),
}

const ADDED = {
  encoding: word('NAME'),
  decode: word('auto|NAME[,NAME]'),
  normalize: choice('--normalize', ['nfc', 'nfkc']),
  ignoreTrailingSpace: flag({letter: 'Z', gnu: true}),
  stripTrailingCr: flag({gnu: true}),
  mask: words('RE'),
  ignoreMatchingLines: words('RE', {letter: 'I', gnu: true, refusedIn: ['table']}),
  ignoreBlankLines: flag({letter: 'B', gnu: true}),
  unordered: flag(),
  table: optionalWord('SEP', {refusedIn: ['layout']}),
  key: words('COLS'),
  ignoreColumn: words('COLS', {onlyIn: 'table'}),
  noHeader: flag({onlyIn: 'table'}),
  tolerance: decimal('X', {onlyIn: 'table'}),
  layout: word('NAME:BYTES,...'),
  recordLength: count('record length', 1, MAX_RECORD_LENGTH),
  newFile: flag({letter: 'N', gnu: true}),
  exclude: words('GLOB', {letter: 'x', gnu: true}),
  excludeFrom: words('FILE', {letter: 'X', gnu: true}),
  minimal: flag({letter: 'd', gnu: true}),
  color: choice('--color', ['auto', 'always', 'never'], {gnu: true}),
  json: flag(),
  noHints: flag(),
  help: commandOnly(flag({gnu: true})),
}

type Rows = typeof ADDED & typeof MANUAL

export type OptionKey = keyof Rows

/** What a command line asks for. An option that was not given is undefined. */
export type Settings = {readonly [Key in OptionKey]?: ReturnType<Rows[Key]['read']>}

/** The command's long options in camel case, but for those that only shape its output. */
export type CompareOptions = {
  readonly [Key in OptionKey as Rows[Key] extends CommandOnly ? never : Key]?: Rows[Key]['input']
}

interface CommandOnly {
  readonly commandOnly: true
}

/** For an option that has no meaning in the library. */
function commandOnly<Kind extends Row>(row: Kind): CommandOnly & Kind {
  return {...row, commandOnly: true}
}

export interface Option extends Partial<CommandOnly>, Row {
  readonly key: OptionKey
  /** The long name. */
  readonly name: string
  readonly group: Group
}

const listed = (group: Group, rows: Readonly<Record<string, Row>>): Option[] =>
  Object.entries(rows).map(([key, row]) => ({
    ...row,
    group,
    key: key as OptionKey,
    name: key.replaceAll(/[A-Z]/g, '-$&').toLowerCase(),
  }))

export const OPTIONS: readonly Option[] = [...listed('manual', MANUAL), ...listed('added', ADDED)]
