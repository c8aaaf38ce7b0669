import {type Both} from './both.js'
import {type NoFacts, type OneOf} from './facts.js'

/** What casts doubt on a verdict of "the same". These are given even under `-q`. */
export interface Warnings {
  /** A pattern leaves nothing to compare. */
  'matches every line': {option: string; pattern: string}
  /** An option made lines equal whose bytes it could not read as characters. */
  'equated blindly': {path: string; line: number; local: string}
  /** Under `--decode=auto`, a file was read line by line in two encodings. `line` is the first in the later one. */
  'mixed encodings': {path: string; line: number; first: string; later: string}
  /** Under `-N`, entries that only one side has were not reported. `paths` are the first of `count`. */
  'hidden by -N': {paths: readonly string[]; count: number}
  /** The rows above a table's header, which is on `line`, were not compared. */
  'title skipped': {path: string; line: number}
  /** Columns were named by number in a table whose rows two separators split. */
  'unclear separator': {path: string; taken: string; other: string}
}

interface ForeignText {
  path: string
  encoding: string
  local: string
  /** The value of `--decode` that reads both files, if there is one, and whether it needs `-a`. */
  decode: string | undefined
  asText: boolean
}

/** The code points that differ on each side, and the form of `--normalize` that makes them equal, if any. */
interface Likeness {
  before: readonly number[]
  after: readonly number[]
  form: 'nfc' | 'nfkc' | undefined
}

/** What explains a puzzling difference. */
export interface Hints {
  'foreign encoding': ForeignText
  'guessed encoding': ForeignText
  'look-alike lines': Likeness & {path: string; line: number}
  /** No code points differ if the names are in different encodings. */
  'look-alike names': Likeness & {directories: Both<string>; names: Both<string>}
  'doubled CR': {path: string}
  'lone CR': {path: string}
  /** `charset` is given for a byte beyond ASCII. */
  'stray byte': {path: string; byte: number; offset: number; decoded: boolean; charset: string | undefined}
  'line ends': {crlf: string; lf: string}
  'byte order mark': {path: string}
  /** A pattern that never matched, and how JavaScript spells what it means to grep. */
  'basic pattern': {option: string; pattern: string; rewritten: string}
  'pattern before CR': {pattern: string}
  /** `path` is the glob as a path below the operands. */
  'glob with a slash': {glob: string; path: string}
  '-E under -Z': NoFacts
  'repeated key': {path: string; key: string}
  'blanks in fields': {path: string; line: number}
  'spelling of numbers': {path: string; line: number}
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
