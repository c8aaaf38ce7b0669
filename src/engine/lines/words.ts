import {type Workspace} from '../kernel/workspace.js'
import {type Both} from '../model/both.js'
import {type Stretch} from '../model/range.js'
import {searcherOf} from '../search/search.js'
import {type Text} from '../text/text.js'

/** Past this size on either side, marks would cost more than they help. */
const MAX_BYTES = 16 * 1024

/** The rising offsets at which marking is turned on and off, in turn. */
export type WordMarks = readonly number[]

export const NO_MARKS: WordMarks = []

const NONE: Both<WordMarks> = {before: NO_MARKS, after: NO_MARKS}

export function canMarkWords({before, after}: Both<Stretch>): boolean {
  return before.endOffset - before.startOffset <= MAX_BYTES && after.endOffset - after.startOffset <= MAX_BYTES
}

/** The words that differ between two stretches. None are marked where no word stays, since all would be. */
export function markWords(texts: Both<Text>, stretches: Both<Stretch>, workspace: Workspace): Both<WordMarks> {
  const {before, after} = stretches
  if (before.startOffset === before.endOffset || after.startOffset === after.endOffset || !canMarkWords(stretches))
    return NONE
  const edges = searcherOf(workspace).findWordEdges(
    {
      before: texts.before.slice(before.startOffset, before.endOffset),
      after: texts.after.slice(after.startOffset, after.endOffset),
    },
    {before: texts.before.charset, after: texts.after.charset},
    {before: before.startOffset, after: after.startOffset},
  )
  return edges ?? NONE
}
