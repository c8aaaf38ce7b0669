import {type HelpWords} from '../words.js'

export const HELP: HelpWords = {
  summary: 'Compare two files or directories line by line, as JP1/Advanced Shell does.',
  description: 'The exit status is 0 if they are the same, 1 if they differ, and 2 if there was trouble.',
  headings: {
    usage: 'USAGE',
    operands: 'ARGUMENTS',
    manual: 'JP1 MANUAL FLAGS',
    added: 'ADDED FLAGS',
    examples: 'EXAMPLES',
  },
  operands: [
    'The old file or directory, or - for standard input.',
    'The new file or directory, or - for standard input.',
  ],

  options: {
    text: 'Treat every file as text.',
    ignoreSpaceChange: 'Take any two runs of blanks as equal.',
    ignoreAllSpace: 'Ignore blanks. Not with -b.',
    ignoreCase: 'Take A to Z as equal to a to z.',
    reportIdenticalFiles: 'Say so when two files are identical.',
    brief: 'Say only whether files differ.',
    context: 'Use the context format, with N lines of context (3).',
    unified: 'Use the unified format, with N lines of context (3).',
    sideBySide: 'Print the files in two columns.',
    width: 'With -y, print at most N columns (130).',
    suppressCommonLines: 'With -y, print only lines that differ.',
    label: 'Put LABEL in the -c or -u header instead of the name and date. Once for each file.',
    recursive: 'Descend into subdirectories.',

    encoding: 'Take NAME as the local encoding, instead of ADSH_DIFF_ENCODING, the locale or the code page.',
    decode: 'Compare characters, not bytes: decode each file, and print in the local encoding.',
    normalize: 'Take spellings that are equal in this Unicode form as equal, in lines and in file names.',
    ignoreTrailingSpace: 'Ignore blanks at the end of a line.',
    stripTrailingCr: 'Read CRLF as LF.',
    mask: 'Leave out of the comparison the parts of a line that match the JavaScript regular expression RE.',
    ignoreMatchingLines: 'Ignore changes in which every line matches RE.',
    ignoreBlankLines: 'Ignore changes in which every line is empty.',
    newFile: 'Treat a missing file as empty.',
    exclude: 'In directories, skip the entries whose name matches GLOB.',
    excludeFrom: 'Read globs for -x from FILE, one a line.',
    minimal: 'Find a shortest edit script, whatever it costs.',
    color: 'Colour the output and mark changed words: always, never, or auto (on a terminal, unless NO_COLOR is set).',
    json: 'Write the result as one JSON document.',
    noHints: 'Do not explain puzzling results on standard error.',
    help: 'Show this help.',
  },

  examples: {
    patch: 'Show what changed in a file, as a patch:',
    trees: 'List the files that differ between two trees:',
    columns: 'Compare standard input with a file, side by side:',
    encodings: 'Compare files in different encodings:',
    logs: 'Compare logs without their time stamps:',
  },
}
