import {hex} from '../../../engine/text/bytes.js'
import {quote} from '../../../engine/text/quote.js'
import {spellCodePoints} from '../remedies.js'
import {type NoticeWords} from '../words.js'

const spell = (codePoints: readonly number[]): string => spellCodePoints(codePoints) || 'nothing'

// Scripts and people look for a remedy after the word "use", so no cause may have that word.
export const NOTICES: NoticeWords = {
  withRemedy: (cause, purpose, options) => `${cause}; to ${purpose}, use ${options}`,
  progress: (seconds, path) => `${seconds} s, comparing ${quote(path)}`,

  notices: {
    'matches every line': ({option, pattern}) => ({
      cause: `the ${option} pattern '${quote(pattern)}' matches every line, so no change to a line can be seen`,
    }),
    'equated blindly': ({path, line, local}) => ({
      cause:
        `line ${line} of ${quote(path)} is not ${local} text, so the options may have hidden a real difference; ` +
        'name its encoding with --encoding or --decode',
    }),
    'mixed encodings': ({path, line, first, later}) => ({
      cause: `${quote(path)} starts in ${first}, but line ${line} is in ${later}; each line was read in the encoding that fits it`,
    }),
    'hidden by -N': ({paths, count}) => ({
      cause:
        `${paths.map(quote).join(', ')}${count > paths.length ? ` and ${count - paths.length} more` : ''} ` +
        `${count === 1 ? 'is' : 'are'} on one side only, which a missing file taken as empty does not show`,
    }),

    'title skipped': ({path, line}) => ({
      cause: `the header of ${quote(path)} is on line ${line}; the rows above it were taken for a title, and not compared`,
    }),
    'unclear separator': ({path, taken, other}) => ({
      cause: `both ${taken} and ${other} split every row of ${quote(path)}, and ${taken} was taken; name the separator with --table=SEP`,
    }),

    '-E under -Z': () => ({
      cause: 'as in GNU diff 3.8, -E has no effect together with -Z; -b ignores all that both do',
    }),
    'repeated key': ({path, key}) => ({
      cause: `the key ${quote(key)} repeats in ${quote(path)}; equal rows cancel first, and the rest pair in order`,
    }),
    'blanks in fields': ({path, line}) => ({
      cause: `a field on line ${line} of ${quote(path)} differs only in blanks`,
      purpose: 'ignore blanks',
    }),
    'spelling of numbers': ({path, line}) => ({
      cause: `a field on line ${line} of ${quote(path)} differs only in how a number is spelt`,
      purpose: 'compare numbers by value',
    }),
    'foreign encoding': ({path, encoding, local}) => ({
      cause: `${quote(path)} looks like ${encoding} text, not ${local}`,
      purpose: 'compare characters',
    }),
    'guessed encoding': ({path, encoding, local, decode}) => ({
      cause: `${quote(path)} is not ${local}, and may be ${encoding} text${decode ? '' : '; --decode can be given names for this pair alone'}`,
      purpose: 'compare characters on that guess',
    }),
    'look-alike lines': ({path, line, before, after}) => ({
      cause: `line ${line} of ${quote(path)} only looks like the other file's: it has ${spell(before)} where that has ${spell(after)}`,
      purpose: 'take them as equal',
    }),
    'look-alike names': ({directories, names, before, after}) => ({
      cause:
        `${quote(names.before)} in ${quote(directories.before)} and ${quote(names.after)} in ${quote(directories.after)} look alike, but ` +
        (before.length + after.length > 0
          ? `one has ${spell(before)} where the other has ${spell(after)}`
          : 'are in different encodings'),
      purpose: 'pair them',
    }),
    'doubled CR': ({path}) => ({
      cause: `lines end in CR CR LF in ${quote(path)}, as after converting line ends twice`,
      purpose: 'ignore that',
    }),
    'lone CR': ({path}) => ({cause: `${quote(path)} has a CR without an LF, which does not end a line here`}),
    'stray byte': ({path, byte, offset, decoded, charset}) => ({
      cause:
        `${quote(path)} counts as binary for the ${charset ? '' : 'control '}byte 0x${hex(byte, 2)} at offset ${offset}` +
        `${decoded ? ' of its decoded text' : ''}${charset ? `, which is not printable ${charset}` : ''}`,
      purpose: 'compare it as text',
    }),
    'line ends': ({crlf, lf}) => ({
      cause: `lines end in CRLF in ${quote(crlf)} and in LF in ${quote(lf)}`,
      purpose: 'ignore that',
    }),
    'byte order mark': ({path}) => ({
      cause: `only ${quote(path)} starts with a byte order mark (BOM)`,
      purpose: 'drop it',
    }),
    'basic pattern': ({option, pattern, rewritten}) => ({
      cause: `the ${option} pattern '${quote(pattern)}' never matched; patterns are JavaScript's, not grep's, so write '${quote(rewritten)}'`,
    }),
    'pattern before CR': ({pattern}) => ({
      cause: `the -I pattern '${quote(pattern)}' fails only because a line ends in CRLF, and it sees the CR`,
      purpose: 'drop the CR',
    }),
    'glob with a slash': ({glob}) => ({
      cause: `the glob '${quote(glob)}' has a slash, but -x matches single names, so it skipped nothing`,
      purpose: 'skip by path',
    }),
  },
}
