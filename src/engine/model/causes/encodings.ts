// The errors, warnings and hints about encodings, and characters that look alike.
import {type Both} from '../both.js'

export interface EncodingFaults {
  'bad byte': {byte: number; offset: number; encoding: string}
  'narrow text': {offset: number; encoding: string}
  'other encoding': {seen: string; named: string; hasBom: boolean}
  'unclear encoding': {candidates: readonly string[]}
  /** In a file that has lines in UTF-8 and in `encoding`, one that reads about as well in either. */
  'unclear line': {line: number; encoding: string}
}

export interface EncodingWarnings {
  /** An option made lines equal whose bytes it could not read as characters. */
  'equated blindly': {path: string; line: number; local: string}
  /** Under `--decode=auto`, a file was read line by line in two encodings. `line` is the first in the later one. */
  'mixed encodings': {path: string; line: number; first: string; later: string}
}

export const ENCODING_WARNINGS: Readonly<Record<keyof EncodingWarnings, true>> = {
  'equated blindly': true,
  'mixed encodings': true,
}

interface ForeignText {
  path: string
  encoding: string
  local: string
  /** The value of `--decode` that reads both files, if there is one, and whether it needs `-a`. */
  decode: string | undefined
  asText: boolean
}

/** Why two texts that look alike differ. */
export interface Likeness {
  /** The code points at the first place where they do. One side may have none. */
  before: readonly number[]
  after: readonly number[]
  /** The form of `--normalize` that makes them equal, if one does. */
  form: 'nfc' | 'nfkc' | undefined
  /** A compatibility ideograph, such as U+FA19, that only one has. Normalizing replaces it, and so changes a name. */
  variantKanji: number | undefined
}

export interface EncodingHints {
  'foreign encoding': ForeignText
  'guessed encoding': ForeignText
  'look-alike lines': Likeness & {path: string; line: number}
  /** No code points differ if the names are in different encodings. */
  'look-alike names': Likeness & {directories: Both<string>; names: Both<string>}
  /** `charset` is given for a byte beyond ASCII. */
  'stray byte': {path: string; byte: number; offset: number; decoded: boolean; charset: string | undefined}
  'byte order mark': {path: string}
}
