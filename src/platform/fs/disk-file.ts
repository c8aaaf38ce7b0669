import {type BigIntStats, closeSync, fstatSync} from 'node:fs'
import {type OpenFile} from '../../engine/model/files.js'
import {type ByteSource, type Scratch} from '../../engine/model/ports.js'
import {Trouble} from '../../engine/model/trouble.js'
import {memorySource} from '../../engine/text/sources.js'
import {readExactly, readUpTo} from './descriptors.js'
import {attempt} from './system-errors.js'

/** A file smaller than this is read whole, without asking for its size. Most files in a tree are. */
const SMALL_FILE_BYTES = 64 * 1024

export interface DiskServices {
  /** Buffers of `SMALL_FILE_BYTES` that no file is using. */
  readonly spareBuffers: Uint8Array[]
  newScratch(): Scratch
  onWork(): void
}

/** An open file of any kind. A large regular file is read in place; anything else is read to its end first. */
export class DiskFile implements OpenFile {
  isOpen = true
  private buffer: Uint8Array | undefined
  private scratch: Scratch | undefined
  private source: ByteSource | undefined

  constructor(
    private readonly fd: number,
    private readonly path: string,
    private readonly services: DiskServices,
    private readonly ownsDescriptor = true,
  ) {}

  contents(): ByteSource {
    this.source ??= attempt(this.path, () => this.load())
    return this.source
  }

  stat(): BigIntStats {
    return attempt(this.path, () => fstatSync(this.fd, {bigint: true}))
  }

  modified(): Date {
    return new Date(Number(this.stat().mtimeMs))
  }

  close(): void {
    this.isOpen = false
    if (this.buffer) this.services.spareBuffers.push(this.buffer)
    this.scratch?.close()
    if (this.ownsDescriptor) closeSync(this.fd)
  }

  private load(): ByteSource {
    const buffer = this.services.spareBuffers.pop() ?? new Uint8Array(SMALL_FILE_BYTES)
    this.buffer = buffer
    const length = readUpTo(this.fd, buffer)
    this.services.onWork()
    if (length < buffer.length) return memorySource(buffer.subarray(0, length))

    const stats = fstatSync(this.fd)
    if (stats.isFile() && stats.size >= length) return this.inPlace(stats.size)

    // A pipe, a device, or a file whose size lies, as in /proc. One that was cut short just now has nothing more.
    const copy = this.drain(buffer)
    if (stats.isFile() && copy.size === buffer.length) throw new Trouble({kind: 'shrank'}, this.path)
    return copy
  }

  /** The size is fixed here: a log that grows from now on is compared as it was. */
  private inPlace(size: number): ByteSource {
    const {fd, path, services} = this
    return {
      size,
      read(target, at, count, offset): void {
        readExactly(fd, path, target, at, count, offset)
        services.onWork()
      },
    }
  }

  /** Copies the full buffer and all that follows it. */
  private drain(buffer: Uint8Array): Scratch {
    const scratch = this.services.newScratch()
    this.scratch = scratch
    for (let length = buffer.length; length > 0; length = readUpTo(this.fd, buffer)) {
      scratch.write(buffer.subarray(0, length))
    }
    return scratch
  }
}
