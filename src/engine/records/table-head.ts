// Finds out from a table's first rows how it was saved: its separator, and which row is its header.
import {Trouble} from '../model/trouble.js'
import {asBuffer} from '../text/bytes.js'
import {type Text} from '../text/text.js'
import {type ColumnChoice} from './columns.js'
import {RowReader} from './delimited.js'
import {eachEntry, type Place, type Store} from './entries.js'
import {spellField} from './sheet.js'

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
  readonly place: Place
  readonly fields: readonly string[]
}

export interface Head {
  readonly reader: RowReader
  /** All of the file but any `sep=` line. */
  readonly stretch: Place
  /** The first rows, from the header on. */
  readonly rows: readonly Row[]
  /** The rows above the header, if the keys' names were found. */
  readonly title: readonly Row[] | undefined
  /** What stopped the reading before there was any row. */
  readonly trouble: Trouble | undefined
}

/** The head under the separator that fits best, and then under any that fit as well but for making fewer columns. */
export function readHeads(store: Store, text: Text, spans: number, options: TableOptions): Head[] {
  const stated = SEPARATOR_LINE.exec(asBuffer(text.slice(0, Math.min(text.size, 16))).toString('latin1'))
  const stretch = {line: stated ? 2 : 1, startOffset: stated?.[0].length ?? 0, endOffset: text.size}
  const known = options.separator ?? stated?.[2].charCodeAt(0)
  const heads = [...(known === undefined ? SEPARATORS : [known])].map((separator) =>
    sample(store, new RowReader(store, text, separator, spans), stretch, options),
  )

  const headerAt = ({title}: Head): number => title?.length ?? SAMPLED_ROWS
  const widthOf = ({rows}: Head): number => rows.at(0)?.fields.length ?? 0
  const byFit = (a: Head, b: Head): number => headerAt(a) - headerAt(b) || fitOf(b) - fitOf(a)
  const [best, ...others] = heads.toSorted(
    (a, b) => byFit(a, b) || (fitOf(a) >= SPLITS_FIRST_ROW ? widthOf(b) - widthOf(a) : 0),
  )
  const fallback = heads[heads.length - 1]
  const head = fitOf(best) === 0 && headerAt(best) === headerAt(fallback) ? fallback : best
  if (head.trouble) throw head.trouble
  return fitOf(head) > 0 ? [head, ...others.filter((other) => byFit(head, other) === 0)] : [head]
}

function sample(store: Store, reader: RowReader, stretch: Place, {hasHeader, keys, fold}: TableOptions): Head {
  const rows: Row[] = []
  let trouble: Trouble | undefined
  try {
    for (const entry of eachEntry(reader.whole(stretch), store)) {
      const fields = store.cellsOf(entry).map((cell) => spellField(reader.fieldOf(cell)))
      if (rows.push({place: store.placeOf(entry), fields}) === SAMPLED_ROWS) break
    }
  } catch (error) {
    // A bad row may be bad only under this separator. Under the right one, it is met again.
    if (!(error instanceof Trouble && 'line' in error.fault)) throw error
    if (rows.length === 0) trouble = error
  }

  const namesKeys = ({fields}: Row): boolean => keys.every((key) => fields.some((field) => fold(field) === fold(key)))
  const header = hasHeader && keys.length > 0 ? rows.findIndex(namesKeys) : -1
  return {
    reader,
    stretch,
    rows: rows.slice(Math.max(header, 0)),
    title: header < 0 ? undefined : rows.slice(0, header),
    trouble,
  }
}

/**
 * How well a separator fits, or 0 if it does not seem to be one. Splitting the first row counts most, and then
 * splitting the others as that one is.
 */
function fitOf({reader: {separator, text}, rows}: Head): number {
  const isSplit = ({fields, place}: Row): boolean => fields.length > 1 || text.byteAt(place.endOffset - 1) === separator
  const split = rows.filter(isSplit)
  if (split.length === 0) return 0
  if (split[0] !== rows[0]) return split.length > rows.length / 2 ? split.length / rows.length : 0

  const width = rows[0].fields.length
  // Empty fields at the end of a row are not seen here, so a shorter row is half a fit.
  const fits = split.map(({fields}) => (fields.length === width ? 1 : fields.length < width ? 0.5 : 0))
  return SPLITS_FIRST_ROW + fits.reduce<number>((sum, fit) => sum + fit, 0) / rows.length
}
