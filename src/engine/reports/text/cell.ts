import {BACKSPACE, CR, DEL, SPACE, TAB} from '../../text/bytes.js'
import {
  character,
  codePointOf,
  type ColumnsOf,
  escapeCodePoint,
  INVALID,
  lengthOf,
  MAX_CHARACTER_BYTES,
} from '../../text/charset.js'
import {controlCodeOf, escapeByte} from '../../text/controls.js'
import {stepOver, type Text} from '../../text/text.js'
import {type Printer} from './printer.js'
import {type QuickRows} from './quick-rows.js'
import {type WordMarks} from '../../lines/words.js'

const VT = 0x0b
const FF = 0x0c

export interface CellLayout {
  readonly tabSize: number
  readonly expandsTabs: boolean
  readonly columnsOf: ColumnsOf
}

/** Writes one line into a column of fixed width, cut by display columns and never inside a character. */
export class CellWriter {
  /** The column that the line has reached, whether or not it still fits. */
  private wanted = 0
  /** The column that the output has reached. */
  private written = 0
  private indent = 0

  constructor(
    private readonly printer: Printer,
    private readonly width: number,
    private readonly layout: CellLayout,
    private readonly quick: QuickRows,
  ) {}

  /** Pads from one column to another, with tabs as far as they go. */
  pad(column: number, target: number): void {
    const {output} = this.printer
    const {expandsTabs, tabSize} = this.layout
    for (let stop = this.nextTabStop(column); stop <= target && !expandsTabs; stop += tabSize) {
      output.byte(TAB)
      column = stop
    }
    for (; column < target; column++) output.byte(SPACE)
  }

  /** Writes a line, less its ending, into the cell that starts at column `indent`. Returns the columns taken. */
  write(text: Text, offset: number, endOffset: number, indent: number, marks: WordMarks): number {
    this.wanted = 0
    this.written = 0
    this.indent = indent
    for (let edge = 0; edge < marks.length && marks[edge] < endOffset; edge++) {
      this.stretch(text, offset, marks[edge])
      this.printer.crossEdge(edge)
      offset = marks[edge]
    }
    this.stretch(text, offset, endOffset)
    return this.written
  }

  private stretch(text: Text, offset: number, endOffset: number): void {
    while (offset < endOffset) {
      const passed = this.ordinary(text, offset, endOffset)
      offset += passed > 0 ? passed : this.special(text, offset, endOffset)
    }
  }

  /** Passes the printable characters in the window, and copies in one go those that fit. Returns the bytes passed. */
  private ordinary(text: Text, offset: number, endOffset: number): number {
    const {memory, charset} = text
    const {width} = this
    const verbatim = this.printer.isVerbatim(text)
    const start = text.seek(offset, MAX_CHARACTER_BYTES)
    const end = start + text.ahead(offset, endOffset)
    let {wanted, written} = this
    let fitting = start
    let at = start
    while (at < end) {
      const byte = memory[at]
      if (byte >= SPACE && byte < DEL) {
        at++
        wanted++
      } else {
        const found = byte >= 0x80 && verbatim ? charset.read(memory, at, end) : INVALID
        if (found < 0) break
        if (this.printer.guarded && controlCodeOf(found, byte) !== undefined) break
        const columns = this.columns(found)
        this.quick.teach(found, columns, at, charset)
        at += lengthOf(found)
        wanted += columns
      }

      if (wanted <= width) {
        fitting = at
        written = wanted
      }
    }

    this.printer.output.copy(text, offset, offset + fitting - start)
    this.wanted = wanted
    this.written = written
    return at - start
  }

  /** Passes one control character, invalid byte or character to be recoded. Returns its length. */
  private special(text: Text, offset: number, endOffset: number): number {
    const found = text.characterAt(offset, endOffset)
    const control = this.printer.guarded ? controlCodeOf(found, text.byteAt(offset)) : undefined
    if (control !== undefined) {
      this.show(Buffer.from(escapeByte(control)))
    } else if (found < 0 || codePointOf(found) < 0x80) {
      this.control(text.byteAt(offset))
    } else {
      const codePoint = codePointOf(found)
      const bytes = this.printer.charset.encode(codePoint)
      if (bytes) this.show(bytes, this.columns(character(codePoint, bytes.length)))
      else this.show(Buffer.from(escapeCodePoint(codePoint)))
    }
    return stepOver(found)
  }

  private show(bytes: Uint8Array, columns = bytes.length): void {
    this.wanted += columns
    if (this.wanted > this.width) return
    this.printer.output.bytes(bytes)
    this.written = this.wanted
  }

  private columns(found: number): number {
    const columns = this.layout.columnsOf(codePointOf(found))
    return columns < 2 && this.printer.charset.isDoubleWidth(found) ? 2 : columns
  }

  /** Moves as a terminal would, and at the cell's edge keeps or drops each byte as GNU diff does. */
  private control(byte: number): void {
    if (byte === TAB) this.tab()
    else if (byte === CR) this.carriageReturn()
    else if (byte === BACKSPACE) this.backspace()
    else this.takeNoColumn(byte)
  }

  private tab(): void {
    const {output} = this.printer
    const stop = this.nextTabStop(this.wanted)
    const isCut = this.wanted !== this.written
    this.wanted = stop
    if (isCut) return

    if (this.layout.expandsTabs) {
      this.spacesUpTo(Math.min(stop, this.width))
    } else if (stop < this.width) {
      output.byte(TAB)
      this.written = stop
    }
  }

  private carriageReturn(): void {
    this.printer.output.byte(CR)
    this.pad(0, this.indent)
    this.wanted = 0
    this.written = 0
  }

  private backspace(): void {
    if (this.wanted === 0) return
    this.wanted--
    if (this.wanted >= this.width) return
    if (this.written > this.wanted) this.printer.output.byte(BACKSPACE)
    else this.spacesUpTo(this.wanted)
    this.written = this.wanted
  }

  private takeNoColumn(byte: number): void {
    const {output} = this.printer
    // GNU diff keeps these only inside the cell, and the other controls at its very edge too.
    const needsRoom = byte === 0 || byte === VT || byte === FF || byte >= 0x80
    if (needsRoom) {
      if (this.wanted < this.width) output.byte(byte)
    } else if (this.wanted <= this.width) {
      output.byte(byte)
      this.written = this.wanted
    }
  }

  private spacesUpTo(column: number): void {
    for (; this.written < column; this.written++) this.printer.output.byte(SPACE)
  }

  private nextTabStop(column: number): number {
    return column + this.layout.tabSize - (column % this.layout.tabSize)
  }
}
