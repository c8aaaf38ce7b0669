// When a reading may be believed. Each rule sets it against every rival reading of the same bytes, and a file that
// meets none of them is refused. The margins are in bits: a lead of 10 is odds of a thousand to one.
import {UTF8} from '../text/utf8.js'
import {countBeyondAscii, type Detection, encodingOf, type Reading} from './reading.js'

/** The priors already favour a native encoding, and a refusal stops a job. */
const NATIVE_MARGIN = 4

/** For a native reading over a foreign one. In a single character, the prior alone must not decide: `ｻ` or `»`. */
const OVER_FOREIGN_MARGIN = 6.5
const OVER_FOREIGN_MARGIN_IF_ONE_CHARACTER = 10

const FOREIGN_MARGIN = 20

/** Where the options would forgive something under one reading, and not under its rival. */
const FORGIVING_MARGIN = 12

const PLAUSIBLE_BITS = 11
const PLAUSIBLE_BITS_PER_CHARACTER = 0.5

/** What a reading that has the other file's words must lead each rival by. Below zero, it may lag. */
interface SupportedMargins {
  readonly nativeOverNative: number
  readonly nativeOverForeign: number
  readonly foreignOverForeign: number
  /** This one leaves out the priors: the other file has shown that the text may be foreign. */
  readonly foreignOverNative: number
}

/** For calling two files the same. */
export const TO_BE_SURE: SupportedMargins = {
  nativeOverNative: 3.5,
  nativeOverForeign: 0,
  foreignOverForeign: -3.5,
  foreignOverNative: 7,
}

/** For showing how they differ, where a wrong reading can't change the verdict. */
export const TO_BE_LIKELY: SupportedMargins = {
  nativeOverNative: -7,
  nativeOverForeign: -8,
  foreignOverForeign: -10,
  foreignOverNative: -4,
}

const isNative = ({family}: Reading): boolean => family === 'native'
const leadOf = (reading: Reading, rival: Reading): number => rival.score - reading.score

/** A file that is valid UTF-8 throughout is that, unless something speaks against it. */
const isWholeUtf8 = ({isAllUtf8}: Detection, {encoding}: Reading): boolean => isAllUtf8 && encoding === UTF8

/** Whether the best of a file's readings is sure on that file's evidence alone. */
export function isSureAlone([best, ...rivals]: readonly Reading[]): boolean {
  // A single-byte encoding fits any bytes, so the file may as well be in one that is not a candidate.
  if (best.family === 'foreign single-byte') return false
  return rivals.every((rival) => leadOf(best, rival) >= marginAlone(best, rival))
}

function marginAlone(best: Reading, rival: Reading): number {
  if (!isNative(best)) return FOREIGN_MARGIN
  if (isNative(rival)) return NATIVE_MARGIN
  const isOneLegacyCharacter = best.encoding !== UTF8 && countBeyondAscii(best.text) === 1
  return isOneLegacyCharacter ? OVER_FOREIGN_MARGIN_IF_ONE_CHARACTER : OVER_FOREIGN_MARGIN
}

/**
 * Whether a file's best reading has enough evidence of its own to vouch for the other file's. Two guesses can't vouch
 * for each other: `©` and `é` in Latin-1 are also one letter in two Cyrillic code pages.
 */
export function canVouch(detection: Detection, other: Detection): boolean {
  if (detection.sure) return true
  // The same bytes read alike in every encoding, so their agreement adds nothing.
  if (encodingOf(detection) === encodingOf(other)) return false
  const [best, ...rivals] = detection.readings
  return isWholeUtf8(detection, best) || rivals.every((rival) => leadOf(best, rival) >= FOREIGN_MARGIN)
}

/** Whether a reading is near enough to the best to be thought of. Few are: a garbled text is soon far behind. */
export function isPlausible(detection: Detection, reading: Reading): boolean {
  const [best] = detection.readings
  const slack = PLAUSIBLE_BITS + PLAUSIBLE_BITS_PER_CHARACTER * countBeyondAscii(best.text)
  return reading.bits <= best.bits + slack || isWholeUtf8(detection, reading)
}

/**
 * Whether a reading may be believed for having the other file's words. A garbled copy has the words of a misreading,
 * so the reading must hold its own: `山田太郎` in EUC-JP does not become `ｻｳﾅﾄﾂﾀﾏｺ` because the other file says so.
 */
export function holdsItsOwn(detection: Detection, reading: Reading, margins: SupportedMargins): boolean {
  if (isWholeUtf8(detection, reading) && reading === detection.readings[0]) return true
  const holdsAgainst = (rival: Reading): boolean => {
    if (isNative(reading)) {
      return leadOf(reading, rival) >= (isNative(rival) ? margins.nativeOverNative : margins.nativeOverForeign)
    }
    if (isNative(rival)) return rival.bits - reading.bits >= margins.foreignOverNative
    return leadOf(reading, rival) >= margins.foreignOverForeign
  }
  return detection.readings.every((rival) => rival === reading || holdsAgainst(rival))
}

/**
 * Whether the options forgive the same under all plausible readings. `heeded` matches the characters that they act on.
 * In cp1252 `‰|` ends a field, and in cp932 it is one kanji, which moves a value into the column that is ignored.
 */
export function forgivesAlike(detection: Detection, heeded: RegExp): boolean {
  const [best, ...rivals] = detection.readings
  if (isWholeUtf8(detection, best)) return true
  const outline = ({text}: Reading): string => text.match(heeded)?.join('') ?? ''
  return rivals.every((rival) => leadOf(best, rival) >= FORGIVING_MARGIN || outline(rival) === outline(best))
}
