import {type Both, SIDES} from '../../engine/model/both.js'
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
import {commonNames, type Listed, type ListedPair, type ListJob} from './list-job.js'
import {outlineOf} from './outline.js'
import {type FileFacts, type FileRequest, fromSent, type ReadJob} from './read-job.js'
import {Scheduler} from './scheduler.js'

/** The calls that listing two directories is expected to make, and the same with reading their files. */
const LIST_CALLS = 2
const LIST_AND_READ_CALLS = 24

/** On a share, so many directories may be asked for before the walk knows of them. */
const MAX_FORESEEN = 1024

const pathOnDisk = (entry: Entry | undefined): string | undefined =>
  entry instanceof DiskEntry ? entry.path : undefined

const keyOf = ({before, after}: Both<string>): string => `${before}\0${after}`

/** Turns a walk's requests into jobs for the entries that are on a disk, and tells those entries the answers. */
export class DiskReadAhead implements ReadAhead {
  private readonly scheduler: Scheduler
  /** The listings that the walk will ask for, and that are known or under way; by the directories' paths. */
  private readonly foreseen = new Map<string, Pending<ListedPair | undefined>>()

  constructor(
    private readonly disk: Disk,
    private readonly wants: Wants,
    onWork: () => void,
  ) {
    this.scheduler = new Scheduler(disk.host.isWindows, onWork)
    if (wants.digest) this.scheduler.expectHashing()
  }

  list(directories: Entries): Pending<Listings> {
    const answer = this.takeForeseen(directories) ?? this.submitListing(directories)
    return () => this.listingsOf(directories, answer())
  }

  read(pairs: readonly Entries[]): Pending<readonly boolean[]> {
    const onDisk = pairs.map((pair) => SIDES.map((side) => pair[side]).filter((entry) => entry instanceof DiskEntry))
    const calls = onDisk.reduce((sum, entries) => sum + entries.length, 0)
    if (calls === 0) return () => []

    const files = onDisk.map((entries, index): FileRequest => ({
      paths: entries.map(({path}) => path),
      algorithms: this.algorithmsFor(pairs[index]),
    }))
    const job: ReadJob = {kind: 'read', files, wantsMetadata: this.wants.metadata}
    const answer = this.scheduler.submit(() => job, calls)
    return () => (answer() ?? []).map((facts, index) => learn(onDisk[index], facts))
  }

  close(): void {
    this.scheduler.close()
  }

  private takeForeseen({before, after}: Entries): Pending<ListedPair | undefined> | undefined {
    if (!before || !after || this.foreseen.size === 0) return undefined
    const key = keyOf({before: before.path, after: after.path})
    const answer = this.foreseen.get(key)
    this.foreseen.delete(key)
    return answer
  }

  private submitListing(directories: Entries): Pending<ListedPair | undefined> {
    const before = pathOnDisk(directories.before)
    const after = pathOnDisk(directories.after)
    if (before === undefined && after === undefined) return () => undefined

    const recorded = directories.before?.hasContents === false ? directories.before : undefined
    if (recorded) this.scheduler.expectHashing()
    if (!recorded || !this.wants.skipsEqualFiles) return this.submitPaths(before, after)
    const jobFor = (spareMs: number): ListJob => {
      const {outline, algorithm} = outlineOf(recorded, spareMs > 0)
      return {...this.listJob(outline, after), algorithm}
    }
    return this.scheduler.submit(jobFor, LIST_AND_READ_CALLS)
  }

  private submitPaths(before: string | undefined, after: string | undefined): Pending<ListedPair | undefined> {
    const {recursive, skipsEqualFiles} = this.wants
    const jobFor = (): ListJob => this.listJob(before, after)
    if (!skipsEqualFiles || before === undefined || after === undefined) {
      return this.scheduler.submit(jobFor, LIST_CALLS)
    }
    return this.scheduler.submit(jobFor, LIST_AND_READ_CALLS, (listed) => {
      if (recursive && listed) this.submitSubdirectories({before, after}, listed)
    })
  }

  private listJob(before: ListJob['before'], after: ListJob['after']): ListJob {
    const {skipsEqualFiles, recursive = false, metadata} = this.wants
    const stat = this.disk.followsLinks ? 'stat' : 'lstat'
    return {kind: 'list', before, after, skipsEqualFiles, descends: recursive, stat: metadata ? stat : undefined}
  }

  /** A walk that skips equal files leaves no entry out, so it is sure to want these. */
  private submitSubdirectories(directories: Both<string>, {before, after, below}: ListedPair): void {
    if (!before || !after) return
    const listedAlready = new Map(below)
    for (const {name} of commonNames({before, after}).directories) {
      if (this.foreseen.size >= MAX_FORESEEN) return
      if (listedAlready.has(name)) continue
      const paths = this.pathsIn(directories, name)
      this.foreseen.set(keyOf(paths), this.submitPaths(paths.before, paths.after))
    }
  }

  private pathsIn({before, after}: Both<string>, name: string): Both<string> {
    return {before: this.disk.join(before, name), after: this.disk.join(after, name)}
  }

  private listingsOf(directories: Entries, listed: ListedPair | undefined): Listings {
    for (const [name, inside] of listed?.below ?? []) {
      const paths = {before: directories.before?.path ?? '', after: directories.after?.path ?? ''}
      this.foreseen.set(keyOf(this.pathsIn(paths, name)), () => inside)
    }

    const before = listingOf(directories.before, listed?.before)
    const after = listingOf(directories.after, listed?.after)
    return {
      before: before.entries,
      after: after.entries,
      fingerprints: {before: before.fingerprint, after: after.fingerprint},
      skippedEqualFiles: listed?.skippedEqualFiles ?? false,
    }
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
  for (let index = 0; index < entries.length; index++) {
    const metadata = facts.metadata.at(index)
    entries[index].learn(metadata ? fromSent(metadata) : undefined, facts.digests)
  }
  return entries.length === 2
}

/** A directory that is not on a disk, or that the job could not list, lists itself; and throws if it can't. */
function listingOf(directory: Entry | undefined, listed: Listed | undefined): {entries: Entry[]; fingerprint: string} {
  if (listed && directory instanceof DiskEntry) {
    if (listed.metadata) directory.learn(fromSent(listed.metadata))
    return {entries: directory.children(listed.names), fingerprint: listed.fingerprint}
  }

  const entries = directory?.list() ?? []
  const left = listed && new Set(listed.names.map(({name}) => name))
  return {entries: left ? entries.filter(({name}) => left.has(name)) : entries, fingerprint: fingerprintOf(entries)}
}
