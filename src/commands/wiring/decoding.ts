// From the options to the decoder, and to the stage and the hints that use it.
import {type CharsetNamed} from '../../engine/encoding/candidates.js'
import {type Choice, Decoder} from '../../engine/encoding/decoder.js'
import {Detector} from '../../engine/encoding/detector.js'
import {encodingOf} from '../../engine/encoding/reading.js'
import {allowingControls, plainTextTest} from '../../engine/encoding/text-or-binary.js'
import {Transcoder} from '../../engine/encoding/transcoder.js'
import {type Both} from '../../engine/model/both.js'
import {NO_ONE} from '../../engine/model/notice.js'
import {Trouble} from '../../engine/model/trouble.js'
import {decoding, type Forgiveness} from '../../engine/pair/decoding.js'
import {EncodingExplainer} from '../../engine/pair/hints/encodings.js'
import {type Conversion} from '../../engine/pair/stages.js'
import {asBuffer} from '../../engine/text/bytes.js'
import {type Charset} from '../../engine/text/charset.js'
import {readBytes} from '../../engine/text/sources.js'
import {isTextOrBinary} from '../../platform/libraries.js'
import {findEncodings, isUnsupported} from '../../platform/locale/catalog.js'
import {MISUSE} from '../messages/errors.js'
import {ignoresTrailingBlanks} from '../options/derived.js'
import {type Settings} from '../options/table.js'
import {type Services} from './services.js'

/** A list of globs that is larger than this is some other file. */
const MAX_LIST_BYTES = 4 * 1024 * 1024

const charsetNamed: CharsetNamed = (name) => findEncodings(name)[0] as Charset

const isPlainText = plainTextTest((bytes) => isTextOrBinary().isText(null, bytes) === true)

/** A run has one, since it takes memory from the workspace. */
const transcoders = new WeakMap<Services, Transcoder>()

/** With `allowsControls`, a file is text though its values hold control characters. */
export function decoderOf(services: Services, allowsControls = false): Decoder {
  const transcoder = transcoders.get(services) ?? new Transcoder(services.workspace)
  transcoders.set(services, transcoder)
  const isText = allowsControls ? allowingControls(isPlainText) : isPlainText
  return new Decoder(new Detector(charsetNamed, services.local, isText), transcoder)
}

/** The value of `--decode`, for each side. */
export function parseChoices(value: string): Both<Choice> {
  const choices = value.split(',').map(parseChoice)
  if (choices.length > 2) throw MISUSE.tooManyEncodings()
  const [before, after = before] = choices
  return {before, after}
}

function parseChoice(name: string): Choice {
  if (name === 'auto') return name
  if (isUnsupported(name)) throw MISUSE.unsupportedEncoding(name)
  const encodings = findEncodings(name)
  if (encodings.length === 0) throw MISUSE.unknownEncoding(name, '--decode')
  return encodings
}

export interface DecodeRequest {
  /** The value of `--decode`. */
  readonly value: string
  /** Whether the files are data, such as tables, whose values may hold control characters. */
  readonly isData: boolean
}

/** The stage for `--decode`. It leaves real binaries as they are, so data that it has decoded needs no text rule. */
export function decodeStage({value, isData}: DecodeRequest, settings: Settings, services: Services): Conversion {
  const options = {
    choices: parseChoices(value),
    keepsDamage: settings.text ?? false,
    forgiveness: forgivenessOf(settings, isData),
  }
  return decoding(decoderOf(services, isData), options, services.notifier)
}

/** The signs that can be the second byte of a character, and can also part fields or end a value. */
const SYNTAX = String.raw`@[\\\]^_\x60{|}~`

/** The characters of the legacy encodings that `--normalize` respells as others, such as ① and Ａ. */
const RESPELT = String.raw`\u2100-\u24ff\u3000\u3200-\u33ff\uf900-\uff5e`

function forgivenessOf(settings: Settings, isData: boolean): Forgiveness | undefined {
  if (settings.mask || settings.ignoreMatchingLines) return {heeded: /./gs}
  const classes = [isData && SYNTAX, settings.ignoreCase && 'A-Za-z', settings.normalize && RESPELT].filter(Boolean)
  if (classes.length > 0) return {heeded: new RegExp(`[${classes.join('')}]`, 'g')}

  // Blanks and line ends are the same bytes in every reading.
  const {ignoreBlankLines, ignoreTabExpansion, stripTrailingCr, unordered} = settings
  const forgives =
    ignoresTrailingBlanks(settings) || ignoreBlankLines || ignoreTabExpansion || stripTrailingCr || unordered
  return forgives ? {heeded: undefined} : undefined
}

export function encodingExplainer(services: Services): EncodingExplainer {
  return new EncodingExplainer(decoderOf(services), services.local, services.notifier)
}

/** The text of a list for `-X`, however it was saved. Where its encoding is in doubt, it is the local one. */
export function readList(path: string, services: Services): string {
  const {disk, local} = services
  const decoder = decoderOf(services)
  const file = path === '-' ? disk.borrowStandardInput() : disk.open(path)
  const scratch = disk.newScratch()
  try {
    const source = file.contents()
    const detection = source.size > MAX_LIST_BYTES ? undefined : decoder.detector.detect(source)
    if (!detection) throw new Trouble({kind: 'not a list of globs'}, path)
    const encoding = detection.sure ? encodingOf(detection) : local.actual
    const options = {keepsDamage: false, newScratch: () => scratch, notifier: NO_ONE}
    const text = decoder.convert({path, source}, detection, encoding, options).source
    return asBuffer(readBytes(text, 0, text.size)).toString()
  } finally {
    scratch.close()
    file.close()
  }
}
