import {
  type BigIntStats,
  constants,
  lstatSync,
  openSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  statSync,
} from 'node:fs'
import {posix, win32} from 'node:path'
import {
  type DirectoryEntry,
  type FileKind,
  type FileStatus,
  type FileSystem,
  type Metadata,
  type OpenFile,
} from '../../engine/model/files.js'
import {type Scratch} from '../../engine/model/ports.js'
import {memorySource} from '../../engine/text/sources.js'
import {type Host} from '../host.js'
import {SpillingScratch} from '../spool/scratch.js'
import {STDIN} from '../terminal/streams.js'
import {DiskFile, type DiskServices} from './disk-file.js'
import {listWithKinds} from './listing.js'
import {bytesToName, hasRawBytes, nameToBytes} from './raw-names.js'
import {attempt} from './system-errors.js'

/** Node turns every Windows path into its `\\?\` form, in which `NUL` is an ordinary name. */
const WINDOWS_NULL_DEVICE = /(?:^|[/:\\])nul:?$/i

/** A file whose bytes are already in memory. */
export function memoryFile(bytes: Uint8Array): OpenFile {
  const now = new Date()
  return {contents: () => memorySource(bytes), modified: () => now, close(): void {}}
}

export class Disk implements FileSystem {
  private readonly services: DiskServices

  constructor(
    private readonly host: Host,
    private readonly onWork: () => void,
    private readonly followsLinks = true,
  ) {
    this.services = {spareBuffers: [], newScratch: () => this.newScratch(), onWork}
  }

  inspect(path: string): FileStatus {
    if (this.isNullDevice(path)) return {kind: 'character special file', empty: true, id: 'NUL'}
    const status = this.stat(path)
    const target = status.isSymbolicLink() ? attempt(path, () => readlinkSync(this.native(path), 'buffer')) : undefined
    return {
      kind: kindOf(status),
      empty: status.size === 0n,
      id: this.idOf(status),
      target: target && bytesToName(target),
    }
  }

  metadata(path: string): Metadata {
    const {mode, uid, gid, mtimeNs} = this.stat(path)
    return {
      mode: (mode & 0o7777n).toString(8).padStart(4, '0'),
      owner: `${uid}`,
      group: `${gid}`,
      mtime: isoTime(mtimeNs),
    }
  }

  list(directory: string): DirectoryEntry[] {
    const path = this.native(directory)
    const toEntry = (name: Buffer): DirectoryEntry => ({
      name: bytesToName(name),
      listedAs: undefined,
      wasScreened: false,
    })
    return listWithKinds(path) ?? attempt(directory, () => readdirSync(path, {encoding: 'buffer'}).map(toEntry))
  }

  open(path: string): OpenFile {
    return this.isNullDevice(path) ? memoryFile(new Uint8Array(0)) : this.openWith(path, constants.O_RDONLY)
  }

  /** Reads standard input like any pipe, and leaves its descriptor open. */
  borrowStandardInput(): OpenFile {
    return new DiskFile(STDIN, '-', this.services, false)
  }

  openRegular(path: string): OpenFile {
    return this.openWith(path, constants.O_RDONLY | (this.host.isWindows ? 0 : constants.O_NONBLOCK))
  }

  /** The system's own call fails on drives that bypass Windows' mount manager, such as RAM disks. Node's does not. */
  realPath(path: string): string {
    const native = this.native(path)
    try {
      return bytesToName(realpathSync.native(native, 'buffer'))
    } catch {
      return attempt(path, () => bytesToName(realpathSync(native, 'buffer')))
    }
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

  /** A path as Node's calls take it. */
  native(path: string): Buffer | string {
    return !this.host.isWindows && hasRawBytes(path) ? nameToBytes(path) : path
  }

  private stat(path: string): BigIntStats {
    return attempt(path, () => (this.followsLinks ? statSync : lstatSync)(this.native(path), {bigint: true}))
  }

  private openWith(path: string, flags: number): OpenFile {
    const fd = attempt(path, () => openSync(this.native(path), flags))
    return new DiskFile(fd, path, this.services)
  }

  private isNullDevice(path: string): boolean {
    return this.host.isWindows && WINDOWS_NULL_DEVICE.test(path)
  }

  /** Some network file systems give every file the id 0, and ReFS cuts its ids short. */
  private idOf({dev, ino, rdev, birthtimeNs}: BigIntStats): string | undefined {
    return ino === 0n ? undefined : `${dev} ${ino} ${this.host.isWindows ? birthtimeNs : rdev}`
  }
}

/** In UTC, with as many decimals as it has. */
function isoTime(nanoseconds: bigint): string {
  const second = 1_000_000_000n
  const fraction = ((nanoseconds % second) + second) % second
  const seconds = (nanoseconds - fraction) / second
  const whole = (new Date(1000 * Number(seconds)).toJSON() as null | string)?.slice(0, -5) ?? `@${seconds}`
  return `${whole}${`.${`${fraction}`.padStart(9, '0')}`.replace(/\.?0*$/, '')}Z`
}

function kindOf(status: BigIntStats): FileKind {
  if (status.isFile()) return 'regular file'
  if (status.isDirectory()) return 'directory'
  if (status.isSymbolicLink()) return 'symbolic link'
  if (status.isFIFO()) return 'fifo'
  if (status.isSocket()) return 'socket'
  return status.isBlockDevice() ? 'block special file' : 'character special file'
}
