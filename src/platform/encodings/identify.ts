import {type ByteSource} from '../../engine/model/ports.js'
import {type Charset, type Encoding} from '../../engine/text/charset.js'
import {readBytes} from '../../engine/text/sources.js'
import {JUDGED_BYTES} from '../../engine/text/text-rule.js'
import {UTF8} from '../../engine/text/utf8.js'
import {chardet} from '../libraries.js'
import {CP932, EUC_JP, findCharset} from '../locale/catalog.js'
import {type Evidence, gatherEvidence} from './evidence.js'
import {looksLikeText} from './likeness.js'
import {plausibility} from './plausibility.js'
import {decodeStrictly, readSample} from '../../engine/text/strings.js'
import {encodingOfBom, UTF16BE, UTF16LE, UTF32BE, UTF32LE} from '../../engine/text/unicode.js'

/** A reading counts if this much of it is ordinary, and wins if no other comes within the margin. */
const PLAUSIBLE = 0.75
const MARGIN = 0.25

/** chardet's confidence, out of 100, from which its word counts. */
const CONFIDENT = 50

/** On fewer bytes beyond ASCII than this, chardet is confident of alphabets that are not there. */
const LEAST_ALPHABET_BYTES = 32

/** Without a BOM, UTF-16 is recognised by its ASCII and kana: at least this share of its characters. */
const LEAST_FAMILIAR_SHARE = 0.05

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
  // Some binary formats, such as PDF, start as text.
  const middle = Buffer.from(
    readBytes(source, Math.floor(source.size / 2), source.size > JUDGED_BYTES ? JUDGED_BYTES : 0),
  )
  return [head, middle].every((part) => looksLikeText(part.toString('latin1')))
    ? weigh(gatherEvidence(source), local)
    : undefined
}

/** UTF-16 or UTF-32 without a BOM. */
function guessWide(source: ByteSource, head: Buffer): Encoding | undefined {
  if (!head.includes(0)) return undefined
  const familiarShare = (encoding: Encoding): number => {
    const text = readHead(source, encoding)
    const ascii = count(text, /[\t\n\r -~]/g)
    const kana = text.includes('\n') ? count(text, /[\u3041-\u30ff]/g) : 0
    // A lone NUL in narrow text also gives one ASCII character, so a single one proves nothing unless it is all.
    return (ascii > 1 || text.length === 1 || text.endsWith('\n')) && looksLikeText(text)
      ? (ascii + kana) / text.length
      : 0
  }
  const [best] = [UTF16LE, UTF16BE, UTF32LE, UTF32BE]
    .map((encoding) => ({encoding, share: familiarShare(encoding)}))
    .sort((a, b) => b.share - a.share)
  return best.share >= LEAST_FAMILIAR_SHARE ? best.encoding : undefined
}

function weigh(evidence: Evidence, local: Charset): Identity {
  // Other encodings fit UTF-8's rules only by chance, and only for a few characters.
  const unicode = readSample(evidence.bytes, UTF8, evidence.cut)
  const isUnicode =
    unicode.faults === 0
      ? plausibility(unicode.text, UTF8) >= PLAUSIBLE
      : count(unicode.text, /[\u0800-\ufffc]/g) > unicode.faults
  if (isUnicode) return {likely: [UTF8], certain: true}

  const western = findCharset('cp1252')
  const readings = [...new Set([local, CP932, EUC_JP, western])]
    .flatMap((encoding) => {
      const text = encoding && encoding !== UTF8 ? decodeStrictly(evidence.bytes, encoding, evidence.cut) : undefined
      return encoding && text !== undefined ? [{encoding, score: plausibility(text, encoding)}] : []
    })
    .sort((a, b) => b.score - a.score)
  if (unicode.faults === 0) {
    const rivals = readings.filter(({encoding, score}) => encoding !== western && score >= PLAUSIBLE)
    return {likely: [UTF8, ...rivals.map(({encoding}) => encoding)], certain: rivals.length === 0}
  }

  const likely = readings.filter(({score}) => score >= readings[0].score - MARGIN).map(({encoding}) => encoding)
  const plausible = readings.length > 0 && readings[0].score >= PLAUSIBLE
  const foreign = likely[0] === western && plausible ? undefined : guessForeign(evidence, plausible)
  if (foreign && !likely.includes(foreign)) return {likely: [foreign, ...likely], certain: false}
  // A single-byte encoding fits whatever its siblings fit, so only the user's own is taken on trust.
  return {likely, certain: plausible && likely.length === 1 && (likely[0] !== western || western === local)}
}

/** An encoding of another language that chardet sees. Chinese and Korean often fit EUC-JP, and Russian cp932. */
function guessForeign({bytes, cut}: Evidence, hasRival: boolean): Charset | undefined {
  const [match] = chardet().analyse(bytes)
  if (!match || match.lang === 'ja' || match.confidence < (hasRival ? CONFIDENT : CONFIDENT / 2)) return undefined
  const isAlphabet = match.lang !== 'zh' && match.lang !== 'ko'
  if (hasRival && isAlphabet && bytes.filter((byte) => byte >= 0x80).length < LEAST_ALPHABET_BYTES) return undefined
  const charset = findCharset(match.name)
  return charset && decodeStrictly(bytes, charset, cut) !== undefined ? charset : undefined
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0
}
