import {type Scratch} from '../../engine/model/ports.js'
import {type Host} from '../host.js'
import {TemporaryFile} from './temporary-file.js'

const MAX_MEMORY_BYTES = 4 * 1024 * 1024

/** Keeps a little in memory, and moves to a nameless temporary file when there is more. */
export class SpillingScratch implements Scratch {
  size = 0
  private memory = new Uint8Array(0)
  private file: TemporaryFile | undefined

  constructor(
    private readonly host: Host,
    private readonly onWork: () => void,
  ) {}

  write(bytes: Uint8Array): void {
    const size = this.size + bytes.length
    if (!this.file && size > MAX_MEMORY_BYTES) this.moveToFile()

    if (this.file) {
      this.file.write(bytes)
    } else {
      if (size > this.memory.length) this.grow(Math.min(2 * size, MAX_MEMORY_BYTES))
      this.memory.set(bytes, this.size)
    }
    this.size = size
    this.onWork()
  }

  read(target: Uint8Array, at: number, length: number, offset: number): void {
    if (this.file) this.file.read(target, at, length, offset)
    else target.set(this.memory.subarray(offset, offset + length), at)
    this.onWork()
  }

  close(): void {
    this.file?.close()
    this.file = undefined
  }

  private moveToFile(): void {
    this.file = new TemporaryFile(this.host)
    this.file.unlink()
    this.file.write(this.memory.subarray(0, this.size))
    this.memory = new Uint8Array(0)
  }

  private grow(capacity: number): void {
    const larger = new Uint8Array(capacity)
    larger.set(this.memory)
    this.memory = larger
  }
}
