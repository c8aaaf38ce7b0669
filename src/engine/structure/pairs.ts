// Which item of one file stands for which of the other, and the ways to pair siblings by a key.
import {type Both, forBoth, type Side, SIDES} from '../model/both.js'
import {accumulate, filterInts, newInts} from './ints.js'
import {type Item, ROOT} from './items.js'
import {Numbering} from './numbering.js'

/** Children of two items that are a pair, in their order. */
export type Siblings = Both<Int32Array>

/** Gives one half of an item's key. */
export type KeyOf = (side: Side, item: Item) => number

/** For each sibling, a number below `count` that it shares with those that have the same key. */
export interface Classes extends Both<Int32Array> {
  readonly count: number
}

/** A long list often has one class, so room for more than this is made only as it is needed. */
const EXPECTED_CLASSES = 64

const NO_KEY: KeyOf = () => 0

export function classify(siblings: Siblings, firstHalf: KeyOf, secondHalf = NO_KEY): Classes {
  const numbering = new Numbering(Math.min(siblings.before.length, EXPECTED_CLASSES))
  const {before, after} = forBoth((side) => {
    const items = siblings[side]
    const classes = newInts(items.length)
    for (let index = 0; index < items.length; index++) {
      classes[index] = numbering.numberOf(firstHalf(side, items[index]), secondHalf(side, items[index]))
    }
    return classes
  })
  return {before, after, count: numbering.count}
}

/** Whether no two siblings on one side are in one class. */
export function areDistinct(classes: Classes): boolean {
  return SIDES.every((side) => sizesOf(classes[side], classes.count).every((size) => size <= 1))
}

function sizesOf(classes: Int32Array, count: number): Int32Array {
  const sizes = newInts(count)
  for (const each of classes) sizes[each]++
  return sizes
}

/** The siblings of each class. */
export function* groupsOf(siblings: Siblings, classes: Classes): Generator<Siblings> {
  if (classes.count === 1) {
    yield siblings
    return
  }
  const sorted = forBoth((side) => sortByClass(siblings[side], classes[side], classes.count))
  for (let each = 0; each < classes.count; each++) {
    yield forBoth((side) => sorted[side].items.subarray(sorted[side].starts[each], sorted[side].starts[each + 1]))
  }
}

function sortByClass(items: Int32Array, classes: Int32Array, count: number): {items: Int32Array; starts: Int32Array} {
  // Filling each class from its end leaves its number at its start.
  const starts = sizesOf(classes, count + 1)
  accumulate(starts)
  const sorted = newInts(items.length)
  for (let index = items.length - 1; index >= 0; index--) {
    starts[classes[index]]--
    sorted[starts[classes[index]]] = items[index]
  }
  return {items: sorted, starts}
}

/** For each class, a chain of the indexes that are in it, from the lowest. A head or a link is an index plus one, or 0. */
function chainsOf(classes: Int32Array, count: number): {heads: Int32Array; links: Int32Array} {
  const heads = newInts(count)
  const links = newInts(classes.length)
  for (let index = classes.length - 1; index >= 0; index--) {
    links[index] = heads[classes[index]]
    heads[classes[index]] = index + 1
  }
  return {heads, links}
}

export class Pairs {
  /** For each item its partner, or `ROOT` if it has none. The two roots are each other's. */
  readonly partners: Both<Int32Array>
  /** For each item of the first file, 1 if it is out of order with the other pairs among its siblings. */
  readonly moved: Uint8Array

  constructor(counts: Both<number>) {
    this.partners = forBoth((side) => newInts(counts[side]))
    this.moved = new Uint8Array(counts.before)
  }

  link(before: Item, after: Item): void {
    this.partners.before[before] = after
    this.partners.after[after] = before
  }

  isPaired(side: Side, item: Item): boolean {
    return this.partners[side][item] !== ROOT
  }

  unpaired(siblings: Siblings): Siblings {
    return forBoth((side) => filterInts(siblings[side], (item) => !this.isPaired(side, item)))
  }

  /** Pairs the siblings of each class: the first with the first, and so on. */
  linkClasses({before, after}: Siblings, classes: Classes): void {
    const {heads, links} = chainsOf(classes.after, classes.count)
    for (let index = 0; index < before.length; index++) {
      const free = heads[classes.before[index]] - 1
      if (free < 0) continue
      heads[classes.before[index]] = links[free]
      this.link(before[index], after[free])
    }
  }

  linkByKey(siblings: Siblings, firstHalf: KeyOf, secondHalf?: KeyOf): void {
    if (siblings.before.length === 0 || siblings.after.length === 0) return
    this.linkClasses(siblings, classify(siblings, firstHalf, secondHalf))
  }

  /** Calls as few of these items of the first file moved as possible: all but a longest run that keeps its order. */
  markMoves(items: Int32Array): void {
    const partners = this.partners.before
    if (this.keepsOrder(items)) return

    // `ends[n]` is the index of the item with the lowest partner that ends a rising run of n + 1 items.
    const paired = filterInts(items, (item) => partners[item] !== ROOT)
    const ends = newInts(paired.length)
    const previous = newInts(paired.length)
    let longest = 0
    for (const [index, item] of paired.entries()) {
      let low = 0
      for (let high = longest; low < high;) {
        const middle = (low + high) >> 1
        if (partners[paired[ends[middle]]] < partners[item]) low = middle + 1
        else high = middle
      }
      previous[index] = low > 0 ? ends[low - 1] : -1
      ends[low] = index
      longest = Math.max(longest, low + 1)
      this.moved[item] = 1
    }
    for (let index = ends[longest - 1]; index >= 0; index = previous[index]) this.moved[paired[index]] = 0
  }

  private keepsOrder(items: Int32Array): boolean {
    let last = ROOT
    for (const item of items) {
      const partner = this.partners.before[item]
      if (partner === ROOT) continue
      if (partner < last) return false
      last = partner
    }
    return true
  }
}
