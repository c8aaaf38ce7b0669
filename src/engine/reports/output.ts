import {type ByteSink} from '../model/ports.js'
import {asBuffer, LF} from '../text/bytes.js'
import {type Text} from '../text/text.js'
import {type Workspace} from '../kernel/workspace.js'

/** Below this, a loop is quicker than the call that `copyWithin` makes into the runtime. */
const SHORT_COPY_BYTES = 24

/** Gathers output in the kernel's memory, where a line can be copied from its window without any allocation. */
export class Output {
  private readonly memory: Buffer
  private readonly start: number
  private readonly limit: number
  private end: number
  private lastWritten = LF

  constructor(
    workspace: Workspace,
    private readonly sink: ByteSink,
  ) {
    this.memory = asBuffer(workspace.kernel.memory)
    this.start = workspace.reserve(workspace.tuning.outputBytes)
    this.end = this.start
    this.limit = this.start + workspace.tuning.outputBytes
  }

  byte(byte: number): void {
    this.makeRoom(1)
    this.memory[this.end] = byte
    this.end++
  }

  ascii(text: string): void {
    const {memory} = this
    if (text.length > this.limit - this.start) return this.bytes(Buffer.from(text, 'latin1'))
    this.makeRoom(text.length)
    const to = this.end
    for (let index = 0; index < text.length; index++) memory[to + index] = text.charCodeAt(index)
    this.end += text.length
  }

  utf8(text: string): void {
    const most = 3 * text.length
    if (most > this.limit - this.start) return this.bytes(Buffer.from(text))
    this.makeRoom(most)
    this.end += this.memory.write(text, this.end, most)
  }

  bytes(bytes: Uint8Array): void {
    if (bytes.length > this.limit - this.start) {
      this.flush()
      return this.write(bytes)
    }
    this.makeRoom(bytes.length)
    this.memory.set(bytes, this.end)
    this.end += bytes.length
  }

  /** Copies a stretch of a text, byte for byte. */
  copy(text: Text, offset: number, endOffset: number): void {
    const {memory} = this
    while (offset < endOffset) {
      this.makeRoom(1)
      const from = text.seek(offset)
      const to = this.end
      const length = Math.min(text.ahead(offset, endOffset), this.limit - to)
      if (length < SHORT_COPY_BYTES) {
        for (let index = 0; index < length; index++) memory[to + index] = memory[from + index]
      } else {
        memory.copyWithin(to, from, from + length)
      }
      this.end += length
      offset += length
    }
  }

  /** Copies lines of a text, each after a prefix of one or two ASCII characters. */
  copyLines(text: Text, offset: number, endOffset: number, prefix: string): void {
    const {memory} = this
    const packed = prefix.charCodeAt(0) | (prefix.charCodeAt(prefix.length - 1) << 8)
    this.makeRoom(1)
    memory[this.end] = packed
    memory[this.end + 1] = packed >> 8
    this.end += prefix.length
    while (offset < endOffset) {
      this.makeRoom(1)
      const from = text.seek(offset)
      // Each byte may become three. The padding takes the little that runs past the limit.
      const length = Math.min(text.ahead(offset, endOffset), 1 + ((this.limit - this.end) >> 2))
      this.end = text.kernel.copyLines(from, from + length, this.end, packed, prefix.length)
      offset += length
    }
    // The kernel has put a prefix after the last line feed too.
    if (text.endsLineAt(endOffset)) this.end -= prefix.length
  }

  /** Lets a kernel write from an address up to a limit. It returns where it stopped, and has half the room at least. */
  fill(write: (to: number, limit: number) => number): void {
    this.makeRoom((this.limit - this.start) >> 1)
    this.end = write(this.end, this.limit)
  }

  flush(): void {
    const gathered = this.memory.subarray(this.start, this.end)
    this.end = this.start
    if (gathered.length > 0) this.write(gathered)
  }

  /** Ends a line that was left open, as a script does with a file's unterminated last line. */
  endLine(): void {
    const lastByte = this.end > this.start ? this.memory[this.end - 1] : this.lastWritten
    if (lastByte !== LF) this.byte(LF)
  }

  private write(bytes: Uint8Array): void {
    this.lastWritten = bytes[bytes.length - 1]
    this.sink.write(bytes)
  }

  /** The one place that flushes on the way, so that V8 has seen it happen before it optimises any caller. */
  private makeRoom(bytes: number): void {
    if (this.end + bytes > this.limit) this.flush()
  }
}
