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
  private readonly found = new RangeList()
  /** For each change in `found`, 1 if it counts. */
  private counting: Int32Array = new Int32Array(0)
  private readonly tally = {removed: 0, added: 0}
  /** Whether the change that was last read counts. */
  private lastCounts = false

  constructor(
    readonly texts: Both<Text>,
    private readonly search: Iterator<Change, undefined>,
    private readonly options: DifferenceOptions,
  ) {
    while (!this.lastCounts && this.searchOn(true));
    this.differ = this.lastCounts
  }

  /** The lines of all changes that count. It ends the search, so ask for the hunks first. */
  totals(): Readonly<{removed: number; added: number}> {
    while (this.searchOn(this.options.rereadable));
    return this.tally
  }

  /**
   * Groups changes whose contexts touch. As in GNU diff, a change that does not count joins the hunk before it only
   * if it starts within that hunk's context.
   */
  *hunks(context: number): Generator<Hunk, undefined> {
    let group = new RangeList()
    let last: Change | undefined
    let shown = false
    for (let index = 0, change = this.read(0); change; change = this.read(++index)) {
      const counts = this.lastCounts
      if (last && linesBetween(last, change) > (counts ? 2 * context : context - 1)) {
        if (shown) yield this.hunkOf(group, last, context)
        group = new RangeList()
        shown = false
      }
      group.push(change)
      last = change
      shown ||= counts
    }
    if (last && shown) yield this.hunkOf(group, last, context)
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

  private read(index: number): Change | undefined {
    if (index >= this.found.length) return this.searchOn(this.options.rereadable)
    this.lastCounts = this.counting[index] === 1
    return this.found.at(index)
  }

  private searchOn(keep: boolean): Change | undefined {
    const change = this.search.next().value
    if (!change) return undefined
    this.lastCounts = this.options.counts(change)
    if (this.lastCounts) {
      this.tally.removed += lineCount(change.before)
      this.tally.added += lineCount(change.after)
    }
    if (keep) {
      this.counting = withRoom(this.counting, this.found.length + 1)
      this.counting[this.found.length] = Number(this.lastCounts)
      this.found.push(change)
    }
    return change
  }
}
