// `-t`, `-T` and `--suppress-blank-empty`.
import {BACKSPACE, CR, DEL, LF, SPACE, TAB} from '../../text/bytes.js'
import {type Text} from '../../text/text.js'
import {type Printer, type Shape} from './printer.js'

export interface ShapeOptions {
  /** The distance between tab stops, if tabs are to become spaces. */
  readonly expandedTabs: number | undefined
  readonly initialTab: boolean
  readonly suppressBlankEmpty: boolean
}

export class TabShape implements Shape {
  private column = 0
  /** What is written again after a CR, which takes a terminal back to the start of the row. */
  private repeated = ''

  constructor(private readonly options: ShapeOptions) {}

  startLine(prefix: string, isEmpty: boolean): string {
    const {initialTab, suppressBlankEmpty} = this.options
    const marker = prefix.replace(/ $/, '')
    const shaped = initialTab && prefix ? `${marker}\t` : prefix
    this.column = 0
    this.repeated = prefix.length > 1 ? shaped : ''
    return isEmpty && suppressBlankEmpty ? marker.trim() : shaped
  }

  /** Only printable ASCII takes a column, as in GNU diff. */
  write(text: Text, offset: number, endOffset: number, printer: Printer): void {
    const {expandedTabs} = this.options
    if (!expandedTabs) return printer.content(text, offset, endOffset)

    let unwritten = offset
    for (let at = offset; at < endOffset; at++) {
      const byte = text.byteAt(at)
      if (byte >= SPACE && byte < DEL) {
        this.column++
      } else if (byte === TAB || byte === CR || byte === BACKSPACE) {
        printer.content(text, unwritten, at)
        unwritten = at + 1
        if (byte === TAB) this.tab(expandedTabs, printer)
        else if (byte === CR) this.carriageReturn(text, at, printer)
        else this.backspace(text, at, printer)
      }
    }
    printer.content(text, unwritten, endOffset)
  }

  private tab(tabSize: number, {output}: Printer): void {
    const stop = this.column + tabSize - (this.column % tabSize)
    for (; this.column < stop; this.column++) output.byte(SPACE)
  }

  private carriageReturn(text: Text, offset: number, printer: Printer): void {
    printer.content(text, offset, offset + 1)
    this.column = 0
    const endsLine = offset + 1 === text.size || text.byteAt(offset + 1) === LF
    if (!endsLine) printer.output.ascii(this.repeated)
  }

  /** At the start of a line it would move into the prefix, and is dropped. */
  private backspace(text: Text, offset: number, printer: Printer): void {
    if (this.column === 0) return
    printer.content(text, offset, offset + 1)
    this.column--
  }
}
