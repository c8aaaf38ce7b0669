import {type Entries, entriesFrom, type Store} from './entries.js'

/** A source, and the first of its entries that has not been merged. */
interface Cursor {
  readonly source: Entries
  entry: number
  line: number
}

/** The entries of several sources, each in the order of its lines, all in that order. */
export function mergeByLine(sources: readonly Entries[], store: Store): Entries {
  const {outputBytes} = store.workspace.tuning
  const area = store.newArea()
  const cursors: Cursor[] = []
  for (const source of sources) {
    if (source.next()) cursors.push({source, entry: source.at, line: store.lineOf(source.at)})
  }
  const queue = new CursorQueue(cursors)

  /** The end of the entries in the cursor's batch that come before those of all other cursors. */
  function endOfLead({source, entry}: Cursor): number {
    const rivalLine = queue.secondLine()
    let end = store.after(entry)
    while (end < source.end && store.lineOf(end) < rivalLine) end = store.after(end)
    return end
  }

  function moveFirstTo(entry: number): void {
    const cursor = queue.first()
    const {source} = cursor
    if (entry < source.end) cursor.entry = entry
    else if (source.next()) cursor.entry = source.at
    else return queue.removeFirst()
    cursor.line = store.lineOf(cursor.entry)
    queue.sinkFirst()
  }

  return entriesFrom(() => {
    let filled = 0
    while (!queue.isEmpty() && filled < outputBytes) {
      const {entry} = queue.first()
      const end = endOfLead(queue.first())
      const to = area.ensure(filled + end - entry, filled) + filled
      store.heap.bytes.copyWithin(to, entry, end)
      filled += end - entry
      moveFirstTo(end)
    }
    return filled > 0 ? {at: area.address, end: area.address + filled} : undefined
  })
}

/** A binary heap, with the lowest line first. */
class CursorQueue {
  constructor(private readonly cursors: Cursor[]) {
    cursors.sort((a, b) => a.line - b.line)
  }

  isEmpty(): boolean {
    return this.cursors.length === 0
  }

  first(): Cursor {
    return this.cursors[0]
  }

  secondLine(): number {
    return Math.min(this.lineAt(1), this.lineAt(2))
  }

  removeFirst(): void {
    const last = this.cursors.pop()
    if (!last || this.isEmpty()) return
    this.cursors[0] = last
    this.sinkFirst()
  }

  /** Restores the order after the first cursor's line has risen. */
  sinkFirst(): void {
    const {cursors} = this
    const sinking = cursors[0]
    let place = 0
    for (;;) {
      const left = 2 * place + 1
      const child = this.lineAt(left + 1) < this.lineAt(left) ? left + 1 : left
      if (sinking.line < this.lineAt(child)) break
      cursors[place] = cursors[child]
      place = child
    }
    cursors[place] = sinking
  }

  private lineAt(place: number): number {
    return place < this.cursors.length ? this.cursors[place].line : Infinity
  }
}
