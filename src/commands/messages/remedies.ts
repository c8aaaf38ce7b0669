import {type Notice} from '../../engine/model/notice.js'
import {hex} from '../../engine/text/bytes.js'

/** Code points as every language writes them: `U+30AB U+3099`. */
export const spellCodePoints = (codePoints: readonly number[]): string =>
  codePoints.map((each) => `U+${hex(each, 4)}`).join(' ')

/** The options that settle a notice's cause when they are added to the command, if any do. */
export function remedyOf(notice: Notice): string | undefined {
  switch (notice.kind) {
    case 'foreign encoding':
    case 'guessed encoding':
      return notice.decode && `--decode=${notice.decode}${notice.asText ? ' -a' : ''}`
    case 'look-alike lines':
    case 'look-alike names':
      return notice.form && (notice.form === 'nfc' ? '--normalize' : '--normalize=nfkc')
    case 'doubled CR':
      return '-Z'
    case 'stray byte':
      return '-a'
    case 'line ends':
    case 'pattern before CR':
      return '--strip-trailing-cr'
    case 'byte order mark':
      return '--decode=auto'
    case 'blanks in fields':
      return '-w'
    case 'spelling of numbers':
      return '--tolerance=0'
    case 'glob with a slash':
      return `--exclude-path=${notice.path}`
    default:
      return undefined
  }
}
