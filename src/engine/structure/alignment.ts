// Aligns two lists as lines are aligned, by a 64-bit key for each item.
import {type Workspace} from '../kernel/workspace.js'
import {type Both, forBoth, type Side, SIDES} from '../model/both.js'
import {BATCH_LINES, type Script, type Searcher, searcherOf, STEP_LENGTH} from '../search/search.js'
import {type Item} from './items.js'
import {type KeyOf, type Siblings} from './pairs.js'

/** The search needs some 40 bytes for each item, so a longer list is aligned a window at a time. */
const WINDOW_ITEMS = 1_000_000

export interface AlignOptions {
  readonly workspace: Workspace
  readonly minimal: boolean
}

export interface Keys {
  readonly low: KeyOf
  readonly high: KeyOf
}

export class Aligner {
  private readonly batch = new Int32Array(2 * BATCH_LINES)

  constructor(
    private readonly options: AlignOptions,
    private readonly keys: Keys,
  ) {}

  /** Calls `link` for the items that the lists have in common, in no particular order. */
  align(lists: Siblings, link: (before: Item, after: Item) => void): void {
    const windowItems = Math.min(WINDOW_ITEMS, this.options.workspace.tuning.searchLines >> 1)
    let rest = this.trim(lists, link)
    while (rest.before.length > 0 && rest.after.length > 0) {
      const whole = rest
      const window = forBoth((side) => whole[side].subarray(0, windowItems))
      const isLast = SIDES.every((side) => window[side].length === whole[side].length)
      // What the end of a window is aligned with depends on where it was cut, so that half is aligned again.
      const passed = this.follow(this.search(window), window, isLast ? Infinity : windowItems >> 1, link)
      rest = forBoth((side) => whole[side].subarray(passed[side]))
    }
  }

  /** Links the common start and end, and returns what lies between. */
  private trim({before, after}: Siblings, link: (before: Item, after: Item) => void): Siblings {
    const shorter = Math.min(before.length, after.length)
    let start = 0
    for (; start < shorter && this.areEqual(before[start], after[start]); start++) link(before[start], after[start])
    let [beforeEnd, afterEnd] = [before.length, after.length]
    while (beforeEnd > start && afterEnd > start && this.areEqual(before[beforeEnd - 1], after[afterEnd - 1])) {
      beforeEnd--
      afterEnd--
      link(before[beforeEnd], after[afterEnd])
    }
    return {before: before.subarray(start, beforeEnd), after: after.subarray(start, afterEnd)}
  }

  private areEqual(before: Item, after: Item): boolean {
    const {low, high} = this.keys
    return low('before', before) === low('after', after) && high('before', before) === high('after', after)
  }

  private search(lists: Siblings): Script {
    const searcher = searcherOf(this.options.workspace)
    searcher.open(lists.before.length + lists.after.length)
    for (const side of SIDES) {
      for (let start = 0; start < lists[side].length; start += BATCH_LINES) {
        this.addBatch(searcher, side, lists[side].subarray(start, start + BATCH_LINES))
      }
    }
    return searcher.findScript(lists.before.length, this.options.minimal)
  }

  private addBatch(searcher: Searcher, side: Side, items: Int32Array): void {
    const {batch, keys} = this
    for (let index = 0; index < items.length; index++) {
      batch[2 * index] = keys.low(side, items[index])
      batch[2 * index + 1] = keys.high(side, items[index])
    }
    searcher.add(batch, items.length)
  }

  /** Follows a script until it has passed `limit` items on some side. Returns how many it passed on each. */
  private follow(
    script: Script,
    lists: Siblings,
    limit: number,
    link: (before: Item, after: Item) => void,
  ): Both<number> {
    let [before, after] = [0, 0]
    for (let step = 0; step < script.length && before < limit && after < limit; step += STEP_LENGTH) {
      const common = script[step]
      for (let index = 0; index < common; index++) link(lists.before[before + index], lists.after[after + index])
      before += common
      after += common
      if (before >= limit || after >= limit) break
      before += script[step + 1]
      after += script[step + 2]
    }
    return {before, after}
  }
}
