// A file that is written whole or not at all.
import {
  accessSync,
  type BigIntStats,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs'
import {basename, dirname, join} from 'node:path'
import {Trouble} from '../../engine/model/trouble.js'
import {crypto} from '../libraries.js'
import {STDERR, STDIN, STDOUT} from '../terminal/streams.js'
import {writeAll} from './descriptors.js'
import {type Disk} from './file-system.js'
import {attempt} from './system-errors.js'

const SIGNALS = ['SIGHUP', 'SIGINT', 'SIGTERM'] as const

function orNothing<T>(call: () => T): T | undefined {
  try {
    return call()
  } catch {
    return undefined
  }
}

export class ReportFile {
  /** The path without links in its directory, and the path that it leads to if it is a link itself. */
  private readonly named: string
  private readonly target: string
  private readonly existing: BigIntStats | undefined

  /** Throws now if the file could not be written later. */
  constructor(
    private readonly path: string,
    private readonly disk: Disk,
  ) {
    this.existing = attempt(path, () => statSync(disk.native(path), {bigint: true, throwIfNoEntry: false}))
    if (this.existing?.isDirectory() || /[/]$/.test(path))
      throw new Trouble({kind: 'system', code: 'EISDIR', detail: ''}, path)
    attempt(path, () => realpathSync(disk.native(dirname(path))))
    this.named = this.resolve(dirname(path), basename(path))
    this.target = this.existing?.isFile() ? disk.realPath(path) : this.named
    if (this.isOpenAs(STDOUT) || this.isOpenAs(STDERR)) throw new Trouble({kind: 'report over output'}, path)
    if (this.existing) attempt(path, () => accessSync(disk.native(path), constants.W_OK))
    if (!this.isStream) this.beside(() => {})
  }

  /** Whether the file is `operand`, or lies inside it. */
  isWithin(operand: string): boolean {
    const {disk} = this
    if (this.isStream) return false
    if (operand === '-') return this.isOpenAs(STDIN)

    const outer =
      orNothing(() => disk.realPath(operand)) ?? orNothing(() => this.resolve(dirname(operand), basename(operand)))
    const idOf = (path: string): string | undefined => orNothing(() => disk.inspect(path).id)
    const id = idOf(operand)
    const isInside = (path: string): boolean =>
      path === outer || (id !== undefined && idOf(path) === id) || (dirname(path) !== path && isInside(dirname(path)))
    return isInside(this.named) || isInside(this.target)
  }

  /** Whether a path leads to the file that is to be replaced. */
  isAt(path: string): boolean {
    return this.is(() => statSync(this.disk.native(path), {bigint: true}))
  }

  write(bytes: Uint8Array): void {
    const {disk, existing, path} = this
    if (this.isStream) {
      const fd = attempt(path, () => openSync(disk.native(path), 'w'))
      return attempt(path, () => closing(fd, () => writeAll(fd, bytes)))
    }

    // A signal would leave the new file behind. The run is all but over, so it is let pass.
    const ignore = (): void => {}
    for (const signal of SIGNALS) process.on(signal, ignore)
    try {
      const fill = (fd: number): void => {
        if (existing) orNothing(() => fchownSync(fd, Number(existing.uid), Number(existing.gid)))
        if (existing) orNothing(() => fchmodSync(fd, Number(existing.mode) & 0o777))
        writeAll(fd, bytes)
        fsyncSync(fd)
      }
      this.beside(fill, this.target)
    } finally {
      for (const signal of SIGNALS) process.off(signal, ignore)
    }
  }

  private isOpenAs(fd: number): boolean {
    return this.is(() => fstatSync(fd, {bigint: true}))
  }

  private is(statusOf: () => BigIntStats): boolean {
    const {existing} = this
    if (!existing?.isFile() || existing.ino === 0n) return false
    const status = orNothing(statusOf)
    return status?.ino === existing.ino && status.dev === existing.dev
  }

  /** A device or a pipe, which can't be replaced. */
  private get isStream(): boolean {
    return this.existing !== undefined && !this.existing.isFile()
  }

  private resolve(directory: string, name: string): string {
    return join(this.disk.realPath(directory), name)
  }

  /** Makes a new file in the target's directory and fills it. Then it takes the name `kept`, or else it goes. */
  private beside(fill: (fd: number) => void, kept?: string): void {
    const {disk, path} = this
    const temporary = disk.native(join(dirname(this.target), `.diff.${crypto().randomBytes(6).toString('hex')}`))
    const fd = attempt(path, () => openSync(temporary, 'wx'))
    try {
      attempt(path, () => closing(fd, () => fill(fd)))
      if (kept) attempt(path, () => renameSync(temporary, disk.native(kept)))
    } finally {
      rmSync(temporary, {force: true})
    }
  }
}

function closing(fd: number, use: () => void): void {
  try {
    use()
  } finally {
    closeSync(fd)
  }
}
