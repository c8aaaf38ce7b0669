import {type Workspace} from '../../kernel/workspace.js'
import {type Both, forBoth, SIDES} from '../../model/both.js'
import {SAME, type Status} from '../../model/status.js'
import {type Result} from '../../pair/result.js'
import {memorySource} from '../../text/sources.js'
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
  /** What parts the names in a path. */
  readonly separators: RegExp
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

  constructor(private readonly options: HtmlOptions) {
    this.listing = new Listing(options.words)
    this.changes = new Changes(options.words, options.context, options.workspace)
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
      proof: proofOf(result, options),
    }))
  }

  end(status: Status): void {
    const {changes, errors, listing, options} = this
    const {digest, labels, operands, run, tally, toText, words} = options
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
      run: {...run, command: toText(run.command)},
      operands: named,
      counts: tally.counts,
      errors,
      warnings: [...warnings.slice(0, MAX_WARNINGS).map(clipped), ...omissions],
      listing: listing.render(),
      hidesIdentical: listing.isLong && status !== SAME,
      changes: changes.sections,
      hashOf: (code) => Buffer.from(digest(memorySource(Buffer.from(code))).sha256, 'hex').toString('base64'),
    })
    options.write(Buffer.from(`${markup.source}\n`))
  }

  /** The names that lead to a result in the list. */
  private locate(result: Result): string[] {
    const {operands, separators, words} = this.options
    if ('paths' in result && !result.inTree) return [titleOf(result.paths)]
    const paths = 'paths' in result ? result.paths : forBoth(() => pathOf(result))
    const sides = result.verdict === 'only' ? [result.side] : SIDES
    const namesOf = (path = ''): string[] => path.split(separators).filter(Boolean)
    const below = (pair: Both<string>): Array<string[] | undefined> =>
      sides.map((side) => {
        const [root, names] = [namesOf(pair[side]), namesOf(paths[side])]
        return root.every((name, at) => name === names[at]) ? names.slice(root.length) : undefined
      })

    for (const pair of operands) {
      const found = below(pair)
      const names = found.find(Boolean)
      if (!names || ('paths' in result && !found.every(Boolean))) continue
      const title = titleOf(pair)
      if (names.length === 0) return [result.verdict === 'trouble' ? (paths.before ?? title) : title]
      return operands.length > 1 ? [title, ...names] : names
    }
    return [paths.before ?? words.standings.error]
  }
}
