import {type StructureHints} from '../../../engine/model/causes/structure.js'
import {type StructureWords} from '../../../engine/reports/html/structure-rows.js'
import {quote} from '../../../engine/text/quote.js'
import {type CauseWords} from '../words.js'

export const STRUCTURE_HELP = {
  structure:
    'Compare what job definitions, registry exports or settings say, not their layout. Takes --unordered, --rename and --tolerance.',
  ignoreItem:
    'With --structure, leave out the item at PATH and all in it. * matches within a step, and ** across steps.',
}

export const STRUCTURE_NOTICES: CauseWords<StructureHints> = {
  'compared as lines': ({path, format, line}) => ({
    cause: `${quote(path)} seems to be ${format}, but line ${line} does not parse, so it was compared as lines`,
  }),
  'only order differs': ({path}) => ({
    cause: `${quote(path)} differs only in the order of items`,
    purpose: 'ignore the order of lists',
  }),
  'only icons differ': ({path}) => ({
    cause: `${quote(path)} differs only in the icons of the jobnet editor`,
    purpose: 'ignore them',
  }),
  'unmatched items': ({patterns}) => ({
    cause: `--ignore-item ${patterns.map((pattern) => `'${quote(pattern)}'`).join(', ')} matched no item in the files that were parsed`,
  }),
}

export const STRUCTURE_REPORT: StructureWords = {
  kinds: {changed: 'changed', removed: 'removed', added: 'added', moved: 'moved'},
  path: 'Path',
  value: 'Value',
  counts: (format, {changed, removed, added, moved}) =>
    `Compared by structure, as ${format}: ${changed} changed, ${removed} removed, ${added} added, ${moved} moved.`,
}
