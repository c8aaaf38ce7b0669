import {type TableHints, type TableWarnings} from '../../../engine/model/causes/tables.js'
import {quote} from '../../../engine/text/quote.js'
import {type CauseWords} from '../words.js'

export const TABLE_HELP = {
  unordered: 'Ignore the order of lines, but not how often each occurs.',
  table: 'Compare rows of fields, in any order. The separator is SEP, or is found in each file.',
  key: 'Compare tables, and pair the rows that agree in the columns COLS.',
  ignoreColumn: 'Leave the columns COLS of a table out of the comparison.',
  onlyColumn: 'Compare only the columns COLS of a table, and its key.',
  rename: 'Pair what the first file calls OLD with what the second calls NEW.',
  quoting:
    'What quotes mean in a table. csv: they enclose fields. none: they are characters. null: as csv, and a bare empty field is NULL.',
  noHeader: 'Take the first row of a table as data, and name the columns 1, 2 and so on.',
  tolerance: 'Take numbers that differ by at most X as equal: in all columns, or in the column COL.',
  layout: 'Compare tables of fixed-width fields with these names and sizes. packed marks a packed decimal.',
  recordLength: 'Read records of N bytes that have no line ends.',
}

export const TABLE_NOTICES: CauseWords<TableHints & TableWarnings> = {
  'title skipped': ({path, line}) => ({
    cause: `the header of ${quote(path)} is on line ${line}; the rows above it were taken for a title, and not compared`,
  }),
  'unclear separator': ({path, taken, other}) => ({
    cause: `both ${taken} and ${other} split every row of ${quote(path)}, and ${taken} was taken; name the separator with --table=SEP`,
  }),
  'repeated key': ({path, key}) => ({
    cause: `the key ${quote(key)} repeats in ${quote(path)}; equal rows cancel first, and the rest pair in order`,
  }),
  'blanks in fields': ({path, line}) => ({
    cause: `a field on line ${line} of ${quote(path)} differs only in blanks`,
    purpose: 'ignore blanks',
  }),
  'spelling of numbers': ({path, line}) => ({
    cause: `a field on line ${line} of ${quote(path)} differs only in how a number is spelt`,
    purpose: 'compare numbers by value',
  }),
}
