// Names the first key that repeats.
import {type Side} from '../../model/both.js'
import {type Notifier} from '../../model/notice.js'
import {type RecordFacts} from '../../records/differences.js'
import {type Batch, type Entries, type Store, watched} from '../../records/entries.js'
import {merged, type Partition} from '../../records/partitions.js'
import {RepeatFinder} from '../../records/repeats.js'
import {spellField} from '../../records/source.js'

/** `RepeatFinder` says why these two kinds of rows are enough. */
export class RepeatWatcher {
  private readonly finder: RepeatFinder

  constructor(
    private readonly store: Store,
    private readonly facts: RecordFacts,
    private readonly notifier: Notifier,
  ) {
    this.finder = new RepeatFinder(store, facts.columns.keyCount, facts.sources.before.text.size)
  }

  /** The same entries, which are checked as they pass. */
  watchFirstFile(entries: Entries): Entries {
    return watched(entries, (at, end) => this.check('before', {at, end}))
  }

  checkAddedRows(added: readonly Partition[]): void {
    const entries = merged(added, this.store)
    while (this.notifier.wants('repeated key') && entries.next()) this.check('after', entries)
  }

  private check(side: Side, batch: Batch): void {
    const place = this.notifier.wants('repeated key') && this.finder.look(batch)
    if (!place) return
    const {order, keyCount} = this.facts.columns
    const source = this.facts.sources[side]
    const cells = source.cellsAt(place)
    const key = order[side]
      .slice(0, keyCount)
      .map((column) => `${source.columns[column]}=${spellField(source.fieldOf(cells[column] ?? ''))}`)
    this.notifier.notify({kind: 'repeated key', path: source.text.path, key: key.join(', ')})
  }
}
