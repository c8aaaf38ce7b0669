/** What two lines may differ in and still be equal. */
export interface Equivalence {
  readonly blanks: 'compared' | 'dropped' | 'squeezed'
  readonly ignoreCase: boolean
  /** Global patterns. What any of them matches is left out. */
  readonly masks: readonly RegExp[]
}

/** Whether only identical bytes are equal. */
export function isExact({blanks, ignoreCase, masks}: Equivalence): boolean {
  return blanks === 'compared' && !ignoreCase && masks.length === 0
}
