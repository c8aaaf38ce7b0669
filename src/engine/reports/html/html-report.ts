import {type Workspace} from '../../kernel/workspace.js'
import {type Both, forBoth, type Side} from '../../model/both.js'
import {SAME, type Status} from '../../model/status.js'
import {type Outcome, type Pair, type Result} from '../../pair/result.js'
import {type Report} from '../report.js'
import {linesOf, type Tally} from '../tally.js'
import {Changes} from './changes.js'
import {proofOf, remarksOf, standingOf, type Wording} from './pair-details.js'
import {clipped, html, type Html} from './markup.js'
import {page, type RunFacts} from './page.js'
import {PairList} from './pair-list.js'

/** So many errors are repeated at the top. All are in the list. */
const TOP_ERRORS = 10

const MAX_WARNINGS = 50

export interface HtmlOptions extends Wording {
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

/** `--html`. The verdict comes first in the page, so the page is held until the end. Its parts each have a bound. */
export class HtmlReport implements Report {
  private readonly pairs: PairList
  private readonly changes: Changes
  private readonly errors: string[] = []
  /** Those whose results are coming. */
  private operands: Both<string>

  constructor(private readonly options: HtmlOptions) {
    this.operands = options.operands[0]
    this.pairs = new PairList(options.words)
    this.changes = new Changes(options.words, options.context, options.workspace)
  }

  begin(operands: Both<string>): void {
    this.operands = operands
  }

  add(result: Result): void {
    const {toText, words} = this.options
    const path = this.pathInList(result).map(toText)
    const remarks = remarksOf(result, this.options)
    if (result.verdict === 'trouble' && this.errors.length < TOP_ERRORS) this.errors.push(clipped(remarks[0]))

    const section = result.verdict === 'different' ? this.addChanges(result, path.join('/')) : undefined
    this.pairs.add(path, standingOf(result), () => ({
      link: section?.id,
      title: toText(wholePathsOf(result)),
      remarks: [section?.totals, remarks.map((remark) => html`<i>${remark}</i>`)],
      proof: proofOf(result, words),
    }))
  }

  end(status: Status): void {
    const {hashOf, run, tally, words, write} = this.options
    if (tally.misused) return
    const markup = page({
      words,
      status,
      run,
      operands: forBoth((side) => this.describeOperands(side)),
      counts: tally.counts,
      errors: this.errors,
      warnings: [...this.warnings(), ...this.omissions()],
      pairs: this.pairs.render(),
      hidesIdentical: this.pairs.isLong && status !== SAME,
      changes: this.changes.sections,
      hashOf,
    })
    write(Buffer.from(`${markup.source}\n`))
  }

  /** The section has no id if there was no room for it. */
  private addChanges(result: Outcome & Pair, name: string): {id: string | undefined; totals: Html} {
    const {labels, toText} = this.options
    const {removed, added} = linesOf(result)
    const totals = html`<i>−${removed} +${added}</i>`
    const titles = forBoth((side) => toText(labels[side] ?? result.paths[side]))
    const id = this.changes.add(result.differences, {name, titles, inTree: result.inTree, totals})
    return {id, totals}
  }

  /** The names that lead to a result in the list. Where there are several pairs of operands, each is a folder. */
  private pathInList(result: Result): string[] {
    const {operands, words} = this.options
    if (result.relativePath) {
      const names = result.relativePath.split('/')
      return operands.length > 1 ? [titleOf(this.operands), ...names] : names
    }
    if (result.verdict === 'trouble') return [result.trouble.path ?? words.standings.error]
    return [titleOf(result.verdict === 'only' ? this.operands : result.paths)]
  }

  /** `a, b` under `--to-file`, and `LABEL (a)` under `-L`. */
  private describeOperands(side: Side): string {
    const {labels, operands, toText} = this.options
    const distinct = new Set(operands.map((pair) => toText(pair[side])))
    const paths = [...distinct].join(', ')
    const label = labels[side]
    return label === undefined ? paths : `${toText(label)} (${paths})`
  }

  private warnings(): string[] {
    const all = this.options.warnings()
    const shown = all.slice(0, MAX_WARNINGS).map(clipped)
    if (all.length > shown.length) shown.push(this.options.words.warningsLeftOut(all.length - shown.length))
    return shown
  }

  /** What was left out to keep the page small. */
  private omissions(): string[] {
    const {words} = this.options
    const notes: string[] = []
    const {identical, others} = this.pairs.leftOut
    if (identical + others > 0) notes.push(words.pairsLeftOut(identical, others))
    const incomplete = this.changes.leftOut + this.changes.cut
    if (incomplete > 0) notes.push(words.changesLeftOut(incomplete))
    return notes
  }
}

function titleOf({before, after}: Both<string>): string {
  return `${before} : ${after}`
}

function wholePathsOf(result: Result): string {
  if (result.verdict === 'trouble') return result.trouble.path ?? ''
  return result.verdict === 'only' ? result.path : titleOf(result.paths)
}
