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
import {type Entries, entriesFrom, HEAD_BYTES, type Store, TEXT_LENGTH} from './entries.js'
import {type RecordSource, type Selection} from './source.js'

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
  entries(store: Store, source: RecordSource, selection: Selection): Entries {
    const read = source.entries(selection)
    const area = store.newArea()
    const rules = rulesOf(source, selection)
    return entriesFrom(() => {
      if (!read.next()) return undefined
      const keys = this.keysOf(read, store, source)
      if (this.reader.doubtful) this.doubt(read, store, source)
      const end = rebuild(read, keys, rules, store, area)
      return {at: area.address, end}
    })
  }

  private keysOf({at, end}: Entries, store: Store, {charset, text}: RecordSource): Keys {
    const {bytes, ints} = store.heap
    const {reader} = this
    const cells = Buffer.allocUnsafe(end - at)
    // A BOM is set aside only at the start of a file, so anything else comes after an empty line.
    const lead = store.locationOf(at).startOffset > 0 ? 1 : 0
    const cellCounts: number[] = []
    let filled = lead
    cells[0] = LF
    for (let entry = at; entry < end; entry = store.after(entry)) {
      const start = entry + HEAD_BYTES
      const length = ints[(entry >> 2) + TEXT_LENGTH]
      let cellCount = 0
      for (let index = 0; index < length; index++) {
        const byte = bytes[start + index]
        cells[filled + index] = byte
        if (byte === LF) cellCount++
      }
      cellCounts.push(cellCount)
      filled += length
    }

    const lines = new Text(text.path, memorySource(cells.subarray(0, filled)), charset, this.windows)
    const pieces: Uint8Array[] = []
    for (reader.open(new Cursor(lines)); reader.more(); reader.at = reader.end) {
      pieces.push(lines.memory.slice(reader.at, reader.end))
    }
    return {keys: Buffer.concat(pieces).subarray(lead), cellCounts}
  }

  private doubt({at, end}: Entries, store: Store, {text}: RecordSource): void {
    for (; at < end && this.notifier.wants('equated blindly'); at = store.after(at)) {
      const {line, startOffset, endOffset} = store.locationOf(at)
      doubtLine(text, {start: line - 1, end: line, startOffset, endOffset}, this.usesPatterns, this.notifier)
    }
  }
}

interface Keys {
  /** A line for each cell of a batch. */
  readonly keys: Buffer
  /** The number of cells in each entry. */
  readonly cellCounts: readonly number[]
}

interface CellRules {
  /** Cells beyond this many that have become empty are left off the end, as a source leaves them off. */
  readonly named: number
  /** No option touches a packed decimal, or a NULL. */
  readonly isPacked: readonly boolean[]
  /** -1 if there are no NULLs. */
  readonly nullByte: number
}

function rulesOf({packed, nullCell}: RecordSource, {compared, setAside}: Selection): CellRules {
  return {
    named: nullCell === undefined ? compared.length + setAside.length : Infinity,
    isPacked: compared.map((column) => packed?.has(column) ?? false),
    nullByte: nullCell?.charCodeAt(0) ?? -1,
  }
}

/** Writes the batch again at the start of `area`, with keys for cells. Returns its end. */
function rebuild({at, end}: Entries, {keys, cellCounts}: Keys, rules: CellRules, store: Store, area: Area): number {
  const {named, isPacked, nullByte} = rules
  const hasVerbatimCells = nullByte >= 0 || isPacked.includes(true)
  // A new entry is no longer than the old one with its keys, and some padding that is less than a head.
  let entry = area.ensure(2 * (end - at) + keys.length)
  const {bytes} = store.heap
  let old = at
  let key = 0
  for (const cellCount of cellCounts) {
    const text = entry + HEAD_BYTES
    let cell = old + HEAD_BYTES
    let to = text
    let keptEnd = text
    for (let index = 0; index < cellCount; index++) {
      let length = copyLine(keys, key, bytes, to)
      key += length
      if (hasVerbatimCells) {
        if (isPacked[index] || bytes[cell] === nullByte) length = copyLine(bytes, cell, bytes, to)
        cell = bytes.indexOf(LF, cell) + 1
      }
      to += length
      if (index < named || length > 1) keptEnd = to
    }
    entry = store.seal(entry, keptEnd - text, store.locationOf(old))
    old = store.after(old)
  }
  return entry
}

/** Returns the length, with the line feed. Cells are so short that a loop beats `indexOf` and `copy`. */
function copyLine(source: Uint8Array, from: number, target: Uint8Array, to: number): number {
  let length = 0
  for (; source[from + length] !== LF; length++) target[to + length] = source[from + length]
  target[to + length] = LF
  return length + 1
}
