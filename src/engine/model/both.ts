export const SIDES = ['before', 'after'] as const

export type Side = (typeof SIDES)[number]

/** The two things compared, or something of each. */
export type Both<T> = Readonly<Record<Side, T>>

/** Makes a value for each side, `before` first. */
export function forBoth<T>(make: (side: Side) => T): Both<T> {
  return {before: make('before'), after: make('after')}
}

export function otherSide(side: Side): Side {
  return side === 'before' ? 'after' : 'before'
}
