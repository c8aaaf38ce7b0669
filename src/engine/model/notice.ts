import {type OneOf} from './facts.js'

/** What casts doubt on a verdict of "the same". These are given even under `-q`. */
export interface Warnings {
  /** A pattern leaves nothing to compare. */
  'matches every line': {option: string; pattern: string}
  /** An option made lines equal whose bytes it could not read as characters. */
  'equated blindly': {path: string; line: number; local: string}
  /** Under `-N`, entries that only one side has were not reported. `paths` are the first of `count`. */
  'hidden by -N': {paths: readonly string[]; count: number}
}

/** What explains a puzzling difference. */
export interface Hints {
  /** `decode` is the value of `--decode` that reads both files. */
  'foreign encoding': {path: string; encoding: string; local: string; decode: string}
  /** `charset` is given for a byte beyond ASCII. */
  'stray byte': {path: string; byte: number; offset: number; decoded: boolean; charset: string | undefined}
  'line ends': {crlf: string; lf: string}
  'byte order mark': {path: string}
  /** A pattern that never matched, and how JavaScript spells what it means to grep. */
  'basic pattern': {option: string; pattern: string; rewritten: string}
  'pattern before CR': {pattern: string}
  /** `path` is the glob as a path below the operands. */
  'glob with a slash': {glob: string; path: string}
}

/** The words are in `commands/messages`. */
export type Notice = OneOf<Hints & Warnings>

/** Takes notices. It can't change a result. */
export interface Notifier {
  /** False once a cause has been named, or if no one would be told. Looking for it can then be skipped. */
  wants(kind: Notice['kind']): boolean
  notify(notice: Notice): void
}

export const NO_ONE: Notifier = {wants: () => false, notify() {}}
