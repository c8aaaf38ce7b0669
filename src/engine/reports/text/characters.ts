import {isUtf8} from 'node:buffer'
import {character, type Charset, codePointOf, encodeOrEscape, escapeCodePoint, lengthOf} from '../../text/charset.js'
import {controlCodeOf, escapeByte} from '../../text/controls.js'
import {stepOver, type Text} from '../../text/text.js'
import {UTF8} from '../../text/utf8.js'
import {type Output} from '../output.js'

const PRINTABLE_ASCII = /^[ -~]*$/
// eslint-disable-next-line no-control-regex -- `\p{Cc}` would cost every run the start of ICU's tables
const CONTROL_OR_SURROGATE = /[\0-\x1f\x7f-\x9f\ud800-\udfff]/u

/** Writes characters in the output's charset, and escapes those that can't be written. */
export class CharacterWriter {
  constructor(
    private readonly output: Output,
    private readonly charset: Charset,
  ) {}

  /** Whether the text's characters are written with the bytes that they have. */
  isVerbatim({charset}: Text): boolean {
    return charset === this.charset || charset.name === this.charset.name
  }

  /** Controls are always escaped here. `escape` replaces the usual form. */
  writeString(text: string, escape?: (character: string) => string): void {
    const {output, charset} = this
    if (PRINTABLE_ASCII.test(text)) return output.ascii(text)
    if (charset.name === UTF8.name && !CONTROL_OR_SURROGATE.test(text)) return output.utf8(text)

    for (const each of text) {
      const code = each.codePointAt(0) ?? 0
      const isControl = controlCodeOf(character(code, 1), 0) !== undefined
      const bytes = isControl ? undefined : charset.encode(code)
      if (bytes) output.bytes(bytes)
      else if (escape) output.ascii(escape(each))
      else output.ascii(isControl ? escapeByte(code) : escapeCodePoint(code))
    }
  }

  writeStretch(text: Text, offset: number, endOffset: number, showsControls: boolean): void {
    const {output} = this
    const isCopy = this.isVerbatim(text) && (!showsControls || hasNoControls(text, offset, endOffset))
    if (isCopy) return output.copy(text, offset, endOffset)

    while (offset < endOffset) {
      const at = text.seek(offset)
      const printable = text.kernel.skipPrintable(at, at + text.ahead(offset, endOffset)) - at
      output.copy(text, offset, offset + printable)
      offset += printable > 0 ? printable : this.writeCharacter(text, offset, endOffset, showsControls)
    }
  }

  /** Returns its length in the text. */
  private writeCharacter(text: Text, offset: number, endOffset: number, showsControls: boolean): number {
    const {output} = this
    const found = text.characterAt(offset, endOffset)
    const length = stepOver(found)
    const control = showsControls ? controlCodeOf(found, text.byteAt(offset)) : undefined
    if (control !== undefined) output.ascii(escapeByte(control))
    else if (this.isVerbatim(text) || lengthOf(found) === 1) output.copy(text, offset, offset + length)
    else if (found < 0) output.ascii(escapeByte(text.byteAt(offset)))
    else output.bytes(encodeOrEscape(this.charset, codePointOf(found)))
    return length
  }
}

/** False may only mean that it is not quick to tell. */
function hasNoControls(text: Text, offset: number, endOffset: number): boolean {
  if (offset === endOffset) return true
  const {kernel} = text
  const at = text.seek(offset)
  const end = at + text.ahead(offset, endOffset)
  const isInWindow = end - at === endOffset - offset
  if (!isInWindow || kernel.findControl(at, end) < end) return false
  // The kernel knows only the controls of UTF-8.
  return kernel.skipAscii(at, end) === end || (text.charset.name === UTF8.name && isUtf8(text.memory.subarray(at, end)))
}
