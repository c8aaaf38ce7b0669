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
    for (let at = offset; expandedTabs && at < endOffset; at++) {
      const byte = text.byteAt(at)
      if (byte >= SPACE && byte < DEL) this.column++
      if (byte !== TAB && byte !== CR && byte !== BACKSPACE) continue

      const isKept = byte === CR || (byte === BACKSPACE && this.column > 0)
      printer.content(text, offset, isKept ? at + 1 : at)
      offset = at + 1
      if (byte === TAB) {
        do printer.output.byte(SPACE)
        while (++this.column % expandedTabs > 0)
      } else {
        this.column = byte === CR ? 0 : Math.max(0, this.column - 1)
        if (byte === CR && offset < text.size && text.byteAt(offset) !== LF) printer.output.ascii(this.repeated)
      }
    }
    printer.content(text, offset, endOffset)
  }
}
