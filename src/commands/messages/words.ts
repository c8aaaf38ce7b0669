// The words for people, as opposed to scripts. Each language has them all: one that is missing or left over fails the build.
import {type Hints, type Warnings} from '../../engine/model/notice.js'
import {type ReportWords} from '../../engine/reports/html/words.js'
import {type Group} from '../options/spec.js'
import {type OptionKey} from '../options/table.js'
import {type Example} from './examples.js'

/** For each kind of notice: its cause, and if options can settle it, what they would do. */
export type CauseWords<Facts> = {
  readonly [Kind in keyof Facts]: (facts: Facts[Kind]) => {cause: string; purpose?: string}
}

/** For the kinds of notice that have them: the options that settle the cause when they are added to the command. */
export type Remedies<Facts> = {readonly [Kind in keyof Facts]?: (facts: Facts[Kind]) => string | undefined}

export interface NoticeWords {
  readonly notices: CauseWords<Hints & Warnings>
  withRemedy(cause: string, purpose: string, options: string): string
  progress(seconds: number, path: string, isSaving: boolean): string
}

export interface HelpWords {
  readonly summary: string
  readonly description: string
  readonly headings: Readonly<Record<Group | 'examples' | 'operands' | 'usage', string>>
  readonly operands: readonly [string, string]
  readonly options: Readonly<Record<OptionKey, string>>
  readonly examples: Readonly<Record<Example, string>>
}

export interface Catalogue {
  notices(): NoticeWords
  help(): HelpWords
  report(): ReportWords
}
