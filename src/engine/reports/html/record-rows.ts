// Changed records, as a table.
import {type Side, SIDES} from '../../model/both.js'
import {
  type ChangedField,
  type RecordChange,
  type RecordDifferences,
  type RecordFacts,
} from '../../records/differences.js'
import {type Field, spellField} from '../../records/source.js'
import {clipped, type Content, html, type Html, revealed} from './markup.js'
import {type ReportWords} from './words.js'

/** More columns would not fit across a sheet of paper. The other fields are listed in a last one, up to a bound. */
const GRID_COLUMNS = 9
const MAX_LISTED = 200

/** Fields beyond this many characters of one record are left out. */
const RECORD_CHARACTERS = 20_000

const MARKS = {before: '−', after: '+', changed: '≠'}

export class RecordRows {
  /** Whether any record was shown only in part. */
  cutLines = false
  /** The headings, which hold for the records of both files. */
  private readonly names: readonly string[]
  /** The characters that the record being shown may still take. */
  private room = 0

  constructor(
    private readonly differences: RecordDifferences,
    private readonly words: ReportWords,
  ) {
    this.names = differences.facts.areLines ? [words.lines] : commonNames(differences.facts)
  }

  /** The counts, and the columns that only one side has. */
  notes(): Html {
    const {differences, words} = this
    const columns = SIDES.map((side) => {
      const names = differences.facts.columns.only[side]
      return (
        names.length > 0 && html`<p>${words.onlyColumns(side === 'before' ? 'A' : 'B')}${clipped(names.join(', '))}</p>`
      )
    })
    return html`<p>${words.records(differences.counts)}</p>${columns}`
  }

  head(): Html {
    const {names, words} = this
    const titles = [`A ${words.line}`, `B ${words.line}`, ...names.slice(0, GRID_COLUMNS).map(clipped)]
    if (this.hasListColumn) titles.push(words.otherFields)
    return html`<tr><td></td>${titles.map((title) => html`<th scope="col">${title}</th>`)}</tr>`
  }

  *rows(): Generator<Html> {
    for (const change of this.differences.changes()) yield this.row(change)
  }

  private get hasListColumn(): boolean {
    return this.names.length > GRID_COLUMNS || this.names.length === 0
  }

  private row(change: RecordChange): Html {
    const kind = change.kind === 'changed' ? 'changed' : change.side
    const places = change.kind === 'changed' ? change.places : {[change.side]: change.place}
    const lineOf = (side: Side): Html => html`<td>${side in places && `${places[side].line}`}</td>`
    const title = html`<th scope="row">${MARKS[kind]} ${this.words.recordKinds[kind]}</th>`
    const cells = this.cellsOf(change).map((cell) => html`<td>${cell}</td>`)
    return html`<tr class="${kind}">${title}${SIDES.map(lineOf)}${cells}</tr>`
  }

  /** A cell for each heading. Of a changed record's fields beyond those, only the changed ones are listed. */
  private cellsOf(change: RecordChange): Content[] {
    const {differences} = this
    const isChanged = change.kind === 'changed'
    const fields = isChanged
      ? differences.comparedAt('before', change.places.before)
      : differences.comparedAt(change.side, change.place)
    const changed = new Map<number, ChangedField>(isChanged ? change.fields.map((field) => [field.at, field]) : [])
    const valueAt = (at: number): Html => {
      const field = changed.get(at)
      if (!field) return this.show(fields[at].value)
      return html`<del>${this.show(field.before)}</del> → <ins>${this.show(field.after)}</ins>`
    }
    const namedAt = (at: number): Html =>
      html`<div><b>${this.show((changed.get(at) ?? fields[at]).column)}:</b> ${valueAt(at)}</div>`

    this.room = RECORD_CHARACTERS
    const grid = this.names.slice(0, GRID_COLUMNS).map((_, at): Content[] => [valueAt(at)])
    const others = [...(isChanged ? changed : fields).keys()].filter((at) => at >= grid.length)
    const listed = others.slice(0, MAX_LISTED).map(namedAt)
    this.cutLines ||= others.length > MAX_LISTED
    if (this.hasListColumn) grid.push(listed)
    else grid[grid.length - 1].push(listed)
    return grid
  }

  private show(field: Field): Html {
    const whole = spellField(field)
    const text = this.room > 0 ? clipped(whole) : '…'
    this.cutLines ||= text !== whole
    this.room -= text.length
    return revealed(text)
  }
}

/** With no column in common there are none, and each value is listed with its own name. */
function commonNames({columns, sources}: RecordFacts): string[] {
  const filled = SIDES.filter((side) => sources[side].columns.length > 0)
  if (filled.length === 0 || (filled.length > 1 && !columns.arePaired)) return []
  const [side] = filled
  return columns.order[side].map((column) => sources[side].columns[column])
}
