import {type Both, forBoth, SIDES} from '../model/both.js'
import {type Notifier} from '../model/notice.js'
import {type Text} from '../text/text.js'
import {reserveSpans} from './delimited.js'
import {eachEntry, type Store} from './entries.js'
import {numberedColumns, type Sheet} from './sheet.js'
import {type Head, readHead, type TableOptions} from './table-head.js'

/** `--table`. */
export function tableSheets(store: Store, texts: Both<Text>, options: TableOptions, notifier: Notifier): Both<Sheet> {
  const spans = reserveSpans(store)
  const heads = forBoth((side) => readHead(store, texts[side], spans, options))
  return options.hasHeader ? forBoth((side) => headed(heads[side], notifier)) : numbered(heads, store)
}

function headed({reader, rows, stretch, titleRows}: Head, notifier: Notifier): Sheet {
  if (rows.length === 0) return reader.sheet([], stretch)
  const [{fields, place}] = rows
  if (titleRows) notifier.notify({kind: 'title skipped', path: reader.text.path, line: place.line})
  const columns = fields.map((name, index) => name.trim() || `${index + 1}`)
  // The body starts at the header's line end, which reads as an empty row.
  const line = place.line + fields.join('').split('\n').length - 1
  return reader.sheet(columns, {line, startOffset: place.endOffset, endOffset: stretch.endOffset})
}

/** A file lacks a column only if none of its rows has it. Otherwise the order of the rows would change the answer. */
function numbered(heads: Both<Head>, store: Store): Both<Sheet> {
  const widths = forBoth((side) => Math.max(0, ...heads[side].rows.map(({fields}) => fields.length)))
  const widest = Math.max(...SIDES.map((side) => widths[side]))
  return forBoth((side) => {
    const {reader, stretch} = heads[side]
    const sheet = reader.sheet(numberedColumns(widths[side]), stretch)
    if (widths[side] === widest) return sheet
    for (const entry of eachEntry(sheet.entries([]), store)) {
      if (store.textOf(entry).length > 0) return reader.sheet(numberedColumns(widest), stretch)
    }
    return sheet
  })
}
