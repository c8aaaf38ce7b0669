import {BACKSPACE, CR, LF, SPACE, TAB} from '../../text/bytes.js'
import {type KeyStep} from '../equivalence.js'

/** Room for the key of any run of blanks. */
const MAX_RUN_BYTES = 48

const DIGIT_ZERO = 0x30

/**
 * `-E`. A run of spaces and tabs that is wider than one column becomes its width between two tabs. Writing out the
 * spaces would let a wide tab stop fill the memory. GNU diff counts columns in bytes, and twice: with a backspace and a
 * CR as moves to the left, and as any other byte. Lines are equal only if they are under both counts.
 */
export function tabExpansionStep(tabSize: number): KeyStep {
  return {
    rewrite(lines) {
      lines.bytes = withMeasuredBlanks(lines.bytes, tabSize)
    },
  }
}

const isSpaceOrTab = (byte: number): boolean => byte === SPACE || byte === TAB

function withMeasuredBlanks(bytes: Uint8Array, tabSize: number): Uint8Array {
  let keys = Buffer.allocUnsafe(2 * bytes.length + MAX_RUN_BYTES)
  let to = 0
  let column = 0
  let plainColumn = 0
  let at = 0
  while (at < bytes.length) {
    if (to + MAX_RUN_BYTES > keys.length) keys = Buffer.concat([keys], 2 * keys.length)
    const byte = bytes[at]
    if (isSpaceOrTab(byte)) {
      const start = at
      while (isSpaceOrTab(bytes[at])) at++
      const width = widthOf(bytes, start, at, column, tabSize)
      const plainWidth = widthOf(bytes, start, at, plainColumn, tabSize)
      to = writeRun(width, plainWidth, keys, to)
      column += width
      plainColumn += plainWidth
    } else {
      keys[to] = byte
      to++
      at++
      column = columnAfter(byte, column)
      plainColumn = byte === LF ? 0 : plainColumn + 1
    }
  }
  return keys.subarray(0, to)
}

/** The columns that the spaces and tabs in `[start, end)` take, if they start at `column`. */
function widthOf(bytes: Uint8Array, start: number, end: number, column: number, tabSize: number): number {
  let width = 0
  for (let at = start; at < end; at++) width += bytes[at] === TAB ? tabSize - ((column + width) % tabSize) : 1
  return width
}

function columnAfter(byte: number, column: number): number {
  if (byte === LF || byte === CR) return 0
  return byte === BACKSPACE ? Math.max(0, column - 1) : column + 1
}

/** Writes the key of a run of blanks, and returns its end. */
function writeRun(width: number, plainWidth: number, keys: Buffer, to: number): number {
  if (width === 1 && plainWidth === 1) {
    keys[to] = SPACE
    return to + 1
  }
  keys[to] = TAB
  const end = writeWidth(width, keys, to + 1)
  return writeWidth(plainWidth === width ? 0 : plainWidth, keys, end)
}

/** Writes its digits, the lowest first, and a tab. Returns their end. */
function writeWidth(width: number, keys: Buffer, to: number): number {
  for (; width > 0; width = Math.floor(width / 10)) {
    keys[to] = DIGIT_ZERO + (width % 10)
    to++
  }
  keys[to] = TAB
  return to + 1
}
