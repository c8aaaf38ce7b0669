import {type Both, forBoth, SIDES} from '../model/both.js'
import {type Notifier} from '../model/notice.js'
import {Trouble} from '../model/trouble.js'
import {type Text} from '../text/text.js'
import {reserveSpans} from './delimited.js'
import {eachEntry, type Store} from './entries.js'
import {type FoldColumn, numberedColumns, type Sheet} from './sheet.js'
import {type Head, readHeads, type TableOptions} from './table-head.js'

/** `--table`. */
export function tableSheets(store: Store, texts: Both<Text>, options: TableOptions, notifier: Notifier): Both<Sheet> {
  const spans = reserveSpans(store)
  const candidates = forBoth((side) => readHeads(store, texts[side], spans, options))
  if (options.hasHeader) {
    const heads = withMostNamesInCommon(candidates, options.fold)
    return forBoth((side) => headed(heads[side], notifier))
  }

  // A name would fail under the wrong separator, but a number picks out some other part of the row.
  const unclear = options.keys.length + options.ignored.length > 0 && SIDES.find((side) => candidates[side].length > 1)
  if (unclear) {
    const [taken, other] = candidates[unclear].map(({reader}) => JSON.stringify(String.fromCharCode(reader.separator)))
    notifier.notify({kind: 'unclear separator', path: texts[unclear].path, taken, other})
  }
  return numbered(
    forBoth((side) => candidates[side][0]),
    store,
  )
}

function withMostNamesInCommon(candidates: Both<Head[]>, fold: FoldColumn): Both<Head> {
  const namesOf = ({rows}: Head): string[] => rows.at(0)?.fields.map(fold) ?? []
  const pairs = candidates.before.flatMap((before) => {
    const names = new Set(namesOf(before))
    return candidates.after.map((after) => ({
      before,
      after,
      common: namesOf(after).filter((name) => names.has(name)).length,
    }))
  })
  return pairs.sort((a, b) => b.common - a.common)[0]
}

/** As after `sort` has moved the header down. A title does not fill every column, row after row. */
function isUnderData({rows, title = []}: Head): boolean {
  const width = rows[0].fields.length
  const full = title.filter(({fields}) => fields.length === width && !fields.includes('')).length
  return width > 1 && 2 * full > title.length && (rows.length === 1 || (width > 2 && full > 1))
}

function headed(head: Head, notifier: Notifier): Sheet {
  const {reader, rows, stretch, title} = head
  if (rows.length === 0) return reader.sheet([], stretch)
  const [{fields, place}] = rows
  if (isUnderData(head)) throw new Trouble({kind: 'header under data', line: place.line}, reader.text.path)
  if (title?.length) notifier.notify({kind: 'title skipped', path: reader.text.path, line: place.line})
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
