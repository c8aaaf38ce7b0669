/**
 * The same whole number, as a small integer where it is one. Once V8 has seen a floating-point value in a field, it
 * boxes that field in every object of the shape, so one offset from a `Float64Array` or from `fstat` slows them all.
 */
export function narrow(value: number): number {
  return (value | 0) === value ? value | 0 : value
}
