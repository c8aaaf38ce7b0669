// `--record-length`: where the records of a file lie.
import {Trouble} from '../model/trouble.js'
import {CR, LF} from '../text/bytes.js'
import {type Text} from '../text/text.js'
import {bomBytes} from '../text/utf8.js'
import {CTRL_Z} from './table-frame.js'

/** A transfer in text mode may put one of these after every record. */
const ENDINGS: ReadonlyArray<readonly number[]> = [[CR, LF], [LF], []]

export interface RecordGrid {
  readonly startOffset: number
  /** From the start of one record to that of the next. */
  readonly stride: number
  readonly count: number
}

/** A BOM and a closing Ctrl-Z are set aside only if that makes the records fit. */
export function gridOf(text: Text, recordLength: number): RecordGrid {
  const {path, size, source} = text
  const starts = new Set([0, bomBytes(source)])
  const ends = size > 0 && text.byteAt(size - 1) === CTRL_Z ? [size, size - 1] : [size]
  for (const ending of ENDINGS) {
    for (const startOffset of starts) {
      for (const endOffset of ends) {
        const grid = fit(text, startOffset, endOffset, recordLength, ending)
        if (grid) return grid
      }
    }
  }
  throw new Trouble({kind: 'size no multiple', size, recordLength}, path)
}

/** The last record may lack its ending. */
function fit(
  text: Text,
  startOffset: number,
  endOffset: number,
  recordLength: number,
  ending: readonly number[],
): RecordGrid | undefined {
  const stride = recordLength + ending.length
  const rest = (endOffset - startOffset) % stride
  if (rest !== 0 && rest !== recordLength) return undefined
  const grid = {startOffset, stride, count: Math.ceil((endOffset - startOffset) / stride)}
  if (ending.length === 0) return grid

  if (rest !== 0) {
    // One line feed alone may be data, and one at the very end follows a record that is too short.
    const mayBeData = (endOffset - startOffset) % recordLength === 0 && grid.count <= 2
    if (mayBeData || text.byteAt(endOffset - 1) === LF) return undefined
  }
  for (let offset = startOffset + recordLength; offset < endOffset; offset += stride) {
    if (!ending.every((byte, index) => text.byteAt(offset + index) === byte)) return undefined
  }
  return grid
}
