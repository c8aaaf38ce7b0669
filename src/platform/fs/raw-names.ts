// UNIX names and arguments are bytes. They are held as strings: valid UTF-8 as its characters, and every other byte
// as a lone surrogate from U+DC80 to U+DCFF, as Python does (PEP 383). No byte is lost on the way there or back.
import {readFileSync} from 'node:fs'
import {codePointOf, lengthOf} from '../../engine/text/charset.js'
import {UTF8} from '../../engine/text/utf8.js'

const RAW_BYTE_BASE = 0xdc00
const RAW_BYTE = /([\udc80-\udcff])/u

export function hasRawBytes(name: string): boolean {
  return RAW_BYTE.test(name)
}

export function bytesToName(bytes: Uint8Array): string {
  let name = ''
  for (let at = 0; at < bytes.length;) {
    const found = UTF8.read(bytes, at, bytes.length)
    const isCharacter = found >= 0
    name += String.fromCodePoint(isCharacter ? codePointOf(found) : RAW_BYTE_BASE + bytes[at])
    at += isCharacter ? lengthOf(found) : 1
  }
  return name
}

/** A name for these bytes in which none beyond ASCII is taken for a character. */
export function asRawBytes(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : RAW_BYTE_BASE + byte)).join('')
}

export function nameToBytes(name: string): Buffer {
  if (!hasRawBytes(name)) return Buffer.from(name)
  const parts = name.split(RAW_BYTE)
  return Buffer.concat(
    parts.map((part, index) => (index % 2 ? Buffer.of(part.charCodeAt(0) - RAW_BYTE_BASE) : Buffer.from(part))),
  )
}

/** Node has already put U+FFFD for the bytes of an argument that are not UTF-8. Linux still has the originals. */
export function restoreRawArguments(argv: readonly string[]): readonly string[] {
  if (!argv.some((word) => word.includes('\ufffd'))) return argv
  let commandLine: string
  try {
    commandLine = readFileSync('/proc/self/cmdline', 'latin1')
  } catch {
    return argv
  }

  // Different names may have become the same string, so they are taken in order, from the end.
  const originals = commandLine.split('\0').map((word) => Buffer.from(word, 'latin1'))
  const restore = (word: string): string => {
    const index = originals.findLastIndex((original) => original.toString() === word)
    if (index < 0) return word
    const [original] = originals.splice(index, 1)
    return bytesToName(original)
  }
  return argv.toReversed().map(restore).reverse()
}
