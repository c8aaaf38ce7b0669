// `echo … >>log` in cmd adds single bytes to a file that PowerShell wrote in UTF-16. They fit UTF-16 as nonsense.
import {type ByteSource} from '../model/ports.js'
import {Trouble} from '../model/trouble.js'
import {asBuffer, CR, LF, SPACE} from '../text/bytes.js'
import {type Encoding} from '../text/charset.js'
import {readBytes} from '../text/sources.js'
import {UTF16LE} from '../text/unicode.js'

const LOOK_BACK_BYTES = 1024

/** A shorter one could be two kanji, such as `山上`. */
const NARROW_LINE = /^[ -~]{5,}\n$/

interface WideFile {
  readonly path: string
  readonly source: ByteSource
  readonly encoding: Encoding
}

/**
 * A single-byte CR or LF makes a unit in the blocks of Indian scripts, which text in those scripts has beside other
 * such letters or after ASCII. After an ideograph made of two printable bytes, it ends a line of single bytes.
 */
export function refuseNarrowText(file: WideFile, codePoint: number, offset: number): void {
  const highByte = codePoint >> 8
  if (highByte !== LF && highByte !== CR) return
  const before = bytesBefore(file, offset)
  const isCrLf = file.encoding === UTF16LE && (codePoint === 0x0a0d || codePoint === 0x0d0a)
  const followsPrintable = before.length >= 2 && before.subarray(-2).every((byte) => byte >= SPACE)
  if (isCrLf || (followsPrintable && !endsInWidePunctuation(before, file.encoding))) refuse(file, offset, before)
}

/** As in `a…`: U+2026 is two printable bytes, but the unit before it is not. */
function endsInWidePunctuation(bytes: Buffer, encoding: Encoding): boolean {
  const highByte = bytes.at(encoding === UTF16LE ? -1 : -2)
  return highByte === 0x20 && bytes.subarray(-4, -2).some((byte) => byte < SPACE)
}

/** In UTF-16BE a closing single-byte LF is the low byte of what seems an ideograph. */
export function refuseNarrowEnd(file: WideFile): void {
  const tail = bytesBefore(file, file.source.size)
  const afterLastNul = tail.toString('latin1', tail.lastIndexOf(0) + 2)
  if (NARROW_LINE.test(afterLastNul)) refuse(file, file.source.size, tail)
}

function bytesBefore({source}: WideFile, offset: number): Buffer {
  const start = Math.max(0, offset - LOOK_BACK_BYTES)
  return asBuffer(readBytes(source, start, offset - start))
}

/** The single bytes start after the last unit with a NUL in it. */
function refuse({path, encoding}: WideFile, offset: number, before: Buffer): never {
  const wideUnits = Math.ceil((before.lastIndexOf(0) + 1) / 2)
  const start = offset - before.length + 2 * wideUnits
  throw new Trouble({kind: 'narrow text', offset: start, encoding: encoding.name}, path)
}
