// `--layout`: fields that are cut from the stored bytes. Some are no text. Their cells have a byte from 0x10 to 0x1F for
// each nibble: no text has those, and no option takes them for blanks or letters.
import {type Area} from '../kernel/heap.js'
import {Trouble} from '../model/trouble.js'
import {asBuffer, CR, DEL, LF, SPACE} from '../text/bytes.js'
import {type Charset, codePointOf, lengthOf} from '../text/charset.js'
import {controlCodeOf} from '../text/controls.js'
import {type Text} from '../text/text.js'
import {bomBytes, UTF8, writeUtf8} from '../text/utf8.js'
import {type MatchesLine} from './dropped-rows.js'
import {type Cell, type Entries, entriesFrom, HEAD_BYTES, type RecordLocation, type Store} from './entries.js'
import {unpack} from './packed-decimal.js'
import {gridOf, type RecordGrid} from './record-ends.js'
import {type Field, MAX_RECORD_MEBIBYTES, readCell, type RecordSource, type Selection} from './source.js'
import {endBeforeCtrlZ} from './table-frame.js'

const NIBBLE = 0x10

/** One stored byte becomes three of UTF-8 at most, or two digits and a sign. */
const MAX_GROWTH = 3

export interface LayoutField {
  readonly name: string
  readonly bytes: number
  readonly isPacked: boolean
}

export interface Layout {
  readonly fields: readonly LayoutField[]
  /** Without it, records are lines. */
  readonly recordLength: number | undefined
  /** Whether fields are compared as characters, and not as the bytes that they have. */
  readonly decodes: boolean
  /** Whether `-i` or its like will see the fields. It must not take the second byte of a character for a letter. */
  readonly isRewritten: boolean
}

export class FixedWidthSource implements RecordSource {
  readonly columns: readonly string[]
  readonly charset: Charset
  readonly packed: ReadonlySet<number>
  /** Where each field starts, and where the last ends. */
  private readonly edges = [0]
  private readonly layoutBytes: number
  private readonly lastFieldStart: number
  private readonly grid: RecordGrid | undefined
  private readonly single: Area

  constructor(
    private readonly store: Store,
    readonly text: Text,
    private readonly layout: Layout,
    /** `-I`. */
    private readonly matches: MatchesLine | undefined,
  ) {
    const {fields, recordLength, decodes} = layout
    this.columns = fields.map(({name}) => name)
    this.charset = decodes ? UTF8 : text.charset
    this.packed = new Set([...fields.keys()].filter((column) => fields[column].isPacked))
    for (const [column, {bytes}] of fields.entries()) this.edges.push(this.edges[column] + bytes)
    this.layoutBytes = this.edges[fields.length]
    this.lastFieldStart = this.edges[fields.length - 1]
    this.grid = recordLength === undefined ? undefined : gridOf(text, recordLength)
    this.single = store.newArea()
  }

  entries(selection: Selection): Entries {
    const {store, grid} = this
    const area = store.newArea()
    const places = grid ? this.recordsIn(grid) : this.lines()
    return entriesFrom(() => {
      let filled = 0
      while (filled < store.workspace.tuning.windowBytes) {
        const place = places.next().value
        if (!place) break
        filled = this.write(place, selection, area, filled)
      }
      return filled > 0 ? {at: area.address, end: area.address + filled} : undefined
    })
  }

  cellsAt(place: RecordLocation): Cell[] {
    this.write(place, {compared: [...this.columns.keys()], setAside: []}, this.single, 0)
    return this.store.cellsOf(this.single.address)
  }

  fieldOf(cell: Cell): Field {
    const isNibbles = (cell.charCodeAt(0) & 0xf0) === NIBBLE
    if (!isNibbles) return readCell(cell, this.charset)
    const nibble = (at: number): number => cell.charCodeAt(at) - NIBBLE
    return Uint8Array.from({length: cell.length / 2}, (_, at) => (nibble(2 * at) << 4) | nibble(2 * at + 1))
  }

  private *recordsIn({startOffset: first, stride, count}: RecordGrid): Generator<RecordLocation, undefined> {
    const {recordLength = stride} = this.layout
    for (let index = 0; index < count; index++) {
      const startOffset = first + index * stride
      const place = {line: index + 1, startOffset, endOffset: startOffset + recordLength}
      if (!this.matches?.(this.text, place)) yield place
    }
  }

  /** Lines may be short, as when an editor has trimmed them. But if none reaches the last field, the layout is wrong. */
  private *lines(): Generator<RecordLocation, undefined> {
    const {text} = this
    const end = this.endOfLines()
    let longest = 0
    let startOffset = bomBytes(text.source)
    for (let line = 1; startOffset < end; line++) {
      const lineEnd = Math.min(end, text.lineEnd(startOffset))
      const place = {line, startOffset, endOffset: this.recordEnd(startOffset, lineEnd)}
      const length = place.endOffset - startOffset
      if (length > MAX_RECORD_MEBIBYTES * 2 ** 20) {
        throw new Trouble({kind: 'record too long', line, mebibytes: MAX_RECORD_MEBIBYTES}, text.path)
      }
      if (!this.isBlank(place) && !this.matches?.(text, place)) {
        longest = Math.max(longest, length)
        yield place
      }
      startOffset = lineEnd
    }
    if (longest > 0 && longest <= this.lastFieldStart) {
      throw new Trouble({kind: 'layout too long', bytes: this.layoutBytes, longest}, text.path)
    }
  }

  /** A closing Ctrl-Z is data if it lies within the layout of a line that has more. */
  private endOfLines(): number {
    const {text} = this
    const end = endBeforeCtrlZ(text)
    const before = end - text.lineStart(end)
    return before > 0 && before < this.layoutBytes ? text.size : end
  }

  private isBlank({startOffset, endOffset}: RecordLocation): boolean {
    for (let offset = startOffset; offset < endOffset; offset++) if (this.text.byteAt(offset) !== SPACE) return false
    return true
  }

  /** A line without its ending. A packed decimal's minus sign looks like a CR, so a last field that is no text keeps it. */
  private recordEnd(startOffset: number, lineEnd: number): number {
    const {text} = this
    const end = text.contentEnd(startOffset, lineEnd)
    const layoutEndsInCr = end + 1 === startOffset + this.layoutBytes && end < lineEnd && text.byteAt(end) === CR
    if (!layoutEndsInCr) return end
    const lastField = text.slice(startOffset + this.lastFieldStart, end)
    return this.packed.has(this.columns.length - 1) || lastField.some((byte) => byte < SPACE) ? end + 1 : end
  }

  /** Adds a record's entry to the `filled` bytes of an area, and returns their new number. */
  private write(place: RecordLocation, {compared, dropsLeftover}: Selection, area: Area, filled: number): number {
    const {store} = this
    const record = this.text.slice(place.startOffset, place.endOffset)
    const mostBytes = HEAD_BYTES + MAX_GROWTH * record.length + compared.length + 16
    const entry = area.ensure(filled + mostBytes, filled) + filled
    let to = entry + HEAD_BYTES
    for (const column of compared) to = this.writeField(record, column, to)
    if (record.length > this.layoutBytes && !dropsLeftover) to = this.writeField(record, this.columns.length, to)
    return store.seal(entry, to - entry - HEAD_BYTES, place) - area.address
  }

  /** The column after the last is the bytes that are left over. Returns the end of the cell's line. */
  private writeField(record: Uint8Array, column: number, to: number): number {
    const {edges, layout} = this
    const {bytes} = this.store.heap
    const start = edges[column]
    const end = column < this.columns.length ? Math.min(edges[column + 1], record.length) : record.length
    let cellEnd: number | undefined
    if (this.packed.has(column)) {
      const number = end === edges[column + 1] ? unpack(asBuffer(record.subarray(start, end))) : undefined
      cellEnd = number === undefined ? undefined : to + bytes.write(number, to, number.length, 'latin1')
    } else if (!layout.isRewritten || this.firstCharacterOf(column, record) === start) {
      cellEnd = this.writeText(record, start, end, to)
    }
    cellEnd ??= writeNibbles(record, start, end, bytes, to)
    bytes[cellEnd] = LF
    return cellEnd + 1
  }

  /** Returns the end of what it wrote, or nothing if the bytes are no text. */
  private writeText(record: Uint8Array, start: number, end: number, to: number): number | undefined {
    const {bytes} = this.store.heap
    const stored = this.text.charset
    let at = start
    while (at < end) {
      const byte = record[at]
      if (byte >= SPACE && byte < DEL) {
        bytes[to] = byte
        to++
        at++
        continue
      }
      const found = stored.read(record, at, end)
      if (found < 0 || controlCodeOf(found, byte) !== undefined) return undefined
      const length = lengthOf(found)
      if (this.charset === stored) {
        for (let index = 0; index < length; index++) bytes[to + index] = record[at + index]
        to += length
      } else {
        to = writeUtf8(codePointOf(found), bytes, to)
      }
      at += length
    }
    return to
  }

  /** Where a field's first character starts. That is past the field's start if the text before it runs over. */
  private firstCharacterOf(column: number, record: Uint8Array): number {
    const start = this.edges[column]
    if (column === 0 || start >= record.length || record[start - 1] < 0x80 || this.packed.has(column - 1)) return start
    let at = this.firstCharacterOf(column - 1, record)
    while (at < start) {
      const found = record[at] < 0x80 ? undefined : this.text.charset.read(record, at, record.length)
      if (record[at] < SPACE || (found !== undefined && found < 0)) return start
      at += found === undefined ? 1 : lengthOf(found)
    }
    return at
  }
}

function writeNibbles(record: Uint8Array, start: number, end: number, bytes: Uint8Array, to: number): number {
  for (let at = start; at < end; at++) {
    bytes[to] = NIBBLE | (record[at] >> 4)
    bytes[to + 1] = NIBBLE | (record[at] & 15)
    to += 2
  }
  return to
}
