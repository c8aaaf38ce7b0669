import {type Both, SIDES} from '../model/both.js'
import {type Script, searcherOf} from '../search/search.js'
import {Cursor, cursorsOver, widen} from '../text/cursor.js'
import {type Change, isOneSided, lineCount, type LineRange, linesBetween, spanning, totalLines} from '../model/range.js'
import {RangeList} from '../model/range-list.js'
import {type Notifier} from '../model/notice.js'
import {type Text} from '../text/text.js'
import {Trouble} from '../model/trouble.js'
import {type Workspace} from '../kernel/workspace.js'
import {type Equivalence} from './equivalence.js'

import {Matcher} from './matcher.js'
import {narrowToMiddle} from './middle.js'
import {review} from './review.js'
import {rewritten, ScriptReader} from './script-reader.js'
import {Survey} from './survey.js'

type Gap = Both<LineRange>

/** Compares two texts line by line: narrow to the middle, survey it, review the gaps, search each, and verify. */
export class Comparer {
  private readonly matcher: Matcher
  private readonly scripts: ScriptReader

  constructor(
    private readonly workspace: Workspace,
    equivalence: Equivalence,
    /** Whether the script must be a shortest one, whatever that costs. */
    private readonly minimal: boolean,
    notifier: Notifier,
  ) {
    this.matcher = new Matcher(workspace, equivalence, notifier)
    this.scripts = new ScriptReader(workspace, this.matcher)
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
    for (const changes of this.changesInGaps(texts, this.findGaps(texts, context))) {
      for (const change of changes) {
        if (pending && linesBetween(pending, change) === 0) {
          pending = spanning(pending, change)
        } else {
          if (pending) yield pending
          pending = change
        }
      }
    }
    if (pending) yield pending
  }

  private *changesInGaps(texts: Both<Text>, gaps: RangeList): Generator<Change[]> {
    for (let index = 0; index < gaps.length; index++) {
      const gap = gaps.at(index)
      if (isOneSided(gap)) {
        if (totalLines(gap) > 0) yield [gap]
      } else {
        // The closing run is searched with its gap, so that the last hunk has room to slide down.
        const room =
          index + 1 < gaps.length
            ? Math.min(this.workspace.tuning.runLines, linesBetween(gap, gaps.at(index + 1)) - 1)
            : 0
        const searched = {
          before: widen(texts.before, gap.before, 0, room),
          after: widen(texts.after, gap.after, 0, room),
        }
        yield* this.scripts.read(this.search(texts, searched), cursorsOver(texts, searched))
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

  private search(texts: Both<Text>, gap: Gap): Script {
    const {tuning} = this.workspace
    if (totalLines(gap) > tuning.searchLines) {
      throw new Trouble({kind: 'too different', lines: tuning.searchLines}, texts.before.path)
    }

    const searcher = searcherOf(this.workspace)
    searcher.open(totalLines(gap))
    for (const side of SIDES) {
      const hasher = this.matcher.hashers[side]
      let left = lineCount(gap[side])
      hasher.open(Cursor.over(texts[side], gap[side]))
      for (let count = hasher.next(); count > 0 && (left -= count) >= 0; count = hasher.next())
        searcher.add(hasher.hashes, count)
      if (left !== 0) throw rewritten(texts[side])
    }
    return searcher.findScript(lineCount(gap.before), this.minimal)
  }
}
