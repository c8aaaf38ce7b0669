import {type Both, type Side} from '../../model/both.js'
import {LF} from '../../text/bytes.js'
import {type Text} from '../../text/text.js'
import {type CellLayout, CellWriter} from './cell.js'
import {rangesAfter, rangesBetween, START_OF_FILES} from './common-lines.js'
import {type Format} from './format.js'
import {type Printer, type Style} from './printer.js'
import {type Geometry, QuickRows} from './quick-rows.js'
import {lineCount, type LineRange, type Stretch, totalLines} from '../../model/range.js'
import {NO_MARKS, type WordMarks} from '../../lines/words.js'

const BAR = 0x7c
const NO_MARKER = 0

/** The fewest columns between the cells: a marker, with a space on each side. */
const GUTTER = 3

export interface SideBySideLayout extends CellLayout {
  readonly width: number
  readonly commonLines: boolean
  /** Whether common lines are left out of the right column. */
  readonly leftColumn: boolean
  /** Whether each group of rows follows a line that counts its lines, for sdiff. */
  readonly mergeAssist: boolean
}

interface Line extends Stretch {
  /** Where its LF or CRLF starts; `endOffset` if it has neither. */
  readonly contentEnd: number
}

export function sideBySide(layout: SideBySideLayout): Format {
  const geometry = geometryOf(layout)
  let quick: QuickRows | undefined
  const print: Format['print'] = ({texts, hunks}, printer) => {
    quick ??= new QuickRows(printer.workspace, printer.output, geometry)
    const table = new Table(texts, printer, {...layout, ...geometry}, quick)
    const {mergeAssist} = layout
    const countsCommonLines = mergeAssist && layout.commonLines
    const announce = (kind: 'c' | 'i', ranges: Both<LineRange>): void => {
      const counts = `${lineCount(ranges.before)},${lineCount(ranges.after)}`
      if (totalLines(ranges) > 0) printer.heading(undefined, kind, counts)
    }
    let last = START_OF_FILES
    for (const hunk of hunks) {
      if (countsCommonLines) announce('i', rangesBetween(last, hunk))
      table.commonRows(hunk.before.startOffset, hunk.after.startOffset)
      if (mergeAssist) announce('c', hunk)
      table.changedRows(hunk.before.endOffset, hunk.after.endOffset)
      last = hunk
    }
    if (countsCommonLines) announce('i', rangesAfter(last, texts))
    table.commonRows(texts.before.size, texts.after.size)
  }
  return {context: 0, showsEqualFiles: layout.commonLines, print}
}

/** The right cell starts at a tab stop, so that tabs in its lines keep their meaning. */
function geometryOf({expandsTabs, tabSize, width}: SideBySideLayout): Geometry {
  const step = expandsTabs ? 1 : tabSize
  const tabStop = step * Math.floor((width + step + GUTTER) / (2 * step))
  const cellWidth = Math.max(0, Math.min(tabStop - GUTTER, width - tabStop))
  const rightColumn = cellWidth === 0 ? width : tabStop
  return {
    cellWidth,
    rightColumn,
    markerColumn: Math.floor((cellWidth + rightColumn - 1) / 2),
    tabStops: expandsTabs ? 0 : tabSize,
  }
}

/** Goes down both texts, a row at a time. */
class Table {
  private readonly next = {before: 0, after: 0}
  private readonly cells: CellWriter
  private readonly isVerbatim: boolean

  constructor(
    private readonly texts: Both<Text>,
    private readonly printer: Printer,
    private readonly layout: Geometry & SideBySideLayout,
    private readonly quick: QuickRows,
  ) {
    this.cells = new CellWriter(printer, layout.cellWidth, layout, quick)
    this.isVerbatim = printer.isVerbatim(texts.before) && printer.isVerbatim(texts.after)
  }

  /** Ignored changes count as common, so one side may have lines left over. They get a parenthesis. */
  commonRows(beforeEnd: number, afterEnd: number): void {
    if (this.layout.leftColumn) this.next.after = afterEnd
    while (this.layout.commonLines && (this.next.before < beforeEnd || this.next.after < afterEnd)) {
      if (this.isVerbatim && this.quick.write(this.texts, this.next, beforeEnd, afterEnd, NO_MARKER)) continue
      const left = this.take('before', beforeEnd)
      const right = this.take('after', afterEnd)
      this.row(left, commonMarker(left, right), right, false)
    }
    this.next.before = beforeEnd
    this.next.after = afterEnd
  }

  changedRows(beforeEnd: number, afterEnd: number): void {
    const isQuick = this.isVerbatim && !this.printer.palette
    while (this.next.before < beforeEnd || this.next.after < afterEnd) {
      if (isQuick && this.quick.write(this.texts, this.next, beforeEnd, afterEnd, BAR)) continue
      const left = this.take('before', beforeEnd)
      const right = this.take('after', afterEnd)
      this.row(left, changeMarker(left, right), right, true)
    }
  }

  private take(side: Side, limit: number): Line | undefined {
    const startOffset = this.next[side]
    if (startOffset >= limit) return undefined
    const text = this.texts[side]
    const endOffset = text.lineEnd(startOffset)
    this.next[side] = endOffset
    return {startOffset, endOffset, contentEnd: text.contentEnd(startOffset, endOffset)}
  }

  private row(left: Line | undefined, marker: string, right: Line | undefined, changed: boolean): void {
    const {output} = this.printer
    const marks = changed && left && right ? this.printer.marks(this.texts, {before: left, after: right}) : undefined
    let column = left ? this.cell('before', left, 0, changed, marks?.before) : 0
    if (marker) {
      this.cells.pad(column, this.layout.markerColumn)
      const style = changed ? markerStyle(left, right) : undefined
      this.printer.begin(style)
      output.ascii(marker)
      this.printer.end(style)
      column = this.layout.markerColumn + 1
    }

    if (right && right.contentEnd > right.startOffset) {
      this.cells.pad(column, this.layout.rightColumn)
      this.cell('after', right, this.layout.rightColumn, changed, marks?.after)
    }

    // A CR in mid-row would send the rest of the row over its start, so only the last line's ending is written.
    const last = right ?? left
    if (last && last.endOffset - last.contentEnd === 2) output.ascii('\r\n')
    else if (isTerminated(left) || isTerminated(right)) output.byte(LF)
  }

  private cell(side: Side, line: Line, indent: number, changed: boolean, marks: WordMarks = NO_MARKS): number {
    const style = changed ? side : undefined
    this.printer.begin(style)
    const columns = this.cells.write(this.texts[side], line.startOffset, line.contentEnd, indent, marks)
    this.printer.end(style)
    return columns
  }
}

function isTerminated(line: Line | undefined): boolean {
  return line !== undefined && line.contentEnd < line.endOffset
}

function markerStyle(left: Line | undefined, right: Line | undefined): Style {
  if (left && right) return 'position'
  return left ? 'before' : 'after'
}

function commonMarker(left: Line | undefined, right: Line | undefined): string {
  if (left && right) return ''
  return left ? '(' : ')'
}

function changeMarker(left: Line | undefined, right: Line | undefined): string {
  if (!left || !right) return left ? '<' : '>'
  if (isTerminated(left) === isTerminated(right)) return '|'
  return isTerminated(left) ? '/' : '\\'
}
