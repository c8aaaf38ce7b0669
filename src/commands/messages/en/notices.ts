import {quote} from '../../../engine/text/quote.js'
import {type NoticeWords} from '../words.js'
import {BASELINE_NOTICES} from './baselines.js'
import {ENCODING_NOTICES} from './encodings.js'
import {STRUCTURE_NOTICES} from './structure.js'
import {TABLE_NOTICES} from './tables.js'

// Scripts and people look for a remedy after the word "use", so no cause may have that word.
export const NOTICES: NoticeWords = {
  withRemedy: (cause, purpose, options) => `${cause}; to ${purpose}, use ${options}`,
  progress: (seconds, path, isSaving) => `${seconds} s, ${isSaving ? 'saving' : 'comparing'} ${quote(path)}`,

  notices: {
    ...BASELINE_NOTICES,
    ...ENCODING_NOTICES,
    ...TABLE_NOTICES,
    ...STRUCTURE_NOTICES,

    'matches every line': ({option, pattern}) => ({
      cause: `the ${option} pattern '${quote(pattern)}' matches every line, so no change to a line can be seen`,
    }),
    'nothing included': () => ({
      cause: 'no name matches --include, so no file was compared; repeat the option for each glob',
    }),
    'hidden by -N': ({paths, count}) => ({
      cause:
        `${paths.map(quote).join(', ')}${count > paths.length ? ` and ${count - paths.length} more` : ''} ` +
        `${count === 1 ? 'is' : 'are'} on one side only, which a missing file taken as empty does not show`,
    }),

    '-E under -Z': () => ({
      cause: 'as in GNU diff 3.8, -E has no effect together with -Z; -b ignores all that both do',
    }),
    locked: ({path}) => ({cause: `another program has locked ${quote(path)}; try again when it has closed the file`}),
    'doubled CR': ({path}) => ({
      cause: `lines end in CR CR LF in ${quote(path)}, as after converting line ends twice`,
      purpose: 'ignore that',
    }),
    'lone CR': ({path}) => ({cause: `${quote(path)} has a CR without an LF, which does not end a line here`}),
    'line ends': ({crlf, lf}) => ({
      cause: `lines end in CRLF in ${quote(crlf)} and in LF in ${quote(lf)}`,
      purpose: 'ignore that',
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
