import {type Both, SIDES} from '../model/both.js'
import {searcherOf} from '../search/search.js'
import {cursorsOver, widen} from '../text/cursor.js'
import {type Change, isOneSided, lineCount, type LineRange, linesBetween, spanning, totalLines} from '../model/range.js'
import {type RangeList} from '../model/range-list.js'
import {type Notifier} from '../model/notice.js'
import {type Text} from '../text/text.js'
import {Trouble} from '../model/trouble.js'
import {type Workspace} from '../kernel/workspace.js'
import {type Equivalence} from './equivalence.js'
import {Matcher} from './matcher.js'
import {narrowToMiddle} from './middle.js'
import {review} from './review.js'
import {RunFinder} from './run-finder.js'
import {ScriptReader} from './script-reader.js'
import {Survey} from './survey.js'

type Gap = Both<LineRange>

/** Compares two texts line by line: narrow to the middle, survey it, review the gaps, search each, and verify. */
export class Comparer {
  private readonly matcher: Matcher
  private readonly runFinder: RunFinder
  private readonly scripts: ScriptReader

  constructor(
    private readonly workspace: Workspace,
    equivalence: Equivalence,
    /** Whether the script must be a shortest one, whatever that costs. */
    private readonly minimal: boolean,
    notifier: Notifier,
  ) {
    this.matcher = new Matcher(workspace, equivalence, notifier)
    this.runFinder = new RunFinder(workspace, this.matcher)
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
    for (const changes of this.changesInBatches(texts, context)) {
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

  private changesInBatches(texts: Both<Text>, context: number): Iterable<Change[]> {
    const {matcher} = this
    const {tuning} = this.workspace
    const cursors = cursorsOver(texts)
    narrowToMiddle(cursors, context)
    const {before, after} = cursors
    if (Math.max(before.bytesLeft, after.bytesLeft) > tuning.wholeBytes && !this.minimal) {
      const survey = new Survey(cursors, matcher, this.runFinder, tuning)
      return this.changesInGaps(texts, review(survey, texts, matcher, tuning))
    }

    const middle = {before: before.takeRest(), after: after.takeRest()}
    if (totalLines(middle) === 0) return []
    return isOneSided(middle) ? [[middle]] : this.search(texts, middle)
  }

  private *changesInGaps(texts: Both<Text>, gaps: RangeList): Generator<Change[]> {
    const {runLines} = this.workspace.tuning
    for (let index = 0; index < gaps.length; index++) {
      const gap = gaps.at(index)
      if (isOneChange(gap)) {
        yield [gap]
        continue
      }

      // The closing run is searched with its gap, so that the last change has room to slide down.
      const isLast = index === gaps.length - 1
      const room = isLast ? 0 : Math.min(runLines, linesBetween(gap, gaps.at(index + 1)) - 1)
      yield* this.search(texts, {
        before: widen(texts.before, gap.before, 0, room),
        after: widen(texts.after, gap.after, 0, room),
      })
    }
  }

  private search(texts: Both<Text>, gap: Gap): Iterable<Change[]> {
    const {tuning} = this.workspace
    if (totalLines(gap) > tuning.searchLines) {
      throw new Trouble({kind: 'too different', lines: tuning.searchLines}, texts.before.path)
    }

    const searcher = searcherOf(this.workspace)
    searcher.open(totalLines(gap))
    for (const side of SIDES) {
      const hasher = this.matcher.hashers[side]
      hasher.forEachBatch(texts[side], gap[side], (count) => searcher.add(hasher.hashes, count))
    }
    const script = searcher.findScript(lineCount(gap.before), this.minimal)
    return this.scripts.read(script, cursorsOver(texts, gap))
  }
}

/** Whether a survey's gap leaves nothing to search for: it only removes, only adds, or puts one line for another. */
function isOneChange(gap: Gap): boolean {
  return isOneSided(gap) || totalLines(gap) === 2
}
