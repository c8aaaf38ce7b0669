import {type Workspace} from '../kernel/workspace.js'
import {type Both, forBoth, type Side} from '../model/both.js'
import {type Stretch} from '../model/range.js'
import {type Marked, searcherOf} from '../search/search.js'
import {type Text} from '../text/text.js'

/** Past this size on either side, marks would cost more than they help. */
const MAX_BYTES = 16 * 1024

/** The marks of a change's second side are kept while its first is printed, up to this many edges. */
const MAX_KEPT_EDGES = 4_000_000

/** Keeping a part takes as much memory as this many edges do, beside its own. */
const EDGES_PER_PART = 10

/** The rising offsets at which marking is turned on and off, in turn. */
export type WordMarks = readonly number[]

export const NO_MARKS: WordMarks = []

/** The number of edges at or before an offset. */
export function edgesUpTo(marks: WordMarks, offset: number): number {
  let low = 0
  let high = marks.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (marks[middle] <= offset) low = middle + 1
    else high = middle
  }
  return low
}

const sizeOf = ({startOffset, endOffset}: Stretch): number => endOffset - startOffset
const hasEmptySide = ({before, after}: Both<Stretch>): boolean => sizeOf(before) === 0 || sizeOf(after) === 0
const areTooLong = ({before, after}: Both<Stretch>): boolean => Math.max(sizeOf(before), sizeOf(after)) > MAX_BYTES

/** Compares the words of two stretches: as wholes, or line against line for as long as both have a whole one. */
function mark(texts: Both<Text>, stretches: Both<Stretch>, workspace: Workspace, how: 'line' | 'whole'): Both<Marked> {
  if (hasEmptySide(stretches) || areTooLong(stretches)) {
    return forBoth((side) => ({endOffset: stretches[side].endOffset, edges: NO_MARKS}))
  }
  const passages = forBoth((side) => {
    const {startOffset, endOffset} = stretches[side]
    return {bytes: texts[side].slice(startOffset, endOffset), charset: texts[side].charset, startOffset}
  })
  return searcherOf(workspace).findWordEdges(passages, how === 'line')
}

/** The words that differ between two stretches. None are marked where no word stays, since all would be. */
export function markWords(texts: Both<Text>, stretches: Both<Stretch>, workspace: Workspace): Both<WordMarks> {
  const {before, after} = mark(texts, stretches, workspace, 'whole')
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
    let edgeCount = 0
    let offsets = {before: change.before.startOffset, after: change.after.startOffset}
    for (let index = 0; offsets[side] < change[side].endOffset; index++) {
      const part = known.at(index) ?? this.markPart(texts, change, offsets)
      visit(offsets[side], part[side])
      offsets = {before: part.before.endOffset, after: part.after.endOffset}
      edgeCount += part.after.edges.length + EDGES_PER_PART
      if (side === 'before' && edgeCount <= MAX_KEPT_EDGES) {
        parts.push({before: {endOffset: offsets.before, edges: NO_MARKS}, after: part.after})
      }
    }
    this.kept = {change, parts}
  }

  /** The part of a change that starts at `offsets`. */
  private markPart(texts: Both<Text>, change: Both<Stretch>, offsets: Both<number>): Both<Marked> {
    const {workspace} = this
    if (!areTooLong(change)) return mark(texts, change, workspace, 'whole')

    const upTo = (end: (side: Side) => number): Both<Stretch> =>
      forBoth((side) => ({startOffset: offsets[side], endOffset: Math.min(end(side), change[side].endOffset)}))
    const rest = upTo(() => Infinity)
    if (hasEmptySide(rest)) return mark(texts, rest, workspace, 'whole')

    const nextLines = upTo((side) => offsets[side] + MAX_BYTES)
    const part = mark(texts, nextLines, workspace, 'line')
    if (part.before.endOffset > offsets.before) return part

    // A line is too long for a part, or has no line feed.
    const nextLine = upTo((side) => texts[side].lineEnd(offsets[side]))
    return mark(texts, nextLine, workspace, 'whole')
  }
}
