// What the engine needs to know of files and directories. The platform implements these for disks.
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

export interface Metadata {
  /** The twelve permission bits. */
  readonly mode: number
  readonly owner: number
  readonly group: number
  /** Nanoseconds since 1970. */
  readonly mtime: bigint
}

export type DigestAlgorithm = 'md5' | 'sha1' | 'sha224' | 'sha256' | 'sha384' | 'sha512'

export interface Digest {
  readonly algorithm: DigestAlgorithm
  /** In lower case. */
  readonly hex: string
  /** How many bytes were hashed. A list of hashes does not say. */
  readonly size: number | undefined
}

/** What a listing itself says of an entry. Links and all else need `status`. */
export type ListedKind = 'directory' | 'regular file' | undefined

/** Paths and names are strings that lose no byte; see `Names`. Failures are thrown as a `Trouble`. */
interface EntryBase {
  readonly name: string
  /** As it is printed. */
  readonly path: string
  readonly listedAs: ListedKind
  /** Follows symbolic links, unless the run was asked not to. */
  status(): FileStatus
  /** A directory's entries, in any order. */
  list(): Entry[]
  /** The same for all paths that lead to one directory. */
  identity(): string
}

/** An entry whose bytes are at hand: on a disk, or given by the caller. */
export interface StoredEntry extends EntryBase {
  readonly hasContents: true
  metadata(): Metadata
  open(): OpenFile
  /** While the file is open, this is the digest of the very bytes that are compared. */
  digest(algorithm: DigestAlgorithm): Digest
}

/** An entry of a baseline. Only a digest is left of its bytes. */
export interface RecordedEntry extends EntryBase {
  readonly hasContents: false
  /** An aspect that was not recorded is not compared. */
  metadata(): Partial<Metadata>
  digest(): Digest
}

/** A file, directory or link on one side of a comparison. It looks each fact up once. A directory stands for its tree. */
export type Entry = RecordedEntry | StoredEntry

/** A side is undefined where nothing is there. Under `-N`, that stands for an empty file or directory. */
export type Entries = Both<Entry | undefined>

/** Most entries are plain files, and the listing has said so: asking for their status would double the system calls. */
export function kindOf(entry: Entry): FileKind {
  return entry.listedAs ?? entry.status().kind
}

/** The algorithm that two files must be compared by, if one of them is in a baseline. */
export function recordedAlgorithm({before, after}: Entries): DigestAlgorithm | undefined {
  if (before?.hasContents === false) return before.digest().algorithm
  return after?.hasContents === false ? after.digest().algorithm : undefined
}

/** The entries of two directories. */
export interface Listings extends Both<Entry[]> {
  /** For each side, the same whenever one directory is listed, whatever was skipped. */
  readonly fingerprints: Both<string>
  /** Whether the files with one name and the same bytes were left out, so that those left need the full comparison. */
  readonly skippedEqualFiles: boolean
}

export function fingerprintOf(entries: ReadonlyArray<{readonly name: string}>): string {
  return `${entries.length}/${entries.at(0)?.name}/${entries.at(-1)?.name}`
}

/** The answer to a request that may be served meanwhile on another thread. Call it once; it waits if it must. */
export type Pending<T> = () => T

/** What a walk will want to know of the entries that it finds. */
export interface Wants {
  /** Whether two files with one name and the same bytes may be left out of the listings. */
  readonly skipsEqualFiles: boolean
  /** Whether the walk enters subdirectories. Two that hold nothing but such files may then be left out too. */
  readonly recursive?: boolean
  readonly metadata: boolean
  readonly digest: DigestAlgorithm | undefined
}

/** Does a walk's reading ahead of time. It changes how long the walk takes, and nothing else. */
export interface ReadAhead {
  list(directories: Entries): Pending<Listings>
  /**
   * Reads regular files, and leaves their entries knowing what is wanted. For each pair, the answer is true if the
   * bytes of both were compared and are the same. False says nothing.
   */
  read(files: readonly Entries[]): Pending<readonly boolean[]>
  close(): void
}
