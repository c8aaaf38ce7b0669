import {get, set, take} from './arena'

/** The length of the last chain. */
export let chainLength = 0

/** The indices, in order, of a longest strictly increasing subsequence, by patience sorting. */
export function longestIncreasing(values: usize, count: i32): usize {
  // For each length, the smallest value that ends a subsequence of that length, and its index.
  const endValues = take(count, 4)
  const endIndices = take(count, 4)
  const previous = take(count, 4)
  let length = 0
  for (let index = 0; index < count; index++) {
    const value = get(values, index)
    const extendsLongest = length === 0 || get(endValues, length - 1) < value
    const place = extendsLongest ? length : firstNotBelow(endValues, length, value)
    set(endValues, place, value)
    set(endIndices, place, index)
    set(previous, index, get(endIndices, place - 1))
    length = max(length, place + 1)
  }

  for (let at = length - 1; at > 0; at--) set(endIndices, at - 1, get(previous, get(endIndices, at)))
  chainLength = length
  return endIndices
}

/** A binary search without branches, among values of which one is known not to be below. */
function firstNotBelow(values: usize, count: i32, value: i32): i32 {
  let low = 0
  for (; count > 1; count -= count >> 1) low += select(count >> 1, 0, get(values, low + (count >> 1) - 1) < value)
  return low
}
