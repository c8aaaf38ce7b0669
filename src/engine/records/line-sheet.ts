import {asBuffer} from '../text/bytes.js'
import {type Text} from '../text/text.js'
import {type Store} from './entries.js'
import {numberedColumns, readCell, type Sheet} from './sheet.js'
import {WindowReader} from './window-reader.js'

/** `--unordered`: each line is a record of one field. */
export function lineSheet(store: Store, text: Text): Sheet {
  const whole = {line: 1, startOffset: 0, endOffset: text.size}
  return {
    text,
    columns: numberedColumns(1),
    charset: text.charset,
    entries: () => new WindowReader(store, text, (...window) => store.kernel.readLines(...window)).open(whole),
    cellsAt: ({startOffset, endOffset}) => [asBuffer(text.slice(startOffset, endOffset)).toString('latin1')],
    fieldOf: (cell) => readCell(cell, text.charset),
  }
}
