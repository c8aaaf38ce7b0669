import {type EncodingHints, type EncodingWarnings} from '../../../engine/model/causes/encodings.js'
import {type Remedies} from '../words.js'

const NORMALIZE = {nfc: '--normalize', nfkc: '--normalize=nfkc'}

function decoding({decode, asText}: EncodingHints['foreign encoding']): string | undefined {
  return decode && `--decode=${decode}${asText ? ' -a' : ''}`
}

export const ENCODING_REMEDIES: Remedies<EncodingHints & EncodingWarnings> = {
  'foreign encoding': decoding,
  'guessed encoding': decoding,
  'look-alike lines': ({form}) => form && NORMALIZE[form],
  'look-alike names': ({form}) => form && NORMALIZE[form],
  'stray byte': () => '-a',
  'byte order mark': () => '--decode=auto',
}
