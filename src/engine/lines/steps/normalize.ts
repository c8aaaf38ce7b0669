import {isAscii, isUtf8} from 'node:buffer'
import {type NormalForm, normalKey} from '../../encoding/normal-forms.js'
import {asBuffer} from '../../text/bytes.js'
import {DAMAGE_BASE} from '../../text/damage.js'
import {readSample} from '../../text/strings.js'
import {UTF8, writeUtf8} from '../../text/utf8.js'
import {type KeyStep, type WholeLines} from '../equivalence.js'

/** `--normalize`. Keys are in UTF-8, in which each byte that is no character is kept as damage. */
export function normalizeStep(form: NormalForm): KeyStep {
  function rewrite(lines: WholeLines): void {
    const {bytes, charset} = lines
    if (isAscii(bytes)) return
    if (charset.name === UTF8.name && isUtf8(bytes)) {
      lines.bytes = Buffer.from(normalKey(asBuffer(bytes).toString(), form))
    } else {
      const {text} = readSample(bytes, charset, false, asDamage)
      lines.bytes = withSurrogates(normalKey(text, form))
    }
    lines.charset = UTF8
  }
  return {rewrite}
}

const asDamage = (byte: number): string => String.fromCharCode(DAMAGE_BASE + byte)

/** `Buffer.from` would write U+FFFD for every lone surrogate, and so make different bytes equal. */
function withSurrogates(text: string): Uint8Array {
  const bytes = Buffer.allocUnsafe(3 * text.length)
  let length = 0
  for (const letter of text) length = writeUtf8(letter.codePointAt(0) ?? 0, bytes, length)
  return bytes.subarray(0, length)
}
