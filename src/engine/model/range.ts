import {type Both} from './both.js'
import {narrow} from './numbers.js'

/** Whole lines of one side. Lines count from zero, and both ends are exclusive. */
export interface LineRange {
  readonly start: number
  readonly end: number
  readonly startOffset: number
  readonly endOffset: number
}

/** The lines `before` give way to the lines `after`. Either range may be empty. */
export type Change = Both<LineRange>

export function lineCount(range: LineRange): number {
  return range.end - range.start
}

/** The lines of both sides together. */
export function totalLines({before, after}: Both<LineRange>): number {
  return lineCount(before) + lineCount(after)
}

/** Whether either side has no lines, so that nothing is replaced. */
export function isOneSided({before, after}: Both<LineRange>): boolean {
  return lineCount(before) === 0 || lineCount(after) === 0
}

function cover(first: LineRange, last: LineRange): LineRange {
  return {start: first.start, end: last.end, startOffset: first.startOffset, endOffset: last.endOffset}
}

/** From the start of `first` to the end of `last`, with all that lies between. */
export function spanning(first: Both<LineRange>, last: Both<LineRange>): Both<LineRange> {
  return {before: cover(first.before, last.before), after: cover(first.after, last.after)}
}

/** How many common lines lie between two changes. */
export function linesBetween(first: Both<LineRange>, second: Both<LineRange>): number {
  return second.before.start - first.before.end
}

const FIELDS = 8

/** A list of range pairs outside the JavaScript heap, whose exhaustion would be a crash and not an error. */
export class RangeList implements Iterable<Both<LineRange>> {
  length = 0
  private fields = new Float64Array(FIELDS)

  push({before, after}: Both<LineRange>): void {
    const at = this.length++ * FIELDS
    if (at === this.fields.length) {
      const larger = new Float64Array(2 * at)
      larger.set(this.fields)
      this.fields = larger
    }
    this.store(at, before)
    this.store(at + FIELDS / 2, after)
  }

  at(index: number): Both<LineRange> {
    return {before: this.load(index * FIELDS), after: this.load(index * FIELDS + FIELDS / 2)}
  }

  clear(): void {
    this.length = 0
  }

  *[Symbol.iterator](): Iterator<Both<LineRange>> {
    for (let index = 0; index < this.length; index++) yield this.at(index)
  }

  private store(at: number, range: LineRange): void {
    const {fields} = this
    fields[at] = range.start
    fields[at + 1] = range.end
    fields[at + 2] = range.startOffset
    fields[at + 3] = range.endOffset
  }

  private load(at: number): LineRange {
    const {fields} = this
    return {
      start: narrow(fields[at]),
      end: narrow(fields[at + 1]),
      startOffset: narrow(fields[at + 2]),
      endOffset: narrow(fields[at + 3]),
    }
  }
}
