// Which encoding a file is in. `--decode`, the hints and `-X` all ask here, so they can't disagree.
import {type ByteSource} from '../model/ports.js'
import {asBuffer} from '../text/bytes.js'
import {type Charset, type Encoding} from '../text/charset.js'
import {readBytes} from '../text/sources.js'
import {readSample} from '../text/strings.js'
import {JUDGED_BYTES} from '../text/text-rule.js'
import {encodingOfBom} from '../text/unicode.js'
import {UTF8} from '../text/utf8.js'
import {unicode} from './alphabets.js'
import {type Candidate, type CharsetNamed, handicapped, japaneseCandidates, otherCandidates} from './candidates.js'
import {isSureAlone} from './certainty.js'
import {isBankData, isHalfWidth, knownWordBits} from './half-width-kana.js'
import {bitsOf, type Model} from './models.js'
import {countBeyondAscii, type Detection, type Reading, settled} from './reading.js'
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
const DAMAGED_UNICODE_PRIOR = -18

/** How much less likely a foreign language is in a file that has only the characters of bank data. */
const BANK_DATA_BITS = 8

/** A word that reads this much better in another encoding is in that one. */
const GARBLED_WORD_BITS = 30

/** With this many full-width kana, and this share, the text is Japanese, and other languages' tables are not loaded. */
const CLEAR_KANA = 12
const CLEAR_KANA_SHARE = 1 / 8

const SHORTLIST_BYTES = 512
const SHORTLIST_BITS = 150

export class Detector {
  private madeJapanese: Candidate[] | undefined
  private madeOthers: Candidate[] | undefined

  constructor(
    private readonly charsetNamed: CharsetNamed,
    private readonly local: Charset,
    readonly isText: TextTest,
  ) {}

  /** What one file is written in, on its own evidence. Nothing if it is a real binary. */
  detect(source: ByteSource): Detection | undefined {
    const marked = encodingOfBom(source)
    if (marked === UTF8) return this.detectNarrow(source, true)
    if (marked && this.isText(readHead(source, marked))) {
      return settled(marked, 'bom', readHead(source, marked, WIDE_SAMPLE_BYTES))
    }

    const wide = marked ? undefined : guessWide(source, this.isText)
    if (wide) {
      const text = readHead(source, wide.encoding, WIDE_SAMPLE_BYTES)
      return {...settled(wide.encoding, 'wide units', text), sure: wide.sure}
    }
    return isNarrowText(source, this.isText) ? this.detectNarrow(source, false) : undefined
  }

  /** By how many bits a line that is valid UTF-8 reads better as that than in `encoding`. */
  unicodeLead(line: Buffer, encoding: Encoding): number {
    const text = line.toString()
    if (isClearlyUnicode(text)) return Infinity
    const isOwn = ({charset}: Candidate): boolean => charset.name === encoding.name
    const candidate = this.japanese.find(isOwn) ?? this.others.find(isOwn)
    return candidate ? read(line, candidate).bits - bitsOf(text, [unicode]) : Infinity
  }

  private get japanese(): Candidate[] {
    this.madeJapanese ??= japaneseCandidates(this.charsetNamed, this.local)
    return this.madeJapanese
  }

  private get others(): Candidate[] {
    this.madeOthers ??= otherCandidates(this.charsetNamed, this.local)
    return this.madeOthers
  }

  /** For text in an encoding that keeps ASCII. */
  private detectNarrow(source: ByteSource, hasBom: boolean): Detection {
    const sample = takeSample(source)
    const {unicodeWords, otherWords, shiftedLines, isAllUtf8} = sample
    const unicodeText = bytesOf(unicodeWords).toString()
    const isUnicode = hasBom || isClearlyUnicode(unicodeText)
    if (otherWords.size === 0) {
      if (shiftedLines) return this.detectShifted(shiftedLines)
      if (isUnicode) return settled(UTF8, hasBom ? 'bom' : 'words', unicodeText, isAllUtf8)
      if (unicodeText === '') return settled(UTF8, 'ascii', '', isAllUtf8)
    }

    const unicodePrior = isAllUtf8 ? VALID_UNICODE_PRIOR : UNICODE_PRIOR
    const foreignHandicap = isBankData(asBuffer(readBytes(source, 0, JUDGED_BYTES))) ? BANK_DATA_BITS : 0
    const readings = this.weigh(sample, isUnicode ? DAMAGED_UNICODE_PRIOR : unicodePrior, foreignHandicap)
    const rival = findSecondEncoding(readings, this.japanese[0].models)
    if (rival) return {readings: [readings[0], rival], sure: false, evidence: 'two encodings', isAllUtf8}
    return {readings, sure: isSureAlone(readings), evidence: 'words', isAllUtf8}
  }

  private detectShifted(lines: string): Detection {
    const encoding = this.charsetNamed('ISO-2022-JP')
    return settled(encoding, 'escapes', readSample(Buffer.from(lines, 'latin1'), encoding).text)
  }

  /** The sample's readings, the best first. */
  private weigh(
    {unicodeWords, otherWords, isAllUtf8}: Sample,
    unicodePrior: number,
    foreignHandicap: number,
  ): Reading[] {
    const bytes = bytesOf(otherWords.size > 0 ? otherWords : unicodeWords)
    // A file that is whole in UTF-8 is not taken for a damaged one in another encoding.
    const readAll = (candidates: Candidate[]): Reading[] =>
      candidates.map((candidate) => read(bytes, candidate)).filter(({text}) => !isAllUtf8 || !text.includes('\ufffd'))

    const asUnicode = read(bytes, {charset: UTF8, family: 'native', models: [unicode], prior: unicodePrior})
    const native = rank([asUnicode, ...readAll(this.japanese)])
    // Valid UTF-8 that reads as ordinary text is doubted only for Japanese.
    const isClear = native[0] === asUnicode ? otherWords.size === 0 : isClearlyJapanese(native[0].text)
    if (isClear) return native
    const others = shortlist(bytes, this.japanese, handicapped(this.others, foreignHandicap))
    return rank([...native, ...readAll(others)])
  }
}

const countMatches = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0

function isClearlyUnicode(text: string): boolean {
  return countMatches(text, /[\u0800-\uffff]/g) >= CLEAR_LONG_CHARACTERS || countBeyondAscii(text) >= CLEAR_CHARACTERS
}

function isClearlyJapanese(text: string): boolean {
  const kana = countMatches(text, /[ぁ-んァ-ン]/g)
  return kana >= CLEAR_KANA && kana >= CLEAR_KANA_SHARE * text.length
}

/**
 * The reading in EUC-JP, ranked level with the best, of a file in cp932 to which another writer added lines in EUC-JP.
 * Those often fit cp932 without a fault, as half-width kana: `､ｷ､ﾞ､ｷ､ｿ` for `しました`.
 */
function findSecondEncoding([best, ...rivals]: readonly Reading[], models: readonly Model[]): Reading | undefined {
  const eucJp = rivals.find(({encoding}) => encoding.name === 'EUC-JP')
  if (!eucJp || best.encoding.name !== 'cp932' || best.text.includes('\ufffd')) return undefined
  const eucJpWords = eucJp.text.split(' ')
  const isGarbled = (word: string, index: number): boolean =>
    [...word].some(isHalfWidth) && bitsOf(word, models) - bitsOf(eucJpWords[index], models) >= GARBLED_WORD_BITS
  return best.text.split(' ').some(isGarbled) ? {...eucJp, score: best.score} : undefined
}

/** Those of `others` that are not far behind on the start of a long sample. It saves two seconds on a bank file. */
function shortlist(bytes: Buffer, native: readonly Candidate[], others: Candidate[]): Candidate[] {
  if (bytes.length <= 2 * SHORTLIST_BYTES) return others
  const scoreOf = (candidate: Candidate): number => read(bytes.subarray(0, SHORTLIST_BYTES), candidate).score
  const scores = others.map(scoreOf)
  const best = Math.min(...scores, ...native.map(scoreOf))
  return others.filter((_, index) => scores[index] <= best + SHORTLIST_BITS)
}

const bytesOf = (words: ReadonlySet<string>): Buffer => Buffer.from([...words].join(' '), 'latin1')

function read(bytes: Uint8Array, {charset, family, models, prior}: Candidate): Reading {
  const {text} = readSample(bytes, charset)
  const bits = bitsOf(text, models) - knownWordBits(text)
  return {encoding: charset, family, text, bits, score: bits + prior}
}

/** The best first. Of readings with the same text, the sample can't tell which is right, and the best stands for all. */
function rank(readings: Reading[]): Reading[] {
  const sorted = readings.toSorted((a, b) => a.score - b.score)
  return sorted.filter((reading, index) => sorted.findIndex(({text}) => text === reading.text) === index)
}
