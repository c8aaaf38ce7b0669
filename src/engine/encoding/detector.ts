// Which encoding a file is in. `--decode`, the hints and `-X` all ask here, so they can't disagree.
import {type ByteSource} from '../model/ports.js'
import {type Charset, type Encoding} from '../text/charset.js'
import {readSample} from '../text/strings.js'
import {encodingOfBom} from '../text/unicode.js'
import {UTF8} from '../text/utf8.js'
import {unicode} from './alphabets.js'
import {
  type Candidate,
  foreignCandidates,
  japaneseCandidates,
  localCandidate,
  NATIVE_MARGIN,
  type Repertoire,
} from './candidates.js'
import {bitsOf} from './models.js'
import {type Detection, type Reading, settled} from './reading.js'
import {type Sample, takeSample} from './sample.js'
import {isNarrowText, readHead, type TextTest} from './text-or-binary.js'
import {guessWide} from './unmarked-wide.js'

/** Of a wide file, this much is kept as evidence for the other file. */
const WIDE_SAMPLE_BYTES = 64 * 1024

/** Other encodings fit UTF-8's rules by chance, but not for this many characters of three bytes, or of any length. */
const CLEAR_LONG_CHARACTERS = 4
const CLEAR_CHARACTERS = 16

/**
 * UTF-8's prior: at all; where the whole file is valid in it; and where part of the file is clearly in it, so that a
 * bad byte is likelier to be damage.
 */
const UNICODE_PRIOR = -3
const VALID_UNICODE_PRIOR = -5
const DAMAGED_UNICODE_PRIOR = -12

/** What a line must gain by being UTF-8, in a file that is in another encoding. */
const MIXING_BITS = 8

/** With this many kana the text is Japanese, and other languages' tables need not be loaded. */
const CLEAR_KANA = 12

export function isClearlyUnicode(text: string): boolean {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0
  return count(/[\u0800-\uffff]/g) >= CLEAR_LONG_CHARACTERS || count(/[\x80-\uffff]/g) >= CLEAR_CHARACTERS
}

const bytesOf = (words: ReadonlySet<string>): Buffer => Buffer.from([...words].join(' '), 'latin1')

export class Detector {
  private madeJapanese: Candidate[] | undefined
  private madeForeign: Candidate[] | undefined

  constructor(
    private readonly repertoire: Repertoire,
    private readonly local: Charset,
    readonly isText: TextTest,
  ) {}

  /** What one file is written in, on its own evidence. Nothing if it is a real binary. */
  detect(source: ByteSource): Detection | undefined {
    const marked = encodingOfBom(source)
    if (marked === UTF8) return this.detectNarrow(source)
    if (marked && this.isText(readHead(source, marked)))
      return settled(marked, 'bom', readHead(source, marked, WIDE_SAMPLE_BYTES))

    const wide = marked ? undefined : guessWide(source, this.isText)
    if (wide) {
      const text = readHead(source, wide.encoding, WIDE_SAMPLE_BYTES)
      return {...settled(wide.encoding, 'wide units', text), sure: wide.sure}
    }
    return isNarrowText(source, this.isText) ? this.detectNarrow(source) : undefined
  }

  /** The same for a file that is taken to be text in an encoding that keeps ASCII. */
  detectNarrow(source: ByteSource): Detection {
    const sample = takeSample(source)
    const {unicodeWords, otherWords, shiftedLines, isAllUtf8} = sample
    if (shiftedLines && otherWords.size === 0) {
      const shifted = this.repertoire.charset('ISO-2022-JP')
      return settled(shifted, 'escapes', readSample(Buffer.from(shiftedLines, 'latin1'), shifted).text)
    }

    const text = bytesOf(unicodeWords).toString()
    const hasBom = encodingOfBom(source) === UTF8
    const isUnicode = hasBom || isClearlyUnicode(text)
    if (otherWords.size === 0 && (isUnicode || text === ''))
      return settled(UTF8, hasBom ? 'bom' : text ? 'words' : 'ascii', text, isAllUtf8)
    return this.weigh(sample, isUnicode ? DAMAGED_UNICODE_PRIOR : isAllUtf8 ? VALID_UNICODE_PRIOR : UNICODE_PRIOR)
  }

  /** Whether a line that is valid UTF-8, in a file that is otherwise in `encoding`, is better read as UTF-8. */
  prefersUnicode(line: Buffer, encoding: Encoding): boolean {
    const text = line.toString()
    if (isClearlyUnicode(text)) return true
    const own = (each: Candidate): boolean => each.charset.name === encoding.name
    const candidate = this.japanese.find(own) ?? this.foreign.find(own)
    return !candidate || bitsOf(text, unicode) + MIXING_BITS < read(line, candidate).bits
  }

  private get japanese(): Candidate[] {
    return (this.madeJapanese ??= japaneseCandidates(this.repertoire).map((candidate) =>
      candidate.charset.name === this.local.name ? {...candidate, prior: -2} : candidate,
    ))
  }

  private get foreign(): Candidate[] {
    if (this.madeForeign) return this.madeForeign
    const foreign = foreignCandidates(this.repertoire)
    const isKnown = this.local.name === UTF8.name || this.japanese.some(({charset}) => charset.name === this.local.name)
    return (this.madeForeign = isKnown ? foreign : [localCandidate(this.local, foreign), ...foreign])
  }

  private weigh({unicodeWords, otherWords, isAllUtf8}: Sample, unicodePrior: number): Detection {
    const words = otherWords.size > 0 ? otherWords : unicodeWords
    const bytes = bytesOf(words)
    const asUnicode = read(bytes, {charset: UTF8, models: [unicode], prior: unicodePrior, margin: NATIVE_MARGIN})
    // A file that is whole in UTF-8 is not taken for a damaged one in another encoding.
    const readAll = (candidates: Candidate[]): Reading[] =>
      candidates.map((candidate) => read(bytes, candidate)).filter(({text}) => !isAllUtf8 || !text.includes('\ufffd'))
    let readings = rank([asUnicode, ...readAll(this.japanese)])

    // Valid UTF-8 that reads as ordinary text is doubted only for Japanese.
    const kana = readings[0].text.match(/[ぁ-ん]|[ァ-ン]/g)?.length ?? 0
    const isClear =
      readings[0] === asUnicode ? otherWords.size === 0 : kana >= CLEAR_KANA && 8 * kana >= readings[0].text.length
    if (!isClear) readings = rank([...readings, ...readAll(this.foreign)])

    const [best, second] = readings as [Reading, Reading?]
    const sure = (second?.score ?? Infinity) - best.score >= best.margin && best.margin < Infinity
    return {readings, sure, evidence: 'words', words, isAllUtf8}
  }
}

function read(bytes: Uint8Array, {charset, models, prior, margin}: Candidate): Reading {
  const {text} = readSample(bytes, charset)
  const bits = Math.min(...models.map((model) => bitsOf(text, model)))
  return {encoding: charset, text, bits, score: bits + prior, margin}
}

/** The best first. Of readings with the same text, the sample can't tell which is right, and the best stands for all. */
function rank(readings: Reading[]): Reading[] {
  const sorted = readings.toSorted((a, b) => a.score - b.score)
  return sorted.filter((reading, index) => sorted.findIndex(({text}) => text === reading.text) === index)
}
