/** Seeded choices (the Mulberry32 generator), so that a seed always gives the same bytes. */
export class Random {
  constructor(seed) {
    this.state = seed
  }

  below(limit) {
    this.state = (this.state + 0x6d2b79f5) | 0
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1)
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61)
    return ((bits ^ (bits >>> 14)) >>> 0) % limit
  }

  pick(items) {
    return items[this.below(items.length)]
  }

  shuffled(items) {
    const order = [...items]
    for (let last = order.length - 1; last > 0; last--) {
      const other = this.below(last + 1)
      const item = order[last]
      order[last] = order[other]
      order[other] = item
    }
    return order
  }
}
