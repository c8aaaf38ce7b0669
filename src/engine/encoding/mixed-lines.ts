// A log with several writers may have lines in UTF-8 among those in a legacy encoding. This finds them.
import {isUtf8} from 'node:buffer'
import {type Kernel} from '../kernel/kernel.js'
import {asBuffer, LF} from '../text/bytes.js'
import {type Encoding} from '../text/charset.js'
import {lastCharacterStart} from '../text/utf8.js'

/** By how many bits a line must read better as UTF-8 to be taken for that, and worse to be surely legacy. */
const UNICODE_LEAD = 8
const LEGACY_LEAD = 4

/** A part of the file, in the kernel's memory from `start` to `end`. */
export interface Window {
  readonly start: number
  readonly end: number
  /** Where it starts in the file. */
  readonly offset: number
  readonly isLast: boolean
}

/** The offset in the file of an address in the window. */
export const offsetOf = (at: number, window: Window): number => window.offset + at - window.start

/** Lines in one encoding, as addresses in the kernel's memory. */
export interface Stretch {
  readonly start: number
  readonly end: number
  readonly isUnicode: boolean
}

/** For one file. The offsets are those of the first line of each kind, once it has been met. */
export class MixedLines {
  firstUnicode: number | undefined
  firstLegacy: number | undefined
  /** A line that reads about as well either way, as `ﾅｼ` in cp932 is `ż` in UTF-8. It is taken for legacy. */
  firstUnclear: number | undefined

  private readonly memory: Buffer
  /** The stretch that ended the last window, if it did so in the middle of a line. */
  private unfinished: Stretch | undefined

  constructor(
    private readonly kernel: Kernel,
    private readonly legacy: Encoding,
    /** By how many bits a line that is valid UTF-8 reads better as that. */
    private readonly unicodeLead: (line: Buffer) => number,
  ) {
    this.memory = asBuffer(kernel.memory)
  }

  /** Cuts the file's next window into stretches. A line that it cuts is left out, unless it fills the window. */
  split(window: Window): Stretch[] {
    const rest = this.restOfUnfinishedLine(window)
    const whole = this.wholeLines(rest.end, window)
    const stretches = [rest, ...whole].filter(({start, end}) => start < end)
    for (const stretch of stretches) this.note(stretch, window)

    const last = stretches[stretches.length - 1]
    this.unfinished = this.memory[last.end - 1] === LF ? undefined : last
    return stretches
  }

  /** A long line goes on in the encoding that it began in. */
  private restOfUnfinishedLine(window: Window): Stretch {
    const {start} = window
    if (!this.unfinished) return {start, end: start, isUnicode: false}
    return {start, end: this.lineEnd(start, window), isUnicode: this.unfinished.isUnicode}
  }

  private wholeLines(start: number, window: Window): Stretch[] {
    const end = this.endOfWholeLines(window)
    const stretches: Stretch[] = []
    let legacyStart = start
    let at = start
    while (at < end) {
      const found = this.kernel.findUtf8Line(at, end)
      if (found === end) break
      const lineStart = at + this.memory.subarray(at, found).lastIndexOf(LF) + 1
      at = this.lineEnd(found, window)
      if (!this.isUnicode(lineStart, at, window)) continue
      stretches.push(
        {start: legacyStart, end: lineStart, isUnicode: false},
        {start: lineStart, end: at, isUnicode: true},
      )
      legacyStart = at
    }
    return [...stretches, {start: legacyStart, end, isUnicode: false}]
  }

  private endOfWholeLines({start, end, isLast}: Window): number {
    const lastFeed = this.memory.subarray(start, end).lastIndexOf(LF)
    return isLast || lastFeed < 0 ? end : start + lastFeed + 1
  }

  private lineEnd(at: number, {end}: Window): number {
    const feed = this.memory.subarray(at, end).indexOf(LF)
    return feed < 0 ? end : at + feed + 1
  }

  private isUnicode(start: number, end: number, window: Window): boolean {
    const line = this.memory.subarray(start, end)
    const isCut = line.at(-1) !== LF && !window.isLast
    const judged = isCut ? line.subarray(0, lastCharacterStart(line)) : line
    if (!isUtf8(judged)) return false
    const lead = this.unicodeLead(judged)
    if (lead > UNICODE_LEAD) return true
    if (lead > -LEGACY_LEAD && !isCut) this.firstUnclear ??= offsetOf(start, window)
    return false
  }

  private note({start, end, isUnicode}: Stretch, window: Window): void {
    if (isUnicode) {
      this.firstUnicode ??= offsetOf(start, window)
    } else if (this.firstLegacy === undefined) {
      // ASCII belongs to both encodings. ISO-2022-JP is all ASCII, but for its escapes.
      const own = this.legacy.start ? start : this.kernel.skipAscii(start, end)
      if (own < end) this.firstLegacy = offsetOf(own, window)
    }
  }
}
