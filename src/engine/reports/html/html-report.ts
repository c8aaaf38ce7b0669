import {type Workspace} from '../../kernel/workspace.js'
import {type Both, forBoth} from '../../model/both.js'
import {SAME, type Status} from '../../model/status.js'
import {type Result} from '../../pair/result.js'
import {type Report} from '../report.js'
import {linesOf, type Tally} from '../tally.js'
import {Changes} from './changes.js'
import {type EntryServices, proofOf, remarksOf, standingOf} from './entries.js'
import {Listing} from './listing.js'
import {clipped, html} from './markup.js'
import {page, type RunFacts} from './page.js'

/** So many errors are repeated at the top. All are in the list. */
const TOP_ERRORS = 10

const MAX_WARNINGS = 50

export interface HtmlOptions extends EntryServices {
  readonly run: RunFacts
  readonly operands: ReadonlyArray<Both<string>>
  readonly labels: Partial<Both<string>>
  readonly context: number
  /** The SHA-256 of a text, in base64. */
  readonly hashOf: (text: string) => string
  readonly tally: Tally
  readonly workspace: Workspace
  readonly warnings: () => readonly string[]
  readonly write: (bytes: Uint8Array) => void
}

const titleOf = ({before, after}: Both<string>): string => `${before} : ${after}`

const pathOf = (result: Result & {verdict: 'only' | 'trouble'}): string | undefined =>
  result.verdict === 'only' ? result.path : result.trouble.path

/** `--html`. The verdict comes first in the page, so the page is held until the end. Its parts each have a bound. */
export class HtmlReport implements Report {
  private readonly listing: Listing
  private readonly changes: Changes
  private readonly errors: string[] = []
  /** Those whose results are coming. */
  private operands: Both<string>

  constructor(private readonly options: HtmlOptions) {
    this.operands = options.operands[0]
    this.listing = new Listing(options.words)
    this.changes = new Changes(options.words, options.context, options.workspace)
  }

  begin(operands: Both<string>): void {
    this.operands = operands
  }

  add(result: Result): void {
    const {options} = this
    const {labels, toText} = options
    const path = this.locate(result).map(toText)
    const remarks = remarksOf(result, options)
    if (result.verdict === 'trouble' && this.errors.length < TOP_ERRORS) this.errors.push(clipped(remarks[0]))

    let link: string | undefined
    let totals = html``
    if (result.verdict === 'different') {
      const {removed, added} = linesOf(result)
      const titles = forBoth((side) => toText(labels[side] ?? result.paths[side]))
      totals = html`<i>−${removed} +${added}</i>`
      link = this.changes.add(result.differences, {name: path.join('/'), titles, inTree: result.inTree, totals})
    }
    this.listing.add(path, standingOf(result), () => ({
      link,
      title: toText('paths' in result ? titleOf(result.paths) : (pathOf(result) ?? '')),
      remarks: [totals, remarks.map((remark) => html`<i>${remark}</i>`)],
      proof: proofOf(result, options.words),
    }))
  }

  end(status: Status): void {
    const {changes, errors, listing, options} = this
    const {hashOf, labels, operands, run, tally, toText, words} = options
    if (tally.misused) return
    const named = forBoth((side) => {
      const paths = [...new Set(operands.map((pair) => toText(pair[side])))].join(', ')
      return clipped(labels[side] === undefined ? paths : `${toText(labels[side])} (${paths})`)
    })
    const {identical, others} = listing.leftOut
    const warnings = options.warnings()
    const omissions = [
      warnings.length > MAX_WARNINGS && words.warningsLeftOut(warnings.length - MAX_WARNINGS),
      identical + others > 0 && words.entriesLeftOut(identical, others),
      changes.leftOut + changes.cut > 0 && words.changesLeftOut(changes.leftOut + changes.cut),
    ].flatMap((note) => note || [])
    const markup = page({
      words,
      status,
      run,
      operands: named,
      counts: tally.counts,
      errors,
      warnings: [...warnings.slice(0, MAX_WARNINGS).map(clipped), ...omissions],
      listing: listing.render(),
      hidesIdentical: listing.isLong && status !== SAME,
      changes: changes.sections,
      hashOf,
    })
    options.write(Buffer.from(`${markup.source}\n`))
  }

  /** The names that lead to a result in the list. */
  private locate(result: Result): string[] {
    const title = titleOf(this.operands)
    if (result.relativePath) {
      const names = result.relativePath.split('/')
      return this.options.operands.length > 1 ? [title, ...names] : names
    }
    if (result.verdict === 'trouble') return [result.trouble.path ?? this.options.words.standings.error]
    return ['paths' in result ? titleOf(result.paths) : title]
  }
}
