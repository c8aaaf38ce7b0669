import {codePointOf, type Encoding, lengthOf, NO_CHARACTER, TRUNCATED} from './charset.js'

/**
 * Decodes a small sample. If it was `cut` from something longer, a character split by the cut is no fault.
 * `standIn` gives what is read for a byte that does not fit.
 */
export function readSample(
  bytes: Uint8Array,
  encoding: Encoding,
  cut = false,
  standIn: (byte: number) => string = () => '\ufffd',
): {text: string; faults: number} {
  const reader = encoding.start?.() ?? encoding
  let text = ''
  let faults = 0
  let at = 0
  while (at < bytes.length) {
    const found = reader.read(bytes, at, bytes.length)
    if (found === TRUNCATED && cut) break
    if (found < 0) {
      faults++
      text += standIn(bytes[at])
      at += encoding.unitBytes ?? 1
    } else {
      if (codePointOf(found) !== NO_CHARACTER) text += String.fromCodePoint(codePointOf(found))
      at += lengthOf(found)
    }
  }
  return {text, faults}
}

/** The text, or nothing if any byte does not fit. */
export function decodeStrictly(bytes: Uint8Array, encoding: Encoding): string | undefined {
  const {text, faults} = readSample(bytes, encoding)
  return faults === 0 ? text : undefined
}
