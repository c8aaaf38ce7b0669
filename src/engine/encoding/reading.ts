import {type Encoding} from '../text/charset.js'

/** One way to read a file's sample. */
export interface Reading {
  readonly encoding: Encoding
  /** The sample's words, with U+FFFD for each fault. */
  readonly text: string
  /** How surprising that text is; see `models.ts`. */
  readonly bits: number
  /** The same with the encoding's prior. The least wins. */
  readonly score: number
  /** The lead that it needs to win on the file's own evidence. */
  readonly margin: number
}

/** What the detector says of a file that is text. */
export interface Detection {
  /** The likeliest first. No two have the same text. */
  readonly readings: readonly Reading[]
  /** Whether the first is safe to use without asking. */
  readonly sure: boolean
  readonly evidence: 'ascii' | 'bom' | 'escapes' | 'name' | 'other file' | 'wide units' | 'words'
  /** The words of the sample that were weighed, a character for each byte. */
  readonly words: ReadonlySet<string>
  /** Whether the whole file has been found to be valid UTF-8. */
  readonly isAllUtf8: boolean
}

/** A detection that needed no weighing. */
export function settled(encoding: Encoding, evidence: Detection['evidence'], text = '', isAllUtf8 = false): Detection {
  return {readings: [{encoding, text, bits: 0, score: 0, margin: 0}], sure: true, evidence, words: new Set(), isAllUtf8}
}

/** Readings within this many bits of the best are worth naming. */
const NAMED_BITS = 10
const MOST_NAMED = 3

export function likelyNames({readings}: Detection): string[] {
  const likely = readings.filter(({score}) => score <= readings[0].score + NAMED_BITS)
  return likely.slice(0, MOST_NAMED).map(({encoding}) => encoding.name)
}
