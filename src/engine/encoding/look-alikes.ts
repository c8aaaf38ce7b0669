// Why two lines or names look the same and are not.
import {type Likeness} from '../model/causes/encodings.js'
import {normalKey} from './normal-forms.js'

/** Zero-width characters, the BOM, soft hyphens and variation selectors. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu

/** Japanese fonts draw `\` as a yen sign, and some draw `~` as an overline. Some converters then write those. */
const YEN_SIGNS = /[\xa5\uffe5]/g
const OVERLINES = /[\u203e\uffe3]/g

const COMPATIBILITY_IDEOGRAPHS = /[\uf900-\ufaff\u{2f800}-\u{2fa1f}]/gu

/** A difference is told by at most this many code points on each side. */
const MAX_CLUSTER = 4

/** The same string for texts that look alike. */
export function appearanceOf(text: string): string {
  return normalKey(text.replaceAll(INVISIBLE, '').replaceAll(YEN_SIGNS, '\\').replaceAll(OVERLINES, '~'), 'nfkc')
}

/** For two different texts of the same appearance. */
export function explainLikeness(first: string, second: string): Likeness {
  const [before, after] = firstDifference([...first], [...second])
  return {
    before: codePointsOf(before),
    after: codePointsOf(after),
    form: (['nfc', 'nfkc'] as const).find((form) => normalKey(first, form) === normalKey(second, form)),
    variantKanji: codePointsOf(variantKanjiOnlyIn(first, second) ?? variantKanjiOnlyIn(second, first) ?? '').at(0),
  }
}

const codePointsOf = (text: string): number[] => Array.from(text, (letter) => letter.codePointAt(0) ?? 0)

/** The shortest pieces that look alike, where the texts first differ: `が` and `か` with U+3099. */
function firstDifference(first: readonly string[], second: readonly string[]): [string, string] {
  let start = 0
  while (first[start] === second[start]) start++
  // A combining mark belongs with the letter before it.
  if (start > 0 && /\p{M}/u.test((first[start] ?? '') + (second[start] ?? ''))) start--

  const piece = (letters: readonly string[], length: number): string => letters.slice(start, start + length).join('')
  for (let total = 1; total <= 2 * MAX_CLUSTER; total++) {
    for (let length = Math.min(total, MAX_CLUSTER); length >= 0 && total - length <= MAX_CLUSTER; length--) {
      const before = piece(first, length)
      const after = piece(second, total - length)
      if (before !== after && appearanceOf(before) === appearanceOf(after)) return [before, after]
    }
  }
  return [piece(first, 1), piece(second, 1)]
}

/** A compatibility ideograph that normalizing would replace, and that `text` has more often than `other`. */
function variantKanjiOnlyIn(text: string, other: string): string | undefined {
  const isExtra = (kanji: string): boolean => text.split(kanji).length > other.split(kanji).length
  return text.match(COMPATIBILITY_IDEOGRAPHS)?.find((kanji) => kanji.normalize() !== kanji && isExtra(kanji))
}
