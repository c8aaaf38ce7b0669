// A baseline as one side of a walk.
import {type Both} from '../model/both.js'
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
export class BaselineEntry implements RecordedEntry {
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
    return this.entriesOf(this.tree.baseline.catalog.children(this.id))
  }

  /** The entries of this directory and another, but for the files that both record alike under one name. */
  listUnlike(other: BaselineEntry, comparesMetadata: boolean): Both<BaselineEntry[]> {
    const ours = this.tree.baseline.catalog
    const theirs = other.tree.baseline.catalog
    const before: EntryId[] = []
    const matched: EntryId[] = []
    for (const id of ours.children(this.id)) {
      const namesake = theirs.child(other.id, ours.nameOf(id))
      if (namesake !== undefined && ours.isSameFile(id, theirs, namesake, comparesMetadata)) matched.push(namesake)
      else before.push(id)
    }
    const after = without(theirs.children(other.id), Uint32Array.from(matched).sort())
    return {before: this.entriesOf(before), after: other.entriesOf(after)}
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

  private entriesOf(ids: readonly EntryId[]): BaselineEntry[] {
    const {path, tree} = this
    return ids.map((id) => new BaselineEntry(tree, id, tree.name(tree.baseline.catalog.nameOf(id)), path))
  }
}

/** Both lists are in ascending order, and `ids` has all that `dropped` has. */
function without(ids: readonly EntryId[], dropped: Uint32Array): EntryId[] {
  const kept: EntryId[] = []
  let next = 0
  for (const id of ids) {
    if (id === dropped[next]) next++
    else kept.push(id)
  }
  return kept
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
