// Replacing a file whole or not at all: the new contents go to a draft beside it, which then takes its name.
import {
  type BigIntStats,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  renameSync,
  unlinkSync,
} from 'node:fs'
import {dirname, join} from 'node:path'
import {crypto} from '../libraries.js'
import {writeAll} from './descriptors.js'
import {errorCode, orNothing} from './system-errors.js'

/** On Windows a virus scanner or an indexer may hold either file for a moment. These waits add up to about 2.5 s. */
const RETRY_WAITS_MS = [10, 20, 40, 80, 160, 320, 640, 1280]

/** How Windows refuses to rename or remove a file that another program has open. */
const HELD_ON_WINDOWS = new Set<string | undefined>(['EACCES', 'EBUSY', 'EPERM'])

/** libuv's flag for Windows, which Node passes on but has no name for: fail if anyone else has the file open. */
const O_EXLOCK = 0x10000000

export interface Paths {
  readonly isWindows: boolean
  /** A path as Node's calls take it. */
  native(path: string): Buffer | string
}

/** A new file beside `target`. Whoever makes one must `close` it. Failures are thrown as the system reports them. */
export class Draft {
  private readonly path: Buffer | string
  private readonly target: Buffer | string
  private readonly fd: number
  private isOpen = true
  private isCommitted = false

  constructor(
    target: string,
    private readonly paths: Paths,
  ) {
    this.target = paths.native(target)
    this.path = paths.native(join(dirname(target), `.diff.${crypto().randomBytes(6).toString('hex')}`))
    this.fd = openSync(this.path, 'wx')
  }

  /** As far as this user may give them. */
  takeOwnerAndMode({uid, gid, mode}: BigIntStats): void {
    orNothing(() => fchownSync(this.fd, Number(uid), Number(gid)))
    orNothing(() => fchmodSync(this.fd, Number(mode) & 0o777))
  }

  write(bytes: Uint8Array): void {
    writeAll(this.fd, bytes)
  }

  /** Waits until all is on the disk. A network file system may only now find that it is full. */
  finish(): void {
    fsyncSync(this.fd)
    this.closeDescriptor()
  }

  /** Puts the finished draft in the target's place. */
  commit(): void {
    try {
      this.retryWhileHeld(() => renameSync(this.path, this.target))
    } catch (error) {
      throw this.lockOnTarget() ?? error
    }
    this.isCommitted = true
  }

  /** Removes the draft, unless it was committed. Not by `rmSync`, which fails on Japanese paths in Node 23 and 24. */
  close(): void {
    orNothing(() => this.closeDescriptor())
    if (!this.isCommitted) orNothing(() => this.retryWhileHeld(() => unlinkSync(this.path)))
  }

  private closeDescriptor(): void {
    if (!this.isOpen) return
    this.isOpen = false
    closeSync(this.fd)
  }

  private retryWhileHeld(call: () => void): void {
    for (const wait of this.paths.isWindows ? RETRY_WAITS_MS : []) {
      try {
        return call()
      } catch (error) {
        if (!HELD_ON_WINDOWS.has(errorCode(error))) throw error
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait)
      }
    }
    call()
  }

  /** Windows says "access denied" of a rename over an open file. Only opening that file tells a lock from a denial. */
  private lockOnTarget(): unknown {
    if (!this.paths.isWindows) return undefined
    try {
      closeSync(openSync(this.target, constants.O_RDONLY | O_EXLOCK))
      return undefined
    } catch (error) {
      return errorCode(error) === 'EBUSY' ? error : undefined
    }
  }
}
