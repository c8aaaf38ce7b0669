// The full table of common subsequence lengths, 32 cells to a machine word (Crochemore, Iliopoulos, Pinzon and Reid,
// "A fast and practical bit-vector algorithm for the longest common subsequence problem", 2001). Its cost follows
// the box's area alone, so it wins where edits are dense and lines recur.
import {type Pulse} from '../model/ports.js'
import {withRoom} from '../model/numbers.js'
import {type Box, type Marks, type Point, type Problem} from './problem.js'

/** The part of one side that lies in a box. */
interface Axis {
  readonly lines: Int32Array
  readonly marks: Uint8Array
}

export class Tiler {
  /** A row for each line of the longer side. A clear bit means that the subsequence grows at that column. */
  private table: Int32Array = new Int32Array(0)
  /** A row for each class among the columns, with a bit where it occurs. Row zero stands for all other classes. */
  private occurrences: Int32Array = new Int32Array(0)
  private readonly rowOfClass: Int32Array

  constructor(
    private readonly problem: Problem,
    private readonly marks: Marks,
    private readonly pulse: Pulse,
  ) {
    this.rowOfClass = new Int32Array(problem.classCount)
  }

  /** Finds a shortest script for the box, marks the first `share` of it, and returns where that ends. */
  solve({left, top, right, bottom}: Box, share: number): Point {
    const across = {lines: this.problem.before.subarray(left, right), marks: this.marks.removed.subarray(left, right)}
    const down = {lines: this.problem.after.subarray(top, bottom), marks: this.marks.added.subarray(top, bottom)}
    const wide = right - left > bottom - top
    const [row, column] = wide ? this.align(across, down, share) : this.align(down, across, share)
    return wide ? {x: left + row, y: top + column} : {x: left + column, y: top + row}
  }

  private align(rows: Axis, columns: Axis, share: number): [row: number, column: number] {
    const words = (columns.lines.length + 31) >> 5
    this.listOccurrences(columns.lines, words)
    this.table = withRoom(this.table, (rows.lines.length + 1) * words).fill(-1, 0, words)
    for (let row = 0; row < rows.lines.length; row++) {
      this.fillRow(row * words, this.rowOfClass[rows.lines[row]] * words, words)
    }
    for (const line of columns.lines) this.rowOfClass[line] = 0
    this.pulse(rows.lines.length * words)
    return this.traceBack(rows, columns, words, share)
  }

  private listOccurrences(columns: Int32Array, words: number): void {
    const {rowOfClass} = this
    let classes = 0
    for (const line of columns) rowOfClass[line] ||= ++classes
    this.occurrences = withRoom(this.occurrences, (classes + 1) * words).fill(0, 0, (classes + 1) * words)
    for (let column = 0; column < columns.length; column++) {
      this.occurrences[rowOfClass[columns[column]] * words + (column >> 5)] |= 1 << column
    }
  }

  /** The paper's recurrence, `V = (V + (V & M)) | (V & ~M)`, with the carry passed from word to word. */
  private fillRow(above: number, matches: number, words: number): void {
    const {table, occurrences} = this
    for (let word = 0, carry = 0; word < words; word++) {
      const old = table[above + word]
      const matched = old & occurrences[matches + word]
      const sum = (old + matched + carry) | 0
      carry = (matched | (old & ~sum)) >>> 31
      table[above + words + word] = sum | (old ^ matched)
    }
  }

  private traceBack(rows: Axis, columns: Axis, words: number, share: number): [row: number, column: number] {
    let row = rows.lines.length
    let column = columns.lines.length
    const kept = Math.max(2, share * (row + column))
    let end: [number, number] | undefined
    while (row + column > 0) {
      if (row + column <= kept) end ??= [row, column]
      if (row > 0 && column > 0 && rows.lines[row - 1] === columns.lines[column - 1]) {
        row--
        column--
      } else if (column > 0 && this.table[row * words + ((column - 1) >> 5)] & (1 << (column - 1))) {
        columns.marks[--column] = end ? 1 : 0
      } else {
        rows.marks[--row] = end ? 1 : 0
      }
    }
    return end ?? [0, 0]
  }
}
