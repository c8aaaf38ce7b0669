import {hex} from '../../../engine/text/bytes.js'
import {quote} from '../../../engine/text/quote.js'
import {type NoticeWords} from '../words.js'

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
    'hidden by -N': ({paths, count}) => ({
      cause:
        `${paths.map(quote).join(', ')}${count > paths.length ? ` and ${count - paths.length} more` : ''} ` +
        `${count === 1 ? 'is' : 'are'} on one side only, which a missing file taken as empty does not show`,
    }),

    'foreign encoding': ({path, encoding, local}) => ({
      cause: `${quote(path)} looks like ${encoding} text, not ${local}`,
      purpose: 'compare characters',
    }),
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
