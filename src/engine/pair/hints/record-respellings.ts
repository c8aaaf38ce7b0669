// How a spreadsheet changes fields that it has only opened and saved.
import {parseDecimal} from '../../records/decimals.js'

/** `2026-01-03`, `1/3/2026` or `3.1.26`, and any time after it. */
const DATE = /^(\d{1,4})([-/.])(\d{1,2})\2(\d{1,4})(?:[ T](.+))?$/

/** `3 Jan 2026` or `3-Jan-26`. */
const NAMED_DATE = /^(\d{1,2})[- ]([A-Z][a-z]{2})[- ](\d\d|\d{4})$/

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec']

/** A date whose cell lost its format is a count of days from here: 46025 is 3 January 2026. */
const DAY_ZERO = {year: 1899, month: 11, day: 30}

/** `09:05:00` or `9:05`. */
const TIME = /^(\d{1,2}):(\d\d)(?::(\d\d)(\.\d+)?)?$/

/** What is left of a number of more than eleven digits: `1.23457E+12`. */
const ROUNDED = /^\d[.,]?(\d*)E\+\d+$/

/** No number or date is longer. */
const MAX_LENGTH = 100

/** The same for all spellings of a number, as `1.50` and `15e-1`. Nothing for other text. */
export function valueOf(field: string): string | undefined {
  const number = field.length < MAX_LENGTH ? parseDecimal(field) : undefined
  if (!number) return undefined
  const written = `${number.digits}`
  const digits = written.replace(/0+$/, '')
  return digits === '' ? '0' : `${digits}e${number.exponent + written.length - digits.length}`
}

/** The same for a field and its respellings, and for some other fields too. */
export function outlineOf(field: string): string {
  if (!/\d/.test(field)) return field.replace(/^="(.*)"$/, '$1').toLowerCase()
  const withoutCentury = DATE.test(field) ? field.replace(/\d\d(\d\d)/, '$1') : field
  const digits = withoutCentury.replaceAll(/\D|0/g, '')
  const letters = field.replaceAll(/\P{L}|T/gu, '')
  return letters + [...digits].sort().join('')
}

/** Whether two different fields may be one value, of which a spreadsheet has respelt one. */
export function areRespelt(first: string, second: string): boolean {
  if (first.length > MAX_LENGTH || second.length > MAX_LENGTH) return false
  if (isRoundingOf(first, second) || isRoundingOf(second, first)) return true
  // Two dates of one form that differ are two days: `01/03/2026` and `03/01/2026`.
  const formOf = (field: string): string => field.replaceAll(/\d/g, '0')
  if (formOf(first) === formOf(second)) return false
  const meanings = new Set(meaningsOf(first))
  return meaningsOf(second).some((meaning) => meanings.has(meaning))
}

function isRoundingOf(rounded: string, whole: string): boolean {
  const decimals = ROUNDED.exec(rounded)?.[1].length
  if (decimals === undefined || !/^\d{12,}$/.test(whole)) return false
  return Number(Number(whole).toExponential(decimals)) === Number(rounded.replace(',', '.'))
}

function meaningsOf(field: string): string[] {
  // `="0012"` keeps its zeros.
  const text = field.replace(/^="(.*)"$/, '$1')
  const truth = /^(true|false)$/i.test(text) ? text.toUpperCase() : undefined
  return [text, truth, timeOf(text), ...numbersOf(text), ...datesOf(text)].filter((each) => each !== undefined)
}

/** `1,200` is 1200 in Tokyo, and 1.2 in Berlin. */
function numbersOf(text: string): Array<string | undefined> {
  const spellings = [text]
  if (/^-?\d{1,3}(,\d{3})+(\.\d+)?$/.test(text)) spellings.push(text.replaceAll(',', ''))
  if (/^-?(\d+|\d{1,3}([.\s]\d{3})+)(,\d+)?$/.test(text)) {
    spellings.push(text.replaceAll(/[.\s]/g, '').replace(',', '.'))
  }
  return spellings.map(valueOf)
}

function timeOf(text: string): string | undefined {
  const match = TIME.exec(text)
  return match ? `${Number(match[1])}:${match[2]}:${match.at(3) ?? '00'}${match.at(4) ?? ''}` : undefined
}

const spellDate = (year: number, month: number, day: number, time = '0:00:00'): string =>
  `${year % 100}-${month}-${day} ${time}`

function datesOf(text: string): string[] {
  if (/^\d{5}$/.test(text)) {
    const date = new Date(Date.UTC(DAY_ZERO.year, DAY_ZERO.month, DAY_ZERO.day + Number(text)))
    return [spellDate(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate())]
  }
  const named = NAMED_DATE.exec(text)
  if (named) return [spellDate(Number(named[3]), MONTHS.indexOf(named[2]) + 1, Number(named[1]))]

  const match = DATE.exec(text)
  const time = match && timeOf(match.at(5) ?? '0:00')
  if (!time) return []
  const [first, second, third] = [match[1], match[3], match[4]].map(Number)
  if (match[1].length === 4) return [spellDate(first, second, third, time)]
  return [spellDate(third, first, second, time), spellDate(third, second, first, time)]
}
