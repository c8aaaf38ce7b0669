import {type ColumnsOf} from '../../engine/text/charset.js'

/** Combining marks, controls, and the vowels and finals that join a Hangul syllable. A soft hyphen is shown. */
const TAKES_NO_COLUMN = /(?!\xad)[\p{Mn}\p{Me}\p{Cf}\p{Cc}\u1160-\u11ff\ud7b0-\ud7ff]/u

const CODE_POINTS = 0x110000

/** Display widths as C's `wcwidth` gives them: East Asian wide and full-width 2, combining and invisible 0. */
export async function loadColumnWidths(): Promise<ColumnsOf> {
  const {eastAsianWidth} = await import('get-east-asian-width')
  const widthOf: ColumnsOf = (codePoint) =>
    TAKES_NO_COLUMN.test(String.fromCodePoint(codePoint)) ? 0 : eastAsianWidth(codePoint)

  // `-y` asks for every character that it prints. A zero here is "not known yet", so the table needs no filling.
  const widthsPlusOne = new Uint8Array(CODE_POINTS)
  return (codePoint) => {
    widthsPlusOne[codePoint] ||= widthOf(codePoint) + 1
    return widthsPlusOne[codePoint] - 1
  }
}
