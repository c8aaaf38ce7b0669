// Why two lines or names look the same and are not.
import {type NormalForm, normalKey} from './normal-forms.js'

/** Zero-width characters, the BOM, soft hyphens and variation selectors. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu

/** A difference is told by at most this many code points on each side. */
const MAX_CLUSTER = 4

/** The same string for texts that look alike. */
export function appearanceOf(text: string): string {
  return normalKey(text.replaceAll(INVISIBLE, ''), 'nfkc')
}

export interface Likeness {
  /** The code points at the first place where the texts differ. One side may have none. */
  readonly before: readonly number[]
  readonly after: readonly number[]
  /** The form of `--normalize` that makes the texts equal, if one does. */
  readonly form: NormalForm | undefined
}

/** For two different texts of the same appearance. */
export function explainLikeness(first: string, second: string): Likeness {
  const [a, b] = [[...first], [...second]]
  let start = 0
  while (a[start] === b[start]) start++
  // A combining mark belongs with the letter before it.
  if (start > 0 && /\p{M}/u.test((a[start] ?? '') + (b[start] ?? ''))) start--

  const cluster = (letters: string[], length: number): string => letters.slice(start, start + length).join('')
  const lengths = Array.from({length: (MAX_CLUSTER + 1) ** 2}, (_, index) => [
    index % (MAX_CLUSTER + 1),
    Math.floor(index / (MAX_CLUSTER + 1)),
  ])
  const [before, after] = lengths
    .sort(([i, j], [k, l]) => i + j - k - l)
    .map(([i, j]) => [cluster(a, i), cluster(b, j)])
    .find(([x, y]) => x !== y && appearanceOf(x) === appearanceOf(y)) ?? [cluster(a, 1), cluster(b, 1)]

  const codePoints = (text: string): number[] => Array.from(text, (letter) => letter.codePointAt(0) ?? 0)
  const form = (['nfc', 'nfkc'] as const).find((each) => normalKey(first, each) === normalKey(second, each))
  return {before: codePoints(before), after: codePoints(after), form}
}
