// Lists of integers. They lie outside V8's heap, which could not hold the items of a large file.

export const NO_INTS: Int32Array = new Int32Array(0)

const POOL_INTS = 16 * 1024

let pool = NO_INTS
let used = 0

/** A list of zeros. Short ones are cut from a pool, since a buffer of its own for each costs ten times as much. */
export function newInts(length: number): Int32Array {
  if (length > POOL_INTS / 8) return new Int32Array(length)
  if (used + length > pool.length) {
    pool = new Int32Array(POOL_INTS)
    used = 0
  }
  used += length
  return pool.subarray(used - length, used)
}

/** The list itself if it has a place `index`, or else a longer copy. */
export function withRoomFor(ints: Int32Array, index: number): Int32Array {
  if (index < ints.length) return ints
  const longer = new Int32Array(2 * (index + 1))
  longer.set(ints)
  return longer
}

/** As `Int32Array.filter`, which gathers its result on V8's heap. */
export function filterInts(ints: Int32Array, keeps: (value: number) => boolean): Int32Array {
  const kept = newInts(ints.length)
  let count = 0
  for (const value of ints) {
    if (!keeps(value)) continue
    kept[count] = value
    count++
  }
  return kept.subarray(0, count)
}

/** Turns counts into running totals. */
export function accumulate(counts: Int32Array): void {
  for (let index = 1; index < counts.length; index++) counts[index] += counts[index - 1]
}

/** Folds a number into a hash. */
export function mix(hash: number, value: number): number {
  const first = Math.imul(hash ^ value, 0x85ebca6b)
  const second = Math.imul(first ^ (first >>> 15), 0xc2b2ae35)
  return second ^ (second >>> 13)
}
