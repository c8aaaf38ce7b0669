/** The size of a kernel's memory. It never grows, so views of it stay valid. */
export const MEMORY_BYTES = 2 * 1024 * 1024

/** Addresses below this belong to the kernel itself. */
export const FIRST_FREE_ADDRESS = 4096

/** How far past the end it was given a kernel may read or, where it copies or works in place, write. */
export const PADDING_BYTES = 64

/**
 * The byte loops, behind an interface like a native addon's: addresses in `memory` go in, integers come out.
 * Stretches are half-open. Give each call one window's worth: a long call stays in WebAssembly's slow tier.
 */
export interface Kernel {
  readonly memory: Uint8Array

  /** How many bytes are equal from `a` and `b` on, up to `length`. */
  commonPrefix(a: number, b: number, length: number): number

  /** How many bytes are equal before `aEnd` and `bEnd`, up to `length`. */
  commonSuffix(aEnd: number, bEnd: number, length: number): number

  /** Counts up to `limit` line feeds. Stops after the last one counted. */
  countLines(at: number, end: number, limit: number): number

  /**
   * Writes a 64-bit hash of up to `limit` lines to `hashes`, and returns their number. An unfinished line is
   * absorbed into the sixteen bytes at `carried` (zero at a line's start), all but a rest of under sixteen bytes.
   * Stops at the first byte not consumed. The hashes do not depend on how the input was cut.
   */
  hashLines(at: number, end: number, limit: number, carried: number, hashes: number): number

  /** Where the last `countLines` or `hashLines` stopped. */
  stoppedAt(): number

  /**
   * Copies a stretch to `to`, with a prefix after each line feed, and returns the copy's end. The prefix is the low
   * `prefixLength` bytes of `prefix`, the lowest first.
   */
  copyLines(at: number, end: number, to: number, prefix: number, prefixLength: number): number

  /** The first byte that is not printable ASCII, white space or a backspace; else `end`. */
  skipPlain(at: number, end: number): number

  /** The first byte above 0x7F; else `end`. */
  skipAscii(at: number, end: number): number

  /** Turns A to Z into a to z, in place. */
  foldCase(at: number, end: number): void

  /**
   * The same, but spares each byte that follows a lead byte. `leads` is a table of 256 flags. `inside` is 1 when
   * the stretch starts after a lead byte, and the result says the same of the next stretch.
   */
  foldCaseOutsideCharacters(at: number, end: number, leads: number, inside: number): number

  /** Removes blanks in place, and returns the new end. */
  dropBlanks(at: number, end: number): number

  /** Turns each run of blanks into a space, or into nothing before a line feed or `end`. Returns the new end. */
  squeezeBlanks(at: number, end: number): number
}
