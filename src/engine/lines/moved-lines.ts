import {type Both, otherSide, type Side} from '../model/both.js'
import {withRoom} from '../model/numbers.js'
import {lineCount, type LineRange, totalLines} from '../model/range.js'
import {type Text} from '../text/text.js'
import {HashIndex} from './hash-index.js'
import {type LineHasher} from './line-hasher.js'

/** With more lines than this in the gaps, a review is cheaper than finding out whether it is needed. */
const MAX_LINES = 250_000

/**
 * Watches a survey's gaps for a line that leaves in one and arrives in another. If none does, no other choice of runs
 * gains a match, and the survey needs no review. It is shown each gap as that is found, while its bytes are at hand.
 */
export class MovedLines {
  /** False while it is certain that no line has moved. */
  mayExist = false
  private readonly lines = new HashIndex()
  /** For each side, and each line by its id: the number of the first gap that held it. Gaps count from one. */
  private readonly holders: Record<Side, Int32Array> = {
    before: new Int32Array(0),
    after: new Int32Array(0),
  }
  private gapCount = 0
  private linesInGaps = 0
  /** It is not read unless a second one comes. */
  private firstGap: Both<LineRange> | undefined

  constructor(
    private readonly texts: Both<Text>,
    private readonly hashers: Both<LineHasher>,
  ) {}

  add(gap: Both<LineRange>): void {
    this.gapCount++
    this.linesInGaps += totalLines(gap)
    if (!this.firstGap) {
      this.firstGap = gap
      return
    }

    this.mayExist ||= this.linesInGaps > MAX_LINES
    if (this.gapCount === 2) this.read(this.firstGap, 1)
    this.read(gap, this.gapCount)
  }

  private read(gap: Both<LineRange>, gapNumber: number): void {
    this.readSide('before', gap.before, gapNumber)
    this.readSide('after', gap.after, gapNumber)
  }

  private readSide(side: Side, range: LineRange, gapNumber: number): void {
    if (this.mayExist || lineCount(range) === 0) return
    this.hashers[side].forEachBatch(this.texts[side], range, (count) => this.note(side, count, gapNumber))
  }

  /** Takes the batch that a side's hasher holds. */
  private note(side: Side, count: number, gapNumber: number): void {
    const {holders, lines} = this
    const {hashes} = this.hashers[side]
    holders.before = withRoom(holders.before, lines.size + count)
    holders.after = withRoom(holders.after, lines.size + count)
    const own = holders[side]
    const others = holders[otherSide(side)]
    for (let at = 0; at < 2 * count && !this.mayExist; at += 2) {
      const id = lines.add(hashes[at], hashes[at + 1])
      if (own[id] === 0) own[id] = gapNumber
      if (others[id] !== 0 && others[id] !== gapNumber) this.mayExist = true
    }
  }
}
