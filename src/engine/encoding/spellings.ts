// Tables for EUC-JP and ISO-2022-JP disagree on six characters, the wave dash among them. Microsoft's spellings are
// read, as in cp932, unless the other file shows that it was converted by the JIS standard's, as `iconv` on UNIX does.
import {type ByteSource} from '../model/ports.js'
import {type Character, character, codePointOf, type Encoding, lengthOf} from '../text/charset.js'
import {chunksOf} from '../text/sources.js'
import {DISPUTED_TWINS} from '../text/unicode-twins.js'

/** Each of the six takes two bytes in those encodings, and at most three in UTF-8. */
const STORED_BYTES = 2
const UTF8_BYTES = 3

const JIS_SPELLINGS = new Map(DISPUTED_TWINS.map(({jis, microsoft}) => [microsoft.charCodeAt(0), jis]))

export const hasTwoSpellings = ({name}: Encoding): boolean => /^(?:euc-?jp|iso-2022-jp)/i.test(name)

/** The encoding, reading each of the six in the JIS spelling if the UTF-8 text `model` has only that one. */
export function spelledLike(encoding: Encoding, model: ByteSource): Encoding {
  const chosen = new Map<number, number>()

  function respell(found: Character): Character {
    const codePoint = codePointOf(found)
    const jis = lengthOf(found) === STORED_BYTES ? JIS_SPELLINGS.get(codePoint) : undefined
    if (jis === undefined) return found
    const spelling = chosen.get(codePoint) ?? spellingIn(model, jis, String.fromCharCode(codePoint)).charCodeAt(0)
    chosen.set(codePoint, spelling)
    return character(spelling, STORED_BYTES)
  }

  function respelling(inner: Encoding): Encoding {
    const {name, start} = inner
    return {
      name,
      start: start && (() => respelling(start())),
      read: (bytes, at, end) => respell(inner.read(bytes, at, end)),
    }
  }
  return respelling(encoding)
}

function spellingIn(model: ByteSource, jis: string, microsoft: string): string {
  return holds(model, jis) && !holds(model, microsoft) ? jis : microsoft
}

function holds(source: ByteSource, letter: string): boolean {
  for (const {bytes} of chunksOf(source, {overlap: () => UTF8_BYTES - 1})) {
    if (bytes.includes(letter)) return true
  }
  return false
}
