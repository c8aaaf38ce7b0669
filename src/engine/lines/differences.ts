import {type Both} from '../model/both.js'
import {withRoom} from '../model/numbers.js'
import {type Change, lineCount, type LineRange, linesBetween, spanning} from '../model/range.js'
import {RangeList} from '../model/range-list.js'
import {widen} from '../text/cursor.js'
import {type Text} from '../text/text.js'
import {type Hunk} from './hunks.js'

export interface DifferenceOptions {
  /** Whether a change counts. One that does not is shown only along with one that does. */
  readonly counts: (change: Change) => boolean
  /** Whether the hunks will be gone through more than once, so that the changes must be kept. */
  readonly rereadable: boolean
  /** Whether all lines outside the changes that count are the same bytes on both sides. */
  readonly isExact: boolean
}

interface JudgedChange {
  readonly change: Change
  readonly counts: boolean
}

/** `range`, with as many more lines and bytes at each end as `wide` has beyond `narrow`. */
function widenAlike(range: LineRange, narrow: LineRange, wide: LineRange): LineRange {
  return {
    start: range.start + wide.start - narrow.start,
    end: range.end + wide.end - narrow.end,
    startOffset: range.startOffset + wide.startOffset - narrow.startOffset,
    endOffset: range.endOffset + wide.endOffset - narrow.endOffset,
  }
}

/** How two texts differ, line by line. Changes are searched for only as they are needed. */
export class LineDifferences {
  readonly kind = 'lines'
  /** Whether any change counts. */
  readonly differ: boolean
  private readonly kept = new RangeList()
  /** For each change in `kept`, 1 if it counts. */
  private counting: Int32Array = new Int32Array(0)
  private readonly tally = {removed: 0, added: 0}

  constructor(
    readonly texts: Both<Text>,
    private readonly search: Iterator<Change, undefined>,
    private readonly options: DifferenceOptions,
  ) {
    // The changes that it takes to reach a verdict are kept in any case, since no report has seen them yet.
    let found = this.searchOn(true)
    while (found && !found.counts) found = this.searchOn(true)
    this.differ = found !== undefined
  }

  /** The lines of all changes that count. It ends the search, so ask for the hunks first. */
  totals(): Readonly<{removed: number; added: number}> {
    let found = this.searchOn(this.options.rereadable)
    while (found) found = this.searchOn(this.options.rereadable)
    return this.tally
  }

  /**
   * Groups changes whose contexts touch. As in GNU diff, a change that does not count joins the hunk before it only
   * if it starts within that hunk's context.
   */
  *hunks(context: number): Generator<Hunk, undefined> {
    let group = new RangeList()
    let last: Change | undefined
    let isShown = false
    for (let index = 0; ; index++) {
      const found = this.changeAt(index)
      if (!found) break
      const {change, counts} = found
      const reach = counts ? 2 * context : context - 1
      if (last && linesBetween(last, change) > reach) {
        if (isShown) yield this.hunkOf(group, last, context)
        group = new RangeList()
        isShown = false
      }
      group.push(change)
      last = change
      isShown ||= counts
    }
    if (last && isShown) yield this.hunkOf(group, last, context)
  }

  private hunkOf(changes: RangeList, last: Change, context: number): Hunk {
    const {before, after} = changes.length === 1 ? last : spanning(changes.at(0), last)
    if (context === 0) return {before, after, changes}
    const {texts} = this
    const wide = widen(texts.before, before, context, context)
    return {
      before: wide,
      after: this.options.isExact ? widenAlike(after, before, wide) : widen(texts.after, after, context, context),
      changes,
    }
  }

  /** Past those that are kept, changes must be asked for in order. */
  private changeAt(index: number): JudgedChange | undefined {
    if (index >= this.kept.length) return this.searchOn(this.options.rereadable)
    return {change: this.kept.at(index), counts: this.counting[index] === 1}
  }

  private searchOn(keep: boolean): JudgedChange | undefined {
    const change = this.search.next().value
    if (!change) return undefined
    const counts = this.options.counts(change)
    if (counts) {
      this.tally.removed += lineCount(change.before)
      this.tally.added += lineCount(change.after)
    }
    if (keep) {
      this.counting = withRoom(this.counting, this.kept.length + 1)
      this.counting[this.kept.length] = Number(counts)
      this.kept.push(change)
    }
    return {change, counts}
  }
}
