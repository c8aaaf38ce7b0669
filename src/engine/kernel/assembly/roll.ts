const LOW_BASE = 0x2c1b3c6d
const HIGH_BASE = 0x297a2d3b

// The state: both halves of the last run's hash, the place of the oldest line in the ring, and the ring of line hashes.
const LOW = 0
const HIGH = 4
const OLDEST = 8
const RING = 12

export function power(base: i32, exponent: i32): i32 {
  let result = 1
  for (; exponent; exponent >>= 1) {
    if (exponent & 1) result *= base
    base *= base
  }
  return result
}

export function rollHashes(at: usize, count: i32, state: usize, length: i32, isFresh: bool): void {
  if (isFresh) for (let word = 0; word < RING + 8 * length; word += 4) store<i32>(state + word, 0)
  // The weight that a line has reached when it leaves a run.
  const lowWeight = power(LOW_BASE, length)
  const highWeight = power(HIGH_BASE, length)
  let low = load<i32>(state, LOW)
  let high = load<i32>(state, HIGH)
  let oldest = load<i32>(state, OLDEST)
  for (const end = at + 8 * count; at < end; at += 8) {
    const slot = state + 8 * oldest
    low = low * LOW_BASE + load<i32>(at) - load<i32>(slot, RING) * lowWeight
    high = high * HIGH_BASE + load<i32>(at, 4) - load<i32>(slot, RING + 4) * highWeight
    store<i32>(slot, load<i32>(at), RING)
    store<i32>(slot, load<i32>(at, 4), RING + 4)
    store<i32>(at, low)
    store<i32>(at, high, 4)
    oldest = select(0, oldest + 1, oldest + 1 === length)
  }
  store<i32>(state, low, LOW)
  store<i32>(state, high, HIGH)
  store<i32>(state, oldest, OLDEST)
}
