const LOW_BASE = 0x2c1b3c6d
const HIGH_BASE = 0x297a2d3b

/** Turns the 64-bit hashes of lines into hashes of runs: of each line together with the `length - 1` before it. */
export class RollingHash {
  /** The hashes of the last `length` lines, as a ring. */
  private readonly recent: Int32Array
  /** Both halves of the last run's hash, then of the weight that a line has reached when it leaves a run. */
  private readonly state = Int32Array.of(0, 0, 1, 1)
  private next = 0

  constructor(readonly length: number) {
    this.recent = new Int32Array(2 * length)
    for (let line = 0; line < length; line++) {
      this.state[2] = Math.imul(this.state[2], LOW_BASE)
      this.state[3] = Math.imul(this.state[3], HIGH_BASE)
    }
  }

  /** Starts anew. The first `length - 1` results after this cover less than a whole run. */
  reset(): void {
    this.state[0] = this.state[1] = this.next = 0
    this.recent.fill(0)
  }

  /** Works in place on the next `count` hashes, each a low half and then a high half. */
  roll(hashes: Int32Array, count: number): void {
    const {recent, state} = this
    const lowWeight = state[2]
    const highWeight = state[3]
    let low = state[0]
    let high = state[1]
    let {next} = this
    for (let at = 0; at < 2 * count; at += 2) {
      low = (Math.imul(low, LOW_BASE) + hashes[at] - Math.imul(recent[next], lowWeight)) | 0
      high = (Math.imul(high, HIGH_BASE) + hashes[at + 1] - Math.imul(recent[next + 1], highWeight)) | 0
      recent[next] = hashes[at]
      recent[next + 1] = hashes[at + 1]
      next = next + 2 === recent.length ? 0 : next + 2
      hashes[at] = low
      hashes[at + 1] = high
    }
    state[0] = low
    state[1] = high
    this.next = next
  }
}
