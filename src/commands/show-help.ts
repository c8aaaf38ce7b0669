import {encodeOrEscape} from '../engine/text/charset.js'
import {loadColumnWidths} from '../platform/terminal/column-widths.js'
import {type Catalogue} from './messages/words.js'
import {helpText} from './options/help.js'
import {type Locale} from './wiring/local.js'

const WIDTH = 80

/** Help, in the local encoding. */
export async function helpBytes(command: string, catalogue: Catalogue, {local}: Locale): Promise<Uint8Array> {
  const widthOf = await loadColumnWidths()
  const columnsOf = (text: string): number => codePointsOf(text).reduce((sum, codePoint) => sum + widthOf(codePoint), 0)
  const text = helpText(catalogue.help(), {command, width: WIDTH, columnsOf})

  const encode = (codePoint: number): Uint8Array =>
    codePoint < 0x80 ? Uint8Array.of(codePoint) : encodeOrEscape(local, codePoint)
  return Buffer.concat(codePointsOf(text).map(encode))
}

function codePointsOf(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) ?? 0)
}
