// Models, as in `models.ts`, for Japanese, Chinese and Korean.
import {type Charset} from '../text/charset.js'
import {JAPANESE, KOREAN, SIMPLIFIED_CHINESE, TRADITIONAL_CHINESE} from './frequent.js'
import {codedKana, isHalfWidth, type KanaModel, spelledKana} from './half-width-kana.js'
import {isAscii, isAsciiLetter, isLetter, isSmallAscii, type Model, RARE_BITS} from './models.js'

/** A wide character in a Latin word is how an accent reads together with the letter after it: `L敗ch` for `Lösch`. */
function strandedBits(previous: string, next: string): number {
  if (!isAscii(previous) || !isAscii(next)) return 0
  return besideLatinBits(previous, 6, 3) + besideLatinBits(next, 6, 0)
}

/** Half-width kana stand apart from Latin letters. Among them, they are how an accent reads: `STRﾄNG` for `STRÄNG`. */
function touchingBits(previous: string, next: string): number {
  const isInside = isAsciiLetter(previous) && isAsciiLetter(next)
  return besideLatinBits(previous, 6, 3) + besideLatinBits(next, 8, 1) + (isInside ? 4 : 0)
}

function besideLatinBits(neighbour: string, ifSmall: number, ifCapital: number): number {
  if (isSmallAscii(neighbour)) return ifSmall
  return isAsciiLetter(neighbour) ? ifCapital : 0
}

/** A character's bytes as one number, or 0. The national standards put common characters in ranges of their own. */
function codeIn(charset: Charset, letter: string): number {
  return charset.encode(letter.codePointAt(0) ?? 0)?.reduce((code, byte) => code * 256 + byte, 0) ?? 0
}

/** Whether both bytes of a code are in the range of the EUC encodings, and not in a later extension. */
const isEucCode = (code: number): boolean => code >= 0xa1a1 && code <= 0xfefe && (code & 0xff) >= 0xa1

/** Where the parts of cp932 start. */
const CP932 = {signs: 0x8140, commonKanji: 0x889f, rareKanji: 0x9873, userDefined: 0xf040, vendors: 0xfa40}

/** One model for text whose half-width kana are words, and one for codes. `cp932` serves every Japanese encoding. */
export function japanese(cp932: Charset): Model[] {
  const frequent = new Set(JAPANESE)

  function fullWidthBits(letter: string, previous: string, next: string): number {
    if (/[ゎヮ]/.test(letter)) return 13
    if (/[ぁぃぅぇぉゃゅょっん]/.test(letter) && !/[ぁ-ん\u4e00-\u9fff]/.test(previous)) return 13
    if (/[ぁ-わをん]/.test(letter)) return 6.5
    // Katakana come in words. One alone is how a common character of Big5 reads.
    if (/[ァ-ワンヴ]/.test(letter)) return /[ァ-ー]/.test(previous + next) ? 6.5 : 12
    // Job definitions often have no other character beyond ASCII than the sign in `sz=10×8`.
    if (letter === '×') return 6
    if (/[ー、。「」（）・：\u3000々]/.test(letter)) return 7
    return strandedBits(previous, next) + (frequent.has(letter) ? 10.3 : infrequentBits(letter))
  }

  function infrequentBits(letter: string): number {
    const code = codeIn(cp932, letter)
    if (code < CP932.signs || (code >= CP932.userDefined && code < CP932.vendors)) return RARE_BITS
    if (code >= CP932.commonKanji) return code < CP932.rareKanji ? 13.8 : 18
    if (/[！-～]/.test(letter)) return 10
    return isLetter(letter) ? 15 : 12.5
  }

  return [spelledKana, codedKana].map((kana) => (letter, previous, next) => {
    if (isHalfWidth(letter)) return halfWidthBits(kana, letter, previous, next)
    return fullWidthBits(letter, previous, next) + (isHalfWidth(previous) ? 4 : 0)
  })
}

function halfWidthBits(kana: KanaModel, letter: string, previous: string, next: string): number {
  const touching = touchingBits(previous, next)
  if (isHalfWidth(previous)) return kana(letter, previous) + touching
  if (!isAscii(previous)) return kana(letter, ' ') + touching + 8
  // One alone before a number is how signs read: `ｱ5` for `±5`.
  return kana(letter, ' ') + touching + (/\d/.test(next) ? 5 : 1)
}

const CHINESE_PUNCTUATION = /[，。：；、“”（）「」？！]/

const signBits = (letter: string): number => (isLetter(letter) ? 17 : 13)

/** `infrequentBits` is for the characters that are not in `frequent`. */
function chinese(frequent: string, infrequentBits: (letter: string) => number): Model {
  const frequentSet = new Set(frequent)
  return (letter, previous, next) => {
    if (CHINESE_PUNCTUATION.test(letter)) return 7
    return strandedBits(previous, next) + (frequentSet.has(letter) ? 9.5 : infrequentBits(letter))
  }
}

/** Where the parts of GB 2312 and Big5 start. */
const GB = {commonHanzi: 0xb0a1, rareHanzi: 0xd8a1, userDefined: 0xf8a1}
const BIG5 = {signs: 0xa140, commonHanzi: 0xa440, userDefined: 0xc6a1}

export function simplifiedChinese(gb: Charset): Model {
  return chinese(SIMPLIFIED_CHINESE, (letter) => {
    const code = codeIn(gb, letter)
    if (!isEucCode(code) || code >= GB.userDefined) return 20
    if (code < GB.commonHanzi) return signBits(letter)
    return code < GB.rareHanzi ? 13.8 : 18.5
  })
}

export function traditionalChinese(big5: Charset): Model {
  return chinese(TRADITIONAL_CHINESE, (letter) => {
    const code = codeIn(big5, letter)
    if (code < BIG5.signs || code >= BIG5.userDefined) return 20
    return code < BIG5.commonHanzi ? signBits(letter) : 14.3
  })
}

export function korean(cp949: Charset): Model {
  const frequent = new Set(KOREAN)
  return (letter, previous, next) => {
    // A particle may well follow a Latin word: `file을`.
    if (frequent.has(letter)) return strandedBits(' ', next) + 8
    if (!isEucCode(codeIn(cp949, letter))) return RARE_BITS
    return strandedBits(previous, next) + (/[가-힣]/.test(letter) ? 14 : signBits(letter) + 1)
  }
}
