import {type Both} from '../model/both.js'
import {type Change, type LineRange} from '../model/range.js'

/** Changes that are shown together, and the lines of each side that they cover with their context. */
export interface Hunk extends Both<LineRange> {
  readonly changes: Iterable<Change>
}

/** Goes through a hunk in the unified format's order. Common lines are given as offsets into `before`. */
export function interleave(
  hunk: Hunk,
  visitCommon: (offset: number, endOffset: number) => void,
  visitChange: (change: Change) => void,
): void {
  let offset = hunk.before.startOffset
  for (const change of hunk.changes) {
    visitCommon(offset, change.before.startOffset)
    visitChange(change)
    offset = change.before.endOffset
  }
  visitCommon(offset, hunk.before.endOffset)
}
