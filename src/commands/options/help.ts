import {type HelpWords} from '../messages/words.js'
import {type Example, EXAMPLES} from '../messages/examples.js'
import {GROUPS} from './row.js'
import {type Option, OPTIONS} from './table.js'

/** The column at which the description of an option starts. */
const DESCRIPTION_COLUMN = 32

export interface HelpLayout {
  /** How the command is called: `adsh diff`, or `diff`. */
  readonly command: string
  readonly width: number
  readonly columnsOf: (text: string) => number
}

/** An option's spellings: `-u[N], -U N, --unified[=N]`. */
export function spellings({name, letter, digitsLetter, argument, optional}: Option): string {
  const long = !argument ? `--${name}` : optional ? `--${name}[=${argument}]` : `--${name}=${argument}`
  const short = letter && (digitsLetter ? `-${digitsLetter}[N], -${letter} N` : `-${letter}`)
  return short ? `${short}, ${long}` : long
}

export function helpText(words: HelpWords, layout: HelpLayout): string {
  const {command} = layout
  const {headings} = words
  const entry = (term: string, meaning: string): string => {
    const head = `  ${term}  `
    const lines = wrap(meaning, DESCRIPTION_COLUMN, layout)
    return head.length > DESCRIPTION_COLUMN ? `  ${term}\n${lines}` : head + lines.slice(head.length)
  }
  const options = (group: string): string[] =>
    OPTIONS.filter((option) => option.group === group).map((option) =>
      entry(spellings(option), words.options[option.key]),
    )
  const examples = Object.entries(EXAMPLES).map(
    ([key, line]) => `${wrap(words.examples[key as Example], 2, layout)}    $ ${command} ${line}\n`,
  )

  return [
    wrap(words.summary, 0, layout) + wrap(words.description, 0, layout),
    `${headings.usage}\n  $ ${command} [FLAGS] PATH1 PATH2\n`,
    `${headings.operands}\n${entry('PATH1', words.operands[0])}${entry('PATH2', words.operands[1])}`,
    ...GROUPS.map((group) => `${headings[group]}\n${options(group).join('')}`),
    `${headings.examples}\n${examples.join('')}`,
  ].join('\n')
}

/** Where a line may break: after spaces, and between wide characters unless a closing mark or small kana follows. */
const UNBREAKABLE = /[（「]*(?:[!-~]+|[^ ])[、。）」ーぁぃぅぇぉっゃゅょァィゥェォッャュョ]* */gu

function wrap(text: string, indent: number, {width, columnsOf}: HelpLayout): string {
  const lines = ['']
  for (const [part] of text.matchAll(UNBREAKABLE)) {
    const last = lines[lines.length - 1]
    if (last && indent + columnsOf((last + part).trimEnd()) > width) lines.push(part)
    else lines[lines.length - 1] += part
  }
  return lines.map((line) => `${' '.repeat(indent)}${line.trimEnd()}\n`).join('')
}
