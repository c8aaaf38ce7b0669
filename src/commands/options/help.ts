import {ADDED_OPTIONS, GLOBAL_OPTIONS, MANUAL_OPTIONS, type Option} from './table.js'
import {USAGE} from '../usage.js'

export const SUMMARY = 'Compare two files or directories line by line, as JP1/Advanced Shell does.'

export const DESCRIPTION = 'The exit status is 0 if they are the same, 1 if they differ, and 2 if there was trouble.'

export const EXAMPLES: ReadonlyArray<{description: string; words: string}> = [
  {description: 'Show what changed in a file, as a patch:', words: '-u old.conf new.conf'},
  {description: 'List the files that differ between two trees:', words: '-rq before after'},
  {description: 'Compare standard input with a file, side by side:', words: '-y -W 100 expected.txt -'},
  {description: 'Compare files in different encodings:', words: '--decode=auto settings.reg settings-utf8.txt'},
  {description: 'Compare logs without their time stamps:', words: String.raw`--mask "^\S+ \S+" monday.log tuesday.log`},
]

/** An option's spellings, up to its value: `-u[N], -U, --unified`. */
export function spellings({name, letter, digitsLetter}: Option): string {
  return [digitsLetter && `-${digitsLetter}[N]`, letter && `-${letter}`, `--${name}`].filter(Boolean).join(', ')
}

/** Help for diff.exe, which has no oclif to write it. */
export function plainHelp(): string {
  const list = (options: readonly Option[]): string =>
    options
      .map((option) => `  ${spellings(option)}${option.value ? `=${option.value}` : ''}\n      ${option.summary}\n`)
      .join('')
  return [
    `${SUMMARY}\n${DESCRIPTION}\n`,
    USAGE,
    `The manual's options:\n${list(MANUAL_OPTIONS)}`,
    `Added options:\n${list([...ADDED_OPTIONS, ...GLOBAL_OPTIONS])}`,
    `Examples:\n${EXAMPLES.map(({description, words}) => `  ${description}\n      diff ${words}\n`).join('')}`,
  ].join('\n')
}
