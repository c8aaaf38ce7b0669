// Under `-a`, a byte that is part of no character stays in the decoded text as a lone surrogate, U+DC00 plus the
// byte, written as UTF-8 would write it. No decoder gives such a code point, so it equals only the same damage.
import {character, type Charset, TRUNCATED} from './charset.js'
import {UTF8} from './utf8.js'

export const DAMAGE_BASE = 0xdc00

export const isDamage = (codePoint: number): boolean => codePoint >> 8 === DAMAGE_BASE >> 8

/** A damaged byte takes three: ED, then B0 with its top two bits, then 80 with the other six. */
const DAMAGE_BYTES = 3
const DAMAGE = /\xed[\xb0-\xb3][\x80-\xbf]/g

const startsDamage = (first: number, second: number): boolean => first === 0xed && second >= 0xb0 && second <= 0xb3
const storedByte = (second: number, third: number): number => ((second & 0x03) << 6) | (third & 0x3f)

/** Decoded text that has damaged bytes in it. */
export const DAMAGED_UTF8: Charset = {
  ...UTF8,
  name: 'UTF-8 with damaged bytes',
  read(bytes, at, end) {
    if (!startsDamage(bytes[at], bytes[at + 1])) return UTF8.read(bytes, at, end)
    if (end - at < DAMAGE_BYTES) return TRUNCATED
    return character(DAMAGE_BASE + storedByte(bytes[at + 1], bytes[at + 2]), DAMAGE_BYTES)
  },
}

/** The bytes with each damaged one as it was stored. */
export function restoreDamage(bytes: Buffer): Buffer {
  const restore = (damage: string): string =>
    String.fromCharCode(storedByte(damage.charCodeAt(1), damage.charCodeAt(2)))
  return Buffer.from(bytes.toString('latin1').replaceAll(DAMAGE, restore), 'latin1')
}
