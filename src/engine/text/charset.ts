import {hex, LF} from './bytes.js'

/** A character as `Encoding.read` returns it: its code point and its length in bytes, packed in one integer. */
export type Character = number

/** No character starts with these bytes. */
export const INVALID: Character = -1

/** The bytes end in the middle of a character. */
export const TRUNCATED: Character = -2

/** No character of an encoding that is compatible with ASCII is longer. */
export const MAX_CHARACTER_BYTES = 4

/** The code point of bytes that stand for no character, such as an escape sequence. */
export const NO_CHARACTER = 0x110000

export const character = (codePoint: number, length: number): Character => (codePoint << 3) | length
export const codePointOf = (found: Character): number => found >> 3
export const lengthOf = (found: Character): number => found & 7

export interface Encoding {
  /** A name that `--decode` takes. */
  readonly name: string

  /** The size of a code unit, if that is more than a byte. */
  readonly unitBytes?: number

  /** For an encoding in which escapes change what bytes mean: a reader that remembers them, and must go in order. */
  readonly start?: () => Encoding

  /** The character that starts at `bytes[at]`. Strict: it never substitutes. */
  read(bytes: Uint8Array, at: number, end: number): Character
}

/**
 * An encoding in which a byte below 0x80 that starts a character is that ASCII character. Callers handle ASCII
 * themselves where they can: finding out the local charset and loading its tables waits for the first call.
 */
export interface Charset extends Encoding {
  /** The bytes that stand for exactly this character, never a look-alike, if there are any. */
  encode(codePoint: number): Uint8Array | undefined

  /** Whether this character takes two columns whatever Unicode says, as all of JIS X 0208 does. */
  isDoubleWidth(found: Character): boolean

  /** A flag for each byte that may be followed, inside a character, by an ASCII letter; nothing if none is. */
  leadBytes(): Uint8Array | undefined
}

/** Whether an encoding keeps ASCII's line feed, and can be read from any character on. UTF-16 and EBCDIC don't. */
export function isCharset(encoding: Encoding): encoding is Charset {
  return 'encode' in encoding && encoding.read(Uint8Array.of(LF), 0, 1) === character(LF, 1)
}

/** Stands for a character that the output's charset lacks, or for a damaged byte (see `damage.ts`). */
export function escapeCodePoint(codePoint: number): string {
  return codePoint >> 8 === 0xdc ? `\\x{${hex(codePoint & 0xff, 2)}}` : `\\u{${hex(codePoint, 1)}}`
}

export function encodeOrEscape(charset: Charset, codePoint: number): Uint8Array {
  return charset.encode(codePoint) ?? Buffer.from(escapeCodePoint(codePoint))
}

/** How many columns a character beyond ASCII takes on a terminal. */
export type ColumnsOf = (codePoint: number) => number
