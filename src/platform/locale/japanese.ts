// Where the Japanese encodings, as they are really used, go beyond iconv-lite's tables.
import {
  type Character,
  character,
  INVALID,
  NO_CHARACTER,
  TRUNCATED,
  type Charset,
  codePointOf,
  type Encoding,
} from '../../engine/text/charset.js'
import {LegacyCharset} from './legacy.js'

const FIRST_USER_DEFINED = 0xe000
const CELLS_PER_LEAD = 188
const CELLS_PER_ROW = 94

/** iconv-lite's cp932 takes 0x80 for a character, and stops short in the user-defined area, F040 to F9FC. */
export class Cp932 extends LegacyCharset {
  constructor() {
    super('cp932')
  }

  protected override decodeOne(bytes: Buffer): Character {
    const [lead, trail] = bytes
    if (lead === 0x80) return INVALID
    if (lead < 0xf0 || lead > 0xf9) return super.decodeOne(bytes)
    if (bytes.length === 1) return TRUNCATED
    if (trail < 0x40 || trail === 0x7f || trail > 0xfc) return INVALID
    return character(FIRST_USER_DEFINED + (lead - 0xf0) * CELLS_PER_LEAD + trail - (trail < 0x7f ? 0x40 : 0x41), 2)
  }

  protected override encodeOne(codePoint: number): Buffer {
    const index = codePoint - FIRST_USER_DEFINED
    if (index < 0 || index >= 10 * CELLS_PER_LEAD) return super.encodeOne(codePoint)
    const cell = index % CELLS_PER_LEAD
    return Buffer.of(0xf0 + Math.floor(index / CELLS_PER_LEAD), cell + (cell < 0x3f ? 0x40 : 0x41))
  }
}

/** The IBM characters that JIS X 0212 lacks, which eucJP-ms has from 8FF3F3 on. Normalising would change some. */
const IBM_AREA =
  'ⅰⅱⅲⅳⅴⅵⅶⅷⅸⅹⅠⅡⅢⅣⅤⅥⅦⅧⅨⅩ＇＂㈱№℡炻仼僴凬匇匤\ufa0e咊坙\ufa0f\ufa10增寬峵嵓\ufa11德悅愠敎昻晥\ufa12\uf929栁\ufa13\ufa14橫櫢淸淲瀨' +
  '\ufa15\ufa16甁皂皞\ufa17礰\ufa18\ufa19\ufa1a\ufa1b竧\ufa1c\ufa1d綠緖\ufa1e荢\ufa1f薰\ufa20\ufa21蠇\ufa22譿賴赶\ufa23\ufa24\ufa25郞' +
  '\ufa26鄕\ufa27\ufa28閒\uf9dc\ufa29霻靍靑\ufa2a\ufa2b\ufa2c馞髙魲\ufa2d黑'

/** Cells are counted from the start of row F5, where the user-defined area of each plane starts. */
const USER_CELLS = 10 * CELLS_PER_ROW
const THIRD_PLANE = 0x8f

/** The wave dash and five more, in the JIS standard's spelling and in Microsoft's. */
const TWINS = '\u301c\u2016\u2212\xa2\xa3\xac\uff5e\u2225\uff0d\uffe0\uffe1\uffe2'
const TWIN_CODES = [0xa1c1, 0xa1c2, 0xa1dd, 0xa1f1, 0xa1f2, 0xa2cc]

/**
 * EUC-JP with the vendors' characters. Windows' CP51932 has IBM's kanji in rows F9 to FC, which in eucJP-ms are
 * user-defined. Plain `EUC-JP` reads those rows as Windows does, and all else as either does.
 */
export class EucJp extends LegacyCharset {
  constructor(name: 'EUC-JP' | 'eucJP-ms') {
    super(name, 'EUC-JP')
  }

  /** Writes both spellings of a twin, though only Microsoft's is read. */
  override encode(codePoint: number): Uint8Array | undefined {
    const code = TWIN_CODES[TWINS.indexOf(String.fromCodePoint(codePoint)) % TWIN_CODES.length]
    return code ? Uint8Array.of(code >> 8, code & 0xff) : super.encode(codePoint)
  }

  protected override decodeOne(bytes: Buffer): Character {
    const plane = bytes[0] === THIRD_PLANE ? 1 : 0
    const [row, cell] = bytes.subarray(plane)
    const isMs = this.name === 'eucJP-ms'
    if (isMs && bytes.toString('hex') === '8fa2c3') return character(0xffe4, 3)
    if (!(row >= (plane ? 0xf3 : 0xf5) && row <= 0xfe)) return super.decodeOne(bytes)
    if (bytes.length < plane + 2) return TRUNCATED
    if (cell < 0xa1 || cell > 0xfe) return INVALID

    const index = (row - 0xf5) * CELLS_PER_ROW + cell - 0xa1
    if (index < 0)
      return index < -IBM_AREA.length ? INVALID : character(IBM_AREA.charCodeAt(IBM_AREA.length + index), 3)
    const windows = isMs || plane ? INVALID : super.decodeOne(bytes)
    return windows >= 0 ? windows : character(FIRST_USER_DEFINED + plane * USER_CELLS + index, bytes.length)
  }

  protected override encodeOne(codePoint: number): Buffer {
    const user = codePoint - FIRST_USER_DEFINED
    const ibm = this.name === 'eucJP-ms' && codePoint > 0x2fff ? IBM_AREA.indexOf(String.fromCodePoint(codePoint)) : -1
    if (ibm < 0 && (user < 0 || user >= 2 * USER_CELLS)) return super.encodeOne(codePoint)
    const index = 2 * CELLS_PER_ROW + (ibm < 0 ? user % USER_CELLS : ibm - IBM_AREA.length)
    const code = [0xf3 + Math.floor(index / CELLS_PER_ROW), 0xa1 + (index % CELLS_PER_ROW)]
    return Buffer.from(ibm >= 0 || user >= USER_CELLS ? [THIRD_PLANE, ...code] : code)
  }
}

type CharacterSet = 'ascii' | 'kana' | 'kanji' | 'roman' | 'supplement'

const ESCAPES: ReadonlyArray<[string, CharacterSet]> = [
  ['(B', 'ascii'],
  ['(J', 'roman'],
  ['(I', 'kana'],
  ['$B', 'kanji'],
  ['$@', 'kanji'],
  ['$(D', 'supplement'],
]

const [SHIFT_OUT, SHIFT_IN, ESC] = [0x0e, 0x0f, 0x1b]

/**
 * ISO-2022-JP, read with the tables of EUC-JP, whose bytes are the same with the high bit set. It takes half-width kana
 * in all three ways that Windows writes them. Node's `TextDecoder` does not, and can't say where a fault lies.
 */
export function iso2022Jp(eucJp: Charset): Encoding {
  const scratch = new Uint8Array(3)
  const start = (): Encoding => {
    let set: CharacterSet = 'ascii'
    let shifted = false

    function escape(bytes: Uint8Array, at: number, end: number): Character {
      const rest = String.fromCharCode(...bytes.subarray(at + 1, Math.min(at + 4, end)))
      const known = ESCAPES.find(([sequence]) => rest.startsWith(sequence))
      if (known) set = known[1]
      if (known) return character(NO_CHARACTER, 1 + known[0].length)
      if (ESCAPES.some(([sequence]) => sequence.startsWith(rest))) return TRUNCATED
      // Another character set would be misread. Other escapes, such as colours, are part of the text.
      return rest.startsWith('$') ? INVALID : character(ESC, 1)
    }

    function read(bytes: Uint8Array, at: number, end: number): Character {
      const byte = bytes[at]
      if (byte === ESC) return escape(bytes, at, end)
      if (byte === SHIFT_OUT || byte === SHIFT_IN) {
        shifted = byte === SHIFT_OUT
        return character(NO_CHARACTER, 1)
      }
      if (byte <= 0x20 || byte === 0x7f) return character(byte, 1)
      if (shifted || set === 'kana' || byte > 0x7f) {
        return (byte | 0x80) >= 0xa1 && (byte | 0x80) <= 0xdf ? character(0xff40 + (byte & 0x7f), 1) : INVALID
      }
      if (set === 'roman' && (byte === 0x5c || byte === 0x7e)) return character(byte === 0x5c ? 0xa5 : 0x203e, 1)
      if (set === 'ascii' || set === 'roman') return character(byte, 1)

      if (end - at < 2) return TRUNCATED
      scratch[0] = THIRD_PLANE
      scratch[1] = byte | 0x80
      scratch[2] = bytes[at + 1] ^ 0x80
      const found = eucJp.read(scratch, set === 'kanji' ? 1 : 0, 3)
      return found < 0 ? INVALID : character(codePointOf(found), 2)
    }

    return {name: 'ISO-2022-JP', read, start}
  }
  return start()
}
