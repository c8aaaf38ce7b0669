import {isAscii} from 'node:buffer'
import {type ByteSource} from '../../engine/ports.js'
import {LF} from '../../engine/text/bytes.js'
import {type Charset, type Encoding} from '../../engine/text/charset.js'
import {readBytes} from '../../engine/text/sources.js'
import {JUDGED_BYTES} from '../../engine/text/text-rule.js'
import {UTF8} from '../../engine/text/utf8.js'
import {chardet} from '../libraries.js'
import {CP932, EUC_JP, findCharset} from './catalog.js'
import {looksLikeText} from './likeness.js'
import {plausibility} from './plausibility.js'
import {decodeStrictly, readSample} from './strings.js'
import {encodingOfBom, UTF16BE, UTF16LE, UTF32BE, UTF32LE} from './unicode.js'

const EVIDENCE_BYTES = 64 * 1024

/** A reading counts if this much of it is ordinary, and wins if no other comes within the margin. */
const PLAUSIBLE = 0.75
const MARGIN = 0.25

/** chardet's confidence, out of 100, from which its word counts. */
const CONFIDENT = 50

/** Without a BOM, UTF-16 is recognised by its ASCII: at least this share, in lines, digits and punctuation. */
const LEAST_ASCII_SHARE = 0.05

/** Which encodings a text may be in, the likeliest first. There may be none. */
export interface Identity {
  readonly likely: readonly Encoding[]
  /** Whether the first is safe to use without asking. */
  readonly certain: boolean
}

/** The start of a file, read in an encoding. */
export function readHead(source: ByteSource, encoding: Encoding): string {
  return readSample(readBytes(source, 0, JUDGED_BYTES), encoding, source.size > JUDGED_BYTES).text
}

/** What a file is written in, or nothing if it is a real binary. */
export function identify(source: ByteSource, local: Charset): Identity | undefined {
  const marked = encodingOfBom(source)
  if (marked === UTF8) return {likely: [UTF8], certain: true}
  const head = Buffer.from(readBytes(source, 0, JUDGED_BYTES))
  const wide = marked ? [marked].find((encoding) => looksLikeText(readHead(source, encoding))) : guessWide(source, head)
  if (wide) return {likely: [wide], certain: true}
  if (!looksLikeText(head.toString('latin1'))) return undefined

  const start = findEvidence(source)
  if (start === undefined) return {likely: [UTF8], certain: true}
  return weigh(readBytes(source, start, EVIDENCE_BYTES), start + EVIDENCE_BYTES < source.size, local)
}

/** UTF-16 or UTF-32 without a BOM. */
function guessWide(source: ByteSource, head: Buffer): Encoding | undefined {
  if (!head.includes(0)) return undefined
  const asciiShare = (encoding: Encoding): number => {
    const text = readHead(source, encoding)
    const ascii = text.replaceAll(/[^\t\n\r -~]/g, '').length
    // A lone NUL in narrow text also gives one ASCII character, so a single one proves nothing unless it is all.
    return (ascii > 1 || text.length === 1) && looksLikeText(text) ? ascii / text.length : 0
  }
  const [best] = [UTF16LE, UTF16BE, UTF32LE, UTF32BE]
    .map((encoding) => ({encoding, share: asciiShare(encoding)}))
    .sort((a, b) => b.share - a.share)
  return best.share >= LEAST_ASCII_SHARE ? best.encoding : undefined
}

/** Where to start reading for the first character beyond ASCII, if there is one. */
function findEvidence(source: ByteSource): number | undefined {
  const chunk = Buffer.allocUnsafe(Math.min(EVIDENCE_BYTES, source.size))
  for (let offset = 0; offset < source.size; offset += chunk.length) {
    const bytes = chunk.subarray(0, source.size - offset)
    source.read(bytes, 0, bytes.length, offset)
    if (isAscii(bytes)) continue
    const first = bytes.findIndex((byte) => byte >= 0x80)
    return offset + Math.max(bytes.lastIndexOf(LF, first) + 1, first - 80)
  }
  return undefined
}

function weigh(sample: Uint8Array, cut: boolean, local: Charset): Identity {
  // Other encodings fit UTF-8's rules only by chance, and only for a few characters.
  const unicode = readSample(sample, UTF8, cut)
  if (unicode.faults === 0 && plausibility(unicode.text, UTF8) >= PLAUSIBLE) return {likely: [UTF8], certain: true}
  const isDamagedUnicode = unicode.text.replaceAll(/[^\u0800-\ufffc]/g, '').length > unicode.faults
  if (unicode.faults > 0 && isDamagedUnicode) return {likely: [UTF8], certain: true}

  const western = findCharset('cp1252')
  const readings = [...new Set([UTF8, CP932, EUC_JP, local, western])]
    .flatMap((encoding) => {
      const text = encoding && decodeStrictly(sample, encoding, cut)
      return encoding && text !== undefined ? [{encoding, score: plausibility(text, encoding)}] : []
    })
    .sort((a, b) => b.score - a.score)
  const likely = readings.filter(({score}) => score >= readings[0].score - MARGIN).map(({encoding}) => encoding)
  const plausible = readings.length > 0 && readings[0].score >= PLAUSIBLE

  const foreign = likely[0] === western && plausible ? undefined : guessForeign(sample, cut, plausible)
  if (foreign && !likely.includes(foreign)) return {likely: [foreign, ...(plausible ? likely : [])], certain: false}
  // A single-byte encoding fits whatever its siblings fit, so only the user's own is taken on trust.
  return {likely, certain: plausible && likely.length === 1 && (likely[0] !== western || western === local)}
}

/** An encoding of another language that chardet sees in the sample. Chinese and Korean often fit EUC-JP. */
function guessForeign(sample: Uint8Array, cut: boolean, mustBeConfident: boolean): Charset | undefined {
  const [match] = chardet().analyse(sample)
  if (!match || match.lang === 'ja' || match.confidence < (mustBeConfident ? CONFIDENT : CONFIDENT / 2))
    return undefined
  const charset = findCharset(match.name)
  return charset && decodeStrictly(sample, charset, cut) !== undefined ? charset : undefined
}
