import {type Notice} from '../../engine/model/notice.js'

/** The options that settle a notice's cause when they are added to the command, if any do. */
export function remedyOf(notice: Notice): string | undefined {
  switch (notice.kind) {
    case 'foreign encoding':
      return `--decode=${notice.decode}`
    case 'stray byte':
      return '-a'
    case 'line ends':
    case 'pattern before CR':
      return '--strip-trailing-cr'
    case 'byte order mark':
      return '--decode=auto'
    default:
      return undefined
  }
}
