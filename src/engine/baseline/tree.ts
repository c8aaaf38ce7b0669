// A baseline as one side of a walk.
import {
  type Digest,
  type DigestAlgorithm,
  type FileStatus,
  type ListedKind,
  type Metadata,
  type RecordedEntry,
} from '../model/files.js'
import {type Baseline} from './baseline.js'
import {type EntryId, ROOT} from './catalog.js'
import {parseTime} from './mtree.js'
import {type ByteString} from './recorded.js'

/** How this machine spells what a baseline records. */
export interface Spelling {
  readonly name: (name: ByteString) => string
  readonly target: (link: ByteString) => string
  /** The path of a name in a directory. */
  readonly join: (directory: string, name: string) => string
}

interface Tree extends Spelling {
  readonly baseline: Baseline
  /** The digest of no bytes, in the baseline's algorithm. */
  readonly emptyDigest: string
}

/** The baseline as a directory that has the baseline's path. */
export function treeOf(baseline: Baseline, spelling: Spelling, emptyDigest: string): RecordedEntry {
  return new BaselineEntry({...spelling, baseline, emptyDigest}, ROOT, baseline.path, undefined)
}

const toNumber = (digits: string | undefined, radix = 10): number | undefined =>
  digits === undefined ? undefined : Number.parseInt(digits, radix)

/** It keeps little but its place in the catalog, since a directory may have a million. */
class BaselineEntry implements RecordedEntry {
  readonly hasContents = false

  constructor(
    private readonly tree: Tree,
    private readonly id: EntryId,
    readonly name: string,
    private readonly directory: string | undefined,
  ) {}

  get path(): string {
    return this.directory === undefined ? this.name : this.tree.join(this.directory, this.name)
  }

  get listedAs(): ListedKind {
    const kind = this.tree.baseline.catalog.kindOf(this.id)
    return kind === 'regular file' || kind === 'directory' ? kind : undefined
  }

  status(): FileStatus {
    const {baseline, emptyDigest, target} = this.tree
    const {catalog} = baseline
    const {link} = catalog.factsOf(this.id)
    return {
      kind: catalog.kindOf(this.id),
      empty: catalog.digestOf(this.id) === emptyDigest,
      id: undefined,
      target: link && target(link),
    }
  }

  list(): BaselineEntry[] {
    const {path, tree} = this
    const {catalog} = tree.baseline
    return catalog.children(this.id).map((id) => new BaselineEntry(tree, id, tree.name(catalog.nameOf(id)), path))
  }

  identity(): string {
    return String(this.id)
  }

  metadata(): Partial<Metadata> {
    const {mode, uid, gid, time} = this.tree.baseline.catalog.factsOf(this.id)
    const mtime = time === undefined ? undefined : parseTime(time)
    return {mode: toNumber(mode, 8), owner: toNumber(uid), group: toNumber(gid), mtime}
  }

  digest(): Digest {
    return new RecordedDigest(this.tree.baseline, this.id)
  }
}

/** A walk asks for a file's algorithm several times, and for its digits once. They are unpacked only then. */
class RecordedDigest implements Digest {
  constructor(
    private readonly baseline: Baseline,
    private readonly id: EntryId,
  ) {}

  get algorithm(): DigestAlgorithm {
    return this.baseline.algorithm
  }

  get hex(): string {
    return this.baseline.catalog.digestOf(this.id)
  }

  get size(): number | undefined {
    return this.baseline.catalog.sizeOf(this.id)
  }
}
