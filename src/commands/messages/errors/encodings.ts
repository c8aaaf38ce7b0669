import {type EncodingFaults} from '../../../engine/model/causes/encodings.js'
import {hex} from '../../../engine/text/bytes.js'
import {quote} from '../../../engine/text/quote.js'
import {type FaultWords, usage} from './usage.js'

export const ENCODING_FAULTS: FaultWords<EncodingFaults> = {
  'bad byte': ({byte, offset, encoding}) =>
    `byte 0x${hex(byte, 2)} at offset ${offset} is not valid ${encoding}; to compare such bytes as they are, add -a`,
  'narrow text': ({offset, encoding}) =>
    `single-byte text follows the ${encoding} at offset ${offset}; to compare the bytes as they are, give -a without --decode`,
  'other encoding': ({seen, named, hasBom}) => `${hasBom ? 'has the BOM of' : 'looks like'} ${seen}, not ${named}`,
  'unclear encoding'({candidates}) {
    const guess = candidates.length > 0 ? ` (it may be ${candidates.join(' or ')})` : ''
    return `cannot tell its encoding${guess}; name it with --decode=NAME or --decode=NAME,NAME`
  },
  'unclear line': ({line, encoding}) =>
    `has lines in UTF-8 and in ${encoding}, and line ${line} may be in either; ` +
    'to read all in one encoding, name it with --decode=NAME and add -a',
}

export const ENCODING_MISUSE = {
  unknownEncoding: (name: string, where: string) => usage(`unknown encoding '${quote(name)}' in ${where}`),
  wideLocalEncoding: (name: string, where: string) =>
    usage(`encoding '${quote(name)}' in ${where} is not compatible with ASCII; to compare such files, use --decode`),
  unsupportedEncoding: (name: string) => usage(`encoding '${quote(name)}' in --decode is not supported`),
  tooManyEncodings: () => usage('too many encodings in --decode: give one, or one for each file'),
}
