// Bytes that fit an encoding need not be in it: EUC-JP often fits cp932 as a soup of half-width kana, and nearly
// anything fits cp1252. These rules ask whether the reading looks like something that a person wrote.
import {type Encoding} from '../../engine/text/charset.js'
import {UTF8} from '../../engine/text/utf8.js'
import {CP932, EUC_JP} from '../locale/catalog.js'

/** A run of characters beyond ASCII, and the ASCII letter on either side of it, if any. */
const RUN = /(?<=([A-Za-z])?)[\x80-\u{10ffff}]+(?=([A-Za-z])?)/gu

/** Two or more half-width kana, each voicing mark after a kana that takes one, and no small kana or mark first. */
const HALF_WIDTH_WORD = /[｢･]?(?=[ｦｱ-ﾝ][ｦ-ﾟ])(?:[ﾊ-ﾎ][ﾞﾟ]|[ｳｶ-ﾄ]ﾞ|[ｦ-ﾝ])+[｡｣､]?/gu

/** The last cp932 lead byte of JIS X 0208's level 1, which holds nearly all kanji in use. */
const LAST_COMMON_LEAD = 0x98

/** JIS X 0208 has these too, but Japanese text seldom does. */
const CYRILLIC = /[\u0400-\u04ff]/

const WESTERN_RUN = /^[\xa0-\xffŒœŠšŸŽž–—‘’‚“”„•…€™]{1,3}$/

/** What UTF-8 reads legacy double bytes as, when they happen to fit: rare Latin, phonetics, and bare accents. */
const UNLIKELY_IN_UTF8 = /^[\x80-\x9f\u0180-\u0217\u021c-\u036f\u0460-\u052f\u0700-\u07ff]+$/

/** One or two two-byte letters that are part of no word are as likely to be half-width kana, or a kanji of EUC-JP. */
const LONE_LETTERS = /^[\xc0-\xd6\xd8-\xf6\xf8-\u07ff]{1,2}$/

/** In EUC-JP this byte comes before each half-width kana. In cp932 it leads common kanji, but seldom three in a row. */
const SINGLE_SHIFT = 0x8e

/** From 0 to 1: the share of the characters beyond ASCII that are ordinary for this encoding. */
export function plausibility(text: string, encoding: Encoding): number {
  let ordinary = 0
  let all = 0
  for (const [run, letterBefore, letterAfter] of text.matchAll(RUN)) {
    all += run.length
    ordinary += countOrdinary(run, Boolean(letterBefore) || Boolean(letterAfter), encoding)
  }
  return all === 0 ? 1 : ordinary / all
}

function countOrdinary(run: string, touchesLetter: boolean, encoding: Encoding): number {
  if (encoding === UTF8)
    return UNLIKELY_IN_UTF8.test(run) || (!touchesLetter && LONE_LETTERS.test(run)) ? 0 : run.length
  if (encoding === CP932 && run.length > 2 && [...run].every((letter) => cp932Of(letter)?.[0] === SINGLE_SHIFT))
    return 0
  if (encoding === CP932 || encoding === EUC_JP) return countOrdinaryJapanese(run, touchesLetter)
  if (encoding.name === 'cp1252') return WESTERN_RUN.test(run) ? run.length : 0
  // Nothing is known of other local encodings, so their readings can't be ruled out.
  return run.length
}

function countOrdinaryJapanese(run: string, touchesLetter: boolean): number {
  // One kanji in a Latin word is how an accent or a curly quote reads together with the letter after it.
  if (touchesLetter && /^[^\u3000-\u30ff\uff01-\uff5e]$/.test(run)) return 0
  const rest = run.replaceAll(HALF_WIDTH_WORD, '')
  return run.length - [...rest].filter((letter) => !isCommon(letter)).length
}

function isCommon(letter: string): boolean {
  const bytes = cp932Of(letter)
  return bytes?.length === 2 && bytes[0] <= LAST_COMMON_LEAD && !CYRILLIC.test(letter)
}

function cp932Of(letter: string): Uint8Array | undefined {
  return CP932.encode(letter.codePointAt(0) ?? 0)
}
