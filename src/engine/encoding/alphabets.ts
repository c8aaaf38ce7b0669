// Models, as in `models.ts`, for languages that are written in letters, and for Unicode at large.
import {isAsciiLetter, type Model, RARE_BITS} from './models.js'

const isLetter = (letter: string): boolean => /\p{L}/u.test(letter)
const isUpper = (letter: string): boolean => /\p{Lu}/u.test(letter)
const isLower = (letter: string): boolean => /\p{Ll}/u.test(letter)

/** Signs that stand inside words, and those that stand beside them. */
const JOINERS = /[’´–—·\xa0\xad]/
const COMMON_SIGNS = /[‘“”„«»…•€£¥°§©®™±×¿¡№²³µºª]/

/** Nothing for a letter. */
function signBits(letter: string, previous: string, next: string): number | undefined {
  const crowded = previous >= '\x80' && !isLetter(previous) ? 4 : 0
  if (JOINERS.test(letter)) return 10 + crowded
  const inWord = isLetter(previous) && isLetter(next) ? 6 : 0
  if (COMMON_SIGNS.test(letter)) return 10 + crowded + inWord
  return /[\p{L}\p{M}]/u.test(letter) ? undefined : /\p{Cc}/u.test(letter) ? 2 * RARE_BITS : 15 + crowded + inWord
}

function caseBits(letter: string, previous: string): number {
  return isUpper(letter) ? (isLower(previous) ? 10 : 2.5) : 0
}

/** A language that adds these letters to ASCII's. They mostly stand singly, among the others. */
export function latin(letters: string): Model {
  return (letter, previous, next) => {
    const sign = signBits(letter, previous, next)
    if (sign !== undefined) return sign
    const setting = isAsciiLetter(previous) || isAsciiLetter(next) ? 0 : 4
    const run = previous >= '\x80' && isLetter(previous) ? 1.5 : 0
    const isOwn = letters.includes(letter) || letters.includes(letter.toLowerCase())
    return (isOwn ? 6.5 : 13) + caseBits(letter, previous) + setting + run
  }
}

/** A language with a script of its own, whose words have no ASCII in them. */
export function ownScript(script: RegExp, frequent: string): Model {
  return (letter, previous, next) => {
    const sign = signBits(letter, previous, next)
    if (sign !== undefined) return sign
    if (!script.test(letter)) return 14
    const foreign = (isAsciiLetter(previous) ? 6 : 0) + (isAsciiLetter(next) ? 6 : 0)
    const entry = script.test(previous) ? 0 : 3
    const own = frequent === '' ? 6 : frequent.includes(letter.toLowerCase()) ? 4.2 : 7
    return own + caseBits(letter, previous) + foreign + entry
  }
}

const LATIN = /[\xc0-\u017f\u0218-\u021b\u1e00-\u1eff]/
const HANGUL = /[\uac00-\ud7a3]/
const SMALL_SCRIPTS = /[\u0386-\u03ce\u0400-\u045f\u05d0-\u05ea\u0621-\u064a]/

/** Letters that also stand alone, as words or as the symbols of formulas, and the signs that go with numbers. */
const LONE_LETTERS = /[àáåèéíøÀÈÉØα-ωΓΔΘΛΠΣΦΨΩавикосуя]/
const NUMBER_SIGNS = /[¼½¾¹¢×÷]/

/**
 * Any language in UTF-8. Other encodings fit its rules only by chance, and then mostly as two-byte characters: rare
 * ones, or letters that are part of no word.
 */
export const unicode: Model = (letter, previous, next) => {
  if (HANGUL.test(letter)) return HANGUL.test(previous) || HANGUL.test(next) ? 9 : 17
  if (/[\u2010-\u30ff\u4e00-\u9fff\ufeff-\uff9f\u0e01-\u0e5b]|[^\0-\uffff]/u.test(letter)) return 9
  if (letter >= '\u0800' && !LATIN.test(letter)) return 17
  if (previous < '\x80' && next < '\x80' && NUMBER_SIGNS.test(letter)) return 10
  if (letter < '\xc0' || /[×÷]/.test(letter)) return signBits(letter, previous, next) ?? RARE_BITS
  const alone = previous < '\x80' && next < '\x80' && LONE_LETTERS.test(letter) ? 10 : 17
  if (LATIN.test(letter)) return isAsciiLetter(previous) || isAsciiLetter(next) ? 7 + caseBits(letter, previous) : alone
  if (!SMALL_SCRIPTS.test(letter)) return RARE_BITS
  return SMALL_SCRIPTS.test(previous) ? 6 : SMALL_SCRIPTS.test(next) ? 10 : alone
}
