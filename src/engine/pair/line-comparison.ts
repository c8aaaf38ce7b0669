import {type Workspace} from '../kernel/workspace.js'
import {Comparer} from '../lines/comparer.js'
import {LineDifferences} from '../lines/differences.js'
import {type Equivalence} from '../lines/equivalence.js'
import {type AreIgnored} from '../lines/ignorable.js'
import {type Both} from '../model/both.js'
import {type Notifier} from '../model/notice.js'
import {type Change} from '../model/range.js'
import {type Text} from '../text/text.js'
import {bomBytes} from '../text/utf8.js'
import {type ExplainChange} from './hints/changes.js'
import {type Outcome, type Pair} from './result.js'
import {type Comparison, type Detail} from './stages.js'

export interface LineOptions {
  readonly equivalence: Equivalence
  readonly areIgnored: AreIgnored | undefined
  readonly minimal: boolean
  /** The common lines at each end of the files that a change may slide into. */
  readonly horizon: number
  readonly detail: Detail
  /** Whether more than one report goes through the changes. */
  readonly rereadable: boolean
  /** Shown each change that counts, to look for what would puzzle a person. */
  readonly explain: ExplainChange | undefined
}

/** Patterns match after a BOM, so they say nothing of one that comes or goes. */
function changesBom(texts: Both<Text>, change: Change): boolean {
  const isAtStart = change.before.start === 0 || change.after.start === 0
  return isAtStart && bomBytes(texts.before.source) !== bomBytes(texts.after.source)
}

/** The ordered comparison, as the last stage of a pair. */
export function lineComparison(workspace: Workspace, options: LineOptions, notifier: Notifier): Comparison {
  const {areIgnored, detail, equivalence, explain, horizon, minimal, rereadable} = options
  const comparer = new Comparer(workspace, equivalence, minimal, notifier)
  const isExact = equivalence.length === 0 && !areIgnored
  const stopsAtFirstLine = detail === 'verdict' && !areIgnored

  function compare(texts: Both<Text>, {inTree}: Pair): Outcome {
    if (stopsAtFirstLine) return {verdict: comparer.areEqual(texts) ? 'identical' : 'different'}

    const counts = (change: Change): boolean => {
      const isIgnored = areIgnored?.(texts.before, change.before) && areIgnored(texts.after, change.after)
      if (isIgnored && !changesBom(texts, change)) return false
      explain?.(texts, change, inTree)
      return true
    }
    const lines = new LineDifferences(texts, comparer.changes(texts, horizon), {counts, rereadable, isExact})
    return {verdict: lines.differ ? 'different' : 'identical', differences: lines}
  }

  return {
    keepsSameness: detail !== 'everything',
    keepsDifference: stopsAtFirstLine && equivalence.length === 0,
    compare,
  }
}
