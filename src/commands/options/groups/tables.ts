import {count, decimal, flag, optionalWord, word, words} from '../row.js'

export const MAX_RECORD_LENGTH = 16 * 1024 * 1024

export const TABLES = {
  unordered: flag(),
  table: optionalWord('SEP', {refusedIn: ['layout']}),
  key: words('COLS'),
  ignoreColumn: words('COLS', {onlyIn: 'table'}),
  noHeader: flag({onlyIn: 'table'}),
  tolerance: decimal('X', {onlyIn: 'table'}),
  layout: word('NAME:BYTES,...'),
  recordLength: count('record length', 1, MAX_RECORD_LENGTH),
}
