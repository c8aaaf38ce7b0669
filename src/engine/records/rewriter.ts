// `-b`, `-i`, `--mask` and their like. Each cell is a line of an entry's text, so the steps for lines serve as they are.
import {type Workspace} from '../kernel/workspace.js'
import {doubtLine} from '../lines/doubts.js'
import {type Equivalence} from '../lines/equivalence.js'
import {KeyReader} from '../lines/key-reader.js'
import {type Notifier} from '../model/notice.js'
import {LF} from '../text/bytes.js'
import {Cursor} from '../text/cursor.js'
import {memorySource} from '../text/sources.js'
import {reserveWindows, Text, type WindowSpace} from '../text/text.js'
import {type Area} from '../kernel/heap.js'
import {type Entries, HEAD_BYTES, type Store, TEXT_LENGTH} from './entries.js'
import {type RecordSource} from './source.js'

export class Rewriter {
  private readonly reader: KeyReader
  private readonly windows: WindowSpace
  private readonly usesPatterns: boolean

  constructor(
    workspace: Workspace,
    equivalence: Equivalence,
    private readonly notifier: Notifier,
  ) {
    this.reader = new KeyReader(workspace, equivalence)
    this.windows = reserveWindows(workspace)
    this.usesPatterns = equivalence.some(({usesPatterns}) => usesPatterns)
  }

  /** A source's entries with keys for cells. */
  entries(store: Store, source: RecordSource, order: readonly number[]): Entries {
    const read = source.entries(order)
    const area = store.newArea()
    const batch = {
      at: 0,
      end: 0,
      next: (): boolean => {
        if (!read.next()) return false
        const {keys, counts} = this.keysOf(read, store, source)
        if (this.reader.doubtful) this.doubt(read, store, source)
        batch.end = rebuild(read, {keys, counts, named: order.length}, store, area)
        batch.at = area.address
        return true
      },
    }
    return batch
  }

  /** The keys of all cells of a batch, a line each, and the number of cells in each entry. */
  private keysOf({at, end}: Entries, store: Store, {charset, text}: RecordSource): {keys: Buffer; counts: number[]} {
    const {bytes, ints} = store.heap
    const {reader} = this
    const cells = Buffer.allocUnsafe(end - at)
    const counts: number[] = []
    // A BOM is set aside only at the start of a file, so anything else comes after an empty line.
    const lead = store.locationOf(at).startOffset > 0 ? 1 : 0
    let filled = lead
    cells[0] = LF
    for (; at < end; at = store.after(at)) {
      let count = 0
      for (let from = at + HEAD_BYTES, stop = from + ints[(at >> 2) + TEXT_LENGTH]; from < stop; from++) {
        if ((cells[filled++] = bytes[from]) === LF) count++
      }
      counts.push(count)
    }

    const lines = new Text(text.path, memorySource(cells.subarray(0, filled)), charset, this.windows)
    const pieces: Uint8Array[] = []
    for (reader.open(new Cursor(lines)); reader.more(); reader.at = reader.end) {
      pieces.push(lines.memory.slice(reader.at, reader.end))
    }
    return {keys: Buffer.concat(pieces).subarray(lead), counts}
  }

  private doubt({at, end}: Entries, store: Store, {text}: RecordSource): void {
    for (; at < end && this.notifier.wants('equated blindly'); at = store.after(at)) {
      const {line, startOffset, endOffset} = store.locationOf(at)
      doubtLine(text, {start: line - 1, end: line, startOffset, endOffset}, this.usesPatterns, this.notifier)
    }
  }
}

interface Keys {
  readonly keys: Buffer
  readonly counts: readonly number[]
  /** Cells beyond this many that have become empty are left off the end, as a source leaves them off. */
  readonly named: number
}

function rebuild({at, end}: Entries, {keys, counts, named}: Keys, store: Store, area: Area): number {
  let entry = area.ensure(end - at + keys.length + 8 * counts.length)
  const {bytes} = store.heap
  let from = 0
  for (const count of counts) {
    const text = entry + HEAD_BYTES
    let kept = text
    for (let cell = 0, to = text; cell < count; cell++) {
      const start = to
      while ((bytes[to++] = keys[from++]) !== LF);
      if (cell < named || to > start + 1) kept = to
    }
    entry = store.seal(entry, kept - text, store.locationOf(at))
    at = store.after(at)
  }
  return entry
}
