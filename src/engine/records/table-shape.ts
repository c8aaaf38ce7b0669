// Makes a file's reading from a sample of its rows: which row is the header, and how wide a record may be.
import {type Both, forBoth, SIDES} from '../model/both.js'
import {type Notifier} from '../model/notice.js'
import {type RowSpace} from './delimited.js'
import {type Reading} from './reading.js'
import {isTitle, looksCut} from './row-kinds.js'
import {type Candidate} from './separators.js'
import {stretchAfter} from './table-frame.js'
import {lineCountOf, type Sample, type SampledRow, widthUpTo} from './table-sample.js'

/** `other` is the file that this one is compared with. */
export function withHeader({sample, headerIndex = 0, rows}: Candidate, other: Candidate, notifier: Notifier): Reading {
  const {text, stretch, dialect} = sample
  if (rows.length === 0) return {...dialect, header: undefined, names: [], widest: 0, body: [stretch]}

  const [header, ...below] = rows
  const {line, startOffset} = header.place
  const body = [stretchAfter(header.place, lineCountOf(header), stretch, text)]
  const above = sample.rows.slice(0, headerIndex)
  if (above.length > 0 && isTitle(above, header, below)) {
    notifier.notify({kind: 'title skipped', path: text.path, line})
  } else if (above.length > 0) {
    body.unshift({...stretch, endOffset: startOffset})
    notifier.notify({kind: 'rows above the header', path: text.path, line})
  }

  const names = header.fields.map((name) => name.trim())
  const widest = header.width + (endsEachRowWithSeparator(header, below, other) ? 1 : 0)
  return {...dialect, header: header.place, names, widest, body}
}

/**
 * As in `1,bolt,` and `2,nut,` under `id,name`. One or two such rows may as well have a comma in their names; but two will
 * do if the other file has no wide row, since that one would then have lost the comma from both.
 */
function endsEachRowWithSeparator(header: SampledRow, below: readonly SampledRow[], other: Candidate): boolean {
  const hasOneMore = (row: SampledRow): boolean => row.width === header.width + 1 && row.fields.length <= header.width
  // A trailer, such as `END`, says nothing.
  const records = below.filter(({width}) => width >= header.width)
  const otherHasWideRow = other.rows.some(({width}) => width > other.rows[0].width)
  return records.length >= (otherHasWideRow ? 3 : 2) && records.every(hasOneMore) && !records.every(looksCut)
}

/**
 * The columns are those that either file's first rows fill, and all up to `lastNamed`. A file lacks one only if none of
 * its rows has it. Otherwise the order of the rows would change the answer.
 */
export function withoutHeader(samples: Both<Sample>, lastNamed: number, space: RowSpace): Both<Reading> {
  const filled = SIDES.flatMap((side) => samples[side].rows.map(({fields}) => fields.length))
  const wanted = Math.max(lastNamed, ...filled)
  // A separator that ends every row of one file is not counted against the other.
  const closing = forBoth((side) => {
    const {rows} = samples[side]
    return rows.every(({fields, width}) => fields.length < width) && rows.some(({width}) => width > wanted) ? 1 : 0
  })
  const rows = SIDES.flatMap((side) => samples[side].rows.map((row) => ({...row, width: row.width - closing[side]})))
  const usual = usualWidth(rows, lastNamed)
  return forBoth((side) => {
    const {dialect, stretch} = samples[side]
    const names = new Array<string>(widthUpTo(wanted, samples[side], space)).fill('')
    return {...dialect, header: undefined, names, widest: usual + closing[side], body: [stretch]}
  })
}

/**
 * With no header to say it, a table's width is the least that is not rare. A trailer such as `END,3` does not make all
 * other rows wide, but one whole row does if the others look cut.
 */
function usualWidth(rows: readonly SampledRow[], least: number): number {
  const widths = [...new Set(rows.map(({width}) => width))].filter((width) => width >= least).sort((a, b) => a - b)
  const isUsual = (width: number): boolean => {
    const wider = rows.filter((row) => row.width > width)
    return 2 * rows.filter((row) => row.width === width).length >= wider.length || wider.every(looksCut)
  }
  return widths.find(isUsual) ?? least
}
