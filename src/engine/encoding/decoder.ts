// Reads two files as characters: settles the encoding of each, and converts both to UTF-8.
import {type Both, forBoth, otherSide, type Side, SIDES} from '../model/both.js'
import {type Notifier} from '../model/notice.js'
import {type ByteSource, type Scratch} from '../model/ports.js'
import {Trouble} from '../model/trouble.js'
import {LF} from '../text/bytes.js'
import {type Charset, codePointOf, type Encoding, lengthOf} from '../text/charset.js'
import {DAMAGED_UTF8} from '../text/damage.js'
import {readBytes, sourceFrom} from '../text/sources.js'
import {encodingOfBom} from '../text/unicode.js'
import {UTF8} from '../text/utf8.js'
import {weighTogether} from './counterpart.js'
import {type Detector} from './detector.js'
import {refuseNarrowEnd} from './narrow-tail.js'
import {type Detection, likelyNames, settled} from './reading.js'
import {findNonUtf8} from './sample.js'
import {hasTwoSpellings, spelledLike} from './spellings.js'
import {readHead} from './text-or-binary.js'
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
    const {before, after} = forBoth((side) => this.resolve(files[side], choices[side]))
    return before && after && weighTogether({before, after})
  }

  /** Refuses a file whose detection is not sure. */
  decode(files: Both<StoredFile>, detections: Both<Detection>, options: DecodeOptions): Both<DecodedFile> {
    const unsure = SIDES.find((side) => !detections[side].sure)
    if (unsure)
      throw new Trouble({kind: 'unclear encoding', candidates: likelyNames(detections[unsure])}, files[unsure].path)

    const encodingOf = (side: Side): Encoding => detections[side].readings[0].encoding
    const convert = (side: Side, encoding = encodingOf(side)): DecodedFile =>
      this.convert(files[side], detections[side], encoding, options)
    const [respelled, ...others] = SIDES.filter((side) => hasTwoSpellings(encodingOf(side))) as Array<Side | undefined>
    if (!respelled || others.length > 0) return forBoth((side) => convert(side))

    const model = convert(otherSide(respelled))
    return forBoth((side) => (side === respelled ? convert(side, spelledLike(encodingOf(side), model.source)) : model))
  }

  convert({path, source}: StoredFile, detection: Detection, encoding: Encoding, options: DecodeOptions): DecodedFile {
    const {keepsDamage, newScratch, notifier} = options
    const start = bomLength(source, encoding)
    if (encoding === UTF8 && (detection.isAllUtf8 || findNonUtf8(source) === undefined)) {
      return {source: sourceFrom(source, start), charset: UTF8, encoding: UTF8.name, decodedFrom: UTF8}
    }

    const detected = detection.evidence !== 'name'
    const prefersUnicode = detected
      ? (line: Buffer): boolean => this.detector.prefersUnicode(line, encoding)
      : undefined
    const hasUtf8Bom = detected && !encoding.unitBytes && encodingOfBom(source) === UTF8
    const scratch = newScratch()
    const job = {
      path,
      source,
      start: hasUtf8Bom ? bomLength(source, UTF8) : start,
      encoding,
      keepsDamage,
      prefersUnicode,
    }
    const {damaged, firstUnicode, firstLegacy = 0} = this.transcoder.decode(job, scratch)
    if (detected && encoding.unitBytes === 2) refuseNarrowEnd(job)

    if (firstUnicode !== undefined && notifier.wants('mixed encodings')) {
      const [first, later] = firstUnicode < firstLegacy ? [UTF8, encoding] : [encoding, UTF8]
      const line = lineAt(source, Math.max(firstUnicode, firstLegacy))
      notifier.notify({kind: 'mixed encodings', path, line, first: first.name, later: later.name})
    }
    const name = firstUnicode === undefined ? encoding.name : `${encoding.name}+${UTF8.name}`
    return {source: scratch, charset: damaged ? DAMAGED_UTF8 : UTF8, encoding: name, decodedFrom: encoding}
  }

  /** A name is taken at its word where the file reads as text in it. Where not, the file is binary or the name wrong. */
  private resolve({path, source}: StoredFile, choice: Choice): Detection | undefined {
    const {detector} = this
    if (choice === 'auto') return detector.detect(source)

    const named = (encoding: Encoding): Detection => settled(encoding, 'name', readHead(source, encoding))
    const readsAsText = (): boolean => detector.isText(readHead(source, choice[0]))
    const marked = encodingOfBom(source)
    if (marked && choice.includes(marked)) return named(marked)
    if (!marked && choice.length === 1 && !choice[0].unitBytes && readsAsText()) return named(choice[0])

    const detection = detector.detect(source)
    const likeliest = detection?.readings[0].encoding
    const seen = detection && (marked ?? (detection.sure ? likeliest : undefined))
    if (seen && choice.includes(seen)) return named(seen)

    // Almost any bytes fit UTF-16, but their lines then run together.
    const hasLines = (encoding: Encoding): boolean => readHead(source, encoding).includes('\n')
    const isNarrow = likeliest && choice[0].unitBytes && hasLines(likeliest) && !choice.some(hasLines)
    const other = seen && (marked || seen.unitBytes) ? seen : isNarrow ? likeliest : undefined
    if (other)
      throw new Trouble(
        {kind: 'other encoding', seen: other.name, named: choice[0].name, hasBom: other === marked},
        path,
      )
    return detection || readsAsText() ? named(choice[0]) : undefined
  }
}

function bomLength(source: ByteSource, encoding: Encoding): number {
  const head = readBytes(source, 0, 8)
  const first = head.length > 0 && !encoding.start ? encoding.read(head, 0, head.length) : -1
  return first >= 0 && codePointOf(first) === BOM ? lengthOf(first) : 0
}

const COUNTED_BYTES = 1024 * 1024

/** The number of the line that holds a byte, counted from one. */
function lineAt(source: ByteSource, offset: number): number {
  let line = 1
  for (let at = 0; at < offset; at += COUNTED_BYTES) {
    const bytes = readBytes(source, at, Math.min(COUNTED_BYTES, offset - at))
    for (let feed = bytes.indexOf(LF); feed >= 0; feed = bytes.indexOf(LF, feed + 1)) line++
  }
  return line
}
