// The document that `--json` writes. Within a version, fields may be added but none changes or goes.

export interface DiffDocument {
  version: 1
  pairs: DiffPair[]
  errors: DiffError[]
  /** Under `--summary`. */
  summary?: DiffSummary
  /** The exit status. */
  status: 0 | 1 | 2
}

export interface DiffSummary {
  /** Pairs. */
  identical: number
  different: number
  onlyBefore: number
  onlyAfter: number
  errors: number
  /** Lines. */
  removed: number
  added: number
}

export type DiffVerdict =
  /** Equal, under the options given. */
  | 'identical'
  /** Texts that differ; under `-q`, any files that differ; and any pair that differs only in `metadata` or `links`. */
  | 'different'
  /** The bytes differ, and at least one file is binary. */
  | 'binary'
  | 'only-before'
  | 'only-after'
  /** Two subdirectories, not entered for want of `-r`. */
  | 'directories'
  /** Files of different kinds, or special files in a tree. See `kinds`. */
  | 'incomparable'

export interface DiffPair {
  /** The first operand's path, or null for `only-after`. */
  before: null | string
  /** The second operand's path, or null for `only-before`. */
  after: null | string
  /** The bytes of a UNIX path that is not UTF-8. */
  beforeBase64?: string
  afterBase64?: string
  verdict: DiffVerdict
  /** For `incomparable`: `regular file`, `directory`, `fifo`, `socket`, `symbolic link`, `character special file` or `block special file`. */
  kinds?: {before: string; after: string}
  /** Under `--no-dereference`: where two symbolic links that differ lead. */
  links?: {before: string; after: string}
  /** Under `--metadata`: what differs, if anything does. */
  metadata?: Array<{aspect: 'group' | 'mode' | 'mtime' | 'owner'; before: string; after: string}>
  /** The encodings that the files were read in, if they were decoded. */
  encodings?: {before: string; after: string}
  /** Empty unless the verdict is `different` and `-q` is off. */
  hunks: DiffHunk[]
  /** For files that were compared as records, unless `-q` is on. */
  table?: DiffTable
  /** For files that were parsed under `--structure`, unless `-q` is on. */
  structure?: DiffStructure
}

export interface DiffStructure {
  /** `ajs`, `reg`, `ini`, `properties`, `json` or `xml`. */
  format: string
  /** In the first file's order, and then the additions. */
  changes: DiffStructureChange[]
}

export interface DiffStructureChange {
  kind: 'added' | 'changed' | 'moved' | 'removed'
  /** As it prints: the first file's, but for an addition. */
  path: string
  /** Null on the side that lacks the item. */
  before: DiffStructureSide | null
  after: DiffStructureSide | null
}

export interface DiffStructureSide {
  line: number
  /** As it prints, so text has its quotes. Null for an item that moved, or that only holds others. */
  value: null | string
}

export interface DiffTable {
  /** The columns that only one side has. */
  columns: {removed: string[]; added: string[]}
  counts: {same: number; changed: number; removed: number; added: number}
  /** In the first file's order, and then the additions. */
  records: DiffRecord[]
}

export interface DiffRecord {
  kind: 'added' | 'changed' | 'removed'
  /** The line on which the record starts, or null on the side that lacks it. */
  before: null | number
  after: null | number
  /** The values of the key's columns. */
  key: string[]
  /** The changed fields, or all of a removed or added record. */
  fields: DiffField[]
}

export interface DiffField {
  column: string
  /** Null on the side that lacks the record. A field that is not text is spelt `x'00120C'`. */
  before: null | string
  after: null | string
  /** The bytes of a field that is not text. */
  beforeBase64?: string
  afterBase64?: string
}

export interface DiffHunk {
  before: DiffRange
  after: DiffRange
  /** Under `-p` or `-F`: the start of the last matching line before the hunk, if there is one. */
  heading?: string
  /** In the unified format's order. Common lines are those of the first file. */
  lines: DiffLine[]
}

export interface DiffRange {
  /** The first line, counted from one. For an empty range, the line that follows it. */
  start: number
  count: number
}

export interface DiffLine {
  kind: 'added' | 'common' | 'removed'
  /** The line without its ending, or null if it is not valid in its encoding. */
  text: null | string
  /** The bytes of the line without its ending, wherever encoding `text` would not give them back. */
  base64?: string
  /** Empty for an unterminated last line. */
  eol: '' | '\n' | '\r\n'
}

export interface DiffError {
  /** As on standard error, without `diff: `. */
  message: string
  /** The file concerned, if there is one. */
  path: null | string
}
