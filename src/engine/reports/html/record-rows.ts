// Changed records, as a table.
import {type Side, SIDES} from '../../model/both.js'
import {type ChangedField, type RecordChange, type RecordDifferences} from '../../records/differences.js'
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
  private readonly names: readonly string[]
  private room = 0

  constructor(
    private readonly differences: RecordDifferences,
    private readonly words: ReportWords,
  ) {
    const {areLines, columns, sources} = differences.facts
    const side = sources.before.columns.length > 0 ? 'before' : 'after'
    this.names = areLines ? [words.lines] : columns.order[side].map((column) => sources[side].columns[column])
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
    if (names.length > GRID_COLUMNS) titles.push(words.otherFields)
    return html`<tr><td></td>${titles.map((title) => html`<th scope="col">${title}</th>`)}</tr>`
  }

  *rows(): Generator<Html> {
    for (const change of this.differences.changes()) yield this.row(change)
  }

  private row(change: RecordChange): Html {
    const {differences, names, words} = this
    const isChanged = change.kind === 'changed'
    const kind = isChanged ? 'changed' : change.side
    const side = isChanged ? 'before' : change.side
    const places = isChanged ? change.places : {[side]: change.place}
    const source = differences.facts.sources[side]
    const cells = differences.cellsAt(side, places[side])
    const changed = new Map<number, ChangedField>(isChanged ? change.fields.map((field) => [field.at, field]) : [])
    this.room = RECORD_CHARACTERS
    const valueAt = (at: number, field = changed.get(at)): Content =>
      field
        ? html`<del>${this.show(field.before)}</del> → <ins>${this.show(field.after)}</ins>`
        : this.show(source.fieldOf(cells[at] ?? ''))

    const grid = names.slice(0, GRID_COLUMNS).map((_, at) => [valueAt(at)])
    const others = [...(isChanged ? changed : cells).keys()].filter((at) => at >= grid.length)
    const nameAt = (at: number): string =>
      changed.get(at)?.column ?? names[at] ?? `${source.columns.length + at - names.length + 1}`
    const listed = others
      .slice(0, MAX_LISTED)
      .map((at) => html`<div><b>${this.show(nameAt(at))}:</b> ${valueAt(at)}</div>`)
    this.cutLines ||= others.length > MAX_LISTED
    if (names.length > GRID_COLUMNS || grid.length === 0) grid.push(listed)
    else grid[grid.length - 1].push(listed)

    const lineOf = (of: Side): Html => html`<td>${of in places && `${places[of].line}`}</td>`
    const title = html`<th scope="row">${MARKS[kind]} ${words.recordKinds[kind]}</th>`
    return html`<tr class="${kind}">${title}${SIDES.map(lineOf)}${grid.map((cell) => html`<td>${cell}</td>`)}</tr>`
  }

  private show(field: Field): Html {
    const whole = spellField(field)
    const text = this.room > 0 ? clipped(whole) : '…'
    this.cutLines ||= text !== whole
    this.room -= text.length
    return revealed(text)
  }
}
