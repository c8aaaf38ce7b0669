// oclif's parser can't express `-u2` or "the last format wins", and it reads standard input by itself.
import {type Both} from '../../engine/model/both.js'
import {Trouble} from '../../engine/model/trouble.js'
import {MISUSE} from '../messages/errors.js'
import {findConflict, findOperandFault} from './check.js'
import {type Option, type OptionKey, OPTIONS, type Settings} from './table.js'

export interface CommandLine {
  readonly settings: Settings
  readonly argv: readonly string[]
  readonly operands: readonly string[]
  /** Every word that is not an operand. */
  readonly optionWords: readonly string[]
  /** The first fault. Parsing goes on past it, since a later `--json` or `--help` decides how to answer. */
  readonly fault: Trouble | undefined
}

/** Settings while they are being gathered. */
export type Draft = Partial<Record<OptionKey, unknown>>

export function applyOption(draft: Draft, option: Option, text: string | undefined): void {
  const value = option.read(text, draft[option.key])
  if (option.rivalry) for (const {key, rivalry} of OPTIONS) if (rivalry === option.rivalry) draft[key] = undefined
  draft[option.key] = value
}

/** Reads arguments the way `getopt_long` does. */
export function parse(argv: readonly string[]): CommandLine {
  const draft: Draft = {}
  const operands: string[] = []
  const optionWords: string[] = []
  const rest = argv.toReversed()
  let fault: Trouble | undefined

  const takeValue = (option: string): string => {
    const value = rest.pop()
    if (value === undefined) throw MISUSE.missingArgument(option)
    optionWords.push(value)
    return value
  }

  let optionsEnded = false
  for (let word = rest.pop(); word !== undefined; word = rest.pop()) {
    if (optionsEnded || word === '-' || !word.startsWith('-')) {
      operands.push(word)
      continue
    }

    optionWords.push(word)
    try {
      if (word === '--') optionsEnded = true
      else if (word.startsWith('--')) applyLong(word, draft, takeValue)
      else applyCluster(word, draft, takeValue)
    } catch (error) {
      if (!(error instanceof Trouble)) throw error
      fault ??= error
    }
  }

  const settings = draft as Settings
  return {
    settings,
    argv,
    operands,
    optionWords,
    fault: fault ?? findConflict(settings) ?? findOperandFault(operands, settings),
  }
}

/** The pairs of operands to compare: one, but under `--from-file` and `--to-file`. */
export function operandPairs({operands, settings: {fromFile, toFile}}: CommandLine): Array<Both<string>> {
  if (fromFile === undefined && toFile === undefined) return [{before: operands[0], after: operands[1]}]
  return operands.map((operand) => ({before: fromFile ?? operand, after: toFile ?? operand}))
}

type TakeValue = (option: string) => string

function applyLong(word: string, draft: Draft, takeValue: TakeValue): void {
  const equals = word.indexOf('=')
  const attached = equals < 0 ? undefined : word.slice(equals + 1)
  const option = findLong(word.slice(2, equals < 0 ? undefined : equals))
  if (!option) throw MISUSE.illegalOption(word)
  if (!option.argument && attached !== undefined) throw MISUSE.needlessArgument(`--${option.name}`)
  applyOption(
    draft,
    option,
    option.argument && !option.optional ? (attached ?? takeValue(`--${option.name}`)) : attached,
  )
}

/**
 * A shortened name is looked for among the manual's, and only if none starts that way, among GNU diff's. Neither set
 * ever grows, so no new option can make a script ambiguous.
 */
function findLong(name: string): Option | undefined {
  const starting = OPTIONS.filter((option) => option.name.startsWith(name))
  const manual = starting.filter(({group}) => group === 'manual')
  const candidates = manual.length > 0 ? manual : starting.filter(({gnu}) => gnu)
  return starting.find((option) => option.name === name) ?? (candidates.length === 1 ? candidates[0] : undefined)
}

function applyCluster(word: string, draft: Draft, takeValue: TakeValue): void {
  for (let rest = word.slice(1); rest !== '';) {
    const [letter] = rest
    rest = rest.slice(letter.length)
    const option = OPTIONS.find((each) => each.letter === letter || each.digitsLetter === letter)
    if (!option) throw MISUSE.illegalOption(letter)
    if (option.argument && letter === option.letter) return applyOption(draft, option, rest || takeValue(letter))

    const digits = letter === option.digitsLetter ? /^\d+/.exec(rest)?.[0] : undefined
    rest = rest.slice(digits?.length)
    applyOption(draft, option, digits)
  }
}
