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

export function applyOption(draft: Draft, option: Option, argument: string | undefined): void {
  const value = option.read(argument, draft[option.key])
  for (const {key} of overriddenBy(option)) draft[key] = undefined
  draft[option.key] = value
}

/** In `-q -u`, the `-u` takes back the `-q`. */
function overriddenBy(option: Option): Option[] {
  return option.overrideGroup ? OPTIONS.filter((other) => other.overrideGroup === option.overrideGroup) : []
}

/** Reads arguments the way `getopt_long` does. */
export function parse(argv: readonly string[]): CommandLine {
  const parser = new Parser(argv)
  parser.readAll()
  const {operands, optionWords} = parser
  const settings = parser.draft as Settings
  const fault = parser.fault ?? findConflict(settings) ?? findOperandFault(operands, settings)
  return {settings, argv, operands, optionWords, fault}
}

/** The pairs of operands to compare: one, but under `--from-file` and `--to-file`. */
export function operandPairs({operands, settings: {baseline, fromFile, toFile}}: CommandLine): Array<Both<string>> {
  if (typeof baseline === 'string') return [{before: baseline, after: operands[0]}]
  if (fromFile === undefined && toFile === undefined) return [{before: operands[0], after: operands[1]}]
  return operands.map((operand) => ({before: fromFile ?? operand, after: toFile ?? operand}))
}

class Parser {
  readonly draft: Draft = {}
  readonly operands: string[] = []
  readonly optionWords: string[] = []
  fault: Trouble | undefined
  private position = 0

  constructor(private readonly argv: readonly string[]) {}

  readAll(): void {
    let optionsEnded = false
    while (this.position < this.argv.length) {
      const word = this.nextWord()
      const isOperand = optionsEnded || word === '-' || !word.startsWith('-')
      if (isOperand) {
        this.operands.push(word)
        continue
      }
      this.optionWords.push(word)
      if (word === '--') optionsEnded = true
      else this.readOption(word)
    }
  }

  private readOption(word: string): void {
    try {
      if (word.startsWith('--')) this.readLong(word)
      else this.readCluster(word)
    } catch (error) {
      if (!(error instanceof Trouble)) throw error
      this.fault ??= error
    }
  }

  /** `--brief`, `--width=80`, `--width 80`. An optional argument counts only after `=`. */
  private readLong(word: string): void {
    const [name, attached] = splitAtEquals(word.slice(2))
    const option = findLong(name)
    if (!option) throw MISUSE.illegalOption(word)
    if (!option.argument && attached !== undefined) throw MISUSE.needlessArgument(`--${option.name}`)

    const takesNextWord = option.argument && !option.optional && attached === undefined
    applyOption(this.draft, option, takesNextWord ? this.nextArgument(`--${option.name}`) : attached)
  }

  /** Letters behind one dash: `-rb`, `-u2r`, `-rU2`, `-rU 2`. */
  private readCluster(word: string): void {
    let rest = word.slice(1)
    while (rest !== '') {
      const [letter] = rest
      rest = this.readLetter(letter, rest.slice(letter.length))
    }
  }

  /** Returns what is left of the cluster after the letter and its argument. */
  private readLetter(letter: string, rest: string): string {
    const option = OPTIONS.find((each) => each.letter === letter || each.digitsLetter === letter)
    if (!option) throw MISUSE.illegalOption(letter)

    if (letter === option.digitsLetter) {
      const digits = /^\d+/.exec(rest)?.[0]
      applyOption(this.draft, option, digits)
      return rest.slice(digits?.length ?? 0)
    }
    if (option.argument) {
      applyOption(this.draft, option, rest || this.nextArgument(letter))
      return ''
    }
    applyOption(this.draft, option, undefined)
    return rest
  }

  /** The next word is the argument whatever it looks like, as in `-L -old`. */
  private nextArgument(optionName: string): string {
    if (this.position === this.argv.length) throw MISUSE.missingArgument(optionName)
    const argument = this.nextWord()
    this.optionWords.push(argument)
    return argument
  }

  private nextWord(): string {
    const word = this.argv[this.position]
    this.position++
    return word
  }
}

/** At the first: `label=a=b` gives `label` and `a=b`. */
function splitAtEquals(text: string): [string, string?] {
  const equals = text.indexOf('=')
  return equals < 0 ? [text] : [text.slice(0, equals), text.slice(equals + 1)]
}

/**
 * A shortened name is looked for among the manual's, and only if none starts that way, among GNU diff's. Neither set
 * ever grows, so no new option can make a script ambiguous.
 */
function findLong(name: string): Option | undefined {
  const exact = OPTIONS.find((option) => option.name === name)
  if (exact) return exact

  const starting = OPTIONS.filter((option) => option.name.startsWith(name))
  const manual = starting.filter(({group}) => group === 'manual')
  const candidates = manual.length > 0 ? manual : starting.filter(({gnu}) => gnu)
  return candidates.length === 1 ? candidates[0] : undefined
}
