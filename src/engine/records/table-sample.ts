// The first rows of a table, from which its reading is guessed.
import {Trouble} from '../model/trouble.js'
import {type Text} from '../text/text.js'
import {DelimitedSource, type RowSpace} from './delimited.js'
import {eachEntry, type RecordLocation} from './entries.js'
import {type Dialect} from './reading.js'
import {spellField} from './source.js'

export const SAMPLED_ROWS = 100

export interface SampledRow {
  readonly place: RecordLocation
  /** Without the empty ones at its end. */
  readonly fields: readonly string[]
  /** The number of fields with those. */
  readonly width: number
}

/** A file's first rows under one dialect. */
export interface Sample {
  readonly text: Text
  readonly stretch: RecordLocation
  readonly dialect: Dialect
  readonly rows: readonly SampledRow[]
  /** The bad row that ended the sample, if one did. */
  readonly trouble: Trouble | undefined
}

export function sampleOf(space: RowSpace, text: Text, stretch: RecordLocation, dialect: Dialect): Sample {
  const rows: SampledRow[] = []
  let trouble: Trouble | undefined
  try {
    for (const row of eachRow(space, {text, stretch, dialect})) {
      rows.push(row)
      if (rows.length === SAMPLED_ROWS) break
    }
  } catch (error) {
    // A bad row may be bad only under this separator. Under the right one, it is met again.
    if (!(error instanceof Trouble && 'line' in error.fault)) throw error
    trouble = error
  }
  return {text, stretch, dialect, rows, trouble}
}

type Origin = Pick<Sample, 'dialect' | 'stretch' | 'text'>

/** A source that gives each row with all its fields. A NULL says no more about a table's shape than an empty field. */
function rawSource(space: RowSpace, {text, stretch, dialect}: Origin): DelimitedSource {
  const quoting = dialect.quoting === 'none' ? 'none' : 'csv'
  return new DelimitedSource(space, text, {
    ...dialect,
    quoting,
    header: undefined,
    names: [],
    widest: 0,
    body: [stretch],
  })
}

const ALL_FIELDS = {compared: [], setAside: []}

function* eachRow(space: RowSpace, origin: Origin): Generator<SampledRow> {
  const {store} = space
  const source = rawSource(space, origin)
  for (const entry of eachEntry(source.entries(ALL_FIELDS), store)) {
    const all = store.cellsOf(entry).map((cell) => spellField(source.fieldOf(cell)))
    const fields = all.slice(0, all.findLastIndex((field) => field !== '') + 1)
    yield {place: store.locationOf(entry), fields, width: all.length}
  }
}

/** The fields of a file's widest row, up to `most`. It reads past the sample only if no row there has that many. */
export function widthUpTo(most: number, sample: Sample, space: RowSpace): number {
  const {store} = space
  let width = Math.max(0, ...sample.rows.map((row) => row.width))
  if (width >= most) return most
  if (sample.rows.length < SAMPLED_ROWS) return width
  for (const entry of eachEntry(rawSource(space, sample).entries(ALL_FIELDS), store)) {
    width = Math.max(width, store.cellsOf(entry).length)
    if (width >= most) return most
  }
  return width
}

/** The lines that a row takes. */
export const lineCountOf = ({fields}: SampledRow): number => fields.join('').split('\n').length
