import {choice, commaList, count, flag, optionalWord, type OptionSpec, words} from '../spec.js'

export const MAX_RECORD_LENGTH = 16 * 1024 * 1024

type Tolerance = number | string

/** Each is kept as it was written, so that no digit is lost. The library may give numbers. */
const tolerances: OptionSpec<readonly string[], Tolerance | readonly Tolerance[]> = {
  argument: '[COL=]X',
  repeatable: true,
  onlyIn: 'table or structure',
  types: ['number', 'string'],
  read: (text = '', earlier = []) => [...earlier, text],
}

const QUOTINGS = ['csv', 'none', 'null'] as const

const quoting: OptionSpec<(typeof QUOTINGS)[number], (typeof QUOTINGS)[number]> = {
  ...choice('--quoting', QUOTINGS, {onlyIn: 'table', refusedIn: ['layout']}),
  optional: false,
  types: ['string'],
  input: undefined,
}

export const TABLES = {
  unordered: flag(),
  table: optionalWord('SEP', {refusedIn: ['layout']}),
  key: words('COLS'),
  ignoreColumn: words('COLS', {onlyIn: 'table'}),
  onlyColumn: words('COLS', {onlyIn: 'table'}),
  rename: words('OLD=NEW', {onlyIn: 'table or structure'}),
  noHeader: flag({onlyIn: 'table'}),
  quoting,
  tolerance: tolerances,
  layout: commaList('NAME:BYTES[:packed],...'),
  recordLength: count('record length', 1, MAX_RECORD_LENGTH),
}
