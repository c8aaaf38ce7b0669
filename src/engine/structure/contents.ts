// Pairs the items of a list that nothing names, by what they hold.
import {type Both, forBoth, type Side, SIDES} from '../model/both.js'
import {Aligner, type AlignOptions} from './alignment.js'
import {Hashes} from './hashes.js'
import {filterInts} from './ints.js'
import {type Item} from './items.js'
import {linkAlike} from './likeness.js'
import {type KeyOf, type Pairs, type Siblings} from './pairs.js'
import {type Tolerance} from './tolerance.js'
import {type View} from './view.js'

export interface ContentOptions extends AlignOptions {
  readonly unordered: boolean
  readonly tolerance: Tolerance | undefined
}

/** Any two numbers will do. */
const SEEDS = {low: 0x243f6a88, high: 0x13198a2e}

export class ContentPairer {
  /** The halves of a 64-bit hash. */
  private readonly low: KeyOf
  private readonly high: KeyOf
  /** The same, with all numbers taken as one. */
  private readonly blurredLow: KeyOf
  private readonly blurredHigh: KeyOf
  /** For each item of the first file, 1 if the alignment found it in place. */
  private readonly anchors: Uint8Array
  private aligner: Aligner | undefined

  /** `isNamed` tells the items that were paired by name, or found no partner by it. */
  constructor(
    private readonly views: Both<View>,
    private readonly pairs: Pairs,
    private readonly isNamed: (side: Side, item: Item) => boolean,
    private readonly options: ContentOptions,
  ) {
    const {unordered, tolerance} = options
    const hashOf = (seed: number, blur?: (value: number) => number): KeyOf => {
      const hashes = forBoth((side) => new Hashes(views[side], {seed, unordered, blur}))
      return (side, item) => hashes[side].of(item)
    }
    this.anchors = new Uint8Array(views.before.tree.count)
    this.low = hashOf(SEEDS.low)
    this.high = hashOf(SEEDS.high)
    this.blurredLow = hashOf(SEEDS.low, tolerance?.blur)
    this.blurredHigh = hashOf(SEEDS.high, tolerance?.blur)
  }

  /** Pairs what it can of the items in two lists that are not named. */
  pair(lists: Siblings): void {
    if (this.options.unordered) this.pairInAnyOrder(lists)
    else if (!this.linkIfNear(lists)) this.pairInOrder(lists)
  }

  private pairInAnyOrder(lists: Siblings): void {
    const {pairs} = this
    const {tolerance} = this.options
    // A sum can't tell `[1, 9]` from `[9, 1]`, so only single values may skip the search for equal ones.
    const areSingle = SIDES.every((side) => lists[side].every((item) => !this.views[side].tree.hasChildren(item)))
    if (tolerance && areSingle && this.linkIfNear(this.sorted(this.free(lists), tolerance))) return
    pairs.linkByKey(this.free(lists), this.low, this.high)
    if (tolerance) pairs.linkByKey(this.sorted(this.free(lists), tolerance), this.blurredLow, this.blurredHigh)
    linkAlike(this.free(lists), this.views, this.low, pairs)
  }

  private pairInOrder(lists: Siblings): void {
    const {pairs, views} = this
    this.align(lists)
    const left = this.free(lists)
    if (left.before.length === 0 || left.after.length === 0) return

    // In a list of flags, a `true` that became `false` and a `false` that became `true` did not move.
    const hasChildren = forBoth((side) => filterInts(left[side], (item) => views[side].tree.hasChildren(item)))
    pairs.linkByKey(this.isPermutation(left) ? left : hasChildren, this.low, this.high)
    this.forEachGap(lists, (gap) => {
      if (gap.before.length === gap.after.length) linkAlike(gap, views, this.low, pairs)
    })
    pairs.linkByKey(this.free(left), this.low, this.high)
    this.forEachGap(lists, (gap) => linkAlike(gap, views, this.low, pairs))
  }

  /** Pairs the equal items that keep their order, and makes them anchors. */
  private align(lists: Siblings): void {
    const {pairs} = this
    // Named items take part, so that the others are aligned around them. Each matches only its partner.
    const tokenOf: KeyOf = (side, item) => (side === 'before' ? item : pairs.partners.after[item] || -item)
    this.aligner ??= new Aligner(this.options, {
      low: (side, item) => (this.isNamed(side, item) ? tokenOf(side, item) : this.low(side, item)),
      high: (side, item) => (this.isNamed(side, item) ? 0 : this.high(side, item)),
    })
    this.aligner.align(lists, (before, after) => {
      if (this.isFree('before', before) && this.isFree('after', after)) pairs.link(before, after)
      if (pairs.partners.before[before] === after) this.anchors[before] = 1
    })
  }

  /** The free items between each two anchors, where both sides have some. */
  private forEachGap({before, after}: Siblings, visit: (gap: Siblings) => void): void {
    const {anchors} = this
    const partners = this.pairs.partners.after
    let beforeStart = 0
    let afterStart = 0
    while (beforeStart < before.length && afterStart < after.length) {
      let beforeEnd = beforeStart
      while (beforeEnd < before.length && anchors[before[beforeEnd]] === 0) beforeEnd++
      let afterEnd = afterStart
      while (afterEnd < after.length && anchors[partners[after[afterEnd]]] === 0) afterEnd++
      if (beforeEnd > beforeStart && afterEnd > afterStart) {
        visit(this.free({before: before.subarray(beforeStart, beforeEnd), after: after.subarray(afterStart, afterEnd)}))
      }
      beforeStart = beforeEnd + 1
      afterStart = afterEnd + 1
    }
  }

  private isPermutation(items: Siblings): boolean {
    const sums = forBoth((side) => items[side].reduce((sum, item) => (sum + this.low(side, item)) | 0, 0))
    return sums.before === sums.after
  }

  /**
   * Under a tolerance of 1, `[1, 2]` equals `[2, 3]`, which pairing the two 2s would hide. So items pair by place if
   * that may leave no difference. Returns whether they did.
   */
  private linkIfNear({before, after}: Siblings): boolean {
    const {views} = this
    const {tolerance} = this.options
    if (!tolerance || before.length !== after.length) return false
    const mayBeNear = (item: Item, other: Item): boolean =>
      this.blurredLow('before', item) === this.blurredLow('after', other) &&
      tolerance.mayBeNear(tolerance.totalOf(views.before, item), tolerance.totalOf(views.after, other))
    const fits = (item: Item, index: number): boolean =>
      this.isFree('before', item)
        ? this.isFree('after', after[index]) && mayBeNear(item, after[index])
        : this.pairs.partners.before[item] === after[index]
    if (!before.every(fits)) return false
    for (const [index, item] of before.entries()) this.pairs.link(item, after[index])
    return true
  }

  /** Items that are alike but for their numbers come together, in the order of the sums of those. */
  private sorted(items: Siblings, tolerance: Tolerance): Siblings {
    return forBoth((side) => {
      const list = items[side]
      const shapes = list.map((item) => this.blurredLow(side, item))
      const sums = new Float64Array(list).map((item) => tolerance.totalOf(this.views[side], item).sum)
      const order = list.map((_, index) => index).sort((a, b) => shapes[a] - shapes[b] || sums[a] - sums[b])
      return order.map((index) => list[index])
    })
  }

  private isFree(side: Side, item: Item): boolean {
    return !this.pairs.isPaired(side, item) && !this.isNamed(side, item)
  }

  private free(items: Siblings): Siblings {
    return forBoth((side) => filterInts(items[side], (item) => this.isFree(side, item)))
  }
}
