import {type Both, forBoth, otherSide, type Side, SIDES} from '../model/both.js'
import {type Scratch} from '../model/ports.js'
import {type Batch, type Store} from './entries.js'
import {type JoinOutput} from './join.js'
import {type KeyFilter} from './join-filter.js'
import {Picker} from './join-picker.js'
import {PartitionList} from './partitions.js'

export interface StepOptions {
  readonly keyCount: number
  readonly keepsPairs: boolean
  /** Whether no other join follows. */
  readonly isLast: boolean
  /** The keys of each file, if they were noted. */
  readonly filters: Both<KeyFilter> | undefined
}

/** Keeps of what one join finds as little as the later joins and the reports need. */
export class StepOutput implements JoinOutput {
  /** The first file's entries that found a partner, each with it. */
  readonly pairs: PartitionList
  /** Entries that may yet find a partner, in a later join. */
  readonly open: Both<PartitionList>
  /** Entries that never will. A report reads those from their file, so they keep only their keys. */
  readonly settled: Both<PartitionList>
  private readonly picker: Picker
  private readonly keyPicker: Picker

  constructor(
    store: Store,
    scratch: Scratch,
    private readonly options: StepOptions,
  ) {
    this.pairs = new PartitionList(store, scratch)
    this.open = forBoth(() => new PartitionList(store, scratch))
    this.settled = forBoth(() => new PartitionList(store, scratch))
    this.picker = new Picker(store)
    this.keyPicker = new Picker(store)
  }

  matched(batch: Batch): void {
    if (this.options.keepsPairs) this.pairs.add(this.picker.pairs(batch))
  }

  unpaired(side: Side, batch: Batch): void {
    const {isLast, filters} = this.options
    if (isLast) return this.settle(side, batch)
    if (!filters) return this.open[side].add(batch)

    // Every join pairs only records with equal keys.
    filters[otherSide(side)].linkPossible(batch)
    this.open[side].add(this.picker.linked(batch))
    this.settle(side, this.picker.unlinked(batch))
  }

  endPass(): void {
    this.pairs.endRun()
    for (const side of SIDES) {
      this.open[side].endRun()
      this.settled[side].endRun()
    }
  }

  private settle(side: Side, batch: Batch): void {
    this.settled[side].add(this.keyPicker.keys(batch, this.options.keyCount))
  }
}
