import {type EncodingHints, type EncodingWarnings} from '../../../engine/model/causes/encodings.js'
import {hex} from '../../../engine/text/bytes.js'
import {quote} from '../../../engine/text/quote.js'
import {spellCodePoints} from '../code-points.js'
import {type CauseWords} from '../words.js'

const spell = (codePoints: readonly number[]): string => spellCodePoints(codePoints) || 'nothing'

function variantCaution(kanji: number | undefined): string {
  if (kanji === undefined) return ''
  return `; ${spell([kanji])} is a compatibility ideograph, which in a person's name is another letter`
}

export const ENCODING_HELP = {
  encoding: 'Take NAME as the local encoding, instead of ADSH_DIFF_ENCODING, the locale or the code page.',
  decode: 'Compare characters, not bytes: decode each file, and print in the local encoding.',
  normalize: 'Take spellings that are equal in this Unicode form as equal, in lines and in file names.',
}

export const ENCODING_NOTICES: CauseWords<EncodingHints & EncodingWarnings> = {
  'equated blindly': ({path, line, local}) => ({
    cause:
      `line ${line} of ${quote(path)} is not ${local} text, so the options may have hidden a real difference; ` +
      'name its encoding with --encoding or --decode',
  }),
  'mixed encodings': ({path, line, first, later}) => ({
    cause: `${quote(path)} starts in ${first}, but line ${line} is in ${later}; each line was read in the encoding that fits it`,
  }),
  'foreign encoding': ({path, encoding, local}) => ({
    cause: `${quote(path)} looks like ${encoding} text, not ${local}`,
    purpose: 'compare characters',
  }),
  'guessed encoding': ({path, encoding, local, decode}) => ({
    cause: `${quote(path)} is not ${local}, and may be ${encoding} text${decode ? '' : '; --decode can be given names for this pair alone'}`,
    purpose: 'compare characters on that guess',
  }),
  'look-alike lines': ({path, line, before, after, variantKanji}) => ({
    cause:
      `line ${line} of ${quote(path)} only looks like the other file's: it has ${spell(before)} where that has ${spell(after)}` +
      variantCaution(variantKanji),
    purpose: variantKanji === undefined ? 'take them as equal' : 'take them as equal even so',
  }),
  'look-alike names': ({directories, names, before, after, variantKanji}) => ({
    cause:
      `${quote(names.before)} in ${quote(directories.before)} and ${quote(names.after)} in ${quote(directories.after)} look alike, but ` +
      (before.length + after.length > 0
        ? `one has ${spell(before)} where the other has ${spell(after)}`
        : 'are in different encodings') +
      variantCaution(variantKanji),
    purpose: variantKanji === undefined ? 'pair them' : 'pair them even so',
  }),
  'stray byte': ({path, byte, offset, decoded, charset}) => ({
    cause:
      `${quote(path)} counts as binary for the ${charset ? '' : 'control '}byte 0x${hex(byte, 2)} at offset ${offset}` +
      `${decoded ? ' of its decoded text' : ''}${charset ? `, which is not printable ${charset}` : ''}`,
    purpose: 'compare it as text',
  }),
  'byte order mark': ({path}) => ({
    cause: `only ${quote(path)} starts with a byte order mark (BOM)`,
    purpose: 'drop it',
  }),
}
