import {type StructureFaults, type SyntaxProblem} from '../../../engine/model/causes/structure.js'
import {quote} from '../../../engine/text/quote.js'
import {type FaultWords, usage} from './usage.js'

const PROBLEMS: Readonly<Record<SyntaxProblem, string>> = {
  'bad escape': 'an unknown escape',
  'bad reference': 'an & that starts no known reference',
  'bad value': 'a value in an unknown form',
  'cut short': 'the file is cut short',
  'mismatched tag': 'an end tag that does not match its start tag',
  'missing semicolon': 'a semicolon is missing',
  'not text': 'bytes that are not text',
  'repeated attribute': 'an attribute is given twice',
  'text after the end': 'text after the end of the document',
  'unclosed comment': 'a comment is not closed',
  'unclosed quote': 'a quote is not closed',
  'unexpected text': 'unexpected text',
  'value without key': 'a value outside any key',
}

export const STRUCTURE_FAULTS: FaultWords<StructureFaults> = {
  'bad syntax': ({format, line, problem}) => `not valid as ${format} on line ${line}: ${PROBLEMS[problem]}`,
  'nested too deep': ({line, levels}) => `items are nested more than ${levels} deep on line ${line}`,
  'too large for structure': ({mebibytes}) => `larger than ${mebibytes} MiB, the most that --structure reads`,
}

export const STRUCTURE_MISUSE = {
  badItemPath: (value: string) =>
    usage(`invalid --ignore-item '${quote(value)}': give a path as it prints, such as /NET/JOB/@cm or **/@cm`),
  pathToRename: (value: string) =>
    usage(
      `invalid --rename '${quote(value)}': give one step, not a path; put a name that has a slash in double quotes`,
    ),
  toleranceForColumn: (value: string) =>
    usage(`invalid tolerance '${quote(value)}': --structure has no columns, so give the number alone`),
}
