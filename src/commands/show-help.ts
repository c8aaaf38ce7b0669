import {encodeOrEscape} from '../engine/text/charset.js'
import {loadColumnWidths} from '../platform/terminal/column-widths.js'
import {type Catalogue} from './messages/words.js'
import {helpText} from './options/help.js'
import {type Locale} from './wiring/local.js'

const WIDTH = 80

/** Help, in the local encoding. */
export async function helpBytes(command: string, catalogue: Catalogue, {local}: Locale): Promise<Uint8Array> {
  const widthOf = await loadColumnWidths()
  const codePoints = (text: string): number[] => Array.from(text, (letter) => letter.codePointAt(0) ?? 0)
  const columnsOf = (text: string): number => codePoints(text).reduce((sum, codePoint) => sum + widthOf(codePoint), 0)
  const text = helpText(catalogue.help(), {command, width: WIDTH, columnsOf})
  return Buffer.concat(
    codePoints(text).map((each) => (each < 0x80 ? Uint8Array.of(each) : encodeOrEscape(local, each))),
  )
}
