// Turns a whole file into UTF-8, a window at a time, and checks every byte as it goes.
import {type Kernel} from '../kernel/kernel.js'
import {type Workspace} from '../kernel/workspace.js'
import {type ByteSink, type ByteSource} from '../model/ports.js'
import {Trouble} from '../model/trouble.js'
import {asBuffer, LF} from '../text/bytes.js'
import {type Character, codePointOf, type Encoding, lengthOf, NO_CHARACTER, TRUNCATED} from '../text/charset.js'
import {DAMAGE_BASE} from '../text/damage.js'
import {UTF16BE, UTF16LE} from '../text/unicode.js'
import {UTF8, writeUtf8} from '../text/utf8.js'
import {CharacterTable} from './character-table.js'
import {type MixedLines, offsetOf, type Window} from './mixed-lines.js'
import {refuseNarrowEnd, refuseNarrowText} from './narrow-tail.js'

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
  /** Whether to refuse single-byte text that was appended to UTF-16. */
  readonly refusesNarrowText: boolean
  /** Given if some lines may be in UTF-8. */
  readonly mixedLines: MixedLines | undefined
}

export class Transcoder {
  readonly kernel: Kernel
  private readonly memory: Buffer
  private readonly capacity: number
  private readonly input: number
  private readonly output: number
  private readonly table: CharacterTable

  /** The file that is being decoded, the window on it, and where the next character is written. */
  private job!: Decoding
  private window!: Window
  private to = 0
  private isDamaged = false

  constructor(workspace: Workspace) {
    this.kernel = workspace.kernel
    this.memory = asBuffer(this.kernel.memory)
    this.capacity = Math.max(workspace.tuning.windowBytes, LEAST_BYTES)
    this.input = workspace.reserve(this.capacity)
    this.output = workspace.reserve(MAX_GROWTH * this.capacity)
    this.table = new CharacterTable(workspace)
  }

  /** Writes the file's text to `sink`, and says whether damaged bytes were kept in it. */
  decode(job: Decoding, sink: ByteSink): {isDamaged: boolean} {
    const reader = job.encoding.start?.() ?? job.encoding
    this.job = job
    this.isDamaged = false

    let offset = job.start
    while (offset < job.source.size) {
      this.window = this.readWindow(offset)
      this.to = this.output
      const stop = this.decodeWindow(reader)
      sink.write(this.memory.subarray(this.output, this.to))
      offset = offsetOf(stop, this.window)
    }
    if (job.refusesNarrowText) refuseNarrowEnd(job)
    return {isDamaged: this.isDamaged}
  }

  private readWindow(offset: number): Window {
    const {source} = this.job
    const length = Math.min(this.capacity, source.size - offset)
    source.read(this.memory, this.input, length, offset)
    return {start: this.input, end: this.input + length, offset, isLast: offset + length === source.size}
  }

  /** Returns where it stopped. What is left over starts the next window. */
  private decodeWindow(reader: Encoding): number {
    const {job, window} = this
    if (!job.mixedLines) return this.decodeStretch(window.start, window.end, reader)

    let stop = window.start
    for (const {start, end, isUnicode} of job.mixedLines.split(window)) {
      stop = this.decodeStretch(start, end, isUnicode ? UTF8 : reader)
    }
    return stop
  }

  /** Returns where it stopped, which is early only at a character that the window cuts. */
  private decodeStretch(start: number, end: number, reader: Encoding): number {
    const usesTable = this.table.prepareFor(reader)
    let at = start
    while (at < end) {
      at = usesTable ? this.decodeByTable(at, end) : this.decodeUnicode(at, end, reader)
      if (at === end) break

      // The quick loops stop at any character that is new to them, or needs a closer look.
      const found = reader.read(this.memory, at, end)
      if (found === TRUNCATED && this.mayGoOnAfter(end, reader)) break
      if (found < 0) {
        at += this.writeDamage(at, end, reader)
      } else {
        this.writeCharacter(found, at, usesTable && at + 1 < end)
        at += lengthOf(found)
      }
    }
    return at
  }

  /** Whether a character may go on in the next window. It can't past the end of the file, or of a line. */
  private mayGoOnAfter(end: number, reader: Encoding): boolean {
    const endsLine = !reader.unitBytes && this.memory[end - 1] === LF
    return !this.window.isLast && !endsLine
  }

  private decodeByTable(at: number, end: number): number {
    this.to = this.kernel.decodeByTable(at, end, this.table.address, this.to)
    return this.kernel.stoppedAt()
  }

  /** The quick loops for UTF-8 and UTF-16. In another encoding it stays where it is. */
  private decodeUnicode(at: number, end: number, reader: Encoding): number {
    if (reader === UTF8) return this.copyValid(at, end)
    if (reader !== UTF16LE && reader !== UTF16BE) return at
    this.to = this.kernel.decodeUtf16(at, end, Number(reader === UTF16BE), this.to)
    return this.kernel.stoppedAt()
  }

  /** Copies UTF-8 up to its first fault. */
  private copyValid(start: number, end: number): number {
    let at = start
    while (at < end) {
      const found = UTF8.read(this.memory, at, end)
      if (found < 0) break
      at += lengthOf(found)
    }
    this.memory.copyWithin(this.to, start, at)
    this.to += at - start
    return at
  }

  private writeCharacter(found: Character, at: number, addsToTable: boolean): void {
    const {job, memory, to} = this
    const codePoint = codePointOf(found)
    if (job.refusesNarrowText) refuseNarrowText(job, codePoint, offsetOf(at, this.window))
    if (codePoint !== NO_CHARACTER) this.to = writeUtf8(codePoint, memory, to)
    if (addsToTable) this.table.add(memory.readUInt16BE(at), lengthOf(found), memory.subarray(to, this.to))
  }

  /** Returns the number of bytes passed. */
  private writeDamage(at: number, end: number, reader: Encoding): number {
    const {job, memory} = this
    const offset = offsetOf(at, this.window)
    if (!job.keepsDamage) {
      throw new Trouble({kind: 'bad byte', byte: memory[at], offset, encoding: reader.name}, job.path)
    }
    const length = Math.min(reader.unitBytes ?? 1, end - at)
    for (const byte of memory.subarray(at, at + length)) this.to = writeUtf8(DAMAGE_BASE + byte, memory, this.to)
    this.isDamaged = true
    return length
  }
}
