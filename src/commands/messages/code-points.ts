import {hex} from '../../engine/text/bytes.js'

/** Code points as every language writes them: `U+30AB U+3099`. */
export const spellCodePoints = (codePoints: readonly number[]): string =>
  codePoints.map((each) => `U+${hex(each, 4)}`).join(' ')
