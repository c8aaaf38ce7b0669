import {type Kernel} from '../kernel/kernel.js'
import {type ByteSource} from '../ports.js'
import {type Workspace} from '../workspace.js'
import {CR, LF} from './bytes.js'
import {type Character, character, type Charset, lengthOf, MAX_CHARACTER_BYTES} from './charset.js'

/** What is read after a jump: about a hunk. Reads that go straight on double from here to the whole window. */
const FIRST_READ_BYTES = 4096

/** Read along with what was asked for, since context lines and line starts lie just before it. */
const LOOK_BEHIND_BYTES = 1024

/** An area of the kernel's memory that one `Text` at a time reads through. */
export interface Window {
  readonly kernel: Kernel
  readonly address: number
  readonly capacity: number
}

export function reserveWindow(workspace: Workspace): Window {
  const capacity = Math.max(workspace.tuning.windowBytes, MAX_CHARACTER_BYTES)
  return {address: workspace.reserve(capacity), capacity, kernel: workspace.kernel}
}

/** One side's bytes, seen through a window. An address holds only until the next call on the same text. */
export class Text {
  readonly size: number
  readonly kernel: Kernel
  readonly memory: Uint8Array
  private start = 0
  private end = 0
  private readBytes = FIRST_READ_BYTES
  private lastByte: number | undefined

  constructor(
    readonly path: string,
    readonly source: ByteSource,
    readonly charset: Charset,
    private readonly window: Window,
  ) {
    this.size = source.size
    this.kernel = window.kernel
    this.memory = window.kernel.memory
  }

  /** Whether the last line lacks its line feed. */
  get unterminated(): boolean {
    this.lastByte ??= this.size === 0 ? LF : this.byteAt(this.size - 1)
    return this.lastByte !== LF
  }

  /** Brings the byte at `offset` into the window, with `least` bytes from there if they exist. Returns its address. */
  seek(offset: number, least = 1): number {
    if (offset < this.start || (offset + least > this.end && this.end < this.size)) {
      const length = this.nextReadLength(offset >= this.start && offset <= this.end)
      this.load(Math.max(0, offset - Math.min(LOOK_BEHIND_BYTES, (length - least) >> 2)), length)
    }
    return this.addressOf(offset)
  }

  /** Brings at least one byte before `offset` into the window. Returns the address of `offset`. */
  seekBack(offset: number): number {
    if (offset <= this.start || offset > this.end) {
      const length = this.nextReadLength(offset === this.start)
      this.load(Math.max(0, offset - length), length)
    }
    return this.addressOf(offset)
  }

  /** After `seek(offset)`: how many bytes of `[offset, endOffset)` are in the window. */
  ahead(offset: number, endOffset: number): number {
    return (Math.min(this.end, endOffset) - offset) | 0
  }

  /** After `seekBack(offset)`: how many bytes before it are in the window. */
  behind(offset: number): number {
    return (offset - this.start) | 0
  }

  byteAt(offset: number): number {
    return this.memory[this.seek(offset)]
  }

  /** The character at `offset`, which may not reach past `endOffset`. */
  characterAt(offset: number, endOffset: number): Character {
    const at = this.seek(offset, MAX_CHARACTER_BYTES)
    const byte = this.memory[at]
    return byte < 0x80 ? character(byte, 1) : this.charset.read(this.memory, at, at + this.ahead(offset, endOffset))
  }

  /** Visits the characters of a stretch in order. Each invalid byte is visited alone, as a negative value. */
  forEachCharacter(offset: number, endOffset: number, visit: (found: Character, offset: number) => void): void {
    while (offset < endOffset) {
      const found = this.characterAt(offset, endOffset)
      visit(found, offset)
      offset += found < 0 ? 1 : lengthOf(found)
    }
  }

  /** The offset after the next line feed, or the size. */
  lineEnd(offset: number): number {
    while (offset < this.size) {
      const at = this.seek(offset)
      const length = this.ahead(offset, this.size)
      if (this.kernel.countLines(at, at + length, 1) > 0) return offset + this.kernel.stoppedAt() - at
      offset += length
    }
    return this.size
  }

  /** The start of the line that holds the byte at `offset`. */
  lineStart(offset: number): number {
    while (offset > 0 && this.memory[this.seekBack(offset) - 1] !== LF) offset--
    return offset
  }

  /** Where the line `[start, end)` ends without its LF or CRLF. */
  contentEnd(start: number, end: number): number {
    if (this.byteAt(end - 1) !== LF) return end
    return end - start > 1 && this.byteAt(end - 2) === CR ? end - 2 : end - 1
  }

  /** The bytes of a stretch: a view of the window where they fit in it, else a copy. */
  slice(offset: number, endOffset: number): Uint8Array {
    const at = this.seek(offset)
    const length = endOffset - offset
    if (this.ahead(offset, endOffset) === length) return this.memory.subarray(at, at + length)
    const bytes = new Uint8Array(length)
    this.source.read(bytes, 0, length, offset)
    return bytes
  }

  private addressOf(offset: number): number {
    return (this.window.address + offset - this.start) | 0
  }

  private nextReadLength(goesStraightOn: boolean): number {
    this.readBytes = Math.min(goesStraightOn ? this.readBytes * 2 : FIRST_READ_BYTES, this.window.capacity)
    return this.readBytes
  }

  private load(offset: number, length: number): void {
    const end = Math.min(offset + length, this.size)
    this.source.read(this.memory, this.window.address, end - offset, offset)
    this.start = offset
    this.end = end
  }
}
