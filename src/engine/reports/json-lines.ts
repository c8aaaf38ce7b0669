import {type Output} from '../formats/output.js'
import {codePointOf, lengthOf} from '../text/charset.js'
import {type Text} from '../text/text.js'
import {type DiffLine} from './json-form.js'

/** A multiple of three, so that the pieces' base64 joins without padding. */
const BASE64_PIECE_BYTES = 3 * 16 * 1024

const EOLS: ReadonlyArray<DiffLine['eol']> = ['', '\n', '\r\n']

/** JSON in ASCII, which reads the same under any code page. */
export function asciiJson(value: unknown): string {
  return JSON.stringify(value).replaceAll(
    /[\x7f-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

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
    if (!valid || !reversible) enclose(output, ',"base64":"', '"', () => writeBase64(output, text, offset, end))
  })
}

function examine(text: Text, offset: number, endOffset: number): {reversible: boolean; valid: boolean} {
  const verdict = {reversible: true, valid: true}
  text.forEachCharacter(offset, endOffset, (found, at) => {
    if (found < 0) {
      verdict.valid = false
    } else if (codePointOf(found) >= 0x80) {
      const bytes = text.charset.encode(codePointOf(found))
      verdict.reversible &&=
        bytes?.length === lengthOf(found) && bytes.every((byte, index) => byte === text.byteAt(at + index))
    }
  })
  return verdict
}

function writeCharacters(output: Output, text: Text, offset: number, endOffset: number): void {
  text.forEachCharacter(offset, endOffset, (found) => {
    const codePoint = found < 0 ? 0xfffd : codePointOf(found)
    if (codePoint >= 0x20 && codePoint < 0x7f && codePoint !== 0x22 && codePoint !== 0x5c) output.byte(codePoint)
    else output.ascii(asciiJson(String.fromCodePoint(codePoint)).slice(1, -1))
  })
}

function writeBase64(output: Output, text: Text, offset: number, endOffset: number): void {
  for (; offset < endOffset; offset += BASE64_PIECE_BYTES) {
    output.ascii(Buffer.from(text.slice(offset, Math.min(offset + BASE64_PIECE_BYTES, endOffset))).toString('base64'))
  }
}
