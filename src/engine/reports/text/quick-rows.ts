import {type Workspace} from '../../kernel/workspace.js'
import {type Both, type Side} from '../../model/both.js'
import {type Character, type Charset, codePointOf, lengthOf} from '../../text/charset.js'
import {type Text} from '../../text/text.js'
import {UTF8} from '../../text/utf8.js'
import {type Output} from '../output.js'

// The layout that the kernel reads is eight integers. The first four are a `Geometry`.
const IS_UTF8 = 4
const LEFT_STOP = 5
const RIGHT_STOP = 6
const LAYOUT_INTS = 8

/**
 * A table follows them, of the characters met so far: the columns of each, and above those its length. In UTF-8 a
 * character's place is its code point, and otherwise the two bytes at which it starts.
 */
const TABLE_BYTES = 0x10000

export interface Geometry {
  readonly cellWidth: number
  readonly markerColumn: number
  readonly rightColumn: number
  /** The distance between tab stops, or 0 if tabs become spaces. */
  readonly tabStops: number
}

/** Has the kernel write the rows of `-y` whose characters it has been taught, which soon is nearly all. */
export class QuickRows {
  private readonly layout: Int32Array
  private readonly table: Uint8Array

  constructor(
    private readonly workspace: Workspace,
    private readonly output: Output,
    {cellWidth, markerColumn, rightColumn, tabStops}: Geometry,
  ) {
    this.layout = workspace.reserveInts(LAYOUT_INTS + TABLE_BYTES / 4).fill(0)
    this.layout.set([cellWidth, markerColumn, rightColumn, tabStops])
    this.table = new Uint8Array(this.layout.buffer, this.layout.byteOffset + 4 * LAYOUT_INTS, TABLE_BYTES)
  }

  /** Tells of a character beyond ASCII, at an address, that prints as it is. */
  teach(found: Character, columns: number, at: number, charset: Charset): void {
    const {memory} = this.workspace.kernel
    const length = lengthOf(found)
    const entry = columns | (length << 2)
    const isUtf8 = charset.name === UTF8.name
    this.layout[IS_UTF8] = Number(isUtf8)
    if (isUtf8 && length < 4) this.table[codePointOf(found)] = entry
    else if (length === 2) this.table[(memory[at] << 8) | memory[at + 1]] = entry
    else if (length === 1) this.table.fill(entry, memory[at] << 8, (memory[at] + 1) << 8)
  }

  /** Writes rows from the offsets in `next`, and moves those. False if it could write none. */
  write(
    {before, after}: Both<Text>,
    next: Record<Side, number>,
    beforeEnd: number,
    afterEnd: number,
    marker: number,
  ): boolean {
    if (next.before >= beforeEnd || next.after >= afterEnd) return false
    const {layout} = this
    const a = before.seek(next.before)
    const b = after.seek(next.after)
    const aEnd = a + before.ahead(next.before, beforeEnd)
    const bEnd = b + after.ahead(next.after, afterEnd)
    this.output.fill((to, limit) => before.kernel.writeRows(a, aEnd, b, bEnd, to, limit, layout.byteOffset, marker))
    next.before += layout[LEFT_STOP] - a
    next.after += layout[RIGHT_STOP] - b
    return layout[LEFT_STOP] > a
  }
}
