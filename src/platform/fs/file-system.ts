import {type BigIntStats, constants, openSync, readdirSync, realpathSync, statSync} from 'node:fs'
import {posix, win32} from 'node:path'
import {
  type DirectoryEntry,
  type FileKind,
  type FileStatus,
  type FileSystem,
  type OpenFile,
  type Scratch,
} from '../../engine/model/ports.js'
import {memorySource} from '../../engine/text/sources.js'
import {DiskFile, type DiskServices} from './disk-file.js'
import {type Host} from '../host.js'
import {bytesToName, hasRawBytes, nameToBytes} from './raw-names.js'
import {SpillingScratch} from '../spool/scratch.js'
import {STDIN} from '../terminal/streams.js'
import {attempt} from './system-errors.js'

/** Node turns every Windows path into its `\\?\` form, in which `NUL` is an ordinary name. */
const WINDOWS_NULL_DEVICE = /(?:^|[/:\\])nul:?$/i

export class Disk implements FileSystem {
  readonly ignoresCase: boolean
  private readonly services: DiskServices

  constructor(
    private readonly host: Host,
    private readonly onWork: () => void,
  ) {
    this.ignoresCase = host.isWindows
    this.services = {spareBuffers: [], newScratch: () => this.newScratch(), onWork}
  }

  inspect(path: string): FileStatus {
    if (this.isNullDevice(path)) return {kind: 'character special file', empty: true, identity: 'NUL'}
    return attempt(path, () => {
      const status = statSync(this.native(path), {bigint: true})
      return {kind: kindOf(status), empty: status.size === 0n, identity: this.identify(path, status)}
    })
  }

  list(directory: string): DirectoryEntry[] {
    return attempt(directory, () => {
      const path = this.native(directory)
      const entries = readdirSync(path, {withFileTypes: true})
      // Node reads names as UTF-8, so U+FFFD may stand for other bytes. Listing as bytes is slower, and seldom needed.
      return !this.host.isWindows && entries.some(({name}) => name.includes('\ufffd'))
        ? readdirSync(path, {encoding: 'buffer'}).map((name) => ({name: bytesToName(name), isRegularFile: false}))
        : entries.map((entry) => ({name: entry.name, isRegularFile: entry.isFile()}))
    })
  }

  /** Opens an operand, which may be a pipe or a device. */
  open(path: string): OpenFile {
    if (!this.isNullDevice(path)) return this.openWith(path, constants.O_RDONLY)
    return {contents: () => memorySource(new Uint8Array(0)), modified: () => new Date(), close(): void {}}
  }

  /** Reads standard input like any pipe, and leaves its descriptor open. */
  borrowStandardInput(): OpenFile {
    return new DiskFile(STDIN, '-', this.services, false)
  }

  openRegular(path: string): OpenFile {
    return this.openWith(path, constants.O_RDONLY | (this.host.isWindows ? 0 : constants.O_NONBLOCK))
  }

  /** Keeps the directory as it was typed, which `path.join` would not. */
  join(directory: string, name: string): string {
    if (!this.host.isWindows) return `${directory.replace(/\/+$/, '')}/${name}`
    return /(?:[/\\]|^[a-z]:)$/i.test(directory) ? directory + name : `${directory}\\${name}`
  }

  baseName(path: string): string {
    return (this.host.isWindows ? win32 : posix).basename(path)
  }

  newScratch(): Scratch {
    return new SpillingScratch(this.host, this.onWork)
  }

  private openWith(path: string, flags: number): OpenFile {
    return new DiskFile(
      attempt(path, () => openSync(this.native(path), flags)),
      path,
      this.services,
    )
  }

  private isNullDevice(path: string): boolean {
    return this.host.isWindows && WINDOWS_NULL_DEVICE.test(path)
  }

  private native(path: string): Buffer | string {
    return !this.host.isWindows && hasRawBytes(path) ? nameToBytes(path) : path
  }

  /** Some network file systems give every file the id 0, and ReFS cuts its ids short, so an id alone is not enough. */
  private identify(path: string, {dev, ino, birthtimeNs}: BigIntStats): string {
    if (ino === 0n) return `path ${realpathSync.native(this.native(path), 'latin1')}`
    return this.host.isWindows ? `${dev} ${ino} ${birthtimeNs}` : `${dev} ${ino}`
  }
}

function kindOf(status: BigIntStats): FileKind {
  if (status.isFile()) return 'regular file'
  if (status.isDirectory()) return 'directory'
  if (status.isFIFO()) return 'fifo'
  if (status.isSocket()) return 'socket'
  return status.isBlockDevice() ? 'block special file' : 'character special file'
}
