// Looks in changed lines for what a person can't see. Most changes are ruled out here, by one scan of their bytes.
import {type Both, SIDES} from '../../model/both.js'
import {type Change, type Stretch} from '../../model/range.js'
import {type Text} from '../../text/text.js'

/** Of a large change, this much is scanned at each end. */
const SCANNED_BYTES = 64 * 1024

/** After this many changes of one pair have been looked into, the rest are not. */
const MAX_EXAMINED = 200

export type ExplainChange = (texts: Both<Text>, change: Change, inTree: boolean) => void

/** Passes to `examine` the changes that have a CR, an ESC or a byte beyond ASCII. */
export function remarkableChanges(examine: ExplainChange): ExplainChange {
  let pair: Both<Text> | undefined
  let examined = 0
  return (texts, change, inTree) => {
    if (texts !== pair) examined = 0
    pair = texts
    if (examined >= MAX_EXAMINED || !SIDES.some((side) => isRemarkable(texts[side], change[side]))) return
    examined++
    examine(texts, change, inTree)
  }
}

function isRemarkable(text: Text, {startOffset, endOffset}: Stretch): boolean {
  if (endOffset - startOffset <= 2 * SCANNED_BYTES) return scan(text, startOffset, endOffset)
  return scan(text, startOffset, startOffset + SCANNED_BYTES) || scan(text, endOffset - SCANNED_BYTES, endOffset)
}

function scan(text: Text, offset: number, endOffset: number): boolean {
  while (offset < endOffset) {
    const at = text.seek(offset)
    const length = text.ahead(offset, endOffset)
    if (text.kernel.skipUnremarkable(at, at + length) < at + length) return true
    offset += length
  }
  return false
}
