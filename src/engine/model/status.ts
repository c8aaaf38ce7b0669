export const SAME = 0
export const DIFFERENT = 1
export const TROUBLE = 2

export type Status = typeof DIFFERENT | typeof SAME | typeof TROUBLE

/** Trouble wins over a difference, and a difference over sameness. */
export function worst(first: Status, second: Status): Status {
  return first > second ? first : second
}
