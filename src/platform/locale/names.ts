import {type Names} from '../../engine/model/ports.js'
import {type Charset, encodeOrEscape} from '../../engine/text/charset.js'
import {UTF8} from '../../engine/text/utf8.js'
import {decodeStrictly} from '../../engine/text/strings.js'
import {type Host} from '../host.js'
import {asRawBytes, hasRawBytes, nameToBytes} from '../fs/raw-names.js'

const BEYOND_ASCII = /[\x80-\uffff]/

export function createNames({isWindows}: Host, local: Charset): Names {
  return isWindows ? windowsNames(local) : unixNames(local)
}

/** Windows names are Unicode, and print in the local encoding. */
function windowsNames(local: Charset): Names {
  const encode = (letter: string): Uint8Array => {
    const codePoint = letter.codePointAt(0) ?? 0
    return codePoint < 0x80 ? Buffer.of(codePoint) : encodeOrEscape(local, codePoint)
  }
  return {
    toBytes: (name) => (BEYOND_ASCII.test(name) ? Buffer.concat(Array.from(name, encode)) : Buffer.from(name)),
    toText: (name) => name,
    fromText: (text) => text,
    sealed: (name) => name,
  }
}

/**
 * UNIX names are in the local encoding, or in UTF-8 when `--encoding` speaks only of the files' contents. Short
 * legacy text can pass for two-byte UTF-8 by chance, but hardly for the three-byte characters that Japanese needs.
 */
function unixNames(local: Charset): Names {
  return {
    toBytes: nameToBytes,
    fromText: (text) =>
      text.replaceAll(/[^\0-\x7f\udc80-\udcff]/gu, (letter) =>
        asRawBytes(encodeOrEscape(local, letter.codePointAt(0) ?? 0)),
      ),
    sealed: (name) => asRawBytes(nameToBytes(name)),
    toText(name): string | undefined {
      if (!BEYOND_ASCII.test(name)) return name
      const bytes = nameToBytes(name)
      if (!hasRawBytes(name) && /[\u0800-\uffff]/.test(name)) return name
      return decodeStrictly(bytes, local) ?? decodeStrictly(bytes, UTF8)
    },
  }
}
