import {codePointOf, type Encoding, lengthOf, TRUNCATED} from './charset.js'

export interface Reading {
  /** With U+FFFD for each fault. */
  readonly text: string
  readonly faults: number
}

/** Decodes a small sample. If it was `cut` from something longer, a character split by the cut is no fault. */
export function readSample(bytes: Uint8Array, encoding: Encoding, cut = false): Reading {
  const letters: string[] = []
  let faults = 0
  for (let at = 0; at < bytes.length;) {
    const found = encoding.read(bytes, at, bytes.length)
    if (found === TRUNCATED && cut) break
    if (found < 0) faults++
    letters.push(found < 0 ? '\ufffd' : String.fromCodePoint(codePointOf(found)))
    at += found < 0 ? (encoding.unitBytes ?? 1) : lengthOf(found)
  }
  return {text: letters.join(''), faults}
}

/** The text, or nothing if any byte does not fit. */
export function decodeStrictly(bytes: Uint8Array, encoding: Encoding, cut = false): string | undefined {
  const {text, faults} = readSample(bytes, encoding, cut)
  return faults === 0 ? text : undefined
}
