import {type ColumnsOf} from '../../engine/text/charset.js'

const UNKNOWN = 0

/** Display widths as C's `wcwidth` gives them: East Asian wide and full-width 2, combining and invisible 0. */
export async function loadColumnWidths(): Promise<ColumnsOf> {
  const {eastAsianWidth} = await import('get-east-asian-width')
  const invisible = /(?!\xad)[\p{Mn}\p{Me}\p{Cf}\p{Cc}\u1160-\u11ff\ud7b0-\ud7ff]/u
  /** Each width plus one. */
  const known = new Uint8Array(0x110000)
  return (codePoint) => {
    if (known[codePoint] === UNKNOWN) {
      known[codePoint] = 1 + (invisible.test(String.fromCodePoint(codePoint)) ? 0 : eastAsianWidth(codePoint))
    }
    return known[codePoint] - 1
  }
}
