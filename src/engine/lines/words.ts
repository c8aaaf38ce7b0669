import {type Workspace} from '../kernel/workspace.js'
import {type Both, forBoth, type Side} from '../model/both.js'
import {type Stretch} from '../model/range.js'
import {type Marked, searcherOf} from '../search/search.js'
import {type Text} from '../text/text.js'

/** Past this size on either side, marks would cost more than they help. */
const MAX_BYTES = 16 * 1024

/** The marks of a change's second side are kept while its first is printed, up to this many edges. */
const MAX_KEPT_EDGES = 4_000_000

/** The rising offsets at which marking is turned on and off, in turn. */
export type WordMarks = readonly number[]

export const NO_MARKS: WordMarks = []

const lengthOf = ({startOffset, endOffset}: Stretch): number => endOffset - startOffset
const areMarkable = ({before, after}: Both<Stretch>): boolean =>
  Math.max(lengthOf(before), lengthOf(after)) <= MAX_BYTES

function find(texts: Both<Text>, stretches: Both<Stretch>, workspace: Workspace, byLine: boolean): Both<Marked> {
  const {before, after} = stretches
  if (lengthOf(before) === 0 || lengthOf(after) === 0 || !areMarkable(stretches)) {
    return forBoth((side) => ({endOffset: stretches[side].endOffset, edges: NO_MARKS}))
  }
  return searcherOf(workspace).findWordEdges(
    {
      before: texts.before.slice(before.startOffset, before.endOffset),
      after: texts.after.slice(after.startOffset, after.endOffset),
    },
    {before: texts.before.charset, after: texts.after.charset},
    {before: before.startOffset, after: after.startOffset},
    byLine,
  )
}

/** The words that differ between two stretches. None are marked where no word stays, since all would be. */
export function markWords(texts: Both<Text>, stretches: Both<Stretch>, workspace: Workspace): Both<WordMarks> {
  const {before, after} = find(texts, stretches, workspace, false)
  return {before: before.edges, after: after.edges}
}

/** Marks the words of changes: across the whole change, or line against line if it is large. */
export class ChangeMarker {
  /** The first parts of the change whose first side was last gone through. */
  private kept: {change: Both<Stretch>; parts: Array<Both<Marked>>} | undefined

  constructor(private readonly workspace: Workspace) {}

  /** Visits one side of a change from its start, in parts that are whole lines. */
  forEachPart(
    texts: Both<Text>,
    change: Both<Stretch>,
    side: Side,
    visit: (offset: number, part: Marked) => void,
  ): void {
    const known = side === 'after' && this.kept?.change === change ? this.kept.parts : []
    const parts: Array<Both<Marked>> = []
    let offsets = {before: change.before.startOffset, after: change.after.startOffset}
    for (let index = 0, edges = 0; offsets[side] < change[side].endOffset; index++) {
      const part = known.at(index) ?? this.next(texts, change, offsets)
      visit(offsets[side], part[side])
      offsets = {before: part.before.endOffset, after: part.after.endOffset}
      if (side === 'before' && (edges += part.after.edges.length + 10) <= MAX_KEPT_EDGES)
        parts.push({before: {endOffset: offsets.before, edges: NO_MARKS}, after: part.after})
    }
    this.kept = {change, parts}
  }

  private next(texts: Both<Text>, change: Both<Stretch>, offsets: Both<number>): Both<Marked> {
    const {workspace} = this
    if (areMarkable(change)) return find(texts, change, workspace, false)
    const upTo = (end: (side: Side) => number): Both<Stretch> =>
      forBoth((side) => ({startOffset: offsets[side], endOffset: Math.min(end(side), change[side].endOffset)}))
    const rest = upTo(() => Infinity)
    if (lengthOf(rest.before) === 0 || lengthOf(rest.after) === 0) return find(texts, rest, workspace, false)

    const part = find(
      texts,
      upTo((side) => offsets[side] + MAX_BYTES),
      workspace,
      true,
    )
    if (part.before.endOffset > offsets.before) return part
    // A line is too long for a part, or has no line feed.
    return find(
      texts,
      upTo((side) => texts[side].lineEnd(offsets[side])),
      workspace,
      false,
    )
  }
}
