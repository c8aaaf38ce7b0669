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

  /** The keys of all cells of a batch, a line each. */
  private keysOf({at, end}: Entries, store: Store, {charset, text}: RecordSource): Buffer {
    const {bytes, ints} = store.heap
    const {reader} = this
    const cells = Buffer.allocUnsafe(end - at)
    // A BOM is set aside only at the start of a file, so anything else comes after an empty line.
    const lead = store.locationOf(at).startOffset > 0 ? 1 : 0
    let filled = lead
    cells[0] = LF
    for (let entry = at; entry < end; entry = store.after(entry)) {
      const length = ints[(entry >> 2) + TEXT_LENGTH]
      for (let index = 0; index < length; index++) cells[filled + index] = bytes[entry + HEAD_BYTES + index]
      filled += length
    }

    const lines = new Text(text.path, memorySource(cells.subarray(0, filled)), charset, this.windows)
    const pieces: Uint8Array[] = []
    for (reader.open(new Cursor(lines)); reader.more(); reader.at = reader.end) {
      pieces.push(lines.memory.slice(reader.at, reader.end))
    }
    return Buffer.concat(pieces).subarray(lead)
  }

  private doubt({at, end}: Entries, store: Store, {text}: RecordSource): void {
    for (; at < end && this.notifier.wants('equated blindly'); at = store.after(at)) {
      const {line, startOffset, endOffset} = store.locationOf(at)
      doubtLine(text, {start: line - 1, end: line, startOffset, endOffset}, this.usesPatterns, this.notifier)
    }
  }
}

interface CellRules {
  /** Cells beyond this many that have become empty are left off the end, as a source leaves them off. */
  readonly named: number
  /** No option touches a packed decimal, or a NULL. */
  readonly isPacked: readonly boolean[]
  readonly nullByte: number | undefined
}

function rulesOf({packed, nullCell}: RecordSource, {compared, setAside}: Selection): CellRules {
  return {
    named: nullCell === undefined ? compared.length + setAside.length : Infinity,
    isPacked: compared.map((column) => packed?.has(column) ?? false),
    nullByte: nullCell?.charCodeAt(0),
  }
}

/** Writes the batch again at the start of `area`, with keys for cells. Returns its end. */
function rebuild({at, end}: Entries, keys: Buffer, rules: CellRules, store: Store, area: Area): number {
  const {named, isPacked, nullByte} = rules
  // A new entry is no longer than the old one with its keys, and some padding that is less than a head.
  let entry = area.ensure(2 * (end - at) + keys.length)
  const {bytes, ints} = store.heap
  let key = 0
  for (let old = at; old < end; old = store.after(old)) {
    const oldEnd = old + HEAD_BYTES + ints[(old >> 2) + TEXT_LENGTH]
    const text = entry + HEAD_BYTES
    let to = text
    let keptEnd = text
    for (let cell = old + HEAD_BYTES, index = 0; cell < oldEnd; index++) {
      const isVerbatim = (index < isPacked.length && isPacked[index]) || bytes[cell] === nullByte
      const cellEnd = lineEnd(bytes, cell)
      const length = isVerbatim ? copyLine(bytes, cell, bytes, to) : copyLine(keys, key, bytes, to)
      key = isVerbatim ? lineEnd(keys, key) : key + length
      cell = cellEnd
      to += length
      if (index < named || length > 1) keptEnd = to
    }
    entry = store.seal(entry, keptEnd - text, store.locationOf(old))
  }
  return entry
}

// Cells are so short that these loops beat `indexOf` and `copy`.

function lineEnd(bytes: Uint8Array, at: number): number {
  while (bytes[at] !== LF) at++
  return at + 1
}

/** Returns the length, with the line feed. */
function copyLine(source: Uint8Array, from: number, target: Uint8Array, to: number): number {
  let length = 0
  for (; source[from + length] !== LF; length++) target[to + length] = source[from + length]
  target[to + length] = LF
  return length + 1
}
