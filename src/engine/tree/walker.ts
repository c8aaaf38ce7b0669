import {type Both, forBoth, type Side, SIDES} from '../both.js'
import {type FileComparer} from '../file-comparer.js'
import {type FileStatus, type FileSystem, type Names, type OpenFile} from '../ports.js'
import {type Report} from '../reports/report.js'
import {DIFFERENT, SAME, type Status, TROUBLE, worst} from '../status.js'
import {memorySource} from '../text/sources.js'
import {Trouble} from '../trouble.js'
import {type EntryPair, pairEntries} from './pair-entries.js'

/** A path and what is there. Under `-N` there may be nothing, which stands for an empty file or directory. */
export interface Place {
  readonly path: string
  readonly status: FileStatus | undefined
}

export interface WalkOptions {
  readonly recursive: boolean
  readonly absentIsEmpty: boolean
  isExcluded(name: string): boolean
}

export interface WalkServices {
  readonly fileSystem: FileSystem
  readonly names: Names
  readonly files: FileComparer
  readonly report: Report
  /** Reports trouble that ended one pair. */
  complain(trouble: Trouble): void
}

/** What `-N` puts in the place of a missing file. `patch` takes the epoch to mean that there is none. */
export const ABSENT_FILE: OpenFile = {
  contents: () => memorySource(new Uint8Array(0)),
  modified: () => new Date(0),
  close() {},
}

/** Compares two directories, depth first. Trouble with one entry is reported, and the walk goes on. */
export class Walker {
  /** The identities of the directories that are being walked. */
  private readonly entered: Both<Set<string | undefined>> = forBoth(() => new Set())

  constructor(
    private readonly options: WalkOptions,
    private readonly services: WalkServices,
  ) {}

  compareDirectories(directories: Both<Place>): Status {
    const {fileSystem, names} = this.services
    const listings = forBoth((side) => {
      const {path, status} = directories[side]
      if (!status) return []
      if (this.entered[side].has(status.identity)) throw new Trouble('recursive directory loop', path)
      return fileSystem.list(path).filter(({name}) => !this.options.isExcluded(name))
    })

    let status: Status = SAME
    for (const side of SIDES) this.entered[side].add(directories[side].status?.identity)
    for (const entries of pairEntries(listings, fileSystem.ignoresCase, names)) {
      try {
        status = worst(status, this.compareEntries(directories, entries))
      } catch (error) {
        if (!(error instanceof Trouble)) throw error
        this.services.complain(error)
        status = TROUBLE
      }
    }
    for (const side of SIDES) this.entered[side].delete(directories[side].status?.identity)
    return status
  }

  private compareEntries(directories: Both<Place>, entries: EntryPair): Status {
    const {fileSystem, report} = this.services
    const paths = forBoth((side) => fileSystem.join(directories[side].path, entries[side]?.name ?? entries.name))
    // Most pairs are two plain files, and the listing has said so: asking again would double the system calls.
    if (entries.before?.isRegularFile && entries.after?.isRegularFile) return this.compareFiles(paths, entries)

    const onlyIn = (side: Side): Status => {
      report.onlyIn(side, directories[side].path, entries.name, paths[side])
      return DIFFERENT
    }
    const present = entries.before ? 'before' : 'after'
    if (!(entries.before && entries.after) && !this.options.absentIsEmpty) return onlyIn(present)

    const places = forBoth((side) => ({path: paths[side], status: entries[side] && fileSystem.inspect(paths[side])}))
    const {before, after} = forBoth((side) => places[side].status)
    const allAre = (kind: FileStatus['kind']): boolean =>
      (before?.kind ?? kind) === kind && (after?.kind ?? kind) === kind
    if (allAre('regular file')) return this.compareFiles(paths, entries)
    if (allAre('directory')) {
      if (this.options.recursive) return this.compareDirectories(places)
      report.directories(paths)
      return SAME
    }

    if (!before || !after) return onlyIn(present)
    if (before.identity === after.identity) {
      report.identical(paths)
      return SAME
    }
    report.incomparable(paths, {before, after})
    return DIFFERENT
  }

  private compareFiles(paths: Both<string>, entries: EntryPair): Status {
    const {fileSystem, files} = this.services
    const before = entries.before ? fileSystem.openRegular(paths.before) : ABSENT_FILE
    let after = ABSENT_FILE
    try {
      if (entries.after) after = fileSystem.openRegular(paths.after)
      return files.compare({paths, files: {before, after}, inTree: true})
    } finally {
      before.close()
      after.close()
    }
  }
}
