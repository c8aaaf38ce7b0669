// Changed items, as a table.
import {SIDES} from '../../model/both.js'
import {
  type ChangeCounts,
  type ChangeKind,
  type StructureChange,
  type StructureDifferences,
} from '../../structure/differences.js'
import {clipped, type Content, html, type Html, revealed} from './markup.js'

/** The report's words for this table. */
export interface StructureWords {
  readonly kinds: Readonly<Record<ChangeKind, string>>
  readonly path: string
  readonly value: string
  counts(format: string, counts: ChangeCounts): string
}

const MARKS = {removed: '−', added: '+', changed: '≠', moved: '~'}
const CLASSES = {removed: 'before', added: 'after', changed: 'changed', moved: 'changed'}

export class StructureRows {
  /** Whether any path or value was shown only in part. */
  cutLines = false

  constructor(
    private readonly differences: StructureDifferences,
    private readonly words: {readonly line: string; readonly structure: StructureWords},
  ) {}

  notes(): Html {
    const {format, counts} = this.differences
    return html`<p>${this.words.structure.counts(format, counts)}</p>`
  }

  head(): Html {
    const {line, structure} = this.words
    const titles = [`A ${line}`, `B ${line}`, structure.path, structure.value]
    return html`<tr><td></td>${titles.map((title) => html`<th scope="col">${title}</th>`)}</tr>`
  }

  *rows(): Generator<Html> {
    for (const change of this.differences.changes()) yield this.row(change)
  }

  private row(change: StructureChange): Html {
    const {kind, path} = change
    const title = html`<th scope="row">${MARKS[kind]} ${this.words.structure.kinds[kind]}</th>`
    const lines = SIDES.map((side) => html`<td>${change[side]?.line.toString()}</td>`)
    return html`<tr class="${CLASSES[kind]}">${title}${lines}<td>${this.show(path)}</td><td>${this.values(change)}</td></tr>`
  }

  private values({kind, before, after}: StructureChange): Content {
    if (kind !== 'changed') return this.show((before ?? after)?.value)
    return html`<del>${this.show(before?.value)}</del> → <ins>${this.show(after?.value)}</ins>`
  }

  private show(whole = ''): Html {
    const text = clipped(whole)
    this.cutLines ||= text !== whole
    return revealed(text)
  }
}
