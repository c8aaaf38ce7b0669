// The last part of the report: a section for each pair whose changes can be shown.
import {type Workspace} from '../../kernel/workspace.js'
import {type Both} from '../../model/both.js'
import {type Outcome} from '../../pair/result.js'
import {LineRows} from './line-rows.js'
import {Budget, clipped, type Content, html, type Html} from './markup.js'
import {RecordRows} from './record-rows.js'
import {type ReportWords} from './words.js'

const BYTES = 7_000_000

/** A browser lays out only the sections in view, but each of those whole. In a tree, no pair may crowd out the rest. */
const ROWS = 40_000
const ROWS_IN_PAIR = 5000
const ROWS_IN_TREE = 1000

export interface Subject {
  readonly name: string
  readonly titles: Both<string>
  readonly inTree: boolean
  /** What stands beside the name. */
  readonly totals: Html
}

export class Changes {
  readonly sections: Html[] = []
  /** The number of pairs that there was no room for, and of those shown in part. */
  leftOut = 0
  cut = 0
  private readonly budget = new Budget(BYTES)
  private rowsLeft = ROWS

  constructor(
    private readonly words: ReportWords,
    private readonly context: number,
    private readonly workspace: Workspace,
  ) {}

  /** Returns the section's id, if there was room for one. */
  add({lines, records}: Outcome, {name, titles, inTree, totals}: Subject): string | undefined {
    const {budget, words} = this
    if (budget.isSpent || this.rowsLeft <= 0) return void this.leftOut++
    const heads = [`A: ${titles.before}`, `B: ${titles.after}`].map(
      (title) => html`<th colspan="2" scope="colgroup">${clipped(title)}</th>`,
    )
    let body: Content
    if (records) {
      const table = new RecordRows(records, words)
      const [notes, head] = [table.notes(), table.head()].map((part) => budget.take(part))
      body = [notes, this.table(html`<table class="records"><thead>${head}</thead>`, table.rows(), table, inTree)]
    } else if (lines) {
      const table = new LineRows(lines, words, this.workspace)
      const columns = html`<colgroup><col class="number" /><col /></colgroup>`
      const start = budget.take(html`<table class="lines">${columns}${columns}<thead><tr>${heads}</tr></thead>`)
      body = this.table(start, table.rows(this.context), table, inTree)
    }

    const id = `c${this.sections.length + 1}`
    const start = budget.take(
      html`<details class="change" id="${id}" open><summary><h3>${clipped(name)}</h3>${totals}</summary>`,
    )
    this.sections.push(html`${start}${body}</details>`)
    return id
  }

  private table(start: Html, rows: Iterable<Html>, source: {cutLines: boolean}, inTree: boolean): Content {
    const {budget, words} = this
    const shown: Html[] = []
    let isCut = false
    for (const row of rows) {
      isCut = budget.isSpent || shown.length >= (inTree ? ROWS_IN_TREE : ROWS_IN_PAIR)
      if (isCut) break
      shown.push(budget.take(row))
    }
    this.rowsLeft -= shown.length
    if (isCut) this.cut++
    const notes = [source.cutLines && words.linesCut, isCut && words.changesCut]
    return [
      shown.length > 0 && html`${start}<tbody>${shown}</tbody></table>`,
      notes.map((note) => note && budget.take(html`<p class="note">${note}</p>`)),
    ]
  }
}
