// Reads two files as characters: settles the encoding of each, and converts both to UTF-8.
import {type Both, forBoth, otherSide, type Side, SIDES} from '../model/both.js'
import {type Notifier} from '../model/notice.js'
import {type ByteSource, type Scratch} from '../model/ports.js'
import {Trouble} from '../model/trouble.js'
import {LF} from '../text/bytes.js'
import {type Charset, codePointOf, type Encoding, lengthOf, MAX_CHARACTER_BYTES} from '../text/charset.js'
import {DAMAGED_UTF8} from '../text/damage.js'
import {chunksOf, readBytes, sourceFrom} from '../text/sources.js'
import {bomBytes, UTF8} from '../text/utf8.js'
import {weighTogether} from './counterpart.js'
import {type Detector} from './detector.js'
import {MixedLines} from './mixed-lines.js'
import {checkNamed} from './named.js'
import {type Detection, encodingOf} from './reading.js'
import {findNonUtf8} from './sample.js'
import {hasTwoSpellings, spelledLike} from './spellings.js'
import {type Transcoder} from './transcoder.js'

const BOM = 0xfeff

/** `auto`, or the encodings that the name given may mean. */
export type Choice = 'auto' | readonly Encoding[]

export interface StoredFile {
  readonly path: string
  readonly source: ByteSource
}

export interface DecodedFile {
  readonly source: ByteSource
  readonly charset: Charset
  /** The name of what it was read in. */
  readonly encoding: string
  /** The encoding itself. For a file that mixes UTF-8 with another, it is the other. */
  readonly decodedFrom: Encoding
}

export interface DecodeOptions {
  readonly keepsDamage: boolean
  readonly newScratch: () => Scratch
  readonly notifier: Notifier
}

export class Decoder {
  constructor(
    readonly detector: Detector,
    private readonly transcoder: Transcoder,
  ) {}

  /** Nothing if either file is a real binary. */
  detect(files: Both<StoredFile>, choices: Both<Choice>): Both<Detection> | undefined {
    const {before, after} = forBoth((side) => {
      const choice = choices[side]
      return choice === 'auto'
        ? this.detector.detect(files[side].source)
        : checkNamed(files[side], choice, this.detector)
    })
    return before && after && weighTogether({before, after})
  }

  /** Converts each file by its first reading, sure or not. */
  decode(files: Both<StoredFile>, detections: Both<Detection>, options: DecodeOptions): Both<DecodedFile> {
    const encodings = forBoth((side) => encodingOf(detections[side]))
    const convert = (side: Side, encoding = encodings[side]): DecodedFile =>
      this.convert(files[side], detections[side], encoding, options)
    const ambiguous = SIDES.filter((side) => hasTwoSpellings(encodings[side]))
    if (ambiguous.length !== 1) return forBoth((side) => convert(side))

    const [respelled] = ambiguous
    const model = convert(otherSide(respelled))
    return forBoth((side) => (side === respelled ? convert(side, spelledLike(encodings[side], model.source)) : model))
  }

  convert(file: StoredFile, detection: Detection, encoding: Encoding, options: DecodeOptions): DecodedFile {
    const {path, source} = file
    if (encoding === UTF8 && (detection.isAllUtf8 || findNonUtf8(source) === undefined)) {
      return {source: sourceFrom(source, bomBytes(source)), charset: UTF8, encoding: UTF8.name, decodedFrom: UTF8}
    }

    // A name is taken at its word for the whole file. A detected encoding may not be the file's only one.
    const isDetected = detection.evidence !== 'name'
    const mayMix = isDetected && !encoding.unitBytes && encoding !== UTF8
    const mixedLines = mayMix ? this.newMixedLines(encoding) : undefined
    const start = (mayMix && bomBytes(source)) || ownBomBytes(source, encoding)
    const refusesNarrowText = isDetected && encoding.unitBytes === 2
    const job = {path, source, start, encoding, keepsDamage: options.keepsDamage, refusesNarrowText, mixedLines}
    const scratch = options.newScratch()
    const {isDamaged} = this.transcoder.decode(job, scratch)

    const isMixed = mixedLines?.firstUnicode !== undefined
    if (isMixed) reportMixing(file, encoding, mixedLines, options.notifier)
    const name = isMixed ? `${encoding.name}+${UTF8.name}` : encoding.name
    return {source: scratch, charset: isDamaged ? DAMAGED_UTF8 : UTF8, encoding: name, decodedFrom: encoding}
  }

  private newMixedLines(encoding: Encoding): MixedLines {
    return new MixedLines(this.transcoder.kernel, encoding, (line) => this.detector.unicodeLead(line, encoding))
  }
}

/** Warns of a file that has lines in UTF-8, or refuses it if another of its lines could be in either encoding. */
function reportMixing({path, source}: StoredFile, legacy: Encoding, lines: MixedLines, notifier: Notifier): void {
  const {firstUnicode = 0, firstLegacy = 0, firstUnclear} = lines
  if (firstUnclear !== undefined) {
    throw new Trouble({kind: 'unclear line', line: lineAt(source, firstUnclear), encoding: legacy.name}, path)
  }
  if (!notifier.wants('mixed encodings')) return
  const [first, later] = firstUnicode < firstLegacy ? [UTF8, legacy] : [legacy, UTF8]
  const line = lineAt(source, Math.max(firstUnicode, firstLegacy))
  notifier.notify({kind: 'mixed encodings', path, line, first: first.name, later: later.name})
}

/** The length of a BOM in this encoding that the file starts with, or 0. */
function ownBomBytes(source: ByteSource, encoding: Encoding): number {
  // Reading would change the state of an encoding that has one, and no such encoding has a BOM.
  if (source.size === 0 || encoding.start) return 0
  const head = readBytes(source, 0, MAX_CHARACTER_BYTES)
  const first = encoding.read(head, 0, head.length)
  return codePointOf(first) === BOM ? lengthOf(first) : 0
}

/** The number of the line that holds a byte, counted from one. */
function lineAt(source: ByteSource, offset: number): number {
  let line = 1
  for (const {bytes} of chunksOf({size: offset, read: source.read.bind(source)})) {
    for (let feed = bytes.indexOf(LF); feed >= 0; feed = bytes.indexOf(LF, feed + 1)) line++
  }
  return line
}
