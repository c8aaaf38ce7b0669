// The errors and hints about files that are compared by structure.

/** What a reader found where it stopped. */
export type SyntaxProblem =
  | 'bad escape'
  | 'bad reference'
  | 'bad value'
  | 'cut short'
  | 'mismatched tag'
  | 'missing semicolon'
  | 'not text'
  | 'repeated attribute'
  | 'text after the end'
  | 'unclosed comment'
  | 'unclosed quote'
  | 'unexpected text'
  | 'value without key'

export interface StructureFaults {
  'bad syntax': {format: string; line: number; problem: SyntaxProblem}
  'nested too deep': {line: number; levels: number}
  'too large for structure': {mebibytes: number}
}

export interface StructureHints {
  /** A file seemed to be in `format` but does not parse, so its pair was compared as lines. */
  'compared as lines': {path: string; format: string; line: number}
  'only order differs': {path: string}
  /** `patterns` are the paths of the items that only place icons. */
  'only icons differ': {path: string; patterns: readonly string[]}
  'unmatched items': {patterns: readonly string[]}
}
