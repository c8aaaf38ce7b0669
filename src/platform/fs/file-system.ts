import {type BigIntStats, constants, lstatSync, openSync, readlinkSync, realpathSync, statSync} from 'node:fs'
import {posix, win32} from 'node:path'
import {type FileStatus, type OpenFile, type StoredEntry} from '../../engine/model/files.js'
import {type Scratch} from '../../engine/model/ports.js'
import {type Host} from '../host.js'
import {SpillingScratch} from '../spool/scratch.js'
import {STDIN} from '../terminal/streams.js'
import {type DiskCalls, DiskEntry} from './disk-entry.js'
import {DiskFile, type DiskServices} from './disk-file.js'
import {givenEntry, memoryFile} from './given-entry.js'
import {type ListedName, listNames} from './listing.js'
import {isNullDevice, nativePath, prefixOf} from './paths.js'
import {bytesToName} from './raw-names.js'
import {idOf, kindIn} from './statuses.js'
import {attempt, toTrouble} from './system-errors.js'

const NULL_DEVICE: FileStatus = {kind: 'character special file', empty: true, id: 'NUL'}

/** The machine's files. Failures are thrown as a `Trouble`. */
export class Disk implements DiskCalls {
  private readonly services: DiskServices

  constructor(
    readonly host: Host,
    private readonly onWork: () => void,
    readonly followsLinks = true,
  ) {
    this.services = {spareBuffers: [], newScratch: () => this.newScratch(), onWork}
  }

  /** What is at a path. If that is nothing, the entry's `status` says so. */
  entryAt(path: string): StoredEntry {
    const {isWindows} = this.host
    if (isNullDevice(path, isWindows)) {
      return givenEntry(path, () => memoryFile(new Uint8Array(0)), NULL_DEVICE)
    }
    return new DiskEntry(this, path, (isWindows ? win32 : posix).basename(path), undefined)
  }

  inspect(path: string): FileStatus {
    return this.entryAt(path).status()
  }

  stat(path: string): BigIntStats {
    return attempt(path, () => (this.followsLinks ? statSync : lstatSync)(this.native(path), {bigint: true}))
  }

  statusOf(path: string, stats: BigIntStats): FileStatus {
    const target = stats.isSymbolicLink() ? attempt(path, () => readlinkSync(this.native(path), 'buffer')) : undefined
    return {
      kind: kindIn(stats),
      empty: stats.size === 0n,
      id: idOf(stats, this.host.isWindows),
      target: target && bytesToName(target),
    }
  }

  list(directory: string): ListedName[] {
    return attempt(directory, () => listNames(this.native(directory)))
  }

  open(path: string, isRegular = false): DiskFile {
    const flags = constants.O_RDONLY | (isRegular && !this.host.isWindows ? constants.O_NONBLOCK : 0)
    const fd = attempt(path, () => openSync(this.native(path), flags))
    return new DiskFile(fd, path, this.services)
  }

  /** Reads standard input like any pipe, and leaves its descriptor open. */
  borrowStandardInput(): OpenFile {
    return new DiskFile(STDIN, '-', this.services, false)
  }

  /**
   * The system's own call fails on drives that bypass Windows' mount manager, such as RAM disks. Node's does not, but
   * is of no use on UNIX, since it passes a name's bytes through UTF-8.
   */
  realPath(path: string): string {
    const native = this.native(path)
    try {
      return bytesToName(realpathSync.native(native, 'buffer'))
    } catch (error) {
      if (!this.host.isWindows) throw toTrouble(error, path)
      return attempt(path, () => realpathSync(path))
    }
  }

  join(directory: string, name: string): string {
    return prefixOf(directory, this.host.isWindows) + name
  }

  newScratch(): Scratch {
    return new SpillingScratch(this.host, this.onWork)
  }

  /** A path as Node's calls take it. */
  native(path: string): Buffer | string {
    return nativePath(path, this.host.isWindows)
  }
}
