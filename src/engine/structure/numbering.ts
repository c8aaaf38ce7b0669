import {mix, newInts} from './ints.js'

/** Numbers pairs of integers from zero, in the order in which they are first seen. */
export class Numbering {
  count = 0
  /** Both halves of each number's pair. */
  private pairs: Int32Array
  /** Open addressing, at most half full. A slot holds a number plus one. */
  private slots: Int32Array

  /** It starts with room for `expected` pairs, and grows. */
  constructor(expected: number) {
    const length = 2 ** (33 - Math.clz32(expected))
    this.pairs = newInts(length)
    this.slots = newInts(length)
  }

  numberOf(first: number, second: number): number {
    const slot = this.slotOf(first, second)
    if (this.slots[slot] > 0) return this.slots[slot] - 1

    const number = this.count
    this.count++
    this.pairs[2 * number] = first
    this.pairs[2 * number + 1] = second
    this.slots[slot] = number + 1
    if (2 * this.count === this.slots.length) this.grow()
    return number
  }

  /** The slot that holds the pair, or the free one where it belongs. */
  private slotOf(first: number, second: number): number {
    const {pairs, slots} = this
    const mask = slots.length - 1
    for (let slot = mix(mix(1, first), second) & mask; ; slot = (slot + 1) & mask) {
      const number = slots[slot] - 1
      if (number < 0 || (pairs[2 * number] === first && pairs[2 * number + 1] === second)) return slot
    }
  }

  private grow(): void {
    const pairs = newInts(2 * this.pairs.length)
    pairs.set(this.pairs)
    this.pairs = pairs
    this.slots = newInts(pairs.length)
    for (let number = 0; number < this.count; number++) {
      this.slots[this.slotOf(pairs[2 * number], pairs[2 * number + 1])] = number + 1
    }
  }
}
