/* eslint-disable no-control-regex -- control characters are this file's subject */
import {isTextOrBinary} from '../libraries.js'

/** What text does not hold, short of damage. ESC is not among them: coloured logs are full of it. */
const STRAYS = /[\0-\x07\x0e-\x1a\x1c-\x1f\x7f\ufffd\ufffe\uffff]/g

/** Text may have one stray in so many characters. Compressed data has one in nine. */
const CHARACTERS_PER_STRAY = 100

/** A sample shorter than this gets no benefit of the doubt. */
const LEAST_CHARACTERS = 8

/**
 * Whether a person would call this decoded sample text. istextorbinary looks at only 72 bytes, and fails any with a
 * NUL or a backspace among them. So strays are first counted over the whole sample, and a long one is forgiven a few.
 */
export function looksLikeText(sample: string): boolean {
  const clean = sample.replaceAll(STRAYS, '')
  const strays = sample.length - clean.length
  if (strays === 0) return true
  if (strays > 1 + sample.length / CHARACTERS_PER_STRAY) return false
  const judged = sample.length < LEAST_CHARACTERS ? sample : clean.replaceAll('\b', '')
  return isTextOrBinary().isText(null, Buffer.from(judged)) === true
}
