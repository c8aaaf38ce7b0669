// The one option table. It feeds the parser, oclif's help and manifest, and the help of diff.exe.
import {quote} from '../../engine/text/quote.js'
import {DEFAULT_CONTEXT, DEFAULT_WIDTH, type FormatName, type Settings} from '../settings.js'
import {UsageError} from '../usage.js'

const MAX_WIDTH = 1_000_000

/** More lines than any file has, and still exact when doubled. */
const MAX_CONTEXT = 2 ** 50

export interface Option {
  /** The long name. */
  readonly name: string
  readonly letter?: string
  /** A letter that takes only attached digits, or nothing: the `u` of `-u2`. */
  readonly digitsLetter?: string
  /** The value's name in help, if the option takes one. */
  readonly value?: string
  /** Whether the long form may go without its value. It then takes one only after `=`. */
  readonly optional?: boolean
  readonly repeatable?: boolean
  readonly summary: string
  apply(settings: Settings, value: string | undefined): void
}

type Switch = {[Key in keyof Settings]: Settings[Key] extends boolean ? Key : never}[keyof Settings]
type List = {[Key in keyof Settings]: Settings[Key] extends string[] ? Key : never}[keyof Settings]

function turnOn(key: Switch): Option['apply'] {
  return (settings) => void (settings[key] = true)
}

function addTo(key: List): Option['apply'] {
  return (settings, value = '') => void settings[key].push(value)
}

function chooseFormat(format: FormatName, defaultContext = 0): Option['apply'] {
  return (settings, value) => {
    if (value !== undefined && !/^\d+$/.test(value)) throw new UsageError(`invalid context length '${quote(value)}'`)
    settings.format = format
    settings.context = Math.min(Number(value ?? defaultContext), MAX_CONTEXT)
  }
}

function chooseBlanks(blanks: Settings['blanks']): Option['apply'] {
  return (settings) => {
    if (settings.blanks !== 'compared' && settings.blanks !== blanks) {
      throw new UsageError('-b and -w cannot be given together; use one of them')
    }
    settings.blanks = blanks
  }
}

export const MANUAL_OPTIONS: readonly Option[] = [
  {name: 'text', letter: 'a', summary: 'Treat every file as text.', apply: turnOn('allText')},
  {
    name: 'ignore-space-change',
    letter: 'b',
    summary: 'Take any two runs of blanks as equal.',
    apply: chooseBlanks('squeezed'),
  },
  {name: 'ignore-all-space', letter: 'w', summary: 'Ignore blanks. Not with -b.', apply: chooseBlanks('dropped')},
  {name: 'ignore-case', letter: 'i', summary: 'Take A to Z as equal to a to z.', apply: turnOn('ignoreCase')},
  {
    name: 'report-identical-files',
    letter: 's',
    summary: 'Say so when two files are identical.',
    apply: turnOn('reportIdentical'),
  },
  {name: 'brief', letter: 'q', summary: 'Say only whether files differ.', apply: chooseFormat('brief')},
  {
    name: 'context',
    letter: 'C',
    digitsLetter: 'c',
    value: 'N',
    optional: true,
    summary: `Use the context format, with N lines of context (${DEFAULT_CONTEXT} for -c or --context alone).`,
    apply: chooseFormat('context', DEFAULT_CONTEXT),
  },
  {
    name: 'unified',
    letter: 'U',
    digitsLetter: 'u',
    value: 'N',
    optional: true,
    summary: `Use the unified format, with N lines of context (${DEFAULT_CONTEXT} for -u or --unified alone).`,
    apply: chooseFormat('unified', DEFAULT_CONTEXT),
  },
  {name: 'side-by-side', letter: 'y', summary: 'Print the files in two columns.', apply: chooseFormat('side-by-side')},
  {
    name: 'width',
    letter: 'W',
    value: 'N',
    summary: `With -y, print at most N columns (default ${DEFAULT_WIDTH}).`,
    apply(settings, value = ''): void {
      settings.width = /^\d+$/.test(value) ? Number(value) : 0
      if (settings.width < 1 || settings.width > MAX_WIDTH) {
        throw new UsageError(`invalid width '${quote(value)}': give a number from 1 to ${MAX_WIDTH}`)
      }
    },
  },
  {
    name: 'suppress-common-lines',
    summary: 'With -y, print only lines that differ.',
    apply: turnOn('suppressCommonLines'),
  },
  {
    name: 'label',
    letter: 'L',
    value: 'LABEL',
    repeatable: true,
    summary: 'Put LABEL in the -c or -u header instead of the name and date. Once for each file.',
    apply(settings, value = ''): void {
      if (settings.labels.push(value) > 2) throw new UsageError('too many labels: give at most two')
    },
  },
  {name: 'recursive', letter: 'r', summary: 'Descend into subdirectories.', apply: turnOn('recursive')},
]

export const ADDED_OPTIONS: readonly Option[] = [
  {
    name: 'encoding',
    value: 'NAME',
    summary: 'Take NAME as the local encoding, instead of ADSH_DIFF_ENCODING, the locale or the code page.',
    apply: (settings, value) => void (settings.encoding = value),
  },
  {
    name: 'decode',
    value: 'auto|NAME[,NAME]',
    summary: 'Compare characters, not bytes: decode each file, and print in the local encoding.',
    apply: (settings, value) => void (settings.decode = value),
  },
  {name: 'strip-trailing-cr', summary: 'Read CRLF as LF.', apply: turnOn('stripTrailingCr')},
  {
    name: 'mask',
    value: 'RE',
    repeatable: true,
    summary: 'Leave out of the comparison the parts of a line that match the JavaScript regular expression RE.',
    apply: addTo('masks'),
  },
  {
    name: 'ignore-matching-lines',
    letter: 'I',
    value: 'RE',
    repeatable: true,
    summary: 'Ignore changes in which every line matches RE.',
    apply: addTo('ignoredLines'),
  },
  {
    name: 'ignore-blank-lines',
    letter: 'B',
    summary: 'Ignore changes in which every line is empty.',
    apply: turnOn('ignoreBlankLines'),
  },
  {name: 'new-file', letter: 'N', summary: 'Treat a missing file as empty.', apply: turnOn('absentIsEmpty')},
  {
    name: 'exclude',
    letter: 'x',
    value: 'GLOB',
    repeatable: true,
    summary: 'In directories, skip the entries whose name matches GLOB.',
    apply: addTo('excludes'),
  },
  {
    name: 'exclude-from',
    letter: 'X',
    value: 'FILE',
    repeatable: true,
    summary: 'Read globs for -x from FILE, one a line.',
    apply: addTo('excludeFiles'),
  },
  {name: 'minimal', letter: 'd', summary: 'Find a shortest edit script, whatever it costs.', apply: turnOn('minimal')},
  {
    name: 'color',
    value: 'auto|always|never',
    optional: true,
    summary:
      'Colour the output and mark changed words. The default, auto, does so on a terminal unless NO_COLOR is set.',
    apply(settings, value = 'auto'): void {
      if (value !== 'auto' && value !== 'always' && value !== 'never') {
        throw new UsageError(`invalid --color '${quote(value)}': give auto, always or never`)
      }
      settings.color = value
    },
  },
  {
    name: 'no-hints',
    summary: 'Do not explain puzzling results on standard error.',
    apply: (settings) => void (settings.hints = false),
  },
]

/** Those that oclif gives every command. */
export const GLOBAL_OPTIONS: readonly Option[] = [
  {name: 'json', summary: 'Write the result as one JSON document.', apply: turnOn('json')},
  {name: 'help', summary: 'Show this help.', apply: turnOn('help')},
]
