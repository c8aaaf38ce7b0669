// All memory is taken from the top of one stack, and given back by lowering the top again.
import {exhausted} from './host'

const PAGE_BYTES = 65536

/** The JavaScript form of a kernel takes addresses as signed integers. */
const MAX_PAGES = ASC_FEATURE_SIMD ? 65535 : 32767

/** Loops may read this far past either end of an array. */
const PADDING_BYTES = 64

let top: usize = 0

export function level(): usize {
  return top
}

export function release(earlier: usize): void {
  top = earlier
}

export function releaseAll(): void {
  top = (__heap_base + 2 * PADDING_BYTES) & ~15
}

/** An array that may hold anything. */
export function take(count: i32, itemBytes: i32): usize {
  const pages = Math.ceil((f64(top) + f64(count) * f64(itemBytes) + 2 * PADDING_BYTES) / PAGE_BYTES)
  if (pages > f64(memory.size())) {
    const wanted = i32(Math.min(Math.max(pages, 1.5 * f64(memory.size())), MAX_PAGES))
    if (pages > MAX_PAGES || memory.grow(wanted - memory.size()) < 0) exhausted()
  }
  const array = top
  top = (top + usize(count) * usize(itemBytes) + PADDING_BYTES + 15) & ~15
  return array
}

export function takeZeros(count: i32, itemBytes: i32): usize {
  const array = take(count, itemBytes)
  memory.fill(array, 0, usize(count) * usize(itemBytes))
  return array
}

/** An item of an array of integers. */
export function get(array: usize, index: i32): i32 {
  return load<i32>(array + (index << 2))
}

export function set(array: usize, index: i32, value: i32): void {
  store<i32>(array + (index << 2), value)
}
