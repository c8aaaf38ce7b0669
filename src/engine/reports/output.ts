import {type ByteSink} from '../model/ports.js'
import {type Text} from '../text/text.js'
import {type Workspace} from '../kernel/workspace.js'

/** Below this, a loop is quicker than the call that `copyWithin` makes into the runtime. */
const SHORT_COPY_BYTES = 24

/** Gathers output in the kernel's memory, where a line can be copied from its window without any allocation. */
export class Output {
  private readonly memory: Uint8Array
  private readonly start: number
  private readonly limit: number
  private end: number

  constructor(
    workspace: Workspace,
    private readonly sink: ByteSink,
  ) {
    this.memory = workspace.kernel.memory
    this.start = this.end = workspace.reserve(workspace.tuning.outputBytes)
    this.limit = this.start + workspace.tuning.outputBytes
  }

  byte(byte: number): void {
    if (this.end >= this.limit) this.flush()
    this.memory[this.end++] = byte
  }

  ascii(text: string): void {
    const {memory} = this
    if (this.end + text.length > this.limit) return this.bytes(Buffer.from(text, 'latin1'))
    for (let index = 0, to = this.end; index < text.length; index++) memory[to + index] = text.charCodeAt(index)
    this.end += text.length
  }

  bytes(bytes: Uint8Array): void {
    if (bytes.length > this.limit - this.start) {
      this.flush()
      return this.sink.write(bytes)
    }
    for (let index = 0; index < bytes.length; index++) this.byte(bytes[index])
  }

  /** Copies a stretch of a text, byte for byte. */
  copy(text: Text, offset: number, endOffset: number): void {
    const {memory} = this
    while (offset < endOffset) {
      if (this.end >= this.limit) this.flush()
      const from = text.seek(offset)
      const to = this.end
      const length = Math.min(text.ahead(offset, endOffset), this.limit - to)
      if (length < SHORT_COPY_BYTES)
        for (let index = 0; index < length; index++) memory[to + index] = memory[from + index]
      else memory.copyWithin(to, from, from + length)
      this.end += length
      offset += length
    }
  }

  /** Copies a stretch of a text, with a prefix of one or two ASCII characters after each line feed. */
  copyLines(text: Text, offset: number, endOffset: number, prefix: string): void {
    const packed = prefix.charCodeAt(0) | (prefix.charCodeAt(prefix.length - 1) << 8)
    while (offset < endOffset) {
      if (this.end >= this.limit) this.flush()
      const from = text.seek(offset)
      // Each byte may become three. The padding takes the little that runs past the limit.
      const length = Math.min(text.ahead(offset, endOffset), 1 + ((this.limit - this.end) >> 2))
      this.end = text.kernel.copyLines(from, from + length, this.end, packed, prefix.length)
      offset += length
    }
  }

  /** Lets a kernel write from an address up to a limit. It returns where it stopped, and has half the room at least. */
  fill(write: (to: number, limit: number) => number): void {
    if (this.limit - this.end < (this.limit - this.start) / 2) this.flush()
    this.end = write(this.end, this.limit)
  }

  flush(): void {
    const gathered = this.memory.subarray(this.start, this.end)
    this.end = this.start
    if (gathered.length > 0) this.sink.write(gathered)
  }
}
