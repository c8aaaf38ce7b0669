import {type Both, forBoth, type Side, SIDES} from '../model/both.js'
import {type FileKind, type FileStatus, type FileSystem, type Names} from '../model/ports.js'
import {Trouble} from '../model/trouble.js'
import {type EntryPair, pairEntries} from './pair-entries.js'

/** A path and what is there. Under `-N` there may be nothing, which stands for an empty file or directory. */
export interface Place {
  readonly path: string
  readonly status: FileStatus | undefined
}

/** What a walk comes upon, without having opened any file. */
export type Finding =
  | {readonly kind: 'directories' | 'same file'; readonly paths: Both<string>}
  | {readonly kind: 'files'; readonly paths: Both<string>; readonly absent: Side | undefined}
  | {readonly kind: 'incomparable'; readonly paths: Both<string>; readonly statuses: Both<FileStatus>}
  | {
      readonly kind: 'only'
      readonly side: Side
      readonly directory: string
      readonly name: string
      readonly path: string
    }
  | {readonly kind: 'trouble'; readonly trouble: Trouble}

export interface WalkOptions {
  readonly recursive: boolean
  readonly absentIsEmpty: boolean
  readonly isExcluded: (name: string) => boolean
}

/** Walks two directories together, depth first. Trouble with one entry is a finding, and the walk goes on. */
export class Walk {
  /** The identities of the directories that are being walked. */
  private readonly entered: Both<Set<string | undefined>> = forBoth(() => new Set())

  constructor(
    private readonly options: WalkOptions,
    private readonly fileSystem: FileSystem,
    private readonly names: Names,
  ) {}

  /** The findings in order, several at a time. */
  *through(directories: Both<Place>): Generator<Finding[], undefined> {
    const pairs = this.list(directories)
    for (const side of SIDES) this.entered[side].add(directories[side].status?.identity)
    const prefixes = forBoth((side) => this.fileSystem.join(directories[side].path, ''))
    let findings: Finding[] = []
    for (const entries of pairs) {
      const {before, after, name} = entries
      const paths = {before: prefixes.before + name, after: prefixes.after + (after?.name ?? name)}
      // Most pairs are two plain files, and the listing has said so: asking again would double the system calls.
      if (before?.isRegularFile && after?.isRegularFile) {
        findings.push({kind: 'files', paths, absent: undefined})
        continue
      }

      try {
        const found = this.examine(directories, entries, paths)
        if ('kind' in found) {
          findings.push(found)
        } else {
          yield findings
          findings = []
          yield* this.through(found)
        }
      } catch (error) {
        if (!(error instanceof Trouble)) throw error
        findings.push({kind: 'trouble', trouble: error})
      }
    }
    for (const side of SIDES) this.entered[side].delete(directories[side].status?.identity)
    yield findings
  }

  private list(directories: Both<Place>): EntryPair[] {
    const {fileSystem, options} = this
    const listings = forBoth((side) => {
      const {path, status} = directories[side]
      if (!status) return []
      if (this.entered[side].has(status.identity)) throw new Trouble('recursive directory loop', path)
      return fileSystem.list(path).filter(({name}) => !options.isExcluded(name))
    })
    return pairEntries(listings, fileSystem.ignoresCase, this.names)
  }

  /** A finding, or two directories to enter. */
  private examine(directories: Both<Place>, entries: EntryPair, paths: Both<string>): Both<Place> | Finding {
    const absent = SIDES.find((side) => !entries[side])
    const side = absent === 'before' ? 'after' : 'before'
    const only: Finding = {kind: 'only', side, directory: directories[side].path, name: entries.name, path: paths[side]}
    if (absent && !this.options.absentIsEmpty) return only

    const statuses = forBoth((each) => entries[each] && this.fileSystem.inspect(paths[each]))
    const allAre = (kind: FileKind): boolean => SIDES.every((each) => (statuses[each]?.kind ?? kind) === kind)
    if (allAre('regular file')) return {kind: 'files', paths, absent}
    if (allAre('directory')) {
      return this.options.recursive
        ? forBoth((each) => ({path: paths[each], status: statuses[each]}))
        : {kind: 'directories', paths}
    }

    const {before, after} = statuses
    if (!before || !after) return only
    return before.identity === after.identity
      ? {kind: 'same file', paths}
      : {kind: 'incomparable', paths, statuses: {before, after}}
  }
}
