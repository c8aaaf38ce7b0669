// The last part of the report: a section for each pair whose changes can be shown.
import {type Workspace} from '../../kernel/workspace.js'
import {type Both} from '../../model/both.js'
import {type Differences} from '../../pair/result.js'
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
  add(differences: Differences | undefined, subject: Subject): string | undefined {
    const {budget} = this
    if (budget.isSpent || this.rowsLeft <= 0) {
      this.leftOut++
      return undefined
    }

    const body = differences && this.body(differences, subject)
    const id = `c${this.sections.length + 1}`
    const start = budget.take(
      html`<details class="change" id="${id}" open><summary><h3>${clipped(subject.name)}</h3>${subject.totals}</summary>`,
    )
    this.sections.push(html`${start}${body}</details>`)
    return id
  }

  private body(differences: Differences, {titles, inTree}: Subject): NonNullable<Content> {
    const {budget, words} = this
    switch (differences.kind) {
      case 'lines': {
        const table = new LineRows(differences, words, this.workspace)
        const heads = [`A: ${titles.before}`, `B: ${titles.after}`].map(
          (title) => html`<th colspan="2" scope="colgroup">${clipped(title)}</th>`,
        )
        const columns = html`<colgroup><col class="number" /><col /></colgroup>`
        const start = budget.take(html`<table class="lines">${columns}${columns}<thead><tr>${heads}</tr></thead>`)
        return [this.table(start, table.rows(this.context), table, inTree)]
      }
      case 'records': {
        const table = new RecordRows(differences, words)
        const notes = budget.take(table.notes())
        const start = html`<table class="records"><thead>${budget.take(table.head())}</thead>`
        return [notes, this.table(start, table.rows(), table, inTree)]
      }
    }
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
