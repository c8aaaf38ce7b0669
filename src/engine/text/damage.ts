// Under `-a`, a byte that is part of no character stays in the decoded text as a lone surrogate, U+DC00 plus the
// byte, written as UTF-8 would write it. No decoder gives such a code point, so it equals only the same damage.
import {character, type Charset, TRUNCATED} from './charset.js'
import {UTF8} from './utf8.js'

export const DAMAGE_BASE = 0xdc00

export const isDamage = (codePoint: number): boolean => codePoint >> 8 === DAMAGE_BASE >> 8

/** Decoded text that has damaged bytes in it. */
export const DAMAGED_UTF8: Charset = {
  ...UTF8,
  name: 'UTF-8 with damaged bytes',
  read(bytes, at, end) {
    if (bytes[at] !== 0xed || bytes[at + 1] >> 2 !== 0xb0 >> 2) return UTF8.read(bytes, at, end)
    return end - at < 3 ? TRUNCATED : character(DAMAGE_BASE | ((bytes[at + 1] & 3) << 6) | (bytes[at + 2] & 0x3f), 3)
  },
}

/** The bytes with each damaged one as it was stored. */
export function restoreDamage(bytes: Buffer): Buffer {
  const restore = (sequence: string): string =>
    String.fromCharCode(((sequence.charCodeAt(1) & 3) << 6) | (sequence.charCodeAt(2) & 0x3f))
  return Buffer.from(bytes.toString('latin1').replaceAll(/\xed[\xb0-\xb3][\x80-\xbf]/g, restore), 'latin1')
}
