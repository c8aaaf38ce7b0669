import {type Encoding} from '../text/charset.js'
import {type Family} from './candidates.js'

/** One way to read a file's sample. */
export interface Reading {
  readonly encoding: Encoding
  readonly family: Family
  /** The sample's words, with U+FFFD for each fault. */
  readonly text: string
  /** How surprising that text is; see `models.ts`. */
  readonly bits: number
  /** The same with the encoding's prior. The least wins. */
  readonly score: number
}

/** What the detector says of a file that is text. */
export interface Detection {
  /** The one to use, and then its rivals, the likeliest first. No two have the same text. */
  readonly readings: readonly Reading[]
  /** Whether the first is safe to use without asking. */
  readonly sure: boolean
  /** Whether it is good enough to show differences in, though it may not be to call the files the same. */
  readonly likely?: boolean
  readonly evidence: 'ascii' | 'bom' | 'escapes' | 'name' | 'other file' | 'two encodings' | 'wide units' | 'words'
  /** Whether the whole file has been found to be valid UTF-8. */
  readonly isAllUtf8: boolean
}

/** A detection that needed no weighing. */
export function settled(encoding: Encoding, evidence: Detection['evidence'], text = '', isAllUtf8 = false): Detection {
  return {readings: [{encoding, family: 'native', text, bits: 0, score: 0}], sure: true, evidence, isAllUtf8}
}

export const encodingOf = ({readings}: Detection): Encoding => readings[0].encoding

export const countBeyondAscii = (text: string): number => text.match(/[\x80-\uffff]/g)?.length ?? 0

/** Readings within this many bits of the best are worth naming. */
const NAMED_BITS = 12
const MOST_NAMED = 3

export function likelyNames({readings}: Detection): string[] {
  const likely = readings.filter(({score}) => score <= readings[0].score + NAMED_BITS)
  return likely.slice(0, MOST_NAMED).map(({encoding}) => encoding.name)
}
