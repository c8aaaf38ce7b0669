// Cuts a piece out of a file of unknown encoding, without cutting a character.
import {isUtf8} from 'node:buffer'
import {type ByteSource} from '../model/ports.js'
import {asBuffer, LF} from '../text/bytes.js'
import {readBytes} from '../text/sources.js'
import {lastCharacterStart} from '../text/utf8.js'

export const PASSAGE_BYTES = 4096

/** How far back a passage may start. */
const LEAD_IN_BYTES = PASSAGE_BYTES / 4

export interface Passage {
  /** A character for each byte. It is empty if no place can be told where a character starts. */
  readonly text: string
  readonly end: number
  readonly endsLine: boolean
}

/** A blank, a control or a sign such as a comma. In no encoding is it part of a longer character. */
const endsWord = (byte: number): boolean => byte < 0x30

/** Whole lines if they are short; else whole words, or failing that whatever whole characters can be told. */
export function passageAround(source: ByteSource, offset: number): Passage {
  const from = Math.max(0, offset - LEAD_IN_BYTES)
  const bytes = asBuffer(readBytes(source, from, PASSAGE_BYTES))
  const at = offset - from
  const reachesEnd = from + bytes.length === source.size

  const start = startBefore(bytes, at, from === 0)
  if (start === undefined) return {text: '', end: from + bytes.length, endsLine: false}
  const end = reachesEnd ? bytes.length : endAfter(bytes, at)
  if (end === undefined) return {text: endlessWord(bytes.subarray(start)), end: from + bytes.length, endsLine: false}
  return {text: bytes.toString('latin1', start, end), end: from + end, endsLine: reachesEnd || bytes[end] === LF}
}

function startBefore(bytes: Buffer, at: number, startsFile: boolean): number | undefined {
  const feed = bytes.lastIndexOf(LF, at)
  if (feed >= 0 || startsFile) return feed + 1
  const gap = bytes.subarray(0, at).findLastIndex(endsWord)
  if (gap >= 0) return gap + 1
  // One byte of ASCII may be the second of a character, but not two in a row.
  return bytes[at - 1] < 0x80 && bytes[at - 2] < 0x80 ? at : undefined
}

function endAfter(bytes: Buffer, at: number): number | undefined {
  return [bytes.lastIndexOf(LF), bytes.findLastIndex(endsWord)].find((end) => end > at)
}

/** If the word is UTF-8, it must not seem otherwise for being cut. */
function endlessWord(bytes: Buffer): string {
  const whole = bytes.subarray(0, lastCharacterStart(bytes))
  return (isUtf8(whole) ? whole : bytes).toString('latin1')
}
