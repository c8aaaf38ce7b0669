// The errors, warnings and hints about tables and other records.

export interface TableFaults {
  'unclosed quote': {line: number}
  'too many fields': {line: number; fields: number}
  'record too long': {line: number; mebibytes: number}
  'unknown column': {name: string; columns: readonly string[]}
  'header under data': {line: number}
  'layout too long': {bytes: number; longest: number}
  'size no multiple': {size: number; recordLength: number}
  'wide records': {encoding: string}
}

export interface TableWarnings {
  /** The rows above a table's header, which is on `line`, were not compared. */
  'title skipped': {path: string; line: number}
  /** Columns were named by number in a table whose rows two separators split. */
  'unclear separator': {path: string; taken: string; other: string}
}

export const TABLE_WARNINGS: Readonly<Record<keyof TableWarnings, true>> = {
  'title skipped': true,
  'unclear separator': true,
}

export interface TableHints {
  'repeated key': {path: string; key: string}
  'blanks in fields': {path: string; line: number}
  'spelling of numbers': {path: string; line: number}
}
