import {closeSync, fstatSync} from 'node:fs'
import {type OpenFile} from '../../engine/model/files.js'
import {type ByteSource, type Scratch} from '../../engine/model/ports.js'
import {Trouble} from '../../engine/model/trouble.js'
import {memorySource} from '../../engine/text/sources.js'
import {readExactly, readUpTo} from './descriptors.js'
import {attempt} from './system-errors.js'

/** A file smaller than this is read whole, without asking for its size. Most files in a tree are. */
const HEAD_BYTES = 64 * 1024

export interface DiskServices {
  /** Buffers of `HEAD_BYTES` that no file is using. */
  readonly spareBuffers: Uint8Array[]
  newScratch(): Scratch
  onWork(): void
}

/** An open file of any kind. A large regular file is read in place; anything else is read to its end first. */
export class DiskFile implements OpenFile {
  private head: Uint8Array | undefined
  private scratch: Scratch | undefined
  private source: ByteSource | undefined

  constructor(
    private readonly fd: number,
    private readonly path: string,
    private readonly services: DiskServices,
    private readonly ownsDescriptor = true,
  ) {}

  contents(): ByteSource {
    return (this.source ??= attempt(this.path, () => this.load()))
  }

  modified(): Date {
    return new Date(Number(attempt(this.path, () => fstatSync(this.fd, {bigint: true})).mtimeMs))
  }

  close(): void {
    if (this.head) this.services.spareBuffers.push(this.head)
    this.scratch?.close()
    if (this.ownsDescriptor) closeSync(this.fd)
  }

  private load(): ByteSource {
    const {fd, path, services} = this
    const head = (this.head = services.spareBuffers.pop() ?? new Uint8Array(HEAD_BYTES))
    let length = readUpTo(fd, head)
    services.onWork()
    if (length < head.length) return memorySource(head.subarray(0, length))

    // The size is fixed here: a log that grows from now on is compared as it was.
    const status = fstatSync(fd)
    if (status.isFile() && status.size >= length) {
      return {
        size: status.size,
        read(target, at, count, offset): void {
          readExactly(fd, path, target, at, count, offset)
          services.onWork()
        },
      }
    }

    // A pipe, a device, or a file whose size lies, as in /proc. One that was cut short just now has nothing more.
    const scratch = (this.scratch = services.newScratch())
    for (; length > 0; length = readUpTo(fd, head)) scratch.write(head.subarray(0, length))
    if (status.isFile() && scratch.size === head.length) throw new Trouble({kind: 'shrank'}, path)
    return scratch
  }
}
