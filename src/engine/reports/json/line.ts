import {type Output} from '../output.js'
import {type Character, codePointOf, lengthOf} from '../../text/charset.js'
import {type Text} from '../../text/text.js'
import {type DiffLine} from './form.js'

/** A multiple of three, so that the pieces' base64 joins without padding. */
const BASE64_PIECE_BYTES = 3 * 16 * 1024

const EOLS: ReadonlyArray<DiffLine['eol']> = ['', '\n', '\r\n']

function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
}

/** JSON in ASCII, which reads the same under any code page. */
export function asciiJson(value: unknown): string {
  return JSON.stringify(value).replaceAll(/[\x7f-\uffff]/g, escapeUnit)
}

/** How each ASCII character is written inside a string, once it has been needed. */
const asciiEscapes: string[] = new Array<string>(0x80)

/** Writes `open`, the body and `close`. It closes even if the body fails, so the document stays well-formed. */
export function enclose(output: Output, open: string, close: string, writeBody: () => void): void {
  output.ascii(open)
  try {
    writeBody()
  } finally {
    output.ascii(close)
  }
}

/** Writes one `DiffLine`, piece by piece, since a line may be longer than any string. */
export function writeLine(
  output: Output,
  separator: string,
  kind: DiffLine['kind'],
  text: Text,
  offset: number,
  endOffset: number,
): void {
  const end = text.contentEnd(offset, endOffset)
  const {valid, reversible} = examine(text, offset, end)
  enclose(output, `${separator}{"kind":"${kind}","text":`, `,"eol":${asciiJson(EOLS[endOffset - end])}}`, () => {
    if (valid) enclose(output, '"', '"', () => writeCharacters(output, text, offset, end))
    else output.ascii('null')
    if (!reversible) enclose(output, ',"base64":"', '"', () => writeBase64(output, text, offset, end))
  })
}

function examine(text: Text, offset: number, endOffset: number): {reversible: boolean; valid: boolean} {
  const verdict = {reversible: true, valid: true}
  const check = (found: Character, at: number): void => {
    const bytes = found < 0 ? undefined : text.charset.encode(codePointOf(found))
    verdict.valid &&= found >= 0
    verdict.reversible &&=
      bytes?.length === lengthOf(found) && bytes.every((byte, index) => byte === text.byteAt(at + index))
  }
  text.forEachPiece(offset, endOffset, () => {}, check)
  return verdict
}

function writeCharacters(output: Output, text: Text, offset: number, endOffset: number): void {
  const writeAscii = (start: number, end: number): void => {
    const bytes = text.slice(start, end)
    for (let at = 0; at < bytes.length; at++) {
      const escape = (asciiEscapes[bytes[at]] ??= asciiJson(String.fromCharCode(bytes[at])).slice(1, -1))
      if (escape.length === 1) output.byte(bytes[at])
      else output.ascii(escape)
    }
  }
  text.forEachPiece(offset, endOffset, writeAscii, (found) => {
    const letter = found < 0 ? '\ufffd' : String.fromCodePoint(codePointOf(found))
    for (let unit = 0; unit < letter.length; unit++) output.ascii(escapeUnit(letter[unit]))
  })
}

function writeBase64(output: Output, text: Text, offset: number, endOffset: number): void {
  for (; offset < endOffset; offset += BASE64_PIECE_BYTES) {
    output.ascii(Buffer.from(text.slice(offset, Math.min(offset + BASE64_PIECE_BYTES, endOffset))).toString('base64'))
  }
}
