// A job of a walk: to list two directories, and if it may, to leave out all that is equal in and below them.
import {lstatSync, statSync} from 'node:fs'
import {type Both} from '../../engine/model/both.js'
import {type DigestAlgorithm, fingerprintOf, type ListedKind} from '../../engine/model/files.js'
import {type ListedName, listNames} from '../fs/listing.js'
import {nativePath, prefixOf} from '../fs/paths.js'
import {type JobContext} from './job-context.js'
import {type SentMetadata, toSent} from './read-job.js'
import {hasDigest, haveSameBytes} from './small-files.js'

/** The files of a larger directory are left to read jobs, which several threads can share. */
export const MAX_SKIPPING_ENTRIES = 100

/** So that an answer fits on the board, a job enters no more subdirectories once it has this many names to report. */
const MAX_REPORTED_NAMES = 1500

/** A long listing takes several calls. */
const NAMES_IN_A_CALL = 100

/** What a job is told of an entry of a baseline. */
export interface OutlinedName extends ListedName {
  readonly hex?: string
  readonly size?: number
  /** Nothing if the job is not to enter this directory. */
  readonly inside?: Outline
}

export type Outline = readonly OutlinedName[]

/** A directory on a disk, by its path; or one of a baseline. */
export type Directory = Outline | string

export interface ListJob {
  readonly kind: 'list'
  /** Only the first side can be an outline. */
  readonly before: Directory | undefined
  readonly after: string | undefined
  /** That of the outline's digests. */
  readonly algorithm?: DigestAlgorithm
  readonly skipsEqualFiles: boolean
  /**
   * Whether it may go on into subdirectories while it skips equal files and has time. Most of them then need no job of
   * their own, and the walk never hears of them. Those that it does not reach are left to other jobs.
   */
  readonly descends: boolean
  /** The call that gives the directories' own metadata, if that is wanted. */
  readonly stat?: 'lstat' | 'stat'
}

export interface Listed {
  readonly names: readonly ListedName[]
  readonly fingerprint: string
  readonly metadata?: SentMetadata
}

export interface ListedPair extends Partial<Both<Listed>> {
  readonly skippedEqualFiles: boolean
  /** The subdirectories that were listed too, and have something left in them. */
  readonly below: ReadonlyArray<readonly [name: string, listed: ListedPair]>
}

/** Throws Node's own errors. */
export function doListJob(job: ListJob, context: JobContext): ListedPair {
  return new Lister(job, context).listPair(job.before, job.after)
}

/** The first side's names that are regular files on both sides, and those that are directories on both. */
export function commonNames(listed: Both<Listed>): Record<'directories' | 'files', OutlinedName[]> {
  const kindsAfter = new Map<string, ListedKind>()
  for (const {name, listedAs} of listed.after.names) kindsAfter.set(name, listedAs)

  const files: ListedName[] = []
  const directories: ListedName[] = []
  for (const entry of listed.before.names) {
    if (entry.listedAs === undefined || kindsAfter.get(entry.name) !== entry.listedAs) continue
    if (entry.listedAs === 'directory') directories.push(entry)
    else files.push(entry)
  }
  return {files, directories}
}

const nowMs = (): number => 1000 * process.uptime()

const isEmpty = ({before, after}: ListedPair): boolean => before?.names.length === 0 && after?.names.length === 0

/** What stands before the names of two directories. An outline has none. */
interface Prefixes {
  readonly before: string | undefined
  readonly after: string
}

class Lister {
  private reportedNames = 0
  private readonly deadline: number

  constructor(
    private readonly job: ListJob,
    private readonly context: JobContext,
  ) {
    this.deadline = nowMs() + (job.descends ? context.spareMs : 0)
  }

  listPair(first: Directory | undefined, second: string | undefined): ListedPair {
    const before = first === undefined ? undefined : this.list(first)
    const after = second === undefined ? undefined : this.list(second)
    const isSmall = before && after && Math.min(before.names.length, after.names.length) <= MAX_SKIPPING_ENTRIES
    if (!this.job.skipsEqualFiles || !isSmall || second === undefined) {
      this.reportedNames += (before?.names.length ?? 0) + (after?.names.length ?? 0)
      return {before, after, skippedEqualFiles: false, below: []}
    }

    const {isWindows} = this.context
    const prefixes = {
      before: typeof first === 'string' ? prefixOf(first, isWindows) : undefined,
      after: prefixOf(second, isWindows),
    }
    return this.withoutEqual({before, after}, prefixes)
  }

  private list(directory: Directory): Listed {
    if (typeof directory !== 'string') return {names: directory, fingerprint: ''}
    const {stat} = this.job
    const path = nativePath(directory, this.context.isWindows)
    const names = listNames(path)
    const metadata = stat && toSent((stat === 'stat' ? statSync : lstatSync)(path, {bigint: true}))
    this.context.onStep((stat ? 2 : 1) + names.length / NAMES_IN_A_CALL)
    return {names, fingerprint: fingerprintOf(names), metadata}
  }

  private withoutEqual(listed: Both<Listed>, prefixes: Prefixes): ListedPair {
    const {files, directories} = commonNames(listed)
    const equal = this.equalFilesAmong(files, prefixes)
    const below: Array<[string, ListedPair]> = []
    for (const {name, inside: outline} of directories) {
      const inside = this.descend(
        prefixes.before === undefined ? outline : prefixes.before + name,
        prefixes.after + name,
      )
      if (inside && isEmpty(inside)) equal.add(name)
      else if (inside) below.push([name, inside])
    }
    const before = this.without(equal, listed.before)
    return {before, after: this.without(equal, listed.after), skippedEqualFiles: true, below}
  }

  /** The loop that a tree's time goes to. V8 compiles it several times, so it is kept apart from all else. */
  private equalFilesAmong(files: readonly OutlinedName[], prefixes: Prefixes): Set<string> {
    const {isWindows, onStep} = this.context
    const equal = new Set<string>()
    for (const file of files) {
      const after = nativePath(prefixes.after + file.name, isWindows)
      const areEqual =
        prefixes.before === undefined
          ? hasDigest(after, this.job.algorithm, file)
          : haveSameBytes(nativePath(prefixes.before + file.name, isWindows), after)
      if (areEqual) equal.add(file.name)
      onStep(prefixes.before === undefined ? 1 : 2)
    }
    return equal
  }

  private without(equal: ReadonlySet<string>, {names, fingerprint}: Listed): Listed {
    const left = equal.size === names.length ? [] : names.filter(({name}) => !equal.has(name))
    this.reportedNames += left.length
    return {names: left.map(({name, listedAs}) => ({name, listedAs})), fingerprint}
  }

  /** Nothing if the job has done enough, or can't list them. The walk then asks for them in their turn. */
  private descend(first: Directory | undefined, second: string): ListedPair | undefined {
    if (first === undefined || this.reportedNames >= MAX_REPORTED_NAMES || nowMs() >= this.deadline) return undefined
    try {
      return this.listPair(first, second)
    } catch {
      return undefined
    }
  }
}
