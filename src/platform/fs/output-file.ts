// A file that the command writes: the report, or a baseline. It is replaced whole or not at all.
import {accessSync, type BigIntStats, closeSync, constants, fstatSync, openSync, statSync} from 'node:fs'
import {basename, dirname, join, win32} from 'node:path'
import {type ByteSource} from '../../engine/model/ports.js'
import {Trouble} from '../../engine/model/trouble.js'
import {chunksOf, memorySource} from '../../engine/text/sources.js'
import {type Host} from '../host.js'
import {STDERR, STDIN, STDOUT} from '../terminal/streams.js'
import {writeAll} from './descriptors.js'
import {type Disk} from './file-system.js'
import {isNullDevice} from './paths.js'
import {Draft} from './replacement.js'
import {deferringSignals, ignoringSignals} from './replacement-signals.js'
import {attempt, orNothing, toTrouble} from './system-errors.js'

// Node turns every Windows path into its `\\?\` form, in which these are ordinary names. A file that got one could be
// neither opened nor removed by other programs.

/** `CON`, `lpt1:`, `aux.html`, or a name that ends in a dot or a space. */
const RESERVED_NAME = /^(?:con|conin\$|conout\$|prn|aux|nul|(?:com|lpt)[1-9¹²³]) *(?:[.:]|$)|[ .]$/i

/** A signal is looked for after each chunk of this size. */
const CHUNK_BYTES = 1024 * 1024

/** A `stream` is a device or a pipe, which can't be replaced. `nowhere` is Windows' null device. */
type Kind = 'file' | 'nowhere' | 'stream'

export class OutputFile {
  private readonly disk: Disk
  private readonly isWindows: boolean
  private readonly kind: Kind = 'nowhere'
  private readonly existing: BigIntStats | undefined
  /** The path without links in its directory, and the path that it leads to if it is a link itself. */
  private readonly named: string = ''
  private readonly target: string = ''

  constructor(
    private readonly path: string,
    {disk, host}: {disk: Disk; host: Host},
  ) {
    this.disk = disk
    this.isWindows = host.isWindows
    if (isNullDevice(path, host.isWindows)) return

    this.existing = this.inspect()
    this.kind = !this.existing || this.existing.isFile() ? 'file' : 'stream'
    if (this.kind === 'stream') return
    this.named = this.withRealDirectory(path)
    this.target = this.existing ? disk.realPath(path) : this.named
  }

  /** The directory that replacing the file changes, without links. Nothing for a device or a pipe. */
  get directory(): string | undefined {
    return this.kind === 'file' ? dirname(this.target) : undefined
  }

  /** Its name in that directory. */
  get name(): string {
    return basename(this.target)
  }

  /** Whether standard output or standard error is being written to the file. */
  get takesOutput(): boolean {
    return this.isOpenAs(STDOUT) || this.isOpenAs(STDERR)
  }

  /** Whether the file is `operand`, or lies inside it. */
  isWithin(operand: string): boolean {
    const {disk} = this
    if (this.kind !== 'file') return false
    if (operand === '-') return this.isOpenAs(STDIN)

    const operandPath = orNothing(() => disk.realPath(operand)) ?? orNothing(() => this.withRealDirectory(operand))
    const idOf = (path: string): string | undefined => orNothing(() => disk.inspect(path).id)
    const operandId = idOf(operand)
    const isOperand = (path: string): boolean =>
      path === operandPath || (operandId !== undefined && idOf(path) === operandId)
    return [this.named, this.target].flatMap(withAncestors).some(isOperand)
  }

  /** Whether a path leads to the file that is to be replaced. */
  isAt(path: string): boolean {
    return this.hasStatus(() => statSync(this.disk.native(path), {bigint: true}))
  }

  /** Throws now if the file could not be written later. */
  checkWritable(): void {
    if (this.existing) attempt(this.path, () => accessSync(this.disk.native(this.path), constants.W_OK))
    if (this.kind === 'file') attempt(this.path, () => this.newDraft().close())
  }

  /** `checkWritable`, for a run that a signal must be able to end at any moment with nothing left behind. */
  checkWritableOrStop(): Promise<void> {
    return deferringSignals(this.isWindows, (stopIfSignalled) => {
      this.checkWritable()
      return stopIfSignalled()
    })
  }

  /** For a few megabytes at the end of a run, which a signal no longer stops. */
  write(bytes: Uint8Array): void {
    if (this.kind !== 'file') return this.writeInPlace(memorySource(bytes))
    ignoringSignals(() => {
      const draft = attempt(this.path, () => this.newDraft())
      try {
        draft.write(bytes)
        draft.finish()
        draft.commit()
      } catch (error) {
        throw toTrouble(error, this.path)
      } finally {
        draft.close()
      }
    })
  }

  /** For contents of any size. Until the last moment, a signal ends the process and the old file stays. */
  async writeOrStop(contents: ByteSource): Promise<void> {
    if (this.kind !== 'file') return this.writeInPlace(contents)
    await deferringSignals(this.isWindows, async (stopIfSignalled) => {
      const draft = attempt(this.path, () => this.newDraft())
      try {
        for (const {bytes} of chunksOf(contents, {chunkBytes: CHUNK_BYTES})) {
          draft.write(bytes)
          await stopIfSignalled()
        }
        draft.finish()
        await stopIfSignalled()
        draft.commit()
      } catch (error) {
        throw toTrouble(error, this.path)
      } finally {
        draft.close()
      }
    })
  }

  /** What is at the path now. Throws if no file can be there. */
  private inspect(): BigIntStats | undefined {
    const {isWindows, path} = this
    const status = attempt(path, () => statSync(this.disk.native(path), {bigint: true, throwIfNoEntry: false}))
    const endsInSeparator = path.endsWith('/') || (isWindows && path.endsWith('\\'))
    if (endsInSeparator || status?.isDirectory()) throw new Trouble({kind: 'system', code: 'EISDIR', detail: ''}, path)
    if (isWindows && RESERVED_NAME.test(win32.basename(path))) throw new Trouble({kind: 'reserved name'}, path)
    return status
  }

  private withRealDirectory(path: string): string {
    try {
      return join(this.disk.realPath(dirname(path)), basename(path))
    } catch (error) {
      throw error instanceof Trouble ? new Trouble(error.fault, path) : error
    }
  }

  private newDraft(): Draft {
    const draft = new Draft(this.target, {isWindows: this.isWindows, native: (path) => this.disk.native(path)})
    if (this.existing) draft.takeOwnerAndMode(this.existing)
    return draft
  }

  private writeInPlace(contents: ByteSource): void {
    if (this.kind === 'nowhere') return
    attempt(this.path, () => {
      const fd = openSync(this.disk.native(this.path), 'w')
      try {
        for (const {bytes} of chunksOf(contents)) writeAll(fd, bytes)
      } finally {
        closeSync(fd)
      }
    })
  }

  private isOpenAs(fd: number): boolean {
    return this.hasStatus(() => fstatSync(fd, {bigint: true}))
  }

  /** Some network file systems give every file the id 0. */
  private hasStatus(statusOf: () => BigIntStats): boolean {
    const {existing} = this
    if (!existing?.isFile() || existing.ino === 0n) return false
    const status = orNothing(statusOf)
    return status?.ino === existing.ino && status.dev === existing.dev
  }
}

/** `/a/b` gives `/a/b`, `/a` and `/`. */
function withAncestors(path: string): string[] {
  const parent = dirname(path)
  return parent === path ? [path] : [path, ...withAncestors(parent)]
}
