// The errors and hints about baselines and lists of digests.
import {type NoFacts} from '../facts.js'

export interface BaselineFaults {
  'empty baseline': {line: number}
  /** The file ends in or after `line`, which is not where a whole one ends. */
  'cut baseline': {line: number}
  'later baseline': {line: number; version: string}
  /** An mtree file that another program wrote. */
  'foreign mtree': {line: number}
  'bad baseline line': {line: number}
  'bad list line': {line: number}
  'bad keyword': {line: number; keyword: string}
  'wrong count': {line: number; stated: string; counted: number}
  'no digest': {line: number}
  'two digests': {line: number}
  'listed twice': {line: number; earlier: number}
  'no parent': {line: number}
  'path leaves root': {line: number}
  /** `root` is the folder that all paths of the list are in. */
  'absolute path': {line: number; root: string}
  'outside baseline root': {line: number; root: string}
  'root of a baseline': NoFacts
  /** Export-Csv has put `?` for letters that its encoding lacks. */
  'lost letters': {line: number}
  'list encoding': {line: number}
  'unknown algorithm': {line: number; algorithm: string}
  /** `other` is the list with the `expected` algorithm, if that is not this one. */
  'different algorithms': {line: number; algorithm: string; expected: string; other?: string}
  'different exclusions': {other: string; rule: string}
  /** `--include` names a glob that is not among those which the baseline was saved with. */
  'not included': {glob: string}
  'aspect not recorded': {line: number; aspect: string}
  'baseline over output': NoFacts
  'baseline over list': NoFacts
}

export interface BaselineHints {
  /** No file of the list at `path` is in the other tree. `root` is a folder that all of them are in. */
  'no path matches': {path: string; root: string}
}
