// The options and the variable that name encodings.
import {type Decoder} from '../engine/pair/pair-comparer.js'
import {quote} from '../engine/text/quote.js'
import {type Charset} from '../engine/text/charset.js'
import {findCharset, findEncodings, isUnsupported} from '../platform/locale/catalog.js'
import {type Choice, FileDecoder} from '../platform/encodings/decoder.js'
import {type LocalCharset} from '../platform/locale/local.js'
import {type Host} from '../platform/host.js'
import {type Settings} from './settings.js'
import {UsageError} from './usage.js'

/** The local encoding that the user named, if any, or why the name won't do. */
export function namedCharset({encoding}: Settings, {env}: Host): Charset | UsageError | undefined {
  const name = encoding ?? (env.ADSH_DIFF_ENCODING || undefined)
  if (name === undefined) return undefined
  const charset = findCharset(name)
  if (charset) return charset

  const named = `'${quote(name)}' in ${encoding === undefined ? 'ADSH_DIFF_ENCODING' : '--encoding'}`
  return findEncodings(name).length > 0
    ? new UsageError(`encoding ${named} is not compatible with ASCII; to compare such files, use --decode`)
    : new UsageError(`unknown encoding ${named}`)
}

export function createDecoder(value: string, local: LocalCharset): Decoder {
  const choices = value.split(',').map((name): Choice => {
    if (name === 'auto') return name
    const encodings = findEncodings(name)
    if (isUnsupported(name)) throw new UsageError(`encoding '${quote(name)}' in --decode is not supported`)
    if (encodings.length === 0) throw new UsageError(`unknown encoding '${quote(name)}' in --decode`)
    return encodings
  })
  if (choices.length > 2) throw new UsageError('too many encodings in --decode: give one, or one for each file')
  const [before, after = before] = choices
  return new FileDecoder({before, after}, local)
}
