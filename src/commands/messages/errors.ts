// Errors are in English in every locale, as the manual has them, since scripts read them.
import {type Fault, type Faults, type Trouble} from '../../engine/model/trouble.js'
import {quote} from '../../engine/text/quote.js'
import {BASELINE_FAULTS, BASELINE_MISUSE} from './errors/baselines.js'
import {ENCODING_FAULTS, ENCODING_MISUSE} from './errors/encodings.js'
import {STRUCTURE_FAULTS, STRUCTURE_MISUSE} from './errors/structure.js'
import {TABLE_FAULTS, TABLE_MISUSE} from './errors/tables.js'
import {type FaultWords, usage} from './errors/usage.js'

/** Letter for letter as the manual prints it, with its unmatched bracket. */
export const USAGE = `usage: diff [-abisw] [-c[number] | -C number | -q | -u[number] | -U number] |
            -y [-W columns] [--suppress-common-lines]] [-L label] file1 file2
       diff [-abirsw] [-c[number] | -C number | -q | -u[number] | -U number] |
            -y [-W columns] [--suppress-common-lines]] [-L label] dir1 dir2
`

/** C's `strerror`, where Node's wording differs from it by more than the capital. */
const STRERROR: Readonly<Record<string, string>> = {
  EACCES: 'Permission denied',
  EBUSY: 'Device or resource busy',
  EDQUOT: 'Disk quota exceeded',
  EEXIST: 'File exists',
  EIO: 'Input/output error',
  EISDIR: 'Is a directory',
  ELOOP: 'Too many levels of symbolic links',
  ENAMETOOLONG: 'File name too long',
  ENFILE: 'Too many open files in system',
  ENOMEM: 'Cannot allocate memory',
  ESPIPE: 'Illegal seek',
  ESTALE: 'Stale file handle',
}

const FAULTS: FaultWords<Faults> = {
  ...BASELINE_FAULTS,
  ...ENCODING_FAULTS,
  ...TABLE_FAULTS,
  ...STRUCTURE_FAULTS,

  system: ({code, detail}) => STRERROR[code] ?? detail[0].toUpperCase() + detail.slice(1),
  usage: ({message}) => message,
  internal: ({detail}) => `internal error: ${detail}`,
  memory: () => 'memory exhausted',
  interrupted: ({signal}) => `interrupted by ${signal}`,

  shrank: () => 'file shrank while it was being read',
  rewritten: () => 'file changed while it was being read',
  loop: () => 'recursive directory loop',
  'standard input against a directory': () => "cannot compare '-' to a directory",

  'report among operands': ({operand}) =>
    `the report would be written over or inside ${quote(operand)}, which is being read`,
  'report over output': () => 'the report would replace the file that takes the output; --html=- writes it there',
  'reserved name': () => 'Windows allows no file to have the name of a device, or one that ends in a dot or a space',
  'merged directories': () => '-D and the line and group formats cannot compare directories',
  'no final newline': () => 'No newline at end of file',
  'format too large': ({most}) => `a width, a precision or the nesting in a format is more than ${most}`,

  'too different': ({lines}) =>
    `too different to compare: over ${lines.toLocaleString('en-US')} lines to search at once`,
  'line too long': ({mebibytes}) => `a line is longer than ${mebibytes} MiB, the most that these options can take`,
  'pattern overflow': ({option, pattern}) =>
    `a line is too long for the ${option} pattern '${quote(pattern)}': the regular expression ran out of stack`,
  'unclosed bracket': ({glob}) =>
    `invalid glob '${quote(glob)}': '[' is not closed; write '\\[' for the character itself`,
  'unknown class': ({glob, part}) => `invalid glob '${quote(glob)}': there is no class '${part}'`,
  'backward range': ({glob, part}) => `invalid glob '${quote(glob)}': the range '${quote(part)}' runs backwards`,
  'not a list of globs': () => 'not a list of globs',
}

/** The words that follow `diff: `. */
export function describeTrouble({fault, path}: Trouble): string {
  const reason = (FAULTS[fault.kind] as (facts: Fault) => string)(fault)
  return path === undefined ? reason : `${quote(path)}: ${reason}`
}

/** Faults in the command line. The usage text follows each. */
export const MISUSE = {
  ...BASELINE_MISUSE,
  ...ENCODING_MISUSE,
  ...TABLE_MISUSE,
  ...STRUCTURE_MISUSE,

  illegalOption: (option: string) => usage(`illegal option -- ${quote(option)}`),
  missingArgument: (option: string) => usage(`option requires an argument -- ${option}`),
  needlessArgument: (option: string) => usage(`option takes no argument -- ${option}`),
  missingOperands: () => usage('missing operands'),
  missingOperand: (after: string) => usage(`missing operand after '${quote(after)}'`),
  extraOperand: (operand: string) => usage(`extra operand '${quote(operand)}'`),
  standardInputTwice: () => usage("'-' cannot be both an operand and the list of -X"),
  together: (first: string, second: string) =>
    usage(`${first} and ${second} cannot be given together; use one of them`),

  needs: (option: string, others: readonly string[]) =>
    usage(`${option} has a meaning only with ${others.join(' or ')}`),

  notOnWindows: (option: string) => usage(`${option} is not available on Windows`),
  noMetadata: () => usage('--metadata needs two paths: standard input, pipes and bytes have no metadata'),
  noFile: (option: string) => usage(`${option} needs the name of a file, or -`),

  badLength: (what: string, value: string) => usage(`invalid ${what} length '${quote(value)}'`),
  badNumber: (what: string, value: string, least: number, most: number) =>
    usage(`invalid ${what} '${quote(value)}': give a number from ${least} to ${most}`),
  badChoice: (option: string, value: string, choices: readonly string[]) =>
    usage(`invalid ${option} '${quote(value)}': give ${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`),
  badWindow: (value: string) => usage(`invalid --modify-window '${quote(value)}': give seconds, such as 2 or 0.5`),
  emptyInclude: () => usage('--include needs a glob: an empty one would match nothing'),
  includeWithSlash: (glob: string) =>
    usage(`invalid --include '${quote(glob)}': it matches single names, so a glob with a slash would match nothing`),
  tooManyLabels: () => usage('too many labels: give at most two'),

  badPalette: (part: string) =>
    usage(`invalid part '${quote(part)}' in --palette: give ad, de, hd, ln or rs, then '=', then numbers such as 1;32`),

  patternNotText: (option: string) => usage(`invalid ${option} pattern: it is not text in the local encoding`),
  badPattern: (option: string, pattern: string, reason: string) =>
    usage(`invalid ${option} pattern '${quote(pattern)}': ${reason}`),
  unknownClass: (part: string) => `there is no class '${part}'`,
  bareClass: (part: string) => `a class stands inside brackets: write '[${part}]'`,
}

export const unknownCommand = (name: string): string => `command ${quote(name)} not found. Did you mean diff?`

/** Why the library rejects a call. */
export const BAD_CALL = {
  operand: () => 'an operand must be a path or a Uint8Array',
  options: () => 'the options must be an object',
  unknownOption: (key: string) => `unknown option '${key}'`,
  commandOnly: (key: string) => `option '${key}' is for the command only`,
  wrongType: (key: string, types: readonly string[]) => `option '${key}' must be of type ${types.join(' or ')}`,
}
