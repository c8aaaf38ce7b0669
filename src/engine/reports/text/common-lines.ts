// For the formats that print the lines between hunks too.
import {type Both, forBoth} from '../../model/both.js'
import {type LineRange} from '../../model/range.js'
import {Cursor} from '../../text/cursor.js'
import {type Text} from '../../text/text.js'

const NO_LINES: LineRange = {start: 0, end: 0, startOffset: 0, endOffset: 0}

/** Stands for the hunk before the first. */
export const START_OF_FILES: Both<LineRange> = {before: NO_LINES, after: NO_LINES}

export function rangesBetween(previous: Both<LineRange>, next: Both<LineRange>): Both<LineRange> {
  return forBoth((side) => ({
    start: previous[side].end,
    end: next[side].start,
    startOffset: previous[side].endOffset,
    endOffset: next[side].startOffset,
  }))
}

/** It reads both texts to their ends, to count the lines. */
export function rangesAfter(last: Both<LineRange>, texts: Both<Text>): Both<LineRange> {
  return forBoth((side) => new Cursor(texts[side], last[side].end, last[side].endOffset).takeRest())
}
