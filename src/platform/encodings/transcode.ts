import {isUtf8} from 'node:buffer'
import {type ByteSink, type ByteSource} from '../../engine/model/ports.js'
import {codePointOf, type Encoding, lengthOf, TRUNCATED} from '../../engine/text/charset.js'
import {readBytes} from '../../engine/text/sources.js'
import {UTF8, writeUtf8} from '../../engine/text/utf8.js'
import {Trouble} from '../../engine/model/trouble.js'

const CHUNK_BYTES = 64 * 1024
const BOM = 0xfeff

/** No encoding's single byte takes more than this in UTF-8. */
const MAX_GROWTH = 3

/** The text of `source` as UTF-8, without its BOM. The first byte that does not fit is an error. */
export function toUtf8(
  path: string,
  source: ByteSource,
  encoding: Encoding,
  newScratch: () => ByteSink & ByteSource,
): ByteSource {
  const head = readBytes(source, 0, 8)
  const first = head.length > 0 ? encoding.read(head, 0, head.length) : TRUNCATED
  const start = first >= 0 && codePointOf(first) === BOM ? lengthOf(first) : 0
  if (encoding === UTF8 && isAllUtf8(source)) {
    return {
      size: source.size - start,
      read: (target, at, length, offset) => source.read(target, at, length, start + offset),
    }
  }

  const scratch = newScratch()
  const chunk = new Uint8Array(Math.min(CHUNK_BYTES, source.size))
  const converted = new Uint8Array(MAX_GROWTH * chunk.length)
  const keepsAscii = encoding.unitBytes === undefined && readsAsciiAsItself(encoding)
  for (let offset = start; offset < source.size;) {
    const end = Math.min(chunk.length, source.size - offset)
    source.read(chunk, 0, end, offset)
    let at = 0
    let length = 0
    while (at < end) {
      if (keepsAscii && chunk[at] < 0x80) {
        converted[length++] = chunk[at++]
        continue
      }

      const found = encoding.read(chunk, at, end)
      if (found === TRUNCATED && offset + end < source.size) break
      if (found < 0)
        throw new Trouble({kind: 'bad byte', byte: chunk[at], offset: offset + at, encoding: encoding.name}, path)
      length = writeUtf8(codePointOf(found), converted, length)
      at += lengthOf(found)
    }
    scratch.write(converted.subarray(0, length))
    offset += at
  }
  return scratch
}

function readsAsciiAsItself(encoding: Encoding): boolean {
  const ascii = new Uint8Array(0x80).map((_, byte) => byte)
  return ascii.every((byte) => codePointOf(encoding.read(ascii, byte, byte + 1)) === byte)
}

/** Valid UTF-8 needs no copy, and Node checks it many times faster than it could be converted. */
function isAllUtf8(source: ByteSource): boolean {
  const chunk = new Uint8Array(Math.min(CHUNK_BYTES, source.size))
  for (let offset = 0; offset < source.size;) {
    let end = Math.min(chunk.length, source.size - offset)
    source.read(chunk, 0, end, offset)
    // The last character may be cut, so it opens the next chunk.
    if (offset + end < source.size)
      do end--
      while (end > chunk.length - 4 && (chunk[end] & 0xc0) === 0x80)
    if (!isUtf8(chunk.subarray(0, end))) return false
    offset += end
  }
  return true
}
