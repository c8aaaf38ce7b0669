// One file, sampled under each separator that may be its own.
import {type Text} from '../text/text.js'
import {type ColumnChoice, spellingsOf} from './columns.js'
import {type RowSpace} from './delimited.js'
import {type RecordLocation} from './entries.js'
import {NO_SEPARATOR, type Quoting} from './reading.js'
import {bestFitting, type Candidate, candidateOf, separatorOf, SEPARATORS} from './separators.js'
import {frameOf} from './table-frame.js'
import {type SampledRow, sampleOf} from './table-sample.js'

export interface TableOptions extends ColumnChoice {
  /** A byte of ASCII. */
  readonly separator: number | undefined
  readonly quoting: Quoting | undefined
  readonly noHeader: boolean
}

/** `3` may mean the third column. A longer number, such as a year, is a name wherever there is a header. */
export const isPlace = (name: string): boolean => /^\s*\d{1,3}\s*$/.test(name)

export class TableFile {
  /** Whether neither an option nor a `sep=` line names the separator. */
  readonly guessesSeparator: boolean
  private readonly stretch: RecordLocation
  /** For each key that can show the header, the names that it may have there. A place finds no header. */
  private readonly keyNames: ReadonlyArray<readonly string[]>
  private readonly candidates: readonly Candidate[]

  constructor(
    private readonly space: RowSpace,
    readonly text: Text,
    private readonly options: TableOptions,
  ) {
    const {stretch, statedSeparator} = frameOf(text, space.matches)
    const known = options.separator ?? statedSeparator
    const keys = options.noHeader ? [] : options.keys.filter((key) => !isPlace(key))
    this.guessesSeparator = known === undefined
    this.stretch = stretch
    this.keyNames = keys.map((key) => spellingsOf(key, options))
    this.candidates = (known === undefined ? SEPARATORS : [known]).map((each) => this.candidate(each, options.quoting))
  }

  /** The candidate that fits best, and any that fit as well. A bad row that hides the header is an error here. */
  likeliest(): Candidate[] {
    const best = bestFitting(this.candidates)
    const [{sample, headerIndex}] = best
    const lacksHeader = sample.rows.length === 0 || (this.keyNames.length > 0 && headerIndex === undefined)
    if (sample.trouble && lacksHeader) throw sample.trouble
    return best
  }

  /** The file under a separator that may be its own. A quote that does not close there may be a character. */
  readableUnder(separator: number): Candidate | undefined {
    const candidate = this.candidates.find((each) => separatorOf(each) === separator)
    const mayLackQuoting = candidate?.sample.trouble && this.options.quoting === undefined
    return mayLackQuoting ? this.candidate(separator, 'none') : candidate
  }

  /** The file as a table of one column. */
  unsplit(): Candidate {
    return this.candidate(NO_SEPARATOR, this.options.quoting)
  }

  private candidate(separator: number, quoting: Quoting | undefined): Candidate {
    const sample = sampleOf(this.space, this.text, this.stretch, {separator, quoting})
    const index = this.keyNames.length > 0 ? sample.rows.findIndex((row) => this.namesKeys(row)) : -1
    return candidateOf(sample, index < 0 ? undefined : index)
  }

  private namesKeys({fields}: SampledRow): boolean {
    const names = new Set(fields.map(this.options.fold))
    return this.keyNames.every((spellings) => spellings.some((spelling) => names.has(spelling)))
  }
}
