import {type Both} from '../model/both.js'
import {RangeList} from '../model/range-list.js'
import {linesBetween, spanning, totalLines} from '../model/range.js'
import {type Text} from '../text/text.js'
import {type Tuning} from '../model/tuning.js'
import {type Matcher} from './matcher.js'
import {findRecurringRuns} from './recurrence.js'
import {type Survey} from './survey.js'

/**
 * How many common lines each line of a gap outweighs. One would do for distinct lines; among few distinct lines,
 * most match by chance wherever they are put, so a common stretch is worth much less than its length.
 */
const GAP_WEIGHT = 8

/** A chain that must be cut anyway is cut small, to save memory. */
const PARTS_PER_LIMIT = 8

/**
 * A survey takes the nearest common run, which may be the wrong one: a copy of a stretch that occurs again, or a
 * short block that moved past a long one. The review finds the runs that can't be trusted, and joins the gaps on
 * either side of each, so that one search sees all that bears on it.
 */
export function review(survey: Survey, texts: Both<Text>, matcher: Matcher, tuning: Tuning): RangeList {
  const {gaps} = survey
  if (!survey.movedLines.mayExist) return gaps

  /** For each gap, whether the common stretch after it is in doubt. */
  const doubted = new Uint8Array(gaps.length)
  doubtOutweighedStretches(survey, doubted)
  doubtAround(findRecurringRuns(gaps, texts, matcher, tuning), gaps, tuning.doubtedLines, doubted)
  return join(gaps, doubted, tuning.joinedLines)
}

/**
 * Two large gaps with few common lines between them may be one block that moved: giving up those common lines would
 * let the gaps match each other. So the lines between two gaps are doubted if each gap weighs more than they do.
 */
function doubtOutweighedStretches({gaps, leaps}: Survey, doubted: Uint8Array): void {
  const weights = new Float64Array(gaps.length)
  /** For each gap, the common lines since the gap before it. */
  const stretches = new Float64Array(gaps.length)
  for (let last = 0; last < gaps.length; last++) {
    weights[last] = GAP_WEIGHT * (totalLines(gaps.at(last)) - 2 * leaps[last])
    if (last > 0) stretches[last] = linesBetween(gaps.at(last - 1), gaps.at(last)) + leaps[last]

    let furthest = last
    let common = stretches[last]
    for (let first = last - 1; first >= 0 && common <= weights[last]; first--) {
      if (common <= weights[first]) furthest = first
      common += stretches[first]
    }
    doubted.fill(1, furthest, last)
  }
}

/** Where one run recurs the text is repetitive, and within `lines` of it even a unique run may match by chance. */
function doubtAround(recurring: Uint8Array, gaps: RangeList, lines: number, doubted: Uint8Array): void {
  const ends = Float64Array.from(gaps, ({before}) => before.end)
  const closed = gaps.length - 1
  let near = 0
  for (let gap = 0; gap < closed; gap++) {
    if (!recurring[gap]) continue
    while (near < closed && ends[near] <= ends[gap] + lines) {
      if (ends[near] >= ends[gap] - lines) doubted[near] = 1
      near++
    }
  }
}

/** Joins each chain of gaps with doubted stretches between them. One that would pass `maxLines` is joined in parts. */
function join(gaps: RangeList, doubted: Uint8Array, maxLines: number): RangeList {
  const joined = new RangeList()
  const linesOf = (first: number, last: number): number => totalLines(spanning(gaps.at(first), gaps.at(last)))
  for (let first = 0; first < gaps.length;) {
    const chainEnd = doubted.indexOf(0, first)
    const most = linesOf(first, chainEnd) <= maxLines ? maxLines : maxLines / PARTS_PER_LIMIT
    while (first <= chainEnd) {
      let last = first
      while (last < chainEnd && linesOf(first, last + 1) <= most) last++
      joined.push(spanning(gaps.at(first), gaps.at(last)))
      first = last + 1
    }
  }
  return joined
}
