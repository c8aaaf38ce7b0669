// Explains what the way in which rows were saved did to a verdict.
import {type Both, type Side, SIDES} from '../../model/both.js'
import {type Notifier} from '../../model/notice.js'
import {type RecordChange, type RecordDifferences} from '../../records/differences.js'
import {type RecordLocation} from '../../records/entries.js'
import {RowDoubt} from '../../records/rows-kernel.js'
import {type RecordSource} from '../../records/source.js'
import {asBuffer} from '../../text/bytes.js'

/** Hints look among this many changes of each side. */
const SAMPLED_CHANGES = 200

export function* firstChanges(differences: RecordDifferences): Generator<RecordChange> {
  for (const side of SIDES) {
    let left = SAMPLED_CHANGES
    for (const change of differences.changesOf(side)) {
      yield change
      left--
      if (left === 0) break
    }
  }
}

function rowsOf(change: RecordChange): Array<{side: Side; place: RecordLocation}> {
  return change.kind === 'only' ? [change] : SIDES.map((side) => ({side, place: change.places[side]}))
}

/** Names the first changed row in which nobody knows which field is which. */
export function explainDoubts(differences: RecordDifferences, notifier: Notifier): void {
  const {sources, columns} = differences.facts
  if (!SIDES.some((side) => sources[side].tally?.doubtfulRows)) return
  if (!notifier.wants('wide row') && !notifier.wants('rows in quotes')) return
  // Without a header, a row is only wider than others, which matters only if it lost an option by that.
  if (!sources.before.header && columns.selections.before.setAside.length === 0) return
  for (const change of firstChanges(differences)) {
    for (const {side, place} of rowsOf(change)) {
      const doubt = differences.doubtAt(side, place)
      if (doubt === RowDoubt.None) continue
      const kind = doubt === RowDoubt.Wide ? 'wide row' : 'rows in quotes'
      notifier.notify({kind, path: sources[side].text.path, line: place.line})
      return
    }
  }
}

/** For equal tables. One header suggests one exporter, which would quote equal fields alike: the quotes may be data. */
export function explainQuoting(sources: Both<RecordSource>, notifier: Notifier): void {
  const {before, after} = sources
  if (!before.guessesQuoting || !before.header || !after.header) return
  if (before.tally?.quotedFields === after.tally?.quotedFields) return
  const headerOf = ({text}: RecordSource, {startOffset, endOffset}: RecordLocation): Buffer =>
    asBuffer(text.slice(startOffset, endOffset))
  if (headerOf(before, before.header).equals(headerOf(after, after.header))) {
    notifier.notify({kind: 'only quoting differs', before: before.text.path, after: after.text.path})
  }
}
