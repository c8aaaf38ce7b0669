// ISO-2022-JP, read with the tables of EUC-JP, whose bytes are the same with the high bit set. It takes half-width kana
// in all three ways that Windows writes them. Node's `TextDecoder` does not, and can't say where a fault lies.
import {DEL, ESC, SPACE} from '../../engine/text/bytes.js'
import {
  type Character,
  character,
  type Charset,
  codePointOf,
  type Encoding,
  INVALID,
  NO_CHARACTER,
  TRUNCATED,
} from '../../engine/text/charset.js'
import {THIRD_PLANE} from './japanese.js'

type CharacterSet = 'ascii' | 'kana' | 'kanji' | 'roman' | 'supplement'

/** What follows ESC to choose each set. */
const ESCAPES: ReadonlyArray<[string, CharacterSet]> = [
  ['(B', 'ascii'],
  ['(J', 'roman'],
  ['(I', 'kana'],
  ['$B', 'kanji'],
  ['$@', 'kanji'],
  ['$(D', 'supplement'],
]
const LONGEST_ESCAPE_BYTES = 4

/** Half-width kana stand between these two. */
const SHIFT_OUT = 0x0e
const SHIFT_IN = 0x0f

const HIGH_BIT = 0x80

/** JIS X 0201 has a yen sign and an overline where ASCII has a backslash and a tilde. */
const ROMAN_SIGNS = new Map([
  [0x5c, 0xa5],
  [0x7e, 0x203e],
])

export function iso2022Jp(eucJp: Charset): Encoding {
  return new Iso2022Jp(eucJp)
}

class Iso2022Jp implements Encoding {
  readonly name = 'ISO-2022-JP'
  private set: CharacterSet = 'ascii'
  private isShiftedOut = false
  private readonly asEucJp = Uint8Array.of(THIRD_PLANE, 0, 0)

  constructor(private readonly eucJp: Charset) {}

  readonly start = (): Encoding => new Iso2022Jp(this.eucJp)

  read(bytes: Uint8Array, at: number, end: number): Character {
    const byte = bytes[at]
    if (byte === ESC) return this.readEscape(bytes, at, end)
    if (byte === SHIFT_OUT || byte === SHIFT_IN) {
      this.isShiftedOut = byte === SHIFT_OUT
      return character(NO_CHARACTER, 1)
    }
    if (byte <= SPACE || byte === DEL) return character(byte, 1)
    if (this.isShiftedOut || this.set === 'kana' || byte >= HIGH_BIT) return readKana(byte)
    if (this.set === 'ascii') return character(byte, 1)
    if (this.set === 'roman') return character(ROMAN_SIGNS.get(byte) ?? byte, 1)
    return end - at < 2 ? TRUNCATED : this.readKanji(byte, bytes[at + 1])
  }

  private readEscape(bytes: Uint8Array, at: number, end: number): Character {
    const rest = String.fromCharCode(...bytes.subarray(at + 1, Math.min(at + LONGEST_ESCAPE_BYTES, end)))
    const known = ESCAPES.find(([sequence]) => rest.startsWith(sequence))
    if (known) {
      const [sequence, set] = known
      this.set = set
      return character(NO_CHARACTER, 1 + sequence.length)
    }
    if (ESCAPES.some(([sequence]) => sequence.startsWith(rest))) return TRUNCATED
    // Another character set would be misread. Other escapes, such as colours, are part of the text.
    return rest.startsWith('$') ? INVALID : character(ESC, 1)
  }

  private readKanji(first: number, second: number): Character {
    const {asEucJp} = this
    // A second byte that has the high bit already loses it, and so does not fit.
    asEucJp[1] = first ^ HIGH_BIT
    asEucJp[2] = second ^ HIGH_BIT
    const found = this.eucJp.read(asEucJp, this.set === 'supplement' ? 0 : 1, asEucJp.length)
    return found < 0 ? INVALID : character(codePointOf(found), 2)
  }
}

/** 21 to 5F, with the high bit or without, are U+FF61 to U+FF9F. */
function readKana(byte: number): Character {
  const code = byte & ~HIGH_BIT
  return code >= 0x21 && code <= 0x5f ? character(0xff40 + code, 1) : INVALID
}
