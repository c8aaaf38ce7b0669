// `echo … >>log` in cmd adds single bytes to a file that PowerShell wrote in UTF-16. They fit UTF-16 as nonsense.
import {type ByteSource} from '../model/ports.js'
import {Trouble} from '../model/trouble.js'
import {asBuffer, LF} from '../text/bytes.js'
import {type Encoding} from '../text/charset.js'
import {readBytes} from '../text/sources.js'
import {UTF16LE} from '../text/unicode.js'

const LOOK_BACK_BYTES = 1024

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
  if (codePoint >> 8 !== 0x0a && codePoint >> 8 !== 0x0d) return
  const before = bytesBefore(file, offset)
  const isCrLf = codePoint === 0x0a0d || codePoint === 0x0d0a
  const followsPrintable = before.length >= 2 && before.subarray(-2).every((byte) => byte >= 0x20)
  const followsPunctuation =
    before.at(file.encoding === UTF16LE ? -1 : -2) === 0x20 && before.subarray(-4, -2).some((byte) => byte < 0x20)
  if ((isCrLf && file.encoding === UTF16LE) || (followsPrintable && !followsPunctuation)) refuse(file, offset, before)
}

/** In UTF-16BE a closing single-byte LF is the low byte of what seems an ideograph. */
export function refuseNarrowEnd(file: WideFile): void {
  const tail = bytesBefore(file, file.source.size)
  const line = tail.subarray(tail.lastIndexOf(0) + 2)
  if (line.length >= 6 && line.at(-1) === LF && line.subarray(0, -1).every((byte) => byte >= 0x20 && byte < 0x7f)) {
    refuse(file, file.source.size, tail)
  }
}

function bytesBefore({source}: WideFile, offset: number): Buffer {
  const start = Math.max(0, offset - LOOK_BACK_BYTES)
  return asBuffer(readBytes(source, start, offset - start))
}

/** The single bytes start after the last unit with a NUL in it. */
function refuse({path, encoding}: WideFile, offset: number, before: Buffer): never {
  const start = offset - before.length + ((before.lastIndexOf(0) + 2) & ~1)
  throw new Trouble({kind: 'narrow text', offset: start, encoding: encoding.name}, path)
}
