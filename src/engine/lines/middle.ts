import {LF} from '../text/bytes.js'
import {Cursor} from '../text/cursor.js'
import {type Both} from '../model/both.js'
import {skipIdentical} from './matcher.js'

/**
 * Narrows both cursors to the middle of what they cover: the identical lines at either end go, all but `horizon`
 * of them. An ambiguous hunk can slide only within the middle, so keeping as many lines as there are lines of
 * context makes it rest where GNU diff puts it.
 */
export function narrowToMiddle(cursors: Both<Cursor>, horizon: number): void {
  dropCommonStart(cursors, horizon)
  dropCommonEnd(cursors, horizon)
}

function dropCommonStart(cursors: Both<Cursor>, horizon: number): void {
  const {before, after} = cursors
  const firstLine = before.line
  skipIdentical(cursors, before.bytesLeft)
  const kept = Math.min(horizon, before.line - firstLine)
  before.backward(kept)
  after.backward(kept)
}

function dropCommonEnd(cursors: Both<Cursor>, horizon: number): void {
  const {before, after} = cursors
  const suffix = commonSuffix(cursors)
  const startsLine = ({text, offset, endOffset}: Cursor): boolean =>
    endOffset - suffix === offset || text.byteAt(endOffset - suffix - 1) === LF
  // The common bytes may start inside a line, as they do for `1 x` and `2 x`.
  const partialLines = startsLine(before) && startsLine(after) ? 0 : 1
  const tail = new Cursor(before.text, 0, before.endOffset - suffix, before.endOffset).forward(partialLines + horizon)
  const dropped = before.endOffset - tail.offset
  before.endOffset -= dropped
  after.endOffset -= dropped
}

function commonSuffix({before, after}: Both<Cursor>): number {
  const limit = Math.min(before.bytesLeft, after.bytesLeft)
  let suffix = 0
  while (suffix < limit) {
    const offsetA = before.endOffset - suffix
    const offsetB = after.endOffset - suffix
    const a = before.text.seekBack(offsetA)
    const b = after.text.seekBack(offsetB)
    const length = Math.min(limit - suffix, before.text.behind(offsetA), after.text.behind(offsetB))
    const same = before.text.kernel.commonSuffix(a, b, length)
    suffix += same
    if (same < length) break
  }
  return suffix
}
