import {type Area} from '../kernel/heap.js'
import {type Batch, type Store} from './entries.js'

/** Makes a batch of some of the entries of another. It may be empty, and holds until the same picker is used again. */
export class Picker {
  private readonly area: Area

  constructor(private readonly store: Store) {
    this.area = store.newArea()
  }

  linked({at, end}: Batch): Batch {
    const to = this.area.ensure(end - at)
    return {at: to, end: this.store.kernel.copyByLink(at, end, true, to)}
  }

  unlinked({at, end}: Batch): Batch {
    const to = this.area.ensure(end - at)
    return {at: to, end: this.store.kernel.copyByLink(at, end, false, to)}
  }

  /** The linked entries, each of which has taken in its partner. */
  pairs({at, end}: Batch): Batch {
    const {kernel} = this.store
    const to = this.area.ensure(kernel.measurePairs(at, end))
    return {at: to, end: kernel.copyPairs(at, end, to)}
  }

  /** All of the entries, each with only its first `keyCount` fields. */
  keys({at, end}: Batch, keyCount: number): Batch {
    const to = this.area.ensure(end - at)
    return {at: to, end: this.store.kernel.copyKeys(at, end, keyCount, to)}
  }
}
