import {type Both} from '../model/both.js'
import {type IsIgnorable} from './ignorable.js'
import {widen} from '../text/cursor.js'
import {type Change, type LineRange, linesBetween, RangeList, spanning} from '../model/range.js'
import {type Text} from '../text/text.js'

/** Changes that are shown together, and the lines of each side that they cover with their context. */
export interface Hunk extends Both<LineRange> {
  /** Valid until the next hunk is asked for. */
  readonly changes: Iterable<Change>
}

/**
 * Groups changes whose contexts touch. As in GNU diff, an ignorable change is shown only along with one that counts,
 * and joins the hunk before it only if it starts within that hunk's context.
 */
export function* groupIntoHunks(
  texts: Both<Text>,
  changes: Iterable<Change>,
  context: number,
  isIgnorable: IsIgnorable,
): Generator<Hunk, undefined> {
  const group = new RangeList()
  let last: Change | undefined
  let counts = false

  function hunkUpTo(end: Change): Hunk {
    const {before, after} = spanning(group.at(0), end)
    return {
      before: widen(texts.before, before, context, context),
      after: widen(texts.after, after, context, context),
      changes: group,
    }
  }

  for (const change of changes) {
    const ignorable = isIgnorable(change)
    if (last && linesBetween(last, change) > (ignorable ? context - 1 : 2 * context)) {
      if (counts) yield hunkUpTo(last)
      group.clear()
      counts = false
    }
    group.push(change)
    last = change
    counts ||= !ignorable
  }
  if (last && counts) yield hunkUpTo(last)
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
