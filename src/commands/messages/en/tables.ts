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
    cause: `both ${taken} and ${other} split the rows of ${quote(path)}, and the files differ if it is ${taken}; name the separator with --table=SEP`,
  }),
  'only quoting differs': ({before, after}) => ({
    cause: `${quote(before)} and ${quote(after)} have the same header line, but quote their fields differently`,
    purpose: 'compare quotes as characters',
  }),
  'rows above the header': ({path, line}) => ({
    cause: `the header of ${quote(path)} is on line ${line}; the rows above it could be records, and were compared; leave out a title with -I RE`,
  }),
  'first row like data': ({path, line}) => ({
    cause: `line ${line} of ${quote(path)} may be data and not a header`,
    purpose: 'compare it as a record',
  }),
  'key by place': ({path}) => ({
    cause: `--key gives a column's place and no name, so ${quote(path)} was read as under --no-header`,
  }),
  'separator lacking': ({path, separator}) => ({
    cause: `the first row of ${quote(path)} has no ${separator}, so in the other rows it may be data; name a separator with --table=SEP, or leave out a title with -I RE`,
  }),
  'wide row': ({path, line}) => ({
    cause: `the row on line ${line} of ${quote(path)} has more fields than the table has columns, so it was compared whole; a field may hold a separator without quotes`,
  }),
  'rows in quotes': ({path, line}) => ({
    cause: `the quotes on line ${line} of ${quote(path)} may be characters, so that row was compared whole, which --quoting=csv prevents`,
    purpose: 'read quotes as characters',
  }),
  'repeated key': ({path, key}) => ({
    cause: `the key ${quote(key)} repeats in ${quote(path)}; equal rows cancel first, and the rest pair in order`,
  }),
  'blanks in fields': ({path, line}) => ({
    cause: `a field on line ${line} of ${quote(path)} differs only in blanks`,
    purpose: 'ignore blanks',
  }),
  'spelling of numbers': ({path, line}) => ({
    cause: `a field on line ${line} of ${quote(path)} differs only in how a number is spelt, as after a spreadsheet has saved it`,
    purpose: 'compare numbers by value',
  }),
  'respelt fields': ({path, line}) => ({
    cause: `a field on line ${line} of ${quote(path)} differs as a spreadsheet respells dates and numbers; compare the files as they were exported`,
  }),
}
