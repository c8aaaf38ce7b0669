import {type Both} from './both.js'

/** Whole lines of one side: from `start`, counted from zero, up to but not including `end`. Offsets likewise. */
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

/** Bytes of one side. */
export type Stretch = Pick<LineRange, 'endOffset' | 'startOffset'>
