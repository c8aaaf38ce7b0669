import {withCommas} from '../../../engine/reports/html/markup.js'
import {type ReportWords} from '../../../engine/reports/html/words.js'
import {STRUCTURE_REPORT} from './structure.js'

const counted = (count: number, noun: string): string => `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`

export const REPORT: ReportWords = {
  language: 'en',
  title: 'Comparison report',
  verdicts: {0: 'No differences', 1: 'Differences found', 2: 'The comparison met errors'},
  status: 'Exit status',
  standings: {
    identical: 'Identical',
    different: 'Different',
    before: 'Only in A',
    after: 'Only in B',
    error: 'Error',
    skipped: 'Not entered',
  },
  headings: {errors: 'Errors', warnings: 'Please note', pairs: 'Files', changes: 'Changes'},
  facts: {command: 'Command', time: 'Started', host: 'Host', version: 'Version'},
  controls: {
    search: 'Search names, hashes and changes',
    hideIdentical: 'Hide identical',
    expand: 'Unfold all',
    collapse: 'Fold all',
    matches: 'Found: ',
    keys: 'Keys: / search, n next change, p previous',
  },
  aspects: {mode: 'mode', owner: 'owner', group: 'group', mtime: 'modified'},
  kinds: {
    'block special file': 'block device',
    'character special file': 'character device',
    directory: 'directory',
    fifo: 'pipe',
    'regular file': 'file',
    socket: 'socket',
    'symbolic link': 'symbolic link',
  },
  legend: 'Each file has the size and SHA-256 of its stored bytes: once, if they are the same in A and B.',
  lines: 'Lines',
  line: 'line',
  bytes: 'bytes',
  absent: 'missing',
  unreadable: 'could not be read',
  binary: 'binary',
  link: 'link to',
  noNewline: 'no newline',
  otherFields: 'Other fields',
  recordKinds: {changed: 'changed', before: 'removed', after: 'added'},
  onlyColumns: (side) => `Columns only in ${side}: `,
  records: ({same, changed, removed, added}) =>
    `${counted(same, 'record')} the same, ${changed} changed, ${removed} removed, ${added} added.`,
  structure: STRUCTURE_REPORT,
  commonLines: (count) => `${counted(count, 'line')} not shown, with no change`,
  commandCut: 'The command is too long to show whole, so this is only its start.',
  linesCut: 'Long lines and fields are shown in part. An ellipsis (…) marks what was left out.',
  changesCut: 'The later changes of this pair were left out, to keep the report small. The counts include them.',
  changesLeftOut: (pairs) =>
    `To keep the report small, some or all changes of ${counted(pairs, 'pair')} were left out. The counts include them.`,
  warningsLeftOut: (count) => `Standard error has ${counted(count, 'more warning')}.`,
  pairsLeftOut: (identical, others) =>
    `To keep the report small, ${counted(identical, 'identical pair')} and ${counted(others, 'other')} were left out of the list. The counts include them.`,
}
