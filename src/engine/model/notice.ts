import {type BaselineHints} from './causes/baselines.js'
import {ENCODING_WARNINGS, type EncodingHints, type EncodingWarnings} from './causes/encodings.js'
import {type StructureHints} from './causes/structure.js'
import {TABLE_WARNINGS, type TableHints, type TableWarnings} from './causes/tables.js'
import {type NoFacts, type OneOf} from './facts.js'

/** What casts doubt on a verdict of "the same". These are given even under `-q`. */
export interface Warnings extends EncodingWarnings, TableWarnings {
  /** A pattern leaves nothing to compare. */
  'matches every line': {option: string; pattern: string}
  /** Under `-N`, entries that only one side has were not reported. `paths` are the first of `count`. */
  'hidden by -N': {paths: readonly string[]; count: number}
  /** No name matched `--include`. */
  'nothing included': NoFacts
}

export const WARNINGS: Readonly<Record<keyof Warnings, true>> = {
  ...ENCODING_WARNINGS,
  ...TABLE_WARNINGS,
  'hidden by -N': true,
  'matches every line': true,
  'nothing included': true,
}

/** What explains a puzzling difference. */
export interface Hints extends BaselineHints, EncodingHints, StructureHints, TableHints {
  'doubled CR': {path: string}
  'lone CR': {path: string}
  'line ends': {crlf: string; lf: string}
  /** A pattern that never matched, and how JavaScript spells what it means to grep. */
  'basic pattern': {option: string; pattern: string; rewritten: string}
  'pattern before CR': {pattern: string}
  /** `path` is the glob as a path below the operands. */
  'glob with a slash': {glob: string; path: string}
  '-E under -Z': NoFacts
  /** Follows the error, whose words are the system's. */
  locked: {path: string}
}

/** The words are in `commands/messages`. */
export type Notice = OneOf<Hints & Warnings>

/** Takes notices. It can't change a result. */
export interface Notifier {
  /** False once a cause has been named, or if no one would be told. Looking for it can then be skipped. */
  wants(kind: Notice['kind']): boolean
  notify(notice: Notice): void
  /** The notices that it has passed on, if it keeps them. */
  readonly told?: readonly Notice[]
}

export const NO_ONE: Notifier = {wants: () => false, notify() {}}
