// How a path writes a name, and how an option's value is read back.
import {escapeUnits} from '../text/quote.js'

const NEEDS_QUOTES = /^$|^@|[/[\]"*\p{Cc}\p{Cs}]/u

/** One JSON string, as a part of a regular expression. */
export const JSON_STRING = String.raw`"(?:[^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"`

const WHOLE_STRING = new RegExp(`^${JSON_STRING}$`)

/** `JSON.stringify` leaves DEL and the C1 controls as they are. */
export const jsonString = (text: string): string => JSON.stringify(text).replaceAll(/[\x7f-\x9f]/g, escapeUnits)

export const spellName = (name: string): string => (NEEDS_QUOTES.test(name) ? jsonString(name) : name)

/** The name that `spelt` stands for, whether or not it is in quotes. */
export const unquote = (spelt: string): string => (WHOLE_STRING.test(spelt) ? (JSON.parse(spelt) as string) : spelt)
