import {SIDES} from '../../engine/model/both.js'
import {
  type DigestAlgorithm,
  type Entries,
  type Entry,
  fingerprintOf,
  type Listings,
  type Pending,
  type ReadAhead,
  recordedAlgorithm,
  type Wants,
} from '../../engine/model/files.js'
import {DiskEntry} from '../fs/disk-entry.js'
import {type Disk} from '../fs/file-system.js'
import {type Listed, type ListedPair, type ListJob} from './list-job.js'
import {type FileFacts, type FileRequest, fromSent, type ReadJob} from './read-job.js'
import {Scheduler} from './scheduler.js'

/** The calls that listing two directories is expected to make, and the same with reading their files. */
const LIST_CALLS = 2
const LIST_AND_READ_CALLS = 24

const pathOnDisk = (entry: Entry | undefined): string | undefined =>
  entry instanceof DiskEntry ? entry.path : undefined

/** Turns a walk's requests into jobs for the entries that are on a disk, and tells those entries the answers. */
export class DiskReadAhead implements ReadAhead {
  private readonly scheduler: Scheduler
  /** The directories that were listed along with one above them, by the first side's entry. */
  private readonly known = new Map<Entry, ListedPair>()

  constructor(
    private readonly disk: Disk,
    private readonly wants: Wants,
    onWork: () => void,
  ) {
    this.scheduler = new Scheduler(disk.host.isWindows, onWork)
  }

  list(directories: Entries): Pending<Listings> {
    const known = this.takeKnown(directories)
    if (known) return () => this.listingsOf(directories, known)
    const paths = {before: pathOnDisk(directories.before), after: pathOnDisk(directories.after)}
    if (paths.before === undefined && paths.after === undefined) return () => this.listingsOf(directories, undefined)

    const {skipsEqualFiles, recursive = false, metadata} = this.wants
    const stat = this.disk.followsLinks ? 'stat' : 'lstat'
    const job: ListJob = {kind: 'list', paths, skipsEqualFiles, descends: recursive, stat: metadata ? stat : undefined}
    const answer = this.scheduler.submit(job, skipsEqualFiles ? LIST_AND_READ_CALLS : LIST_CALLS)
    return () => this.listingsOf(directories, answer()?.listed)
  }

  read(pairs: readonly Entries[]): Pending<readonly boolean[]> {
    const onDisk = pairs.map((pair) => SIDES.map((side) => pair[side]).filter((entry) => entry instanceof DiskEntry))
    const calls = onDisk.flat().length
    if (calls === 0) return () => []

    const files = onDisk.map((entries, index): FileRequest => ({
      paths: entries.map(({path}) => path),
      algorithms: this.algorithmsFor(pairs[index]),
    }))
    const job: ReadJob = {kind: 'read', files, wantsMetadata: this.wants.metadata}
    const answer = this.scheduler.submit(job, calls)
    return () => (answer()?.files ?? []).map((facts, index) => learn(onDisk[index], facts))
  }

  close(): void {
    this.scheduler.close()
  }

  /** A directory that the answer leaves out lists itself, and throws if it can't. */
  private listingsOf(directories: Entries, listed: ListedPair | undefined): Listings {
    const before = listingOf(directories.before, listed?.before)
    const after = listingOf(directories.after, listed?.after)
    if (listed && listed.below.length > 0) {
      const below = new Map(listed.below)
      for (const entry of before.entries) {
        const inside = below.get(entry.name)
        if (inside) this.known.set(entry, inside)
      }
    }
    return {
      before: before.entries,
      after: after.entries,
      fingerprints: {before: before.fingerprint, after: after.fingerprint},
      skippedEqualFiles: listed?.skippedEqualFiles ?? false,
    }
  }

  private takeKnown({before, after}: Entries): ListedPair | undefined {
    if (!before || before.name !== after?.name) return undefined
    const listed = this.known.get(before)
    this.known.delete(before)
    return listed
  }

  /** The one that is wanted of all files, and the one that a baseline has for this file. */
  private algorithmsFor(pair: Entries): DigestAlgorithm[] {
    const {digest} = this.wants
    const algorithms = digest ? [digest] : []
    const recorded = recordedAlgorithm(pair)
    if (recorded && recorded !== digest) algorithms.push(recorded)
    return algorithms
  }
}

/** Returns whether the entries are two files with the same bytes. */
function learn(entries: readonly DiskEntry[], facts: FileFacts | null): boolean {
  if (!facts) return false
  for (const [index, entry] of entries.entries()) {
    const metadata = facts.metadata[index]
    entry.learn(metadata ? fromSent(metadata) : undefined, facts.digests)
  }
  return entries.length === 2
}

function listingOf(directory: Entry | undefined, listed: Listed | undefined): {entries: Entry[]; fingerprint: string} {
  if (listed && directory instanceof DiskEntry) {
    if (listed.metadata) directory.learn(fromSent(listed.metadata))
    return {entries: directory.children(listed.names), fingerprint: listed.fingerprint}
  }
  const entries = directory?.list() ?? []
  return {entries, fingerprint: fingerprintOf(entries)}
}
