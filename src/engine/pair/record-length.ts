// `--record-length` without a layout: each record becomes a line.
import {type Workspace} from '../kernel/workspace.js'
import {type Both, forBoth, SIDES} from '../model/both.js'
import {type ByteSink} from '../model/ports.js'
import {Trouble} from '../model/trouble.js'
import {gridOf, type RecordGrid} from '../records/record-ends.js'
import {asBuffer, CR, LF} from '../text/bytes.js'
import {type Charset, lengthOf} from '../text/charset.js'
import {escapeByte} from '../text/controls.js'
import {readBytes} from '../text/sources.js'
import {reserveWindows, Text} from '../text/text.js'
import {encodingOfBom} from '../text/unicode.js'
import {refuseWide} from './record-encodings.js'
import {type Conversion, type Converted} from './stages.js'

const CHUNK_BYTES = 256 * 1024

const BACKSLASH = 0x5c

/** How an escape starts. */
const ESCAPE = '\\x{'

/**
 * Adds a line feed to each record, decodes, and only then escapes what would pass for a line's ending. Until the
 * encoding is known, a byte of 5C may be a backslash or half of a character.
 */
export function recordsAsLines(
  recordLength: number,
  decoding: Conversion | undefined,
  workspace: Workspace,
): Conversion {
  const windows = forBoth(() => reserveWindows(workspace))
  return {
    // Equal files may have a size that is no multiple.
    keepsSameness: false,
    keepsDifference: false,
    convert(stored, newScratch) {
      if (decoding) for (const side of SIDES) refuseWide(encodingOfBom(stored[side].source), stored[side].path)
      const view = (contents: Both<Converted>): Both<Text> =>
        forBoth((side) => new Text(stored[side].path, contents[side].source, contents[side].charset, windows[side]))

      const files = forBoth((side) => new RecordFile(stored[side], recordLength))
      const split = forBoth((side) => ({source: newScratch(), charset: stored[side].charset}))
      const needsEscapes = forBoth((side) => files[side].writeLines(split[side].source))
      const decoded: Both<Converted> =
        withStoredOffsets(files, () => decoding?.convert(view(split), newScratch)) ?? split

      const lines = view(decoded)
      return forBoth((side) => {
        if (!needsEscapes[side]) return decoded[side]
        const source = newScratch()
        files[side].writeEscaped(lines[side], source)
        return {...decoded[side], source}
      })
    },
  }
}

/** The decoder counts the line feeds that were added, and a user's dump of the file has none. */
function withStoredOffsets<Value>(files: Both<RecordFile>, decode: () => Value): Value {
  try {
    return decode()
  } catch (error) {
    if (!(error instanceof Trouble) || !('offset' in error.fault)) throw error
    const file = error.path === files.before.text.path ? files.before : files.after
    throw new Trouble({...error.fault, offset: file.storedOffsetOf(error.fault.offset)}, error.path)
  }
}

class RecordFile {
  private readonly grid: RecordGrid

  constructor(
    readonly text: Text,
    private readonly recordLength: number,
  ) {
    this.grid = gridOf(text, recordLength)
  }

  /** Writes any BOM, and each record with a line feed after it. Returns whether any may need an escape. */
  writeLines(sink: ByteSink): boolean {
    const {text, recordLength} = this
    const {startOffset, stride, count} = this.grid
    const perChunk = Math.ceil(CHUNK_BYTES / stride)
    let needsEscapes = false
    sink.write(readBytes(text.source, 0, startOffset))
    for (let first = 0; first < count; first += perChunk) {
      const inChunk = Math.min(perChunk, count - first)
      const records = readBytes(text.source, startOffset + first * stride, inChunk * stride)
      const lines = this.spaced(records, inChunk)
      needsEscapes ||= lines.includes(LF) || lines.includes(ESCAPE)
      for (let end = recordLength; end < lines.length; end += recordLength + 1) {
        needsEscapes ||= lines[end - 1] === CR
        lines[end] = LF
      }
      sink.write(lines)
    }
    return needsEscapes
  }

  /** The records with a zero after each. */
  private spaced(records: Uint8Array, count: number): Buffer {
    const {recordLength} = this
    const {stride} = this.grid
    const lineBytes = recordLength + 1
    // Both are in one buffer, since a view of each record would take longer than all else.
    const linesEnd = count * lineBytes
    const both = Buffer.alloc(linesEnd + records.length)
    both.set(records, linesEnd)
    for (let index = 0; index < count; index++) {
      const start = linesEnd + index * stride
      both.copyWithin(index * lineBytes, start, start + recordLength)
    }
    return both.subarray(0, linesEnd)
  }

  /** The offset in the file of a byte that `writeLines` wrote. */
  storedOffsetOf(offset: number): number {
    const {startOffset, stride} = this.grid
    const lineBytes = this.recordLength + 1
    const index = Math.max(0, Math.floor((offset - startOffset) / lineBytes))
    return offset + index * (stride - lineBytes)
  }

  /** `lines` is what `writeLines` wrote, in any encoding. The stored records tell which of its line feeds are data. */
  writeEscaped(lines: Text, sink: ByteSink): void {
    const {count} = this.grid
    let pieces: Buffer[] = []
    let written = 0
    let start = 0
    for (let index = 0; index < count && start < lines.size; index++) {
      let end = lines.lineEnd(start)
      for (let feeds = this.feedsIn(index); feeds > 0; feeds--) end = lines.lineEnd(end)
      if (index === count - 1) end = lines.size
      pieces.push(escapedLine(asBuffer(lines.slice(start, end - 1)), lines.charset))
      start = end
      if (end - written < CHUNK_BYTES && end < lines.size) continue
      sink.write(Buffer.concat(pieces))
      pieces = []
      written = end
    }
  }

  private feedsIn(index: number): number {
    const start = this.grid.startOffset + index * this.grid.stride
    let feeds = 0
    for (const byte of this.text.slice(start, start + this.recordLength)) if (byte === LF) feeds++
    return feeds
  }
}

/** An LF and a closing CR are escaped, and so is a backslash that would look like the start of an escape. */
function escapedLine(record: Buffer, charset: Charset): Buffer {
  const bytes = record.toString('latin1')
  let line = ''
  let copied = 0
  for (let at = 0; at < record.length;) {
    const byte = record[at]
    const isClosingCr = byte === CR && at === record.length - 1
    if (byte === LF || isClosingCr || (byte === BACKSLASH && bytes.startsWith(ESCAPE, at))) {
      line += bytes.slice(copied, at) + escapeByte(byte)
      copied = at + 1
    }
    const found = byte < 0x80 ? undefined : charset.read(record, at, record.length)
    at += found === undefined || found < 0 ? 1 : lengthOf(found)
  }
  return Buffer.from(`${line}${bytes.slice(copied)}\n`, 'latin1')
}
