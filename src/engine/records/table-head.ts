// Finds out from a table's first rows how it was saved: its separator, and which row is its header.
import {Trouble} from '../model/trouble.js'
import {asBuffer} from '../text/bytes.js'
import {type Text} from '../text/text.js'
import {type ColumnChoice} from './columns.js'
import {RowReader} from './delimited.js'
import {eachEntry, type RecordLocation, type Store} from './entries.js'
import {spellField} from './source.js'

/** Where two fit equally well, the one that is rarer in ordinary text comes first. The last is the default. */
const SEPARATORS = Buffer.from('\t;|,')

const SAMPLED_ROWS = 100

/** More than all the other rows can add to a separator's fit. */
const SPLITS_FIRST_ROW = 2

/** The first line of a file that Excel is to open with another separator. */
const SEPARATOR_LINE = /^("?)sep=([^"\r\n\x80-\xff])\1(?:\r\n?|\n|$)/i

export interface TableOptions extends ColumnChoice {
  /** A byte of ASCII. */
  readonly separator: number | undefined
  readonly hasHeader: boolean
}

export interface Row {
  readonly place: RecordLocation
  /** Without the empty ones at its end. */
  readonly fields: readonly string[]
  /** The number of fields with those. */
  readonly width: number
}

export interface Head {
  readonly reader: RowReader
  /** All of the file but any `sep=` line. */
  readonly stretch: RecordLocation
  /** The first rows, from the header on. */
  readonly rows: readonly Row[]
  /** See `fitOf`. */
  readonly fit: number
  /** The rows above the header, if the keys' names were found. */
  readonly title: readonly Row[] | undefined
  /** What stopped the reading before there was any row. */
  readonly trouble: Trouble | undefined
}

/** A file's head under each separator that may be its own. */
export interface Heads {
  /** The one that fits best, and then any that fit as well but make fewer columns. */
  readonly best: readonly Head[]
  /** Another than the first that splits every row, if there is one. */
  readonly rival: Head | undefined
}

export function readHeads(store: Store, text: Text, spans: number, options: TableOptions): Heads {
  const stated = SEPARATOR_LINE.exec(asBuffer(text.slice(0, Math.min(text.size, 16))).toString('latin1'))
  const stretch = {line: stated ? 2 : 1, startOffset: stated?.[0].length ?? 0, endOffset: text.size}
  const known = options.separator ?? stated?.[2].charCodeAt(0)
  const heads = [...(known === undefined ? SEPARATORS : [known])].map((separator) =>
    sample(store, new RowReader(store, text, separator, spans), stretch, options),
  )

  const headerAt = ({title}: Head): number => title?.length ?? SAMPLED_ROWS
  const columnsOf = ({fit, rows}: Head): number => (fit < SPLITS_FIRST_ROW ? 0 : rows[0].fields.length)
  const byFit = (a: Head, b: Head): number => headerAt(a) - headerAt(b) || b.fit - a.fit
  const [best, ...others] = heads.toSorted((a, b) => byFit(a, b) || columnsOf(b) - columnsOf(a))
  const fallback = heads[heads.length - 1]
  const head = best.fit === 0 && headerAt(best) === headerAt(fallback) ? fallback : best
  if (head.trouble) throw head.trouble
  const rivals = head.fit > 0 ? others.filter(({fit}) => fit > 0) : []
  return {
    best: [head, ...rivals.filter((other) => byFit(head, other) === 0)],
    rival: rivals.find(({rows}) => rows.every(isSplit)),
  }
}

function sample(store: Store, reader: RowReader, stretch: RecordLocation, {hasHeader, keys, fold}: TableOptions): Head {
  const rows: Row[] = []
  let trouble: Trouble | undefined
  try {
    for (const entry of eachEntry(reader.whole(stretch), store)) {
      const fields = store.cellsOf(entry).map((cell) => spellField(reader.fieldOf(cell)))
      const place = store.locationOf(entry)
      if (rows.push({place, fields, width: widthOf(reader, place, fields.length)}) === SAMPLED_ROWS) break
    }
  } catch (error) {
    // A bad row may be bad only under this separator. Under the right one, it is met again.
    if (!(error instanceof Trouble && 'line' in error.fault)) throw error
    if (rows.length === 0) trouble = error
  }

  const namesKeys = ({fields}: Row): boolean => keys.every((key) => fields.some((field) => fold(field) === fold(key)))
  const header = hasHeader && keys.length > 0 ? rows.findIndex(namesKeys) : -1
  const title = header < 0 ? undefined : rows.splice(0, header)
  return {reader, stretch, rows, fit: fitOf(rows), title, trouble}
}

function widthOf({text, separator}: RowReader, {startOffset, endOffset}: RecordLocation, filled: number): number {
  let end = endOffset
  while (end > startOffset && text.byteAt(end - 1) === separator) end--
  return filled + endOffset - end
}

/** Under the wrong separator, a quoted field that holds it is cut in two, and each part has one of its quotes. */
function isSplit({fields, width}: Row): boolean {
  const opens = fields.findIndex((field) => /[\t;|,]"[^"]*$/.test(field))
  return width > 1 && !(opens >= 0 && fields.slice(opens + 1).some((field) => field.includes('"')))
}

/**
 * How well a separator fits, or 0 if it does not seem to be one. Splitting the first row counts most, and then
 * splitting the others as that one is.
 */
function fitOf(rows: readonly Row[]): number {
  const split = rows.filter(isSplit)
  if (split.length === 0) return 0
  if (split[0] !== rows[0]) return split.length > rows.length / 2 ? split.length / rows.length : 0

  const [first] = rows
  const fits = split.map(({fields, width}) =>
    width === first.width || fields.length === first.fields.length ? 1 : fields.length < first.fields.length ? 0.5 : 0,
  )
  return SPLITS_FIRST_ROW + fits.reduce<number>((sum, fit) => sum + fit, 0) / rows.length
}
