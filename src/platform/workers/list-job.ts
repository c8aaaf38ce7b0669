// A job of a walk: to list two directories, and if it may, to leave out all that is equal in and below them.
import {lstatSync, statSync} from 'node:fs'
import {type Both} from '../../engine/model/both.js'
import {fingerprintOf, type ListedKind} from '../../engine/model/files.js'
import {type ListedName, listNames} from '../fs/listing.js'
import {nativePath, prefixOf} from '../fs/paths.js'
import {type JobContext} from './job-context.js'
import {haveSameBytes, type SentMetadata, toSent} from './read-job.js'

/** The files of a larger directory are left to read jobs, which several threads can share. */
const MAX_SKIPPING_ENTRIES = 100

/** So that an answer fits on the board, a job enters no more subdirectories once it has this many names to report. */
const MAX_REPORTED_NAMES = 400

export interface ListJob {
  readonly kind: 'list'
  /** A side that is not on a disk has no path. */
  readonly paths: Partial<Both<string>>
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

export interface ListAnswer {
  readonly listed: ListedPair
  /** How many calls named a path. */
  readonly calls: number
}

/** Throws Node's own errors. */
export function doListJob(job: ListJob, context: JobContext): ListAnswer {
  const lister = new Lister(job, context)
  const listed = lister.listPair(job.paths)
  return {listed, calls: lister.calls}
}

const nowMs = (): number => 1000 * process.uptime()

const isEmpty = ({before, after}: ListedPair): boolean => before?.names.length === 0 && after?.names.length === 0

/** The names that are regular files on both sides, and those that are directories on both. */
function commonNames(
  before: readonly ListedName[],
  after: readonly ListedName[],
): {files: string[]; directories: string[]} {
  const kindsAfter = new Map<string, ListedKind>()
  for (const {name, listedAs} of after) kindsAfter.set(name, listedAs)

  const files: string[] = []
  const directories: string[] = []
  for (const {name, listedAs} of before) {
    if (listedAs === undefined || kindsAfter.get(name) !== listedAs) continue
    if (listedAs === 'directory') directories.push(name)
    else files.push(name)
  }
  return {files, directories}
}

class Lister {
  calls = 0
  private reportedNames = 0
  private readonly deadline: number

  constructor(
    private readonly job: ListJob,
    private readonly context: JobContext,
  ) {
    this.deadline = nowMs() + (job.descends ? context.spareMs : 0)
  }

  listPair(paths: Partial<Both<string>>): ListedPair {
    this.context.onWork()
    const before = this.list(paths.before)
    const after = this.list(paths.after)
    const isSmall = before && after && Math.min(before.names.length, after.names.length) <= MAX_SKIPPING_ENTRIES
    if (this.job.skipsEqualFiles && isSmall) return this.withoutEqual(paths as Both<string>, before, after)
    this.reportedNames += (before?.names.length ?? 0) + (after?.names.length ?? 0)
    return {before, after, skippedEqualFiles: false, below: []}
  }

  private list(path: string | undefined): Listed | undefined {
    if (path === undefined) return undefined
    const {stat} = this.job
    const native = nativePath(path, this.context.isWindows)
    const names = listNames(native)
    const metadata = stat && toSent((stat === 'stat' ? statSync : lstatSync)(native, {bigint: true}))
    this.calls += stat ? 2 : 1
    return {names, fingerprint: fingerprintOf(names), metadata}
  }

  private withoutEqual(paths: Both<string>, before: Listed, after: Listed): ListedPair {
    const prefixes = {before: prefixOf(paths.before, this.context.isWindows), after: prefixOf(paths.after, this.context.isWindows)}
    const {files, directories} = commonNames(before.names, after.names)
    const equal = this.equalFilesAmong(files, prefixes)
    const below: Array<[string, ListedPair]> = []
    for (const name of directories) {
      const inside = this.descend({before: prefixes.before + name, after: prefixes.after + name})
      if (inside && isEmpty(inside)) equal.add(name)
      else if (inside) below.push([name, inside])
    }
    return {before: this.without(equal, before), after: this.without(equal, after), skippedEqualFiles: true, below}
  }

  private equalFilesAmong(names: readonly string[], prefixes: Both<string>): Set<string> {
    const equal = new Set<string>()
    for (const name of names) {
      const before = nativePath(prefixes.before + name, this.context.isWindows)
      if (haveSameBytes(before, nativePath(prefixes.after + name, this.context.isWindows))) equal.add(name)
    }
    this.calls += 2 * names.length
    return equal
  }

  private without(equal: ReadonlySet<string>, {names, fingerprint}: Listed): Listed {
    const left = equal.size === names.length ? [] : names.filter(({name}) => !equal.has(name))
    this.reportedNames += left.length
    return {names: left, fingerprint}
  }

  /** Nothing if the job has done enough, or can't list them. The walk then asks for them in their turn. */
  private descend(paths: Both<string>): ListedPair | undefined {
    if (this.reportedNames >= MAX_REPORTED_NAMES || nowMs() >= this.deadline) return undefined
    try {
      return this.listPair(paths)
    } catch {
      return undefined
    }
  }
}
