// Tables for EUC-JP and ISO-2022-JP disagree on six characters, the wave dash among them. Microsoft's spellings are
// read, as in cp932, unless the other file shows that it was converted by the JIS standard's, as `iconv` on UNIX does.
import {type ByteSource} from '../model/ports.js'
import {character, codePointOf, type Encoding, lengthOf} from '../text/charset.js'
import {JIS_TWINS, MICROSOFT_TWINS} from './normal-forms.js'

const DISPUTED = 6
const CHUNK_BYTES = 256 * 1024

/** So that no character of three bytes is cut in every chunk that has it. */
const OVERLAP_BYTES = 2

export const hasTwoSpellings = ({name}: Encoding): boolean => /^(?:euc-?jp|iso-2022-jp)/i.test(name)

/** The encoding, reading each of the six in the JIS spelling if the UTF-8 text `model` has only that one. */
export function spelledLike(encoding: Encoding, model: ByteSource): Encoding {
  const chosen = new Map<number, number>()
  const choose = (codePoint: number): number => {
    const index = MICROSOFT_TWINS.indexOf(String.fromCodePoint(codePoint))
    const isJis =
      index >= 0 && index < DISPUTED && holds(model, JIS_TWINS[index]) && !holds(model, MICROSOFT_TWINS[index])
    return isJis ? JIS_TWINS.charCodeAt(index) : codePoint
  }

  const respell = (inner: Encoding): Encoding => ({
    name: inner.name,
    start: inner.start && (() => respell(inner.start?.() ?? inner)),
    read(bytes, at, end): number {
      const found = inner.read(bytes, at, end)
      const codePoint = codePointOf(found)
      if (found < 0 || lengthOf(found) !== 2 || (codePoint !== 0x2225 && (codePoint < 0xff00 || codePoint > 0xffff)))
        return found
      if (!chosen.has(codePoint)) chosen.set(codePoint, choose(codePoint))
      return character(chosen.get(codePoint) ?? codePoint, 2)
    },
  })
  return respell(encoding)
}

function holds(source: ByteSource, letter: string): boolean {
  const chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES + OVERLAP_BYTES, source.size))
  for (let offset = 0; offset < source.size; offset += CHUNK_BYTES) {
    const bytes = chunk.subarray(0, source.size - offset)
    source.read(bytes, 0, bytes.length, offset)
    if (bytes.includes(letter)) return true
  }
  return false
}
