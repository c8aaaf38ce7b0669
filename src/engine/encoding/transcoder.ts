// Turns a whole file into UTF-8, a window at a time, and checks every byte as it goes.
import {isUtf8} from 'node:buffer'
import {type Kernel} from '../kernel/kernel.js'
import {type Workspace} from '../kernel/workspace.js'
import {type ByteSink, type ByteSource} from '../model/ports.js'
import {Trouble} from '../model/trouble.js'
import {asBuffer, LF} from '../text/bytes.js'
import {type Character, codePointOf, type Encoding, lengthOf, NO_CHARACTER, TRUNCATED} from '../text/charset.js'
import {DAMAGE_BASE} from '../text/damage.js'
import {UTF16BE, UTF16LE} from '../text/unicode.js'
import {UTF8, writeUtf8} from '../text/utf8.js'
import {refuseNarrowText} from './narrow-tail.js'

const TABLE_ENTRIES = 0x10000

/** No byte takes more than this in UTF-8, not even a damaged one. */
const MAX_GROWTH = 3

/** The least that a window holds, which is more than any character or escape. */
const LEAST_BYTES = 16

export interface Decoding {
  readonly path: string
  readonly source: ByteSource
  /** Where the text starts, after any BOM. */
  readonly start: number
  readonly encoding: Encoding
  /** Whether a damaged byte is kept, and not an error. */
  readonly keepsDamage: boolean
  /** If the encoding was detected and not named: whether a line that is valid UTF-8 is to be read as that. */
  readonly prefersUnicode: ((line: Buffer) => boolean) | undefined
}

export interface Decoded {
  damaged: boolean
  /** Where the first line starts that was read as UTF-8, and the first that had to be read in the file's encoding. */
  firstUnicode: number | undefined
  firstLegacy: number | undefined
}

export class Transcoder {
  private readonly kernel: Kernel
  private readonly memory: Buffer
  private readonly capacity: number
  private readonly input: number
  private readonly output: number
  /** For `decodeByTable`. It is filled as characters are met. */
  private readonly table: Int32Array
  private tabled: Encoding | undefined

  private job!: Decoding
  private result!: Decoded
  /** The file's offset of `input`, and whether the window reaches the file's end. */
  private offset = 0
  private isLast = false
  private to = 0
  /** Set while a line that is read as UTF-8 goes on past the window, and while any line does. */
  private inUnicodeLine = false
  private inLine = false

  constructor(workspace: Workspace) {
    this.kernel = workspace.kernel
    this.memory = asBuffer(this.kernel.memory)
    this.capacity = Math.max(workspace.tuning.windowBytes, LEAST_BYTES)
    this.input = workspace.reserve(this.capacity)
    this.output = workspace.reserve(MAX_GROWTH * this.capacity)
    this.table = workspace.reserveInts(TABLE_ENTRIES)
  }

  decode(job: Decoding, sink: ByteSink): Decoded {
    const {source, encoding, prefersUnicode} = job
    const {input, memory} = this
    const reader = encoding.start?.() ?? encoding
    const mixes = prefersUnicode && !encoding.unitBytes && encoding !== UTF8
    this.job = job
    this.result = {damaged: false, firstUnicode: undefined, firstLegacy: undefined}
    this.inUnicodeLine = this.inLine = false

    for (this.offset = job.start; this.offset < source.size;) {
      const length = Math.min(this.capacity, source.size - this.offset)
      source.read(memory, input, length, this.offset)
      this.isLast = this.offset + length === source.size
      this.to = this.output
      const stop = mixes
        ? this.decodeLines(input, input + length, reader, prefersUnicode)
        : this.decodeAll(input, input + length, reader)
      sink.write(memory.subarray(this.output, this.to))
      this.offset += stop - input
    }
    return this.result
  }

  /** Decodes a window line by line, each in `reader` or as UTF-8. Returns where it stopped. */
  private decodeLines(at: number, end: number, reader: Encoding, prefersUnicode: (line: Buffer) => boolean): number {
    const {kernel, memory, input, result} = this
    const window = memory.subarray(input, end)
    const lineEnd = (from: number): number => input + (window.indexOf(LF, from - input) + 1 || window.length)
    const wholeEnd = this.isLast ? end : input + (window.lastIndexOf(LF) + 1 || window.length)
    const legacy = (to: number): void => {
      if (result.firstLegacy === undefined && at < to && (reader.start || kernel.skipAscii(at, to) < to)) {
        result.firstLegacy = this.offset - input + (reader.start ? at : kernel.skipAscii(at, to))
      }
      at = this.decodeAll(at, to, reader)
    }

    if (this.inLine && this.inUnicodeLine) at = this.decodeAll(at, lineEnd(at), UTF8)
    else if (this.inLine) legacy(lineEnd(at))
    for (let from = at; from < wholeEnd && (at === input || memory[at - 1] === LF || from > at);) {
      const first = kernel.findUtf8Line(from, wholeEnd)
      if (first === wholeEnd) break
      const start = Math.max(at, input + window.lastIndexOf(LF, first - input) + 1)
      from = lineEnd(first)
      const line = memory.subarray(start, from)
      const judged = line[line.length - 1] === LF || this.isLast ? line : withoutLastCharacter(line)
      if (!isUtf8(judged) || !prefersUnicode(judged)) continue
      legacy(start)
      result.firstUnicode ??= this.offset + start - input
      at = this.decodeAll(start, from, UTF8)
      this.inUnicodeLine = true
    }
    if (at === input || (memory[at - 1] === LF && at < wholeEnd)) {
      legacy(wholeEnd)
      this.inUnicodeLine = false
    }
    this.inLine = memory[at - 1] !== LF
    return at
  }

  /** Decodes a stretch in one encoding. It stops early only at a character that the window cuts. */
  private decodeAll(at: number, end: number, reader: Encoding): number {
    const {kernel, memory} = this
    const byTable = this.prepareTable(reader)
    while (at < end) {
      if (byTable || reader === UTF16LE || reader === UTF16BE) {
        this.to = byTable
          ? kernel.decodeByTable(at, end, this.table.byteOffset, this.to)
          : kernel.decodeUtf16(at, end, Number(reader === UTF16BE), this.to)
        at = kernel.stoppedAt()
        if (at === end) break
      } else if (reader === UTF8) {
        at = this.copyValid(at, end)
        if (at === end) break
      }

      const found = reader.read(memory, at, end)
      if (found === TRUNCATED && !this.isLast && memory[end - 1] !== (reader.unitBytes ? -1 : LF)) break
      at += found < 0 ? this.damage(at, end, reader) : this.accept(found, at, byTable && at + 1 < end)
    }
    return at
  }

  private accept(found: Character, at: number, tabled: boolean): number {
    const {memory, to, job} = this
    const codePoint = codePointOf(found)
    if (job.prefersUnicode && job.encoding.unitBytes === 2)
      refuseNarrowText(job, codePoint, this.offset + at - this.input)
    if (codePoint !== NO_CHARACTER) this.to = writeUtf8(codePoint, memory, to)
    const written = this.to - to
    if (tabled && lengthOf(found) <= 2 && written <= 3) {
      this.table[memory.readUInt16BE(at)] = memory.readUIntLE(to, written) | (written << 24) | (lengthOf(found) << 28)
    }
    return lengthOf(found)
  }

  /** Returns the number of bytes passed. */
  private damage(at: number, end: number, reader: Encoding): number {
    const {memory, job} = this
    const offset = this.offset + at - this.input
    if (!job.keepsDamage)
      throw new Trouble({kind: 'bad byte', byte: memory[at], offset, encoding: reader.name}, job.path)
    const length = Math.min(reader.unitBytes ?? 1, end - at)
    for (let each = at; each < at + length; each++) this.to = writeUtf8(DAMAGE_BASE + memory[each], memory, this.to)
    this.result.damaged = true
    return length
  }

  /** Copies UTF-8 up to its first fault. */
  private copyValid(at: number, end: number): number {
    const {memory} = this
    let stop = at
    for (let found; stop < end && (found = UTF8.read(memory, stop, end)) >= 0;) stop += lengthOf(found)
    memory.copyWithin(this.to, at, stop)
    this.to += stop - at
    return stop
  }

  /** Whether the table can serve this encoding, which it is then ready to. */
  private prepareTable(reader: Encoding): boolean {
    if (reader === this.tabled) return true
    if (reader === UTF8 || reader.unitBytes || reader.start || !readsAsciiAsItself(reader)) return false
    this.table.fill(0)
    this.tabled = reader
    return true
  }
}

function readsAsciiAsItself(encoding: Encoding): boolean {
  const ascii = new Uint8Array(0x80).map((_, byte) => byte)
  return ascii.every((byte) => codePointOf(encoding.read(ascii, byte, byte + 1)) === byte)
}

/** A line that the window cuts may end in part of a character. */
function withoutLastCharacter(line: Buffer): Buffer {
  let end = line.length - 1
  while (end > 0 && (line[end] & 0xc0) === 0x80) end--
  return line.subarray(0, end)
}
