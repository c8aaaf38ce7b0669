// What exporters write around a table, and is no part of it.
import {asBuffer, CR, LF} from '../text/bytes.js'
import {type Text} from '../text/text.js'
import {firstLineBreak} from './delimited.js'
import {type MatchesLine} from './dropped-rows.js'
import {type RecordLocation} from './entries.js'

/** Tells Excel the separator: `sep=;`. */
const SEPARATOR_LINE = /^("?)sep=([^"\x80-\xff])\1$/i

/** From Windows PowerShell's Export-Csv: `#TYPE System.Diagnostics.Process`. A spreadsheet pads it with separators. */
const TYPE_LINE = /^("?)#TYPE [^\s",;|]+\1[\t,;]*$/

/** No line that is longer frames a table. */
const LINE_BYTES = 4096

export const CTRL_Z = 0x1a

export interface Frame {
  /** The table inside it. */
  readonly stretch: RecordLocation
  readonly statedSeparator: number | undefined
}

/** First lines that `-I` matches go here, before any quote in them can open a field. */
export function frameOf(text: Text, matches: MatchesLine | undefined): Frame {
  let stretch = {line: 1, startOffset: 0, endOffset: endBeforeCtrlZ(text)}
  let statedSeparator: number | undefined
  while (stretch.startOffset < stretch.endOffset) {
    const bytes = asBuffer(
      text.slice(stretch.startOffset, Math.min(stretch.endOffset, stretch.startOffset + LINE_BYTES)),
    )
    const line = bytes.toString('latin1', 0, firstLineBreak(bytes))
    if (line.length === LINE_BYTES) break

    const place = {...stretch, endOffset: stretch.startOffset + line.length}
    const stated = statedSeparator === undefined ? SEPARATOR_LINE.exec(line) : null
    if (stated) statedSeparator = stated[2].charCodeAt(0)
    else if (!(stretch.line === 1 && TYPE_LINE.test(line)) && !matches?.(text, place)) break
    stretch = stretchAfter(place, 1, stretch, text)
  }
  return {stretch, statedSeparator}
}

/** `copy a+b` and old editors end a file with Ctrl-Z, and some tools then add a line end. */
export function endBeforeCtrlZ(text: Text): number {
  if (text.size === 0) return 0
  if (text.byteAt(text.size - 1) === CTRL_Z) return text.size - 1
  const end = text.contentEnd(0, text.size)
  const isAloneOnLine = end > 1 && text.byteAt(end - 1) === CTRL_Z && text.byteAt(end - 2) === LF
  return isAloneOnLine ? end - 1 : text.size
}

/** What is left of `stretch` after a row of so many lines, and its line end. */
export function stretchAfter(row: RecordLocation, lines: number, stretch: RecordLocation, text: Text): RecordLocation {
  const {endOffset} = stretch
  const lineEnd = row.endOffset
  const isCrlf = lineEnd + 1 < endOffset && text.byteAt(lineEnd) === CR && text.byteAt(lineEnd + 1) === LF
  return {line: row.line + lines, startOffset: Math.min(endOffset, lineEnd + (isCrlf ? 2 : 1)), endOffset}
}
