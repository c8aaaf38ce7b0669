/**
 * The same whole number, as a small integer where it is one. Once V8 has seen a floating-point value in a field, it
 * boxes that field in every object of the shape, so one offset from a `Float64Array` or from `fstat` slows them all.
 */
export function narrow(value: number): number {
  return (value | 0) === value ? value | 0 : value
}

/** A copy with room for at least `length` values, or the array itself if it has that room. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array
  const larger = new Int32Array(Math.max(length, 2 * array.length))
  larger.set(array)
  return larger
}
