import {type BigIntStats} from 'node:fs'
import {
  type Digest,
  type DigestAlgorithm,
  type FileStatus,
  kindOf,
  type ListedKind,
  type Metadata,
  type OpenFile,
  type StoredEntry,
} from '../../engine/model/files.js'
import {digestOf} from './digests.js'
import {type DiskFile} from './disk-file.js'
import {type ListedName} from './listing.js'
import {metadataOf} from './statuses.js'

/** The system calls that an entry is looked up with. */
export interface DiskCalls {
  stat(path: string): BigIntStats
  statusOf(path: string, stats: BigIntStats): FileStatus
  list(directory: string): ListedName[]
  /** `isRegular` keeps it from waiting if the file has since become a FIFO. */
  open(path: string, isRegular: boolean): DiskFile
  realPath(path: string): string
  join(directory: string, name: string): string
}

/** What is at a path. Each call that names the path costs a round trip on a share, so none is made twice. */
export class DiskEntry implements StoredEntry {
  readonly hasContents = true
  private stats: BigIntStats | undefined
  private knownStatus: FileStatus | undefined
  private knownMetadata: Metadata | undefined
  private digests: readonly Digest[] | undefined
  private file: DiskFile | undefined

  constructor(
    private readonly disk: DiskCalls,
    readonly path: string,
    readonly name: string,
    readonly listedAs: ListedKind,
  ) {}

  status(): FileStatus {
    this.knownStatus ??= this.disk.statusOf(this.path, this.stat())
    return this.knownStatus
  }

  metadata(): Metadata {
    this.knownMetadata ??= metadataOf(this.stat())
    return this.knownMetadata
  }

  list(): DiskEntry[] {
    return this.children(this.disk.list(this.path))
  }

  children(names: readonly ListedName[]): DiskEntry[] {
    const prefix = this.disk.join(this.path, '')
    return names.map(({name, listedAs}) => new DiskEntry(this.disk, prefix + name, name, listedAs))
  }

  identity(): string {
    return this.status().id ?? this.disk.realPath(this.path)
  }

  open(): OpenFile {
    this.file = this.disk.open(this.path, kindOf(this) === 'regular file')
    return this.file
  }

  digest(algorithm: DigestAlgorithm): Digest {
    if (this.file?.isOpen) return digestOf(this.file.contents(), algorithm)
    const known = this.digests?.find((digest) => digest.algorithm === algorithm)
    if (known) return known

    const file = this.open()
    try {
      const digest = digestOf(file.contents(), algorithm)
      this.learn(undefined, [...(this.digests ?? []), digest])
      return digest
    } finally {
      file.close()
    }
  }

  /** Keeps what was read ahead. */
  learn(metadata: Metadata | undefined, digests?: readonly Digest[]): void {
    this.knownMetadata ??= metadata
    this.digests = digests
  }

  private stat(): BigIntStats {
    this.stats ??= this.file?.isOpen ? this.file.stat() : this.disk.stat(this.path)
    return this.stats
  }
}
