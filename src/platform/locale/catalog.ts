// Encodings by name. The common names are known here, so that checking one loads no tables.
import {character, type Charset, type Encoding} from '../../engine/text/charset.js'
import {UTF16BE, UTF16LE, UTF32BE, UTF32LE} from '../../engine/text/unicode.js'
import {UTF8} from '../../engine/text/utf8.js'
import {iconv} from '../libraries.js'
import {iso2022Jp} from './iso-2022-jp.js'
import {Cp932, EucJp} from './japanese.js'
import {LegacyCharset} from './legacy.js'

export const CP932: Charset = new Cp932()
export const EUC_JP: Charset = new EucJp('EUC-JP')

const CHARSETS: ReadonlyArray<[RegExp, Charset]> = [
  [/^(?:utf8|unicode11utf8|(?:cp)?65001)$/, UTF8],
  [/^(?:(?:cp|ms|windows)?932|(?:cs|x)?s(?:hift)?jis|(?:cs)?windows31j|mskanji|pck|ibm9(?:32|43)c?)$/, CP932],
  [/^(?:eucjp|ujis|ibmeucjp|(?:cp|windows)?51932)$/, EUC_JP],
  [/^eucjp(?:ms|open|win)$/, new EucJp('eucJP-ms')],
]

/** Those that can't be a local encoding. A name that leaves the byte order open stands for both, the usual one first. */
const WIDE_ENCODINGS: ReadonlyArray<[RegExp, Encoding[]]> = [
  [/^(?:(?:cs)?iso2022jp(?:1|ms)?|jis|(?:cp)?5022[012])$/, [iso2022Jp(EUC_JP)]],
  [/^(?:utf16le|ucs2le)$/, [UTF16LE]],
  [/^(?:utf16be|ucs2be)$/, [UTF16BE]],
  [/^(?:utf16|ucs2)$/, [UTF16LE, UTF16BE]],
  [/^(?:utf32le|ucs4le)$/, [UTF32LE]],
  [/^(?:utf32be|ucs4be)$/, [UTF32BE]],
  [/^(?:utf32|ucs4)$/, [UTF32LE, UTF32BE]],
]

/** iconv-lite knows these too, but they spell out bytes or keep state between characters. */
const UNSUPPORTED = /^(?:base64|hex|(?:unicode11)?utf7(?:imap)?)$/

const legacyCharsets = new Map<string, Charset>()

function simplify(name: string): string {
  return name.toLowerCase().replaceAll(/[^\da-z]/g, '')
}

/** Whether iconv-lite knows this name, but not as an encoding that can be read one character at a time. */
export function isUnsupported(name: string): boolean {
  return UNSUPPORTED.test(simplify(name))
}

/** The encodings that a name for `--decode` may mean: none if it is unknown. */
export function findEncodings(name: string): readonly Encoding[] {
  const wide = WIDE_ENCODINGS.find(([pattern]) => pattern.test(simplify(name)))
  if (wide) return wide[1]
  const narrow = findNarrow(name)
  return narrow ? [narrow] : []
}

/** The charset of that name, if it can be a local encoding: it must keep ASCII's letters, blanks and line feed. */
export function findCharset(name: string): Charset | undefined {
  if (WIDE_ENCODINGS.some(([pattern]) => pattern.test(simplify(name)))) return undefined
  const charset = findNarrow(name)
  if (!charset || CHARSETS.some(([, known]) => known === charset)) return charset
  const ascii = Buffer.from('\t\n\r 09AZaz')
  const keepsAscii = ascii.every((byte, at) => charset.read(ascii, at, at + 1) === character(byte, 1))
  return keepsAscii && simplify(name) !== 'cesu8' ? charset : undefined
}

function findNarrow(name: string): Charset | undefined {
  const key = simplify(name)
  const common = CHARSETS.find(([pattern]) => pattern.test(key))
  if (common) return common[1]
  if (isUnsupported(name) || !/^[!-~]+$/.test(name) || !iconv().encodingExists(name)) return undefined
  if (!legacyCharsets.has(key)) legacyCharsets.set(key, new LegacyCharset(name))
  return legacyCharsets.get(key)
}
