// The errors, warnings and hints about tables and other records.

export interface TableFaults {
  'unclosed quote': {line: number}
  'too many fields': {line: number; fields: number}
  'record too long': {line: number; mebibytes: number}
  /** The columns have their names from a header, from their places, or else from a layout. */
  'unknown column': {name: string; columns: readonly string[]; headerLine: number | undefined; isNumbered: boolean}
  'ambiguous column': {name: string; columns: readonly string[]}
  'option for a key': {name: string; option: string}
  'layout too long': {bytes: number; longest: number}
  'size no multiple': {size: number; recordLength: number}
  'wide records': {encoding: string}
}

export interface TableWarnings {
  /** The rows above a table's header, which is on `line`, were not compared. */
  'title skipped': {path: string; line: number}
  /** Two separators split the rows of a table without a header, and the files differ only under `taken`. */
  'unclear separator': {path: string; taken: string; other: string}
  'only quoting differs': {before: string; after: string}
}

export const TABLE_WARNINGS: Readonly<Record<keyof TableWarnings, true>> = {
  'only quoting differs': true,
  'title skipped': true,
  'unclear separator': true,
}

interface LineFacts {
  path: string
  line: number
}

export interface TableHints {
  /** The header is on `line`. */
  'rows above the header': LineFacts
  'first row like data': LineFacts
  'key by place': {path: string}
  'separator lacking': {path: string; separator: string}
  'wide row': LineFacts
  'rows in quotes': LineFacts
  'repeated key': {path: string; key: string}
  'blanks in fields': LineFacts
  'spelling of numbers': LineFacts
  'respelt fields': LineFacts
}
