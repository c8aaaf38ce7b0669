import {withRoom} from '../model/numbers.js'

const LEAST_SLOTS = 16
const GOLDEN_RATIO = 0x9e3779b1

/** Numbers 64-bit hashes from zero, in the order in which they are first added. */
export class HashIndex {
  size = 0
  /** Open addressing, at most half full. A slot holds an id plus one. Only the first `mask + 1` are in use. */
  private slots = new Int32Array(0)
  /** Both halves of each id's hash. */
  private hashes: Int32Array = new Int32Array(0)
  private mask = 0
  private shift = 0

  constructor(expected = 0) {
    this.reset(expected)
  }

  /** Forgets everything but keeps the memory, in time that follows `expected` and not the earlier size. */
  reset(expected: number): void {
    this.size = 0
    const nextPowerOfTwo = 1 << (32 - Math.clz32(2 * expected))
    this.resize(Math.max(LEAST_SLOTS, nextPowerOfTwo))
  }

  /** The id of a hash, which is `size` before the call if the hash is new. */
  add(low: number, high: number): number {
    const slot = this.slotOf(low, high)
    if (this.slots[slot] !== 0) return this.slots[slot] - 1

    const id = this.size
    this.size++
    this.slots[slot] = id + 1
    this.hashes[2 * id] = low
    this.hashes[2 * id + 1] = high
    if (2 * this.size > this.mask) this.resize(2 * (this.mask + 1))
    return id
  }

  /** The id of a hash, or -1. */
  find(low: number, high: number): number {
    return this.slots[this.slotOf(low, high)] - 1
  }

  /** The slot that holds the hash, or the empty one where it belongs. */
  private slotOf(low: number, high: number): number {
    const {slots, hashes, mask} = this
    let slot = Math.imul(low ^ high, GOLDEN_RATIO) >>> this.shift
    for (let taken = slots[slot]; taken !== 0; taken = slots[slot]) {
      if (hashes[2 * taken - 2] === low && hashes[2 * taken - 1] === high) break
      slot = (slot + 1) & mask
    }
    return slot
  }

  private resize(slotCount: number): void {
    if (slotCount > this.slots.length) this.slots = new Int32Array(slotCount)
    else this.slots.fill(0, 0, slotCount)
    this.hashes = withRoom(this.hashes, slotCount)
    this.mask = slotCount - 1
    this.shift = Math.clz32(this.mask)
    for (let id = 0; id < this.size; id++) {
      const slot = this.slotOf(this.hashes[2 * id], this.hashes[2 * id + 1])
      this.slots[slot] = id + 1
    }
  }
}
