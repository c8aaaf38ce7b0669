// `--layout`: fields that are cut from the stored bytes. Some are no text, such as packed decimals. Their cells have a
// byte from 0x10 to 0x1F for each nibble: no text has those, and no option takes them for blanks or letters.
import {Trouble} from '../model/trouble.js'
import {CR, DEL, LF, SPACE} from '../text/bytes.js'
import {type Charset, codePointOf, lengthOf} from '../text/charset.js'
import {controlCodeOf} from '../text/controls.js'
import {type Text} from '../text/text.js'
import {bomBytes, UTF8} from '../text/utf8.js'
import {type Area} from '../kernel/heap.js'
import {type Cell, type Entries, HEAD_BYTES, type RecordLocation, type Store} from './entries.js'
import {type Field, MAX_RECORD_MEBIBYTES, readCell, type RecordSource} from './source.js'

const NIBBLE = 0x10

/** One stored byte becomes three of UTF-8 at most. */
const MAX_GROWTH = 3

export interface Layout {
  readonly fields: ReadonlyArray<{readonly name: string; readonly bytes: number}>
  /** Without it, records are lines. */
  readonly recordLength: number | undefined
  /** Whether fields are compared as characters, and not as the bytes that they have. */
  readonly decodes: boolean
}

/** Where the first record starts: after a BOM, if that is what keeps the size from being a multiple. */
export function firstRecordOf({path, size, source}: Text, recordLength: number): number {
  if (size % recordLength === 0) return 0
  const start = bomBytes(source)
  if ((size - start) % recordLength === 0) return start
  throw new Trouble({kind: 'size no multiple', size, recordLength}, path)
}

export class FixedWidthSource implements RecordSource {
  readonly columns: readonly string[]
  readonly charset: Charset
  /** Where each field starts, and where the last ends. */
  private readonly edges = [0]
  private readonly start: number
  private readonly single: Area

  constructor(
    private readonly store: Store,
    readonly text: Text,
    private readonly layout: Layout,
  ) {
    const {fields, recordLength, decodes} = layout
    this.columns = fields.map(({name}) => name)
    this.charset = decodes ? UTF8 : text.charset
    for (const [index, {bytes}] of fields.entries()) this.edges.push(this.edges[index] + bytes)
    this.start = recordLength ? firstRecordOf(text, recordLength) : bomBytes(text.source)
    this.single = store.newArea()
  }

  entries(order: readonly number[]): Entries {
    const {store, text} = this
    const area = store.newArea()
    const places = this.places()
    const batch = {
      at: 0,
      end: 0,
      next: (): boolean => {
        let filled = 0
        while (filled < store.workspace.tuning.windowBytes) {
          const place = places.next().value
          if (!place) break
          filled = this.write(text.slice(place.startOffset, place.endOffset), place, order, area, filled)
        }
        batch.at = area.address
        batch.end = area.address + filled
        return filled > 0
      },
    }
    return batch
  }

  cellsAt(place: RecordLocation): Cell[] {
    const record = this.text.slice(place.startOffset, place.endOffset)
    this.write(record, place, [...this.columns.keys()], this.single, 0)
    return this.store.cellsOf(this.single.address)
  }

  fieldOf(cell: Cell): Field {
    if (cell.charCodeAt(0) >> 4 !== NIBBLE >> 4) return readCell(cell, this.charset)
    const nibble = (at: number): number => cell.charCodeAt(at) - NIBBLE
    return Uint8Array.from({length: cell.length / 2}, (_, at) => (nibble(2 * at) << 4) | nibble(2 * at + 1))
  }

  /** Lines may be short, as when an editor has trimmed them. But if none reaches the last field, the layout is wrong. */
  private *places(): Generator<RecordLocation, undefined> {
    const {text, edges} = this
    const {recordLength} = this.layout
    let longest = 0
    for (let line = 1, startOffset = this.start, end; startOffset < text.size; line++, startOffset = end) {
      end = recordLength ? startOffset + recordLength : text.lineEnd(startOffset)
      const endOffset = recordLength ? end : this.recordEnd(startOffset, end)
      longest = Math.max(longest, endOffset - startOffset)
      if (longest > MAX_RECORD_MEBIBYTES * 2 ** 20)
        throw new Trouble({kind: 'record too long', line, mebibytes: MAX_RECORD_MEBIBYTES}, text.path)
      if (endOffset > startOffset) yield {line, startOffset, endOffset}
    }
    if (longest > 0 && longest <= edges[edges.length - 2])
      throw new Trouble({kind: 'layout too long', bytes: edges[edges.length - 1], longest}, text.path)
  }

  /** A line without its ending. A packed decimal's minus sign looks like a CR, so a last field that is no text keeps it. */
  private recordEnd(startOffset: number, lineEnd: number): number {
    const {text, edges} = this
    const end = text.contentEnd(startOffset, lineEnd)
    if (end + 1 !== startOffset + edges[edges.length - 1] || end === lineEnd || text.byteAt(end) !== CR) return end
    const field = text.slice(startOffset + edges[edges.length - 2], end)
    return field.some((byte) => byte < SPACE) ? end + 1 : end
  }

  /** Adds a record's entry to the `filled` bytes of an area, and returns their new number. */
  private write(
    record: Uint8Array,
    place: RecordLocation,
    order: readonly number[],
    area: Area,
    filled: number,
  ): number {
    const {edges, store} = this
    const entry = area.ensure(filled + HEAD_BYTES + MAX_GROWTH * record.length + order.length + 16, filled) + filled
    const leftover = edges[edges.length - 1]
    let to = entry + HEAD_BYTES
    for (const column of order) to = this.cut(record, edges[column], Math.min(edges[column + 1], record.length), to)
    if (record.length > leftover) to = this.cut(record, leftover, record.length, to)
    return store.seal(entry, to - entry - HEAD_BYTES, place) - area.address
  }

  private cut(record: Uint8Array, start: number, end: number, first: number): number {
    const {bytes} = this.store.heap
    let to = first
    for (let at = start; at < end;) {
      const byte = record[at]
      if (byte >= SPACE && byte < DEL) {
        bytes[to++] = record[at++]
        continue
      }
      const found = this.text.charset.read(record, at, end)
      if (found < 0 || controlCodeOf(found, byte) !== undefined) return nibbles(record, start, end, bytes, first)
      const next = at + lengthOf(found)
      if (this.charset === this.text.charset) while (at < next) bytes[to++] = record[at++]
      else to += bytes.write(String.fromCodePoint(codePointOf(found)), to, 4)
      at = next
    }
    bytes[to] = LF
    return to + 1
  }
}

function nibbles(record: Uint8Array, at: number, end: number, bytes: Uint8Array, to: number): number {
  for (; at < end; at++) {
    bytes[to++] = NIBBLE | (record[at] >> 4)
    bytes[to++] = NIBBLE | (record[at] & 15)
  }
  bytes[to] = LF
  return to + 1
}
