// oclif's parser can't express `-u2` or "the last format wins", and it reads standard input by itself.
import {type Both} from '../../engine/model/both.js'
import {quote} from '../../engine/text/quote.js'
import {ADDED_OPTIONS, GLOBAL_OPTIONS, MANUAL_OPTIONS, type Option} from './table.js'
import {Settings} from '../settings.js'
import {UsageError} from '../usage.js'

const OPTIONS = [...MANUAL_OPTIONS, ...ADDED_OPTIONS, ...GLOBAL_OPTIONS]

export interface CommandLine {
  readonly settings: Settings
  readonly operands: Both<string>
  /** Every word that is not an operand. */
  readonly optionWords: readonly string[]
  /** The first fault. Parsing goes on past it, since a later `--json` or `--help` decides how to answer. */
  readonly fault: UsageError | undefined
}

/** Reads arguments the way `getopt_long` does. */
export function parse(argv: readonly string[]): CommandLine {
  const settings = new Settings()
  const operands: string[] = []
  const optionWords: string[] = []
  const rest = argv.toReversed()
  let fault: UsageError | undefined

  const takeValue = (option: string): string => {
    const value = rest.pop()
    if (value === undefined) throw new UsageError(`option requires an argument -- ${option}`)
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
      else if (word.startsWith('--')) applyLong(word, settings, takeValue)
      else applyCluster(word, settings, takeValue)
    } catch (error) {
      if (!(error instanceof UsageError)) throw error
      fault ??= error
    }
  }

  const [before = '', after = ''] = operands
  return {settings, operands: {before, after}, optionWords, fault: fault ?? checkOperands(operands, settings)}
}

type TakeValue = (option: string) => string

function applyLong(word: string, settings: Settings, takeValue: TakeValue): void {
  const equals = word.indexOf('=')
  const name = word.slice(2, equals < 0 ? undefined : equals)
  const attached = equals < 0 ? undefined : word.slice(equals + 1)
  const option = findLong(name)
  if (!option) throw new UsageError(`illegal option -- ${quote(word)}`)
  if (!option.value && attached !== undefined) throw new UsageError(`option takes no argument -- --${option.name}`)
  option.apply(settings, option.value && !option.optional ? (attached ?? takeValue(`--${option.name}`)) : attached)
}

/** Only the manual's names may be shortened. That set never grows, so no new option can make a script ambiguous. */
function findLong(name: string): Option | undefined {
  const abbreviated = MANUAL_OPTIONS.filter((option) => option.name.startsWith(name))
  return OPTIONS.find((option) => option.name === name) ?? (abbreviated.length === 1 ? abbreviated[0] : undefined)
}

function applyCluster(word: string, settings: Settings, takeValue: TakeValue): void {
  for (let rest = word.slice(1); rest !== '';) {
    const [letter] = rest
    rest = rest.slice(letter.length)
    const option = OPTIONS.find((each) => each.letter === letter || each.digitsLetter === letter)
    if (!option) throw new UsageError(`illegal option -- ${quote(letter)}`)
    if (option.value && letter === option.letter) return option.apply(settings, rest || takeValue(letter))

    const digits = letter === option.digitsLetter ? /^\d+/.exec(rest)?.[0] : undefined
    rest = rest.slice(digits?.length)
    option.apply(settings, digits)
  }
}

function checkOperands(operands: readonly string[], {excludeFiles}: Settings): UsageError | undefined {
  if (operands.includes('-') && excludeFiles.includes('-'))
    return new UsageError("'-' cannot be both an operand and the list of -X")
  if (operands.length === 0) return new UsageError('missing operands')
  if (operands.length === 1) return new UsageError(`missing operand after '${quote(operands[0])}'`)
  return operands.length > 2 ? new UsageError(`extra operand '${quote(operands[2])}'`) : undefined
}
