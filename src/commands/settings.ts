import {type Equivalence} from '../engine/lines/equivalence.js'

export const DEFAULT_CONTEXT = 3
export const DEFAULT_WIDTH = 130

export type FormatName = 'brief' | 'context' | 'normal' | 'side-by-side' | 'unified'

/** What the options ask for. Names, patterns and globs are still as they were typed. */
export class Settings {
  format: FormatName = 'normal'
  context = 0
  width = DEFAULT_WIDTH
  suppressCommonLines = false
  labels: string[] = []
  reportIdentical = false
  color: 'always' | 'auto' | 'never' = 'auto'
  json = false
  hints = true
  help = false

  allText = false
  encoding: string | undefined
  decode: string | undefined
  stripTrailingCr = false
  blanks: Equivalence['blanks'] = 'compared'
  ignoreCase = false
  masks: string[] = []
  ignoreBlankLines = false
  ignoredLines: string[] = []
  minimal = false

  recursive = false
  absentIsEmpty = false
  excludes: string[] = []
  excludeFiles: string[] = []
}
