const LOW_BASE = 0x2c1b3c6d
const HIGH_BASE = 0x297a2d3b

/** A 64-bit hash of the last `length` lines, kept up in constant time a line. */
export class RollingHash {
  /** The low and the high half. A typed array, since a field boxes any integer that needs all 32 bits. */
  readonly value = new Int32Array(2)
  private readonly recent: Int32Array
  /** The weights that a line has reached when it leaves. */
  private readonly weights = Int32Array.of(1, 1)
  private next = 0
  private full = false

  constructor(length: number) {
    this.recent = new Int32Array(2 * length)
    for (let line = 0; line < length; line++) {
      this.weights[0] = Math.imul(this.weights[0], LOW_BASE)
      this.weights[1] = Math.imul(this.weights[1], HIGH_BASE)
    }
  }

  reset(): void {
    this.value[0] = this.value[1] = this.next = 0
    this.recent.fill(0)
    this.full = false
  }

  /** Takes one more line's hash. Returns whether `value` now covers `length` lines. */
  push(low: number, high: number): boolean {
    const {recent, value, weights, next} = this
    value[0] = Math.imul(value[0], LOW_BASE) + low - Math.imul(recent[next], weights[0])
    value[1] = Math.imul(value[1], HIGH_BASE) + high - Math.imul(recent[next + 1], weights[1])
    recent[next] = low
    recent[next + 1] = high
    this.next += 2
    if (this.next === recent.length) {
      this.next = 0
      this.full = true
    }
    return this.full
  }
}
