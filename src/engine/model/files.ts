// What the engine needs to know of files and directories. The platform implements these.
import {type Both} from './both.js'
import {type ByteSource} from './ports.js'

export interface OpenFile {
  /** The stored bytes. Reading waits until the first call, so that both sides are open before either is drained. */
  contents(): ByteSource
  modified(): Date
  close(): void
}

/** In the words of the message `File A is a … while file B is a …`. */
export type FileKind =
  'block special file' | 'character special file' | 'directory' | 'fifo' | 'regular file' | 'socket' | 'symbolic link'

export interface FileStatus {
  readonly kind: FileKind
  readonly empty: boolean
  /**
   * The same for all paths to one file, if the file system gives ids. It proves nothing about contents: a snapshot
   * keeps the id of the live file.
   */
  readonly id: string | undefined
  /** Where a symbolic link leads. */
  readonly target?: string
}

export const ASPECTS = ['mode', 'owner', 'group', 'mtime'] as const

export type Aspect = (typeof ASPECTS)[number]

/** Each aspect as it is printed. Two are equal exactly when they print alike. */
export type Metadata = Readonly<Record<Aspect, string>>

export interface DirectoryEntry {
  readonly name: string
  /** What the listing itself says. Links and all else need `inspect`. */
  readonly listedAs: 'directory' | 'regular file' | undefined
  /** Whether it is a file that sifting looked at, and left in. */
  readonly wasScreened: boolean
}

export interface Listing {
  readonly entries: DirectoryEntry[]
  /** The same whenever one directory is listed, whatever was sifted out. */
  readonly fingerprint: string
}

export const listingOf = (entries: DirectoryEntry[]): Listing => ({
  entries,
  fingerprint: `${entries.length}/${entries.at(0)?.name}/${entries.at(-1)?.name}`,
})

/** Paths and names are strings that lose no byte; see `Names`. Failures are thrown as a `Trouble`. */
export interface FileSystem {
  /** Follows symbolic links, unless the run was asked not to. */
  inspect(path: string): FileStatus
  metadata(path: string): Metadata
  list(directory: string): DirectoryEntry[]
  /** Opens an operand, which may be a pipe or a device. */
  open(path: string): OpenFile
  /** For what was listed or inspected as a regular file. It does not wait if that has since become a FIFO. */
  openRegular(path: string): OpenFile
  /** The path without links. */
  realPath(path: string): string
  join(directory: string, name: string): string
  baseName(path: string): string
}

/** The answer to a request that may be served meanwhile on another thread. Call it once; it waits if it must. */
export type Pending<T> = () => T

/** Does a walk's reading ahead of time. It changes how long the walk takes, and nothing else. */
export interface ReadAhead {
  /** With `sifts`, it may leave out of both listings any two regular files of one name that have the same bytes. */
  list(directories: Both<string>, sifts: boolean): Pending<Both<Listing>>
  /** For each pair of regular files, 1 if its bytes were compared and are the same. 0 says nothing. */
  screen(pairs: ReadonlyArray<Both<string>>): Pending<Uint8Array>
  close(): void
}
