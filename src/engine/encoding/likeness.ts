// Whether a file is text at all, in some encoding. The manual's text rule asks only whether it is in the local one.
/* eslint-disable no-control-regex -- control characters are this file's subject */
import {type ByteSource} from '../model/ports.js'
import {asBuffer} from '../text/bytes.js'
import {type Encoding} from '../text/charset.js'
import {readBytes} from '../text/sources.js'
import {readSample} from '../text/strings.js'
import {JUDGED_BYTES} from '../text/text-rule.js'
import {UTF16BE, UTF16LE, UTF32BE, UTF32LE} from '../text/unicode.js'
import {type Repertoire} from './candidates.js'

/** What text does not hold, short of damage. Coloured logs are full of ESC, and ISO-2022-JP may have SO and SI. */
const STRAYS = /[\0-\x07\x10-\x1a\x1c-\x1f\x7f\ufffd\ufffe\uffff]/g

/** Text may have one stray in so many characters. Compressed data has one in nine. */
const CHARACTERS_PER_STRAY = 100

/** A sample shorter than this gets no benefit of the doubt. */
const LEAST_CHARACTERS = 8

/** Without a BOM, UTF-16 is recognised by its ASCII and kana: at least this share of its characters. */
const LEAST_FAMILIAR_SHARE = 0.05

/** The start of a file, read in an encoding. */
export function readHead(source: ByteSource, encoding: Encoding, length = JUDGED_BYTES): string {
  return readSample(readBytes(source, 0, length), encoding, source.size > length).text
}

/**
 * Whether a person would call this decoded sample text. istextorbinary looks at only 72 bytes, and fails any with a
 * NUL or a backspace among them. So strays are first counted over the whole sample, and a long one is forgiven a few.
 */
export function looksLikeText(sample: string, repertoire: Repertoire): boolean {
  const clean = sample.replaceAll(STRAYS, '')
  const strays = sample.length - clean.length
  if (strays === 0) return true
  if (strays > 1 + sample.length / CHARACTERS_PER_STRAY) return false
  return repertoire.isText(Buffer.from(sample.length < LEAST_CHARACTERS ? sample : clean.replaceAll('\b', '')))
}

/** The same for a file in an encoding that keeps ASCII. Some binary formats, such as PDF, start as text. */
export function looksLikeNarrowText(source: ByteSource, repertoire: Repertoire): boolean {
  const places = source.size > JUDGED_BYTES ? [0, Math.floor(source.size / 2)] : [0]
  return places.every((offset) =>
    looksLikeText(asBuffer(readBytes(source, offset, JUDGED_BYTES)).toString('latin1'), repertoire),
  )
}

/** UTF-16 or UTF-32 without a BOM. */
export function guessWide(source: ByteSource, repertoire: Repertoire): Encoding | undefined {
  if (!readBytes(source, 0, JUDGED_BYTES).includes(0)) return undefined
  const familiarShare = (encoding: Encoding): number => {
    const text = readHead(source, encoding)
    const ascii = text.match(/[\t\n\r -~]/g)?.length ?? 0
    const kana = text.includes('\n') ? (text.match(/[\u3041-\u30ff]/g)?.length ?? 0) : 0
    // A lone NUL in narrow text also gives one ASCII character, so a single one proves nothing unless it is all.
    const isEnough = ascii > 1 || text.length === 1 || text.endsWith('\n')
    return isEnough && looksLikeText(text, repertoire) ? (ascii + kana) / text.length : 0
  }
  const [best] = [UTF16LE, UTF16BE, UTF32LE, UTF32BE]
    .map((encoding) => ({encoding, share: familiarShare(encoding)}))
    .sort((a, b) => b.share - a.share)
  return best.share >= LEAST_FAMILIAR_SHARE ? best.encoding : undefined
}
