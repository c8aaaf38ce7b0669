import {type TableFaults} from '../../../engine/model/causes/tables.js'
import {quote} from '../../../engine/text/quote.js'
import {type FaultWords, usage} from './usage.js'

export const TABLE_FAULTS: FaultWords<TableFaults> = {
  'unclosed quote': ({line}) =>
    `the quote that opens a field on line ${line} is not closed; if quotes are characters there, use --quoting=none`,
  'too many fields': ({line, fields}) => `the row on line ${line} has more than ${fields} fields`,
  'record too long': ({line, mebibytes}) =>
    `the record on line ${line} is longer than ${mebibytes} MiB, or has a quote that is not closed (see --quoting=none)`,
  'unknown column': ({name, columns, headerLine, isNumbered}) => {
    const cause = `no column '${quote(name)}'; the columns are ${columns.map(quote).join(', ')}`
    if (headerLine) return `${cause}; if line ${headerLine} is no header, use --no-header, or leave it out with -I`
    return isNumbered ? `${cause}; if there are more, name the separator with --table=SEP` : cause
  },
  'ambiguous column': ({name, columns}) =>
    `'${quote(name)}' may mean ${columns.map(quote).join(' or ')}; spell it exactly in --key, --ignore-column and their like`,
  'option for a key': ({name, option}) => `column '${quote(name)}' is a key, so ${option} cannot apply to it`,
  'layout too long': ({bytes, longest}) =>
    `the layout does not fit: it has ${bytes} bytes, and the longest record has ${longest}`,
  'size no multiple': ({size, recordLength}) =>
    `its size, ${size} bytes, is not a multiple of the record length, ${recordLength}`,
  'wide records': ({encoding}) => `records in ${encoding} cannot be cut by bytes`,
}

export const TABLE_MISUSE = {
  badSeparator: (value: string) =>
    usage(`invalid separator '${quote(value)}': give tab, or one ASCII character other than a quote or a line end`),
  badColumns: (option: string, value: string) =>
    usage(`invalid ${option} '${quote(value)}': give names of columns, with commas between them`),
  ignoredKey: (name: string) => usage(`column '${quote(name)}' cannot be both a key and ignored`),
  ignoredOnly: (name: string) => usage(`column '${quote(name)}' cannot be both in --only-column and ignored`),
  badTolerance: (value: string) =>
    usage(`invalid tolerance '${quote(value)}': give a number that is not negative, alone or as COL=X`),
  badRename: (value: string) => usage(`invalid --rename '${quote(value)}': give OLD=NEW`),
  badLayout: (part: string, most: number) =>
    usage(
      `invalid field '${quote(part)}' in --layout: give NAME:BYTES or NAME:BYTES:packed, with BYTES from 1 to ${most}`,
    ),
  layoutTooLong: (bytes: number, recordLength: number) =>
    usage(`the layout does not fit: it has ${bytes} bytes, and --record-length is ${recordLength}`),
}
