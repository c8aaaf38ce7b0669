import {type Both} from '../model/both.js'
import {HashIndex} from '../search/hash-index.js'
import {countUnmarked, type Marks} from '../search/problem.js'
import {findChangedLines} from '../search/search.js'
import {Cursor, cursorsOver, widen} from '../text/cursor.js'
import {type Change, isOneSided, lineCount, type LineRange, linesBetween, spanning, totalLines} from '../model/range.js'
import {RangeList} from '../model/range-list.js'
import {type Notifier} from '../model/notice.js'
import {type Text} from '../text/text.js'
import {Trouble} from '../model/trouble.js'
import {type Workspace} from '../kernel/workspace.js'
import {type Equivalence} from './equivalence.js'
import {type LineHasher} from './line-hasher.js'
import {Matcher} from './matcher.js'
import {narrowToMiddle} from './middle.js'
import {review} from './review.js'
import {Survey} from './survey.js'

type Gap = Both<LineRange>

/** Compares two texts line by line: narrow to the middle, survey it, review the gaps, search each, and verify. */
export class Comparer {
  private readonly matcher: Matcher
  private readonly classes = new HashIndex()

  constructor(
    private readonly workspace: Workspace,
    equivalence: Equivalence,
    /** Whether the script must be a shortest one, whatever that costs. */
    private readonly minimal: boolean,
    notifier: Notifier,
  ) {
    this.matcher = new Matcher(workspace, equivalence, notifier)
  }

  /** Whether all lines are equal. Stops at the first that is not. */
  areEqual(texts: Both<Text>): boolean {
    const cursors = cursorsOver(texts)
    this.matcher.skipEqual(cursors)
    return cursors.before.atEnd && cursors.after.atEnd
  }

  /** The changes in order, found as they are asked for. `context` is the number of lines shown around each. */
  *changes(texts: Both<Text>, context: number): Generator<Change, undefined> {
    // Changes touch only where hashes collided, but the formats rely on a common line between any two.
    let pending: Change | undefined
    for (const change of this.changesInGaps(texts, this.findGaps(texts, context))) {
      if (pending && linesBetween(pending, change) === 0) {
        pending = spanning(pending, change)
      } else {
        if (pending) yield pending
        pending = change
      }
    }
    if (pending) yield pending
  }

  private *changesInGaps(texts: Both<Text>, gaps: RangeList): Generator<Change> {
    for (let index = 0; index < gaps.length; index++) {
      const gap = gaps.at(index)
      if (isOneSided(gap)) {
        if (totalLines(gap) > 0) yield gap
      } else {
        // The closing run is searched with its gap, so that the last hunk has room to slide down.
        const room =
          index + 1 < gaps.length
            ? Math.min(this.workspace.tuning.runLines, linesBetween(gap, gaps.at(index + 1)) - 1)
            : 0
        yield* this.changesWithin(texts, {
          before: widen(texts.before, gap.before, 0, room),
          after: widen(texts.after, gap.after, 0, room),
        })
      }
    }
  }

  private findGaps(texts: Both<Text>, context: number): RangeList {
    const {tuning} = this.workspace
    const cursors = cursorsOver(texts)
    narrowToMiddle(cursors, context)
    const {before, after} = cursors
    if (Math.max(before.bytesLeft, after.bytesLeft) > tuning.wholeBytes && !this.minimal) {
      return review(new Survey(cursors, this.matcher, tuning), texts, this.matcher, tuning)
    }

    const whole = new RangeList()
    whole.push({before: before.takeRest(), after: after.takeRest()})
    return whole
  }

  private *changesWithin(texts: Both<Text>, gap: Gap): Generator<Change> {
    const marks = this.search(texts, gap)
    const cursors = cursorsOver(texts, gap)
    const {before, after} = cursors
    while (before.line < gap.before.end || after.line < gap.after.end) {
      // The search saw only hashes. A pair that it matched and that proves unequal is a change like any other.
      const matched = countUnmarked(
        marks.removed,
        before.line - gap.before.start,
        marks.added,
        after.line - gap.after.start,
      )
      const collided = this.matcher.skipEqual(cursors, matched) < matched
      const removed = collided ? 1 : countMarked(marks.removed, before.line - gap.before.start)
      const added = collided ? 1 : countMarked(marks.added, after.line - gap.after.start)
      if (removed + added > 0) yield {before: takeExactly(before, removed), after: takeExactly(after, added)}
    }
  }

  private search(texts: Both<Text>, gap: Gap): Marks {
    const {tuning, pulse} = this.workspace
    if (totalLines(gap) > tuning.searchLines) {
      throw new Trouble({kind: 'too different', lines: tuning.searchLines}, texts.before.path)
    }

    this.classes.reset(Math.max(lineCount(gap.before), lineCount(gap.after)))
    const before = this.classify(this.matcher.hashers.before, texts.before, gap.before)
    const after = this.classify(this.matcher.hashers.after, texts.after, gap.after)
    return findChangedLines({before, after, classCount: this.classes.size}, {minimal: this.minimal, pulse, tuning})
  }

  /** A number for each line, the same for lines with the same hash. */
  private classify(hasher: LineHasher, text: Text, range: LineRange): Int32Array {
    const {classes} = this
    const {hashes} = hasher
    const ids = new Int32Array(lineCount(range))
    let line = 0
    hasher.open(Cursor.over(text, range))
    for (let count = hasher.next(); count > 0; count = hasher.next()) {
      for (let at = 0; at < 2 * count; at += 2) ids[line++] = classes.add(hashes[at], hashes[at + 1])
    }
    if (line !== ids.length) throw rewritten(text)
    return ids
  }
}

function countMarked(marks: Uint8Array, start: number): number {
  let end = start
  while (end < marks.length && marks[end]) end++
  return end - start
}

function takeExactly(cursor: Cursor, count: number): LineRange {
  const range = cursor.take(count)
  if (lineCount(range) < count) throw rewritten(cursor.text)
  return range
}

function rewritten(text: Text): Trouble {
  return new Trouble({kind: 'rewritten'}, text.path)
}
