// `-b`, `-i`, `--mask` and their like. Values are made into lines, so that the steps for lines serve as they are.
import {type Workspace} from '../kernel/workspace.js'
import {type Equivalence} from '../lines/equivalence.js'
import {KeyReader} from '../lines/key-reader.js'
import {LF} from '../text/bytes.js'
import {type Charset} from '../text/charset.js'
import {Cursor} from '../text/cursor.js'
import {memorySource} from '../text/sources.js'
import {reserveWindows, Text, type WindowSpace} from '../text/text.js'
import {type Strings, viewOf} from './strings.js'

const BATCH_VALUES = 4096
const LINE_FEED = Uint8Array.of(LF)

/** The file that values come from. */
export interface ValueOrigin {
  readonly path: string
  readonly charset: Charset
}

export class ValueKeys {
  private readonly reader: KeyReader
  private readonly windows: WindowSpace

  constructor(workspace: Workspace, equivalence: Equivalence) {
    this.reader = new KeyReader(workspace, equivalence)
    this.windows = reserveWindows(workspace)
  }

  /** The ids of the keys of these values. Each distinct value is rewritten once. */
  keysOf(values: Int32Array, strings: Strings, origin: ValueOrigin): Int32Array {
    const keys = new Int32Array(strings.count)
    const isUsed = new Uint8Array(strings.count)
    for (const value of values) isUsed[value] = 1

    let batch: number[] = []
    for (let value = 0; value < isUsed.length; value++) {
      if (isUsed[value] === 1) batch.push(value)
      if (batch.length < BATCH_VALUES && value < isUsed.length - 1) continue
      this.rewrite(batch, strings, origin, keys)
      batch = []
    }
    return values.map((value) => keys[value])
  }

  private rewrite(batch: readonly number[], strings: Strings, origin: ValueOrigin, keys: Int32Array): void {
    const texts = batch.map((value) => strings.bytesOf(value))
    // The empty line in front keeps a U+FEFF in the first value from being taken for a file's BOM.
    const rewritten = this.rewriteLines(
      Buffer.concat([LINE_FEED, ...texts.flatMap((text) => [text, LINE_FEED])]),
      origin,
    )
    const view = viewOf(rewritten)
    let start = 1
    for (const [index, text] of texts.entries()) {
      // A key has as many line feeds as its value.
      let end = rewritten.indexOf(LF, start)
      for (let at = text.indexOf(LF); at >= 0; at = text.indexOf(LF, at + 1)) end = rewritten.indexOf(LF, end + 1)
      keys[batch[index]] = strings.ofBytes(view, start, end)
      start = end + 1
    }
  }

  private rewriteLines(lines: Buffer, {path, charset}: ValueOrigin): Buffer {
    const {reader} = this
    const text = new Text(path, memorySource(lines), charset, this.windows)
    const pieces: Uint8Array[] = []
    reader.open(new Cursor(text))
    while (reader.more()) {
      pieces.push(text.memory.slice(reader.at, reader.end))
      reader.at = reader.end
    }
    return Buffer.concat(pieces)
  }
}
