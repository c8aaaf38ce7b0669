import {type KernelLoader} from '../model/ports.js'

/** The size of the byte kernel's memory. It never grows after this, so views of it stay valid. Pages that no run touches cost nothing. */
const MEMORY_BYTES = 16 * 1024 * 1024

export const PAGE_BYTES = 64 * 1024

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
   * Counts up to `limit` line feeds in the bytes that are equal from `a` and `b` on, up to `length`. Stops in `a`: after
   * the last one if it got to `limit`, and otherwise where the equal bytes end.
   */
  countCommonLines(a: number, b: number, length: number, limit: number): number

  /** The address after the first `count` line feeds, or 0 if there are fewer. */
  afterLines(at: number, end: number, count: number): number

  /** The address after the line feed that is the `count`th from the end, or 0 if there are fewer. */
  afterLinesBack(at: number, end: number, count: number): number

  /**
   * Follows up to `count` steps of a `Script` down two stretches, while both hold a step whole and its common lines are
   * the same bytes. For each, it writes where the removed lines start and end, and then the added. Returns their number.
   */
  followScript(a: number, aEnd: number, b: number, bEnd: number, steps: number, count: number, to: number): number

  /**
   * Looks for the nearest `runLines` lines that are the same bytes in two stretches, and start within a few lines of `a`
   * and `b`. Writes two integers at `to`: how many lines lie before them in each. 0 if the stretches show no such run.
   */
  findNearRun(a: number, aEnd: number, b: number, bEnd: number, runLines: number, to: number): number

  /**
   * Turns 64-bit hashes of lines into hashes of runs of `length` lines, in place. It keeps what it needs of the lines
   * before them in `2 * length + 3` integers at `state`, which it first clears if `isFresh`.
   */
  rollHashes(hashes: number, count: number, state: number, length: number, isFresh: boolean): void

  /**
   * Writes a 64-bit hash of up to `limit` lines to `hashes`, and returns their number. An unfinished line is
   * absorbed into the sixteen bytes at `carried` (zero at a line's start), all but a rest of under sixteen bytes.
   * Stops at the first byte not consumed. The hashes do not depend on how the input was cut.
   */
  hashLines(at: number, end: number, limit: number, carried: number, hashes: number): number

  /** Where the last call stopped, for those that say that they stop. */
  stoppedAt(): number

  /**
   * Copies a stretch to `to`, with a prefix after each line feed, and returns the copy's end. The prefix is the low
   * `prefixLength` bytes of `prefix`, the lowest first.
   */
  copyLines(at: number, end: number, to: number, prefix: number, prefixLength: number): number

  /**
   * Writes whole lines from `to` up to `limit`, each in a style and with its words marked, and returns their end. A style
   * is two integers, and from its bytes 16 and 48 on the opening and the closing that they give the lengths of. `edges`
   * are offsets as doubles, from number `edge` on up to an infinite one; `origin` plus an address is an offset. It stops at a
   * line that may not fit, and if `guarded` at one that is not printable ASCII.
   */
  paintLines(
    at: number,
    end: number,
    to: number,
    limit: number,
    style: number,
    edges: number,
    origin: number,
    edge: number,
    guarded: boolean,
  ): number

  /**
   * Writes rows of `-y` from the whole lines of two stretches, with `marker` between them unless it is 0, and returns their
   * end. It stops at a row that does not fit or is not ordinary. `layout` is in `reports/text/quick-rows.ts`.
   */
  writeRows(
    a: number,
    aEnd: number,
    b: number,
    bEnd: number,
    to: number,
    limit: number,
    layout: number,
    marker: number,
  ): number

  /** The first byte that is not printable ASCII, white space or a backspace; else `end`. */
  skipPlain(at: number, end: number): number

  /** The first byte that is not printable ASCII or a space; else `end`. */
  skipPrintable(at: number, end: number): number

  /** The first byte above 0x7F; else `end`. */
  skipAscii(at: number, end: number): number

  /** The first byte that is a CR, an ESC or above 0x7F; else `end`. */
  skipUnremarkable(at: number, end: number): number

  /** The first control character other than tab, if the bytes are UTF-8; else `end`. */
  findControl(at: number, end: number): number

  /** The first NUL or `ESC $`, which UTF-16 and ISO-2022-JP have where they pass for ASCII; else `end`. */
  findDisguise(at: number, end: number): number

  /** Turns A to Z into a to z, in place. It may do so in the padding too. */
  foldCase(at: number, end: number): void

  /**
   * Folds as `foldCase` does, but spares each byte that follows one flagged in the 256 bytes at `leads`. If `pairs`
   * is 1, a spared byte leads nothing. `spared` is 1 if the first byte is spared; the result says so of the next.
   */
  foldCaseSparing(at: number, end: number, leads: number, pairs: number, spared: number): number

  /** Removes blanks in place, and returns the new end. */
  dropBlanks(at: number, end: number): number

  /** Turns each run of blanks into a space, or into nothing before a line feed or `end`. Returns the new end. */
  squeezeBlanks(at: number, end: number): number

  /** Copies a stretch to `to` with LF for every CRLF, and returns the copy's end. */
  copyWithoutCr(at: number, end: number, to: number): number

  /** Removes one or more spans in place, and returns the new end. `edges` are their starts and ends, counted from `at`. */
  dropSpans(at: number, end: number, edges: number, edgeCount: number): number

  /**
   * Writes a stretch as UTF-8 to `to`, and returns the end of that. `table` has a 32-bit entry for each two bytes that
   * start beyond ASCII: up to three bytes of UTF-8, their number in bits 24 and 25, and the number of bytes read in
   * bits 28 and 29. It stops at an entry of zero, and at a last byte beyond ASCII.
   */
  decodeByTable(at: number, end: number, table: number, to: number): number

  /** The same for UTF-16, where `low` is the place of a unit's low byte. It stops at surrogates and U+0800 to U+0DFF. */
  decodeUtf16(at: number, end: number, low: number, to: number): number

  /** The first byte beyond ASCII of the first line that has one and has the shape of UTF-8; else `end`. */
  findUtf8Line(at: number, end: number): number
}

export function loadByteKernel(loader: KernelLoader): Kernel {
  const {memory, ...loops} = loader.load<Omit<Kernel, 'memory'>>('bytes')
  const lacking = MEMORY_BYTES - memory.buffer.byteLength
  if (lacking > 0) memory.grow(lacking / PAGE_BYTES)
  return {...loops, memory: new Uint8Array(memory.buffer)}
}
