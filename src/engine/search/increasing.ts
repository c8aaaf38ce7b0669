/** The indices, in order, of a longest strictly increasing subsequence, by patience sorting. */
export function longestIncreasing(values: Int32Array): Int32Array {
  // For each length, the smallest value that ends a subsequence of that length, and its index.
  const endValues = new Int32Array(values.length)
  const endIndices = new Int32Array(values.length)
  const previous = new Int32Array(values.length)
  let length = 0
  for (let index = 0; index < values.length; index++) {
    const value = values[index]
    let low = length > 0 && endValues[length - 1] < value ? length : 0
    for (let high = length; low < high;) {
      const middle = (low + high) >> 1
      if (endValues[middle] < value) low = middle + 1
      else high = middle
    }

    endValues[low] = value
    endIndices[low] = index
    previous[index] = low > 0 ? endIndices[low - 1] : -1
    if (low === length) length++
  }

  const chain = endIndices.subarray(0, length)
  for (let at = length - 1; at > 0; at--) chain[at - 1] = previous[chain[at]]
  return chain
}
