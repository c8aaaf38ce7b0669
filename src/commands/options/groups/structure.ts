import {choice, words} from '../spec.js'

export const STRUCTURE = {
  structure: choice('--structure', ['auto', 'ajs', 'reg', 'ini', 'properties', 'json', 'xml']),
  ignoreItem: words('PATH', {onlyIn: 'structure'}),
}

const READING = ['text', 'encoding', 'decode', 'binary', 'stripTrailingCr', 'speedLargeFiles']
const VALUES = ['ignoreSpaceChange', 'ignoreAllSpace', 'ignoreCase', 'mask', 'normalize', 'tolerance']
const BLANKS = ['ignoreTrailingSpace', 'ignoreTabExpansion', 'tabsize']
const ITEMS = ['structure', 'ignoreItem', 'rename', 'unordered', 'minimal']
const OPERANDS = [
  'recursive',
  'newFile',
  'unidirectionalNewFile',
  'fromFile',
  'toFile',
  'startingFile',
  'noDereference',
]
const NAMES = ['include', 'exclude', 'excludeFrom', 'excludePath', 'ignoreFileNameCase', 'noIgnoreFileNameCase']
const METADATA = ['metadata', 'modifyWindow']
const REPORTS = ['brief', 'reportIdenticalFiles', 'summary', 'html', 'json', 'color', 'palette', 'noHints']

/** The keys of the options that work with `--structure`. Any other is refused, so that none is silently ignored. */
export const WORKS_WITH_STRUCTURE: readonly string[] = [
  ...READING,
  ...VALUES,
  ...BLANKS,
  ...ITEMS,
  ...OPERANDS,
  ...NAMES,
  ...METADATA,
  ...REPORTS,
  'help',
  'version',
]
