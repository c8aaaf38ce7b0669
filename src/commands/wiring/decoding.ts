import {type Repertoire} from '../../engine/encoding/candidates.js'
import {type Choice, Decoder} from '../../engine/encoding/decoder.js'
import {Detector} from '../../engine/encoding/detector.js'
import {Transcoder} from '../../engine/encoding/transcoder.js'
import {type Both} from '../../engine/model/both.js'
import {NO_ONE} from '../../engine/model/notice.js'
import {Trouble} from '../../engine/model/trouble.js'
import {decoding} from '../../engine/pair/decoding.js'
import {EncodingExplainer} from '../../engine/pair/hints/encodings.js'
import {type Conversion} from '../../engine/pair/stages.js'
import {asBuffer} from '../../engine/text/bytes.js'
import {type Charset} from '../../engine/text/charset.js'
import {readBytes} from '../../engine/text/sources.js'
import {isTextOrBinary} from '../../platform/libraries.js'
import {findEncodings, isUnsupported} from '../../platform/locale/catalog.js'
import {MISUSE} from '../messages/errors.js'
import {type Services} from './services.js'

/** A list of globs that is larger than this is some other file. */
const MAX_LIST_BYTES = 4 * 1024 * 1024

const REPERTOIRE: Repertoire = {
  charset: (name) => findEncodings(name)[0] as Charset,
  isText: (bytes) => isTextOrBinary().isText(null, bytes) === true,
}

const decoders = new WeakMap<Services, Decoder>()

/** The run's one decoder. */
export function decoderOf(services: Services): Decoder {
  const decoder =
    decoders.get(services) ?? new Decoder(new Detector(REPERTOIRE, services.local), new Transcoder(services.workspace))
  decoders.set(services, decoder)
  return decoder
}

/** The value of `--decode`, for each side. */
export function parseChoices(value: string): Both<Choice> {
  const choices = value.split(',').map((name): Choice => {
    if (name === 'auto') return name
    if (isUnsupported(name)) throw MISUSE.unsupportedEncoding(name)
    const encodings = findEncodings(name)
    if (encodings.length === 0) throw MISUSE.unknownEncoding(name, '--decode')
    return encodings
  })
  if (choices.length > 2) throw MISUSE.tooManyEncodings()
  const [before, after = before] = choices
  return {before, after}
}

export function decodingStage(value: string, keepsDamage: boolean, services: Services): Conversion {
  return decoding(decoderOf(services), parseChoices(value), keepsDamage, services.notifier)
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
    const encoding = detection.sure ? detection.readings[0].encoding : local.actual
    const options = {keepsDamage: false, newScratch: () => scratch, notifier: NO_ONE}
    const text = decoder.convert({path, source}, detection, encoding, options).source
    return asBuffer(readBytes(text, 0, text.size)).toString()
  } finally {
    scratch.close()
    file.close()
  }
}
