// `-I` with a table: rows that match, as they were saved, are no part of it.
import {type Text} from '../text/text.js'
import {type Entries, entriesFrom, type RecordLocation, type Store} from './entries.js'

/** Whether one line of a file matches. Its place is without its line end. */
export type MatchesLine = (text: Text, line: RecordLocation) => boolean

/** The entries whose records are not dropped. */
export function withoutDropped(entries: Entries, isDropped: (place: RecordLocation) => boolean, store: Store): Entries {
  /** Moves the kept entries of a batch to its front, and returns their end. */
  function compact(): number {
    let to = entries.at
    for (let entry = entries.at; entry < entries.end;) {
      const next = store.after(entry)
      if (!isDropped(store.locationOf(entry))) {
        if (to < entry) store.heap.bytes.copyWithin(to, entry, next)
        to += next - entry
      }
      entry = next
    }
    return to
  }

  return entriesFrom(() => {
    while (entries.next()) {
      const end = compact()
      if (end > entries.at) return {at: entries.at, end}
    }
    return undefined
  })
}
