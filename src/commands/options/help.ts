import {type HelpWords} from '../messages/words.js'
import {type Example, EXAMPLES} from '../messages/examples.js'
import {type Group, GROUPS} from './spec.js'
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
export function spellings(option: Option): string {
  return [...shortSpellings(option), longSpelling(option)].join(', ')
}

function shortSpellings({letter, digitsLetter}: Option): string[] {
  if (!letter) return []
  return digitsLetter ? [`-${digitsLetter}[N]`, `-${letter} N`] : [`-${letter}`]
}

function longSpelling({name, argument, optional}: Option): string {
  if (!argument) return `--${name}`
  return optional ? `--${name}[=${argument}]` : `--${name}=${argument}`
}

export function helpText(words: HelpWords, layout: HelpLayout): string {
  const {command} = layout
  const {headings} = words
  const describeOption = (option: Option): string => definition(spellings(option), words.options[option.key], layout)
  const options = (group: Group): string[] => OPTIONS.filter((option) => option.group === group).map(describeOption)
  const operands = words.operands.map((meaning, index) => definition(`PATH${index + 1}`, meaning, layout))
  const examples = Object.entries(EXAMPLES).map(
    ([key, line]) => `${wrap(words.examples[key as Example], 2, layout)}    $ ${command} ${line}\n`,
  )

  return [
    wrap(words.summary, 0, layout) + wrap(words.description, 0, layout),
    `${headings.usage}\n  $ ${command} [FLAGS] PATH1 PATH2\n`,
    `${headings.operands}\n${operands.join('')}`,
    ...GROUPS.map((group) => `${headings[group]}\n${options(group).join('')}`),
    `${headings.examples}\n${examples.join('')}`,
  ].join('\n')
}

/** A term with its meaning beside it, or below it if the term is too long. */
function definition(term: string, meaning: string, layout: HelpLayout): string {
  const paddedTerm = `  ${term}  `
  const lines = wrap(meaning, DESCRIPTION_COLUMN, layout)
  if (paddedTerm.length > DESCRIPTION_COLUMN) return `  ${term}\n${lines}`
  return paddedTerm + lines.slice(paddedTerm.length)
}

/**
 * What stays on one line: a word of ASCII or one other character, with any opening marks before it, and any closing
 * marks, small kana and spaces after it. So `（設定）を` may break after `（設` and after `定）`.
 */
const UNBREAKABLE = /[（「]*(?:[!-~]+|[^ ])[、。）」ーぁぃぅぇぉっゃゅょァィゥェォッャュョ]* */gu

function wrap(text: string, indent: number, {width, columnsOf}: HelpLayout): string {
  const lines: string[] = []
  let line = ''
  for (const [part] of text.matchAll(UNBREAKABLE)) {
    const fits = indent + columnsOf((line + part).trimEnd()) <= width
    if (line && !fits) {
      lines.push(line)
      line = ''
    }
    line += part
  }
  lines.push(line)
  return lines.map((each) => `${' '.repeat(indent)}${each.trimEnd()}\n`).join('')
}
