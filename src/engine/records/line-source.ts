import {type Both, forBoth} from '../model/both.js'
import {asBuffer} from '../text/bytes.js'
import {type Text} from '../text/text.js'
import {bomBytes} from '../text/utf8.js'
import {type Store} from './entries.js'
import {numberedColumns, readCell, type RecordSource} from './source.js'
import {WindowReader} from './window-reader.js'

/** `--unordered`: each line is a record of one field. A BOM that both files have belongs to no line. */
export function lineSources(store: Store, texts: Both<Text>): Both<RecordSource> {
  const start = Math.min(bomBytes(texts.before.source), bomBytes(texts.after.source))
  return forBoth((side) => lineSource(store, texts[side], start))
}

function lineSource(store: Store, text: Text, startOffset: number): RecordSource {
  const whole = {line: 1, startOffset, endOffset: text.size}
  return {
    text,
    columns: numberedColumns(1),
    charset: text.charset,
    entries: () => new WindowReader(store, text, (...window) => store.kernel.readLines(...window)).open(whole),
    cellsAt: ({startOffset, endOffset}) => [asBuffer(text.slice(startOffset, endOffset)).toString('latin1')],
    fieldOf: (cell) => readCell(cell, text.charset),
  }
}
