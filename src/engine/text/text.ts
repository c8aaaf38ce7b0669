import {type Kernel} from '../kernel/kernel.js'
import {type ByteSource} from '../model/ports.js'
import {type Workspace} from '../kernel/workspace.js'
import {CR, LF} from './bytes.js'
import {type Character, character, type Charset, lengthOf, MAX_CHARACTER_BYTES} from './charset.js'
import {narrow} from '../model/numbers.js'

/** What is read after a jump: about a hunk. Reads that go straight on double from here to the whole window. */
const FIRST_READ_BYTES = 4096

/** Read along with what was asked for, since context lines and line starts lie just before it. */
const LOOK_BEHIND_BYTES = 1024

/**
 * Windows start at multiples of this, in the file as in memory. The system copies a quarter slower, and on some
 * processors far worse, to an address that is just a few bytes further into its page than the bytes are in the file's.
 */
const ALIGNMENT_BYTES = 64

/**
 * The stages go through a file at different places: printing a hunk trails the search by a change or two. With a
 * window for each place, they do not keep evicting one another.
 */
const WINDOWS_PER_TEXT = 4

/** The areas of the kernel's memory that one `Text` at a time reads through. */
export interface WindowSpace {
  readonly kernel: Kernel
  readonly addresses: readonly number[]
  readonly capacity: number
}

export function reserveWindows(workspace: Workspace): WindowSpace {
  const capacity = Math.max(workspace.tuning.windowBytes, MAX_CHARACTER_BYTES)
  const addresses = Array.from({length: WINDOWS_PER_TEXT}, () => workspace.reserve(capacity))
  return {addresses, capacity, kernel: workspace.kernel}
}

/** The bytes `[start, end)` of a file, held at `address`. */
interface Window {
  readonly address: number
  readonly start: number
  readonly end: number
}

const NO_WINDOW: Window = {address: 0, start: 0, end: 0}

const UNREAD = -1

function alignUp(offset: number): number {
  const surplus = offset % ALIGNMENT_BYTES
  return surplus === 0 ? offset : offset - surplus + ALIGNMENT_BYTES
}

/** The bytes to pass for what was read as a character. An invalid byte is passed alone. */
export const stepOver = (found: Character): number => (found < 0 ? 1 : lengthOf(found))

/** One side's bytes, seen through windows. An address holds only until the next call on the same text. */
export class Text {
  readonly size: number
  readonly kernel: Kernel
  readonly memory: Uint8Array
  private window = NO_WINDOW
  /** The most recently loaded first. */
  private readonly windows: Window[] = []
  private lastByte = UNREAD

  constructor(
    readonly path: string,
    readonly source: ByteSource,
    readonly charset: Charset,
    private readonly space: WindowSpace,
  ) {
    this.size = narrow(source.size)
    this.kernel = space.kernel
    this.memory = space.kernel.memory
  }

  /** Whether the last line lacks its line feed. */
  get unterminated(): boolean {
    if (this.lastByte === UNREAD) this.lastByte = this.size === 0 ? LF : this.byteAt(this.size - 1)
    return this.lastByte !== LF
  }

  /** Whether the line that ends at `offset` has its line feed. */
  endsLineAt(offset: number): boolean {
    return offset < this.size || !this.unterminated
  }

  /** Brings the byte at `offset` into the window, with `least` bytes from there if they exist. Returns its address. */
  seek(offset: number, least = 1): number {
    // Every stage calls this several times for each change, mostly before V8 has inlined anything. So it calls nothing.
    let {window} = this
    if (offset < window.start || offset + least > window.end) window = this.moveTo(offset, least)
    return (window.address + offset - window.start) | 0
  }

  /** The same, with enough bytes for some dozens of ordinary lines. */
  seekLines(offset: number): number {
    return this.seek(offset, Math.min(FIRST_READ_BYTES, this.space.capacity))
  }

  /** Brings at least one byte before `offset` into the window. Returns the address of `offset`. */
  seekBack(offset: number): number {
    const {start, end} = this.window
    if (offset <= start || offset > end) this.readOnBackwards(offset)
    return this.seek(offset - 1) + 1
  }

  /** After `seek(offset)`: how many bytes of `[offset, endOffset)` are in the window. */
  ahead(offset: number, endOffset: number): number {
    return (Math.min(this.window.end, endOffset) - offset) | 0
  }

  /** After `seekBack(offset)`: how many bytes before it are in the window. */
  behind(offset: number): number {
    return (offset - this.window.start) | 0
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

  /** Visits a stretch in order: ASCII a run at a time, and other characters singly. An invalid byte is negative. */
  forEachPiece(
    offset: number,
    endOffset: number,
    visitAscii: (offset: number, endOffset: number) => void,
    visitOther: (found: Character, offset: number) => void,
  ): void {
    while (offset < endOffset) {
      const at = this.seek(offset)
      if (this.memory[at] < 0x80) {
        const start = offset
        offset += this.kernel.skipAscii(at, at + this.ahead(offset, endOffset)) - at
        visitAscii(start, offset)
      } else {
        const found = this.characterAt(offset, endOffset)
        visitOther(found, offset)
        offset += stepOver(found)
      }
    }
  }

  /** The offset after the next line feed, or the size. */
  lineEnd(offset: number): number {
    while (offset < this.size) {
      const at = this.seek(offset)
      const length = this.ahead(offset, this.size)
      const next = this.kernel.afterLines(at, at + length, 1)
      if (next) return offset + next - at
      offset += length
    }
    return this.size
  }

  /** The start of the line that holds the byte at `offset`. */
  lineStart(offset: number): number {
    while (offset > 0) {
      const end = this.seekBack(offset)
      const length = this.behind(offset)
      const start = this.kernel.afterLinesBack(end - length, end, 1)
      if (start) return offset - (end - start)
      offset -= length
    }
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

  /** Turns to a window that has the bytes, after loading it if there is none. */
  private moveTo(offset: number, least: number): Window {
    const {windows} = this
    const endOffset = Math.min(offset + least, this.size)
    let previous: Window | undefined
    for (const window of windows) {
      if (offset < window.start || offset > window.end) continue
      if (endOffset <= window.end) {
        this.window = window
        return window
      }
      previous = window
    }
    const length = this.readLengthAfter(previous)
    const lookBehind = Math.min(LOOK_BEHIND_BYTES, (length - least) >> 2, offset)
    this.load(Math.min(alignUp(offset - lookBehind), offset), length)
    return this.window
  }

  /** If a window starts at `offset`, the text is being read backwards, and a longer one is loaded that ends there. */
  private readOnBackwards(offset: number): void {
    const next = this.windows.find(({start}) => start === offset)
    if (!next) return
    const length = this.readLengthAfter(next)
    this.load(Math.max(0, offset - length), length)
  }

  private readLengthAfter(previous: Window | undefined): number {
    const length = previous ? 2 * (previous.end - previous.start) : 0
    return Math.min(Math.max(length, FIRST_READ_BYTES), this.space.capacity)
  }

  private load(start: number, length: number): void {
    const {windows, space} = this
    const evicted = windows.length === WINDOWS_PER_TEXT ? windows.pop() : undefined
    const address = evicted ? evicted.address : space.addresses[windows.length]
    const window = {address, start, end: Math.min(start + length, this.size)}
    this.source.read(this.memory, address, window.end - start, start)
    windows.unshift(window)
    this.window = window
  }
}
