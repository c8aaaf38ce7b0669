// `--tolerance`. Numbers that are near each other have no common hash, so lists of them need other ways to pair.
import {areWithin, type Decimal, isNumber} from '../records/decimals.js'
import {type Item} from './items.js'
import {type Strings} from './strings.js'
import {type View} from './view.js'

/** Stands for any number in a hash. No string has this id. */
const ANY_NUMBER = -1

/** Sums only choose how to pair, so they are in floating point, and this allows for their rounding. */
const ROUNDING = 1e-9

/** All numbers in an item. */
interface Total {
  sum: number
  count: number
}

export class Tolerance {
  private readonly isNumber: (value: number) => number
  private readonly roughly: number

  constructor(
    private readonly amount: Decimal,
    private readonly strings: Strings,
  ) {
    this.isNumber = strings.memoize((text) => Number(isNumber(text)))
    this.roughly = Number(`${amount.digits}e${amount.exponent}`)
  }

  /** Whether the strings with these ids are numbers within the tolerance, in exact decimals. */
  areNear(first: number, second: number): boolean {
    return areWithin(this.strings.textOf(first), this.strings.textOf(second), this.amount)
  }

  readonly blur = (value: number): number => (this.isNumber(value) === 1 ? ANY_NUMBER : value)

  /** False only if some number in one item is not near its counterpart in the other. */
  mayBeNear(first: Total, second: Total): boolean {
    const rounding = ROUNDING * (Math.abs(first.sum) + this.roughly)
    return !(Math.abs(first.sum - second.sum) > first.count * (this.roughly + rounding))
  }

  totalOf(view: View, item: Item, total: Total = {sum: 0, count: 0}): Total {
    const value = view.valueKeys[item]
    if (this.isNumber(value) === 1) {
      total.sum += Number(this.strings.textOf(value))
      total.count++
    }
    for (const child of view.membersOf(item)) this.totalOf(view, child, total)
    for (const child of view.listOf(item)) this.totalOf(view, child, total)
    return total
  }
}
