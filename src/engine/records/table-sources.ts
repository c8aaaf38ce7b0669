import {type Both, forBoth, SIDES} from '../model/both.js'
import {type Notifier} from '../model/notice.js'
import {Trouble} from '../model/trouble.js'
import {type Text} from '../text/text.js'
import {reserveSpans} from './delimited.js'
import {eachEntry, type Store} from './entries.js'
import {type FoldColumn, numberedColumns, type RecordSource} from './source.js'
import {type Head, type Heads, readHeads, type TableOptions} from './table-head.js'

/** `--table`. */
export function tableSources(
  store: Store,
  texts: Both<Text>,
  options: TableOptions,
  notifier: Notifier,
): Both<RecordSource> {
  const spans = reserveSpans(store)
  const candidates = forBoth((side) => readHeads(store, texts[side], spans, options))
  if (options.hasHeader) {
    const heads = withMostNamesInCommon(candidates, options.fold)
    return forBoth((side) => headed(heads[side], notifier))
  }

  const named = [...options.keys, ...options.ignored]
  if (named.length > 0) for (const side of SIDES) doubtSeparator(candidates[side], notifier)
  return numbered(
    forBoth((side) => candidates[side].best[0]),
    named,
    store,
  )
}

/** A name would fail under the wrong separator, but a number picks out some other part of the row. */
function doubtSeparator({best, rival}: Heads, notifier: Notifier): void {
  if (!rival) return
  const [taken, other] = [best[0], rival].map(({reader}) => JSON.stringify(String.fromCharCode(reader.separator)))
  notifier.notify({kind: 'unclear separator', path: rival.reader.text.path, taken, other})
}

function withMostNamesInCommon(candidates: Both<Heads>, fold: FoldColumn): Both<Head> {
  const namesOf = ({rows}: Head): string[] => rows.at(0)?.fields.map(fold) ?? []
  const pairs = candidates.before.best.flatMap((before) => {
    const names = new Set(namesOf(before))
    return candidates.after.best.map((after) => ({
      before,
      after,
      common: namesOf(after).filter((name) => names.has(name)).length,
    }))
  })
  return pairs.sort((a, b) => b.common - a.common)[0]
}

/** As after `sort` has moved the header down. A title does not fill every column row after row, and has rows under it. */
function isUnderData({rows, title = []}: Head): boolean {
  const {length: width} = rows[0].fields
  const split = title.filter(({fields}) => fields.length > 1)
  const full = split.filter(({fields}) => fields.length === width && !fields.includes(''))
  const areMost = (some: readonly unknown[], least: number): boolean =>
    some.length >= least && 2 * some.length > title.length
  return rows.length === 1 ? areMost(full, 1) || areMost(split, 2) : width > 2 && areMost(full, 2)
}

function headed(head: Head, notifier: Notifier): RecordSource {
  const {reader, rows, stretch, title} = head
  if (rows.length === 0) return reader.source([], stretch)
  const [{fields, place}] = rows
  if (isUnderData(head)) throw new Trouble({kind: 'header under data', line: place.line}, reader.text.path)
  if (title?.length) notifier.notify({kind: 'title skipped', path: reader.text.path, line: place.line})
  const columns = fields.map((name, index) => name.trim() || `${index + 1}`)
  // The body starts at the header's line end, which reads as an empty row.
  const line = place.line + fields.join('').split('\n').length - 1
  const body = {line, startOffset: place.endOffset, endOffset: stretch.endOffset}
  return {...reader.source(columns, body), headerLine: place.line}
}

/**
 * The columns are those that either file's first rows fill, and any that were named. A file lacks one only if none of
 * its rows has it. Otherwise the order of the rows would change the answer.
 */
function numbered(heads: Both<Head>, named: readonly string[], store: Store): Both<RecordSource> {
  const filled = SIDES.flatMap((side) => heads[side].rows.map(({fields}) => fields.length))
  const wanted = Math.max(0, ...filled, ...named.filter((name) => /^\s*\d{1,4}\s*$/.test(name)).map(Number))
  return forBoth((side) => {
    const head = heads[side]
    return head.reader.source(numberedColumns(widthUpTo(wanted, head, store)), head.stretch)
  })
}

/** The fields of a file's widest row, up to `most`. It reads past the head only if no row there has that many. */
function widthUpTo(most: number, {reader, rows, stretch}: Head, store: Store): number {
  const sampled = Math.max(0, ...rows.map(({width}) => width))
  if (sampled >= most) return most
  let width = sampled
  for (const entry of eachEntry(reader.source(numberedColumns(sampled), stretch).entries([]), store)) {
    if (store.textOf(entry).length > 0) width = Math.max(width, sampled + store.cellsOf(entry).length)
    if (width >= most) return most
  }
  return width
}
