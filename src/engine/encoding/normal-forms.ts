// Spellings of one text that differ in their code points.

export type NormalForm = 'nfc' | 'nfkc'

/** Nine characters of JIS X 0208 map to one code point by the JIS standard, and to another by Microsoft's tables. */
export const JIS_TWINS = '\u301c\u2016\u2212\xa2\xa3\xac\u2014\xa5\u203e'
export const MICROSOFT_TWINS = '\uff5e\u2225\uff0d\uffe0\uffe1\uffe2\u2015\uffe5\uffe3'

const JIS_TWIN = new RegExp(`[${JIS_TWINS}]`, 'g')

export function foldTwins(text: string): string {
  return text.replaceAll(JIS_TWIN, (letter) => MICROSOFT_TWINS[JIS_TWINS.indexOf(letter)])
}

/** The same string for all spellings that `--normalize` takes as equal. */
export function normalKey(text: string, form: NormalForm): string {
  const normal = text.normalize(form.toUpperCase())
  // NFKC itself turns some characters into twins, and takes only one of some pairs any further.
  const folded = foldTwins(form === 'nfc' ? normal : foldTwins(text).normalize('NFKC'))
  return folded === normal ? normal : folded.normalize(form.toUpperCase())
}
