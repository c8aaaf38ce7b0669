// The last part of the report: a section for each pair whose changes can be shown.
import {type Workspace} from '../../kernel/workspace.js'
import {type Both} from '../../model/both.js'
import {type Differences} from '../../pair/result.js'
import {LineRows} from './line-rows.js'
import {Budget, clipped, type Content, html, type Html} from './markup.js'
import {RecordRows} from './record-rows.js'
import {StructureRows} from './structure-rows.js'
import {type ReportWords} from './words.js'

const MAX_BYTES = 7_000_000

/** A browser lays out only the sections in view, but each of those whole. In a tree, no pair may crowd out the rest. */
const MAX_ROWS = 40_000
const MAX_ROWS_IN_PAIR = 5000
const MAX_ROWS_IN_TREE = 1000

/** The pair that a section is about. */
export interface Subject {
  readonly name: string
  readonly titles: Both<string>
  readonly inTree: boolean
  /** What stands beside the name. */
  readonly totals: Html
}

/** Says, once its rows have been read, whether any of them was shown only in part. */
interface RowSource {
  readonly cutLines: boolean
}

export class Changes {
  readonly sections: Html[] = []
  /** The number of pairs that there was no room for, and of those shown in part. */
  leftOut = 0
  cut = 0
  private readonly budget = new Budget(MAX_BYTES)
  private rowsLeft = MAX_ROWS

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

    const id = `c${this.sections.length + 1}`
    const body = differences && this.body(differences, subject)
    const summary = html`<summary><h3>${clipped(subject.name)}</h3>${subject.totals}</summary>`
    const start = budget.take(html`<details class="change" id="${id}" open>${summary}`)
    this.sections.push(html`${start}${body}</details>`)
    return id
  }

  private body(differences: Differences, {titles, inTree}: Subject): NonNullable<Content> {
    const {budget, words} = this
    switch (differences.kind) {
      case 'lines': {
        const table = new LineRows(differences, words, this.workspace)
        const start = budget.take(startOfLines(titles))
        return [this.table(start, table.rows(this.context), table, inTree)]
      }
      case 'records':
        return this.listOfChanges(new RecordRows(differences, words), inTree)
      case 'structure':
        return this.listOfChanges(new StructureRows(differences, words), inTree)
    }
  }

  private listOfChanges(table: RecordRows | StructureRows, inTree: boolean): NonNullable<Content> {
    const notes = this.budget.take(table.notes())
    const start = html`<table class="records"><thead>${this.budget.take(table.head())}</thead>`
    return [notes, this.table(start, table.rows(), table, inTree)]
  }

  /** A table with as many rows as there is room for, and then notes of what was left out. */
  private table(start: Html, rows: Iterable<Html>, source: RowSource, inTree: boolean): Content {
    const {shown, isCut} = this.takeRows(rows, inTree ? MAX_ROWS_IN_TREE : MAX_ROWS_IN_PAIR)
    if (isCut) this.cut++
    return [
      shown.length > 0 && html`${start}<tbody>${shown}</tbody></table>`,
      source.cutLines && this.note(this.words.linesCut),
      isCut && this.note(this.words.changesCut),
    ]
  }

  private takeRows(rows: Iterable<Html>, most: number): {shown: Html[]; isCut: boolean} {
    const shown: Html[] = []
    for (const row of rows) {
      if (this.budget.isSpent || shown.length >= most) return {shown, isCut: true}
      shown.push(this.budget.take(row))
      this.rowsLeft--
    }
    return {shown, isCut: false}
  }

  private note(text: string): Html {
    return this.budget.take(html`<p class="note">${text}</p>`)
  }
}

/** Each side has a column for line numbers and one for text, under its title. */
function startOfLines({before, after}: Both<string>): Html {
  const columns = html`<colgroup><col class="number" /><col /></colgroup>`
  const heading = (title: string): Html => html`<th colspan="2" scope="colgroup">${clipped(title)}</th>`
  const headings = [heading(`A: ${before}`), heading(`B: ${after}`)]
  return html`<table class="lines">${columns}${columns}<thead><tr>${headings}</tr></thead>`
}
