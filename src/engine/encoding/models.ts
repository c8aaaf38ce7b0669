// How surprising a text is in a language, in bits. Many encodings fit a few bytes, but a wrong one makes rare characters
// in odd places. The figures are rounded estimates of how often each class of character occurs; only the differences
// between readings of the same bytes count.
import {type Charset} from '../text/charset.js'
import {JAPANESE, KOREAN, SIMPLIFIED_CHINESE, TRADITIONAL_CHINESE} from './frequent.js'

/** The bits of one character beyond ASCII, given its neighbours. At an edge the neighbour is a space. */
export type Model = (letter: string, previous: string, next: string) => number

/** One reading may take for a second byte what another takes for ASCII, so that has its price too. */
const ASCII_BITS = 5

/** A byte that is part of no character. */
const FAULT_BITS = 24

/** For the rarest characters that an encoding has. */
export const RARE_BITS = 21

export const isAsciiLetter = (letter: string): boolean => /[A-Za-z]/.test(letter)

/** Faults are U+FFFD in `text`. */
export function bitsOf(text: string, model: Model): number {
  const letters = [' ', ...text, ' ']
  let bits = 0
  for (let at = 1; at < letters.length - 1; at++) {
    const letter = letters[at]
    bits +=
      letter < '\x80' ? ASCII_BITS : letter === '\ufffd' ? FAULT_BITS : model(letter, letters[at - 1], letters[at + 1])
  }
  return bits
}

/** One ideograph in a Latin word is how an accent reads together with the letter after it. */
function strandedBits(previous: string, next: string): number {
  if (previous >= '\x80' || next >= '\x80') return 0
  return (/[a-z]/.test(previous) ? 5 : isAsciiLetter(previous) ? 3 : 0) + (/[a-z]/.test(next) ? 5 : 0)
}

/** Half-width kana stand apart from small Latin letters. Among them, they are how an accent reads. */
function touchingBits(previous: string, next: string): number {
  return (/[a-z]/.test(previous) ? 6 : isAsciiLetter(previous) ? 2 : 0) + (/[a-z]/.test(next) ? 6 : 0)
}

/** A character's bytes as one number, or 0. The national standards put common characters in ranges of their own. */
function codeIn(charset: Charset, letter: string): number {
  return charset.encode(letter.codePointAt(0) ?? 0)?.reduce((code, byte) => code * 256 + byte, 0) ?? 0
}

const isHalfWidth = (letter: string): boolean => letter >= '｡' && letter <= 'ﾟ'

/** EUC-JP often fits cp932 as half-width kana, but as a soup that breaks the rules of spelling. */
function halfWidthBits(letter: string, previous: string): number {
  const entry = isHalfWidth(previous) ? 0 : previous < '\x80' ? 2 : 9
  const follows = (kana: RegExp, bits: number): number => entry + (kana.test(previous) ? bits : 15)
  if (letter === 'ﾞ') return follows(/[ｳｶ-ﾄﾊ-ﾎ]/, 1.5)
  if (letter === 'ﾟ') return follows(/[ﾊ-ﾎ]/, 2)
  if (/[ｬｭｮ]/.test(letter)) return follows(/[ｷｼﾁﾆﾋﾐﾘﾃﾌﾞﾟ]/, 3)
  if (/[ｧ-ｫ]/.test(letter)) return follows(/[ｲｳｸｼﾁﾂﾃﾄﾌﾞ]/, 4.5)
  if (/[ｯｰﾝ]/.test(letter)) return previous === letter ? 15 : follows(/[ｦ-ﾟ]/, 4)
  if (/[｡-ｦ]/.test(letter)) return entry + 10
  return entry + (/[ｱｲｳｶｷｸｺｻｼｽﾀﾃﾄﾌﾏﾗﾘﾙ]/.test(letter) ? 4.7 : 6.2)
}

/** `cp932` tells the levels of JIS X 0208 for every Japanese encoding. */
export function japanese(cp932: Charset): Model {
  const frequent = new Set(JAPANESE)
  return (letter, previous, next) => {
    if (isHalfWidth(letter)) {
      // One alone before a number is how signs such as ± and ¥ read.
      const alone = previous < '\x80' && /\d/.test(next) ? 6 : 0
      return halfWidthBits(letter, previous) + touchingBits(previous, next) + alone
    }
    const entry = isHalfWidth(previous) ? 4 : 0
    if (/[ぁ-わをんァ-ワンヴ]/.test(letter)) return entry + (/[ゎヮ]/.test(letter) ? 13 : 6.5)
    if (/[ー、。「」（）・：\u3000々]/.test(letter)) return entry + 7

    const code = codeIn(cp932, letter)
    if (code < 0x8140 || (code >= 0xf040 && code < 0xfa40)) return entry + RARE_BITS
    if (code < 0x889f) return entry + (/[！-～]/.test(letter) ? 10 : /\p{L}/u.test(letter) ? 15 : 12.5)
    return entry + strandedBits(previous, next) + (frequent.has(letter) ? 10.3 : code <= 0x9872 ? 13.8 : 18)
  }
}

const CHINESE_PUNCTUATION = /[，。：；、“”（）「」？！]/

export function simplifiedChinese(gb: Charset): Model {
  const frequent = new Set(SIMPLIFIED_CHINESE)
  return (letter, previous, next) => {
    if (CHINESE_PUNCTUATION.test(letter)) return 7
    const code = codeIn(gb, letter)
    const isBasic = code >= 0xa1a1 && code <= 0xf7fe && (code & 0xff) >= 0xa1
    if (isBasic && code < 0xb0a1) return /\p{L}/u.test(letter) ? 17 : 13
    return strandedBits(previous, next) + (frequent.has(letter) ? 9.5 : !isBasic ? 20 : code < 0xd8a1 ? 14.3 : 18.5)
  }
}

export function traditionalChinese(big5: Charset): Model {
  const frequent = new Set(TRADITIONAL_CHINESE)
  return (letter, previous, next) => {
    if (CHINESE_PUNCTUATION.test(letter)) return 7
    const code = codeIn(big5, letter)
    if (code >= 0xa140 && code < 0xa440) return /\p{L}/u.test(letter) ? 17 : 13
    return strandedBits(previous, next) + (frequent.has(letter) ? 9.5 : code >= 0xa440 && code <= 0xc67e ? 14.3 : 20)
  }
}

export function korean(cp949: Charset): Model {
  const frequent = new Set(KOREAN)
  return (letter, previous, next) => {
    if (frequent.has(letter)) return strandedBits(' ', next) + 8
    const code = codeIn(cp949, letter)
    if ((code & 0xff) < 0xa1 || code < 0xa1a1) return RARE_BITS
    return strandedBits(previous, next) + (/[가-힣]/.test(letter) ? 14 : /\p{L}/u.test(letter) ? 18 : 13)
  }
}
