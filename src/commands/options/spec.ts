// The kinds of option, and how each reads its argument.
import {MISUSE} from '../messages/errors.js'

/** The sections of help, in order. */
export const GROUPS = ['manual', 'encodings', 'ignoring', 'tables', 'structure', 'trees', 'reports', 'gnu'] as const

export type Group = (typeof GROUPS)[number]

/** Ways of running that not every option has a meaning in. */
export type Mode = 'html only' | 'json' | 'layout' | 'records' | 'structure' | 'table' | 'table or structure'

export interface Traits {
  readonly letter?: string
  /** A letter that takes only attached digits, or nothing: the `u` of `-u2`. */
  readonly digitsLetter?: string
  /** Whether GNU diff 3.8 has this long name. Only such names may be shortened, since their set never grows. */
  readonly gnu?: boolean
  /** The name of the format that it asks for. Two that differ are an error, unless one overrides the other. */
  readonly format?: string
  /** Of the options in one such group, the last one given wins. */
  readonly overrideGroup?: string
  readonly refusedIn?: readonly Mode[]
  readonly onlyIn?: Mode
}

/** `Value` is what the option comes to, and `Input` what a caller of the library may give for it. */
export interface OptionSpec<Value = unknown, Input = unknown> extends Traits {
  /** The argument's name in help, if the option takes one. */
  readonly argument?: string
  /** Whether the long form may go without its argument. It then takes one only after `=`. */
  readonly optional?: boolean
  /** Whether its values add up when it is given again. The library then takes an array of them. */
  readonly repeatable?: boolean
  /** Whether its one argument is a list with commas. The library then takes an array of the items. */
  readonly commaSeparated?: boolean
  /** `Input`, as `typeof` names it. */
  readonly types: ReadonlyArray<'boolean' | 'number' | 'string'>
  /** Never set; it only carries the type. */
  readonly input?: Input
  read(text: string | undefined, earlier: Value | undefined): Value
}

export function flag(traits: Traits = {}): OptionSpec<boolean, boolean> {
  return {...traits, types: ['boolean'], read: () => true}
}

export function word(argument: string, traits: Traits = {}): OptionSpec<string, string> {
  return {...traits, argument, types: ['string'], read: (text = '') => text}
}

/** One list, such as `cp932,utf8`. If the option is repeated, the last list wins. */
export function commaList(argument: string, traits: Traits = {}): OptionSpec<string, string | readonly string[]> {
  return {...word(argument, traits), commaSeparated: true}
}

/** Its value is `true` if it has no argument. */
export function optionalWord(argument: string, traits: Traits = {}): OptionSpec<string | true, boolean | string> {
  return {...traits, argument, optional: true, types: ['boolean', 'string'], read: (text) => text ?? true}
}

/** Lists that add up if the option is repeated. It has `true` for each time that it had no argument. */
export function optionalLists(
  argument: string,
): OptionSpec<ReadonlyArray<string | true>, boolean | string | readonly string[]> {
  return {
    argument,
    optional: true,
    repeatable: true,
    types: ['boolean', 'string'],
    read: (text, earlier = []) => [...earlier, text ?? true],
  }
}

/** Kept as it was written, so that no digit is lost. */
export function decimal(argument: string, traits: Traits = {}): OptionSpec<string, number | string> {
  return {...traits, argument, types: ['number', 'string'], read: (text = '') => text}
}

export function words(
  argument: string,
  traits: Traits = {},
): OptionSpec<readonly string[], string | readonly string[]> {
  return {
    ...traits,
    argument,
    repeatable: true,
    types: ['string'],
    read: (text = '', earlier = []) => [...earlier, text],
  }
}

/** One of `choices`; the first if the option has no argument. */
export function choice<const Choice extends string>(
  option: string,
  choices: readonly Choice[],
  traits: Traits = {},
): OptionSpec<Choice, boolean | Choice> {
  const read = (text: string = choices[0]): Choice => {
    const chosen = choices.find((each) => each === text)
    if (!chosen) throw MISUSE.badChoice(option, text, choices)
    return chosen
  }
  return {...traits, argument: choices.join('|'), optional: true, types: ['boolean', 'string'], read}
}

const DIGITS = /^\d+$/

/** A whole number within bounds. `what` names it in the error. */
export function count(what: string, least: number, most: number, traits: Traits = {}): OptionSpec<number, number> {
  const read = (text = ''): number => {
    const number = Number(text)
    const isInRange = DIGITS.test(text) && number >= least && number <= most
    if (!isInRange) throw MISUSE.badNumber(what, text, least, most)
    return number
  }
  return {...traits, argument: 'N', types: ['number'], read}
}

export const DEFAULT_CONTEXT = 3

/** More lines than any file has, and still exact when doubled. */
export const MAX_LINES = 2 ** 50

function readLines(what: string, text: string): number {
  if (!DIGITS.test(text)) throw MISUSE.badLength(what, text)
  return Math.min(Number(text), MAX_LINES)
}

export function contextLength(traits: Traits): OptionSpec<number, boolean | number> {
  const read = (text = String(DEFAULT_CONTEXT)): number => readLines('context', text)
  return {...traits, argument: 'N', optional: true, types: ['boolean', 'number'], read}
}

export function lineCount(what: string, traits: Traits = {}): OptionSpec<number, number> {
  return {...traits, argument: 'N', types: ['number'], read: (text = '') => readLines(what, text)}
}

export interface CommandOnly {
  readonly commandOnly: true
}

/** For an option that has no meaning in the library. */
export function commandOnly<Kind extends OptionSpec>(spec: Kind): CommandOnly & Kind {
  return {...spec, commandOnly: true}
}

/** For an option that shapes the text of changed lines, and so has no meaning where none is printed that way. */
export function printing<Kind extends OptionSpec>(spec: Kind): CommandOnly & Kind {
  return commandOnly({...spec, refusedIn: ['html only', 'json', 'records']})
}

/** The most columns of anything. */
export const MAX_WIDTH = 1_000_000
