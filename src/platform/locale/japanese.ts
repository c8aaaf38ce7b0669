// Where the Japanese encodings, as they are really used, go beyond iconv-lite's tables.
import {type Character, character, INVALID, TRUNCATED} from '../../engine/text/charset.js'
import {DISPUTED_TWINS} from '../../engine/text/unicode-twins.js'
import {LegacyCharset} from './legacy.js'

/** Each encoding has 1,880 user-defined characters, which are Unicode's private ones from U+E000 on. */
const FIRST_USER_DEFINED = 0xe000
const USER_DEFINED_COUNT = 1880

function userDefinedIndex(codePoint: number): number | undefined {
  const index = codePoint - FIRST_USER_DEFINED
  return index >= 0 && index < USER_DEFINED_COUNT ? index : undefined
}

/** A second byte of cp932 is 40 to FC, but never 7F. */
const CELLS_PER_LEAD = 188
const cellOfTrail = (trail: number): number => (trail < 0x7f ? trail - 0x40 : trail - 0x41)
const trailOfCell = (cell: number): number => (cell < 0x3f ? cell + 0x40 : cell + 0x41)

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
    return character(FIRST_USER_DEFINED + (lead - 0xf0) * CELLS_PER_LEAD + cellOfTrail(trail), 2)
  }

  protected override encodeOne(codePoint: number): Buffer {
    const index = userDefinedIndex(codePoint)
    if (index === undefined) return super.encodeOne(codePoint)
    return Buffer.of(0xf0 + Math.floor(index / CELLS_PER_LEAD), trailOfCell(index % CELLS_PER_LEAD))
  }
}

/** The IBM characters that JIS X 0212 lacks, which eucJP-ms has from 8FF3F3 on. Normalising would change some. */
const IBM_AREA =
  'ⅰⅱⅲⅳⅴⅵⅶⅷⅸⅹⅠⅡⅢⅣⅤⅥⅦⅧⅨⅩ＇＂㈱№℡炻仼僴凬匇匤\ufa0e咊坙\ufa0f\ufa10增寬峵嵓\ufa11德悅愠敎昻晥\ufa12\uf929栁\ufa13\ufa14橫櫢淸淲瀨' +
  '\ufa15\ufa16甁皂皞\ufa17礰\ufa18\ufa19\ufa1a\ufa1b竧\ufa1c\ufa1d綠緖\ufa1e荢\ufa1f薰\ufa20\ufa21蠇\ufa22譿賴赶\ufa23\ufa24\ufa25郞' +
  '\ufa26鄕\ufa27\ufa28閒\uf9dc\ufa29霻靍靑\ufa2a\ufa2b\ufa2c馞髙魲\ufa2d黑'

/** A character of EUC-JP is a row and a cell, each A1 to FE. This byte before them chooses JIS X 0212. */
export const THIRD_PLANE = 0x8f
const FIRST_CELL = 0xa1
const LAST_CELL = 0xfe
const CELLS_PER_ROW = 94

/** Each plane has half of the user-defined characters, from this row on. The IBM area ends just before it. */
const FIRST_USER_ROW = 0xf5
const FIRST_IBM_ROW = 0xf3
const USER_CELLS = USER_DEFINED_COUNT / 2

/** A character's place is counted from the start of row F5, so those of the IBM area are below zero. */
const placeOf = (row: number, cell: number): number => (row - FIRST_USER_ROW) * CELLS_PER_ROW + cell - FIRST_CELL

function rowAndCellOf(place: number): [row: number, cell: number] {
  const rows = Math.floor(place / CELLS_PER_ROW)
  return [FIRST_USER_ROW + rows, FIRST_CELL + place - rows * CELLS_PER_ROW]
}

/** eucJP-ms reads this as the full-width broken bar, which cp932 has, and other tables as U+00A6. */
const BROKEN_BAR = Buffer.of(THIRD_PLANE, 0xa2, 0xc3)
const FULL_WIDTH_BROKEN_BAR = 0xffe4

/**
 * EUC-JP with the vendors' characters. Windows' CP51932 has IBM's kanji in rows F9 to FC, which in eucJP-ms are
 * user-defined. Plain `EUC-JP` reads those rows as Windows does, and all else as either does.
 */
export class EucJp extends LegacyCharset {
  private readonly isMs: boolean

  constructor(name: 'EUC-JP' | 'eucJP-ms') {
    super(name, 'EUC-JP')
    this.isMs = name === 'eucJP-ms'
  }

  /** Writes both spellings of a twin, though only Microsoft's is read. */
  override encode(codePoint: number): Uint8Array | undefined {
    const letter = String.fromCodePoint(codePoint)
    const twins = DISPUTED_TWINS.find(({jis, microsoft}) => letter === jis || letter === microsoft)
    return twins ? Uint8Array.of(twins.eucJp >> 8, twins.eucJp & 0xff) : super.encode(codePoint)
  }

  protected override decodeOne(bytes: Buffer): Character {
    if (this.isMs && bytes.equals(BROKEN_BAR)) return character(FULL_WIDTH_BROKEN_BAR, bytes.length)
    const isThirdPlane = bytes[0] === THIRD_PLANE
    const code = isThirdPlane ? bytes.subarray(1) : bytes
    const [row, cell] = code
    const isAddedRow = row >= (isThirdPlane ? FIRST_IBM_ROW : FIRST_USER_ROW) && row <= LAST_CELL
    if (!isAddedRow) return super.decodeOne(bytes)
    if (code.length < 2) return TRUNCATED
    if (cell < FIRST_CELL || cell > LAST_CELL) return INVALID

    const place = placeOf(row, cell)
    if (isThirdPlane) return decodeThirdPlane(place)
    const asWindows = this.isMs ? INVALID : super.decodeOne(bytes)
    return asWindows >= 0 ? asWindows : character(FIRST_USER_DEFINED + place, 2)
  }

  protected override encodeOne(codePoint: number): Buffer {
    const ibm = this.isMs ? IBM_AREA.indexOf(String.fromCodePoint(codePoint)) : -1
    // The Roman numerals and № are in NEC's row too, where more programs know them.
    if (ibm >= 0 && codePoint >= 0x3000) return Buffer.of(THIRD_PLANE, ...rowAndCellOf(ibm - IBM_AREA.length))

    const index = userDefinedIndex(codePoint)
    if (index === undefined) return super.encodeOne(codePoint)
    if (index < USER_CELLS) return Buffer.of(...rowAndCellOf(index))
    return Buffer.of(THIRD_PLANE, ...rowAndCellOf(index - USER_CELLS))
  }
}

function decodeThirdPlane(place: number): Character {
  if (place >= 0) return character(FIRST_USER_DEFINED + USER_CELLS + place, 3)
  const ibm = IBM_AREA.at(place)
  return ibm === undefined ? INVALID : character(ibm.charCodeAt(0), 3)
}
