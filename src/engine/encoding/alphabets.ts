// Models, as in `models.ts`, for languages that are written in letters, and for Unicode at large.
import {isAscii, isAsciiLetter, isLetter, type Model, RARE_BITS} from './models.js'

const isUpper = (letter: string): boolean => /\p{Lu}/u.test(letter)
const isLower = (letter: string): boolean => /\p{Ll}/u.test(letter)
const isSign = (letter: string): boolean => !/[\p{L}\p{M}]/u.test(letter) || /[µºª]/.test(letter)

/** Signs that stand inside words, and those that stand beside them. */
const JOINERS = /[’´–—·\xa0\xad]/
const QUOTES = /[‘“”„«»]/
const COMMON_SIGNS = /[…•€£¥°§©®™±×¿¡№²³µºªØ]/

function signBits(sign: string, previous: string, next: string): number {
  if (/\p{Cc}/u.test(sign)) return 2 * RARE_BITS
  const crowded = !isAscii(previous) && !isLetter(previous) ? 4 : 0
  if (JOINERS.test(sign)) return 9 + crowded
  const inWord = isLetter(previous) && isLetter(next) ? 6 : 0
  if (QUOTES.test(sign)) return 7 + crowded + inWord
  return (COMMON_SIGNS.test(sign) ? 10 : 15) + crowded + inWord
}

/** A capital starts a word, or goes on in one that is all capitals. */
function caseBits(letter: string, previous: string, next: string): number {
  if (!isUpper(letter)) return 0
  if (isLower(previous)) return 10
  if (!isUpper(previous)) return 2.5
  return isLower(next) ? 8 : 0.5
}

/** A language that adds these letters to ASCII's. They mostly stand singly, among the others. */
export function latin(letters: string, ownBits = 6): Model {
  return (letter, previous, next) => {
    if (isSign(letter)) return signBits(letter, previous, next)
    const isOwn = letters.includes(letter) || letters.includes(letter.toLowerCase())
    const apart = isAsciiLetter(previous) || isAsciiLetter(next) ? 0 : 4
    const run = !isAscii(previous) && isLetter(previous) ? 2 : 0
    return (isOwn ? ownBits : 13) + caseBits(letter, previous, next) + apart + run
  }
}

/** What is known of a language with a script of its own. Letters are small ones. */
export interface Script {
  readonly letters: RegExp
  /** The commonest letters first. The rest are rare. */
  readonly ranked: string
  /** What a letter costs more, or less, for the one before it. At the start of a word, that is a space. */
  readonly spellingBits?: (letter: string, previous: string) => number
}

/** From a script's commonest letter to the last that is ranked. */
const RANKED_SPREAD_BITS = 4

/** Its words have no ASCII in them. */
export function ownScript({letters, ranked, spellingBits}: Script): Model {
  // So that the letters' chances add up to one.
  const commonestBits = Math.log2(ranked.length / 3)
  return (letter, previous, next) => {
    if (isSign(letter)) return signBits(letter, previous, next)
    if (!letters.test(letter)) return 14
    const small = letter.toLowerCase()
    const rank = ranked.indexOf(small)
    const own = rank < 0 ? 9 : commonestBits + (RANKED_SPREAD_BITS * rank) / ranked.length
    const startsWord = !letters.test(previous)
    const spelling = spellingBits?.(small, startsWord ? ' ' : previous.toLowerCase()) ?? 0
    const amongLatin = (isAsciiLetter(previous) ? 6 : 0) + (isAsciiLetter(next) ? 6 : 0)
    const beforeNumber = /\d/.test(next) ? 4 : 0
    return own + spelling + caseBits(letter, previous, next) + amongLatin + beforeNumber + (startsWord ? 2 : 0)
  }
}

const LATIN = /[\xc0-\xd6\xd8-\xf6\xf8-\u017f\u0218-\u021b\u1e00-\u1eff]/
const HANGUL = /[\uac00-\ud7a3]/
const SMALL_SCRIPTS = /[\u0386-\u03ce\u0400-\u045f\u05d0-\u05ea\u0621-\u064a]/

/** Punctuation, symbols, kana, ideographs, wide forms, Thai, and all that takes four bytes. */
const COMMON_LONG_CHARACTERS = /[\u2010-\u27bf\u3000-\u30ff\u4e00-\u9fff\ufeff-\uff9f\u0e01-\u0e5b]|[^\0-\uffff]/u

/** Letters that also stand alone, as words or as the symbols of formulas, and the signs that go with numbers. */
const LONE_CHARACTERS = /[àáåèéíøÀÈÉØα-ωΓΔΘΛΠΣΦΨΩавикосуя¼½¾¹¢×÷]/

/**
 * Any language in UTF-8. Other encodings fit its rules only by chance, and then mostly as two-byte characters: rare
 * ones, or letters that are part of no word.
 */
export const unicode: Model = (letter, previous, next) => {
  if (COMMON_LONG_CHARACTERS.test(letter)) return 9
  if (HANGUL.test(letter)) return HANGUL.test(previous) || HANGUL.test(next) ? 9 : 17
  if (LATIN.test(letter) && (isAsciiLetter(previous) || isAsciiLetter(next))) {
    return 7 + caseBits(letter, previous, next)
  }
  if (isAscii(previous) && isAscii(next) && LONE_CHARACTERS.test(letter)) return 10
  if (SMALL_SCRIPTS.test(letter) && SMALL_SCRIPTS.test(previous)) return 6
  if (SMALL_SCRIPTS.test(letter)) return SMALL_SCRIPTS.test(next) ? 10 : 17
  if (LATIN.test(letter) || letter >= '\u0800') return 17
  return letter <= '\xff' ? signBits(letter, previous, next) : RARE_BITS
}
