import {type BaselineFaults} from '../../../engine/model/causes/baselines.js'
import {quote} from '../../../engine/text/quote.js'
import {type FaultWords, usage} from './usage.js'

export const BASELINE_FAULTS: FaultWords<BaselineFaults> = {
  'empty baseline': ({line}) => `line ${line}: the baseline is empty`,
  'cut baseline': ({line}) => `line ${line}: the baseline is cut short here`,
  'later baseline': ({line, version}) =>
    `line ${line}: the baseline is of version ${version}, which needs a later release of adsh-diff`,
  'foreign mtree': ({line}) => `line ${line}: this mtree file was not written by --save-baseline`,
  'bad baseline line': ({line}) => `line ${line}: not a line that a baseline can have here`,
  'bad list line': ({line}) => `line ${line}: neither the start of a baseline nor a digest with a path`,
  'bad keyword': ({line, keyword}) => `line ${line}: '${keyword}' is unknown, invalid or repeated`,
  'wrong count': ({line, stated, counted}) =>
    `line ${line}: the baseline was saved with ${stated} entries, but has ${counted}`,
  'no digest': ({line}) => `line ${line}: the file has no digest`,
  'two digests': ({line}) => `line ${line}: the file has two digests`,
  'listed twice': ({line, earlier}) => `line ${line}: the path already has another entry, on line ${earlier}`,
  'no parent': ({line}) => `line ${line}: the directory of this entry is not listed above it`,
  'path leaves root': ({line}) => `line ${line}: the path leads outside the tree`,
  'absolute path': ({line, root}) =>
    `line ${line}: the path is absolute; name the top of the first list's tree, such as --baseline-root=${quote(root)}`,
  'outside baseline root': ({line, root}) => `line ${line}: the path is not below --baseline-root=${quote(root)}`,
  'root of a baseline': () => '--baseline-root is for a list of digests; the paths in a saved baseline have no prefix',
  'lost letters': ({line}) =>
    `line ${line}: letters of the path were saved as '?'; make the list again in Unicode, as Export-Csv -Encoding UTF8 does`,
  'list encoding': ({line}) => `line ${line}: a list with CRLF must be in UTF-8, UTF-16 or cp932`,
  'unknown algorithm': ({line, algorithm}) =>
    `line ${line}: '${quote(algorithm)}' is not MD5, SHA1, SHA224, SHA256, SHA384 or SHA512`,
  'different algorithms': ({line, algorithm, expected, other}) =>
    `line ${line}: the digest is ${algorithm.toUpperCase()}, but those ` +
    `${other === undefined ? 'above it' : `in ${quote(other)}`} are ${expected.toUpperCase()}`,
  'different exclusions': ({other, rule}) =>
    `it was saved with --${rule} and ${quote(other)} was not, so they cannot be compared`,
  'not included': ({glob}) =>
    `it was saved with --include, but not with --include '${quote(glob)}', so it cannot tell of those files`,
  'aspect not recorded': ({line, aspect}) => `line ${line}: no ${aspect} is recorded, so --metadata cannot compare it`,
  'baseline over output': () =>
    'the baseline would replace the file that takes the output; --save-baseline=- writes it there',
  'baseline over list': () => 'the baseline would replace the list of -X',
}

export const BASELINE_MISUSE = {
  needsContents: (option: string) =>
    usage(`${option} and --baseline cannot be given together: a baseline has the digests of files, not their contents`),
  baselineTwice: () => usage('--baseline can be given only once; a second baseline follows as the operand'),
  baselineTwiceFromInput: () => usage("'-' cannot be both baselines"),
}
