// Spellings of one text that differ in their code points.
import {DISPUTED_TWINS, type Twins} from '../text/unicode-twins.js'

export type NormalForm = 'nfc' | 'nfkc'

/** The dash, the yen sign and the overline have two spellings too, though EUC-JP's tables do not disagree on them. */
const TWINS: readonly Twins[] = [
  ...DISPUTED_TWINS,
  {jis: '\u2014', microsoft: '\u2015'},
  {jis: '\xa5', microsoft: '\uffe5'},
  {jis: '\u203e', microsoft: '\uffe3'},
]

const MICROSOFT_SPELLINGS = new Map(TWINS.map(({jis, microsoft}) => [jis, microsoft]))
const JIS_SPELLING = new RegExp(`[${[...MICROSOFT_SPELLINGS.keys()].join('')}]`, 'g')

/** The text in Microsoft's spellings. */
export function foldTwins(text: string): string {
  return text.replaceAll(JIS_SPELLING, (letter) => MICROSOFT_SPELLINGS.get(letter) ?? letter)
}

/** The same string for all spellings that `--normalize` takes as equal. */
export function normalKey(text: string, form: NormalForm): string {
  const normal = text.normalize(form.toUpperCase())
  // NFKC itself turns some characters into twins, and takes only one of some pairs any further.
  const folded = foldTwins(form === 'nfc' ? normal : foldTwins(text).normalize('NFKC'))
  return folded === normal ? normal : folded.normalize(form.toUpperCase())
}
