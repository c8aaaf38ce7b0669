import {type Both, forBoth, otherSide, type Side} from '../model/both.js'
import {
  type Entry,
  type FileKind,
  kindOf,
  type ListedKind,
  type Listings,
  type Pending,
  type ReadAhead,
} from '../model/files.js'
import {absentSide, type Pair} from '../pair/result.js'
import {compareUnopened, type Finding, toFilePair, troubleResult} from './finding.js'
import {Ancestors} from './loops.js'
import {type EntryPair} from './pair-entries.js'

/** The listings of this many subdirectories of each directory are asked for before the walk gets to them. */
const DIRECTORIES_AHEAD = 128

export interface WalkOptions {
  readonly recursive: boolean
  /** Whether directories that are entered are a finding too. */
  readonly reportsEntering: boolean
  /** The sides on which a missing entry stands for an empty one. */
  readonly absentIsEmpty: Both<boolean>
  /** The sides that know only files, as a list of hashes does. A directory without any is not missing there. */
  readonly knowsOnlyFiles: Both<boolean>
  /** Filters, pairs and orders two listings. */
  readonly pair: (listings: Both<Entry[]>, directories: Directories) => EntryPair[]
  /** The path of a name in a directory. */
  readonly join: (directory: string, name: string) => string
  /** Told of a directory that only one side has, and of which no result will show that. */
  readonly hidden: (path: string) => void
}

/** Two directories to go through. */
export interface Directories extends Pair {
  /** The names that lead here from the operands, as each side spells them. */
  readonly names: Both<readonly string[]>
  readonly ancestors: Both<Ancestors | undefined>
}

/** Two directories that the walk is in. */
interface Level {
  /** Its ancestors include itself. */
  readonly directories: Directories
  /** The pairs that are yet to be looked at, the next one last. */
  readonly waiting: EntryPair[]
  readonly listings: ListingQueue
  readonly filesWereRead: boolean
}

/** Walks two trees together, depth first. Trouble with one entry is a finding, and the walk goes on. */
export class Walk {
  private readonly levels: Level[] = []

  constructor(
    private readonly options: WalkOptions,
    private readonly readAhead: ReadAhead,
  ) {}

  /** The findings, in order. */
  *through(roots: Pair): Generator<Finding> {
    const names = {before: [], after: []}
    let found = this.enter({...roots, inTree: true, names, ancestors: {before: undefined, after: undefined}})
    for (;;) {
      if (found) yield found
      if (this.levels.length === 0) return
      found = this.step()
    }
  }

  /** Looks at the next pair of the innermost directories, or leaves those. */
  private step(): Finding | undefined {
    const {directories, waiting, listings, filesWereRead} = this.levels[this.levels.length - 1]
    const entries = waiting.pop()
    if (!entries) {
      this.levels.pop()
      return undefined
    }

    const found = this.examine(directories, entries, filesWereRead)
    return found === 'enter' ? this.enter(this.subdirectories(directories, entries), listings.take(entries)) : found
  }

  private enter(directories: Directories, pending = this.readAhead.list(directories.entries)): Finding | undefined {
    const {paths, entries, relativePath} = directories
    try {
      this.levels.push(this.levelOf(directories, pending()))
    } catch (error) {
      return troubleResult(error, relativePath)
    }
    if (!this.options.reportsEntering) return undefined
    return {verdict: 'directories', paths, entries, inTree: true, relativePath, entered: true}
  }

  private levelOf(directories: Directories, listings: Listings): Level {
    const {hidden, knowsOnlyFiles, pair, recursive} = this.options
    const inside = descend(directories, listings)
    const pairs = pair(listings, directories)
    const absent = absentSide(directories.entries)
    if (pairs.length === 0 && absent && !knowsOnlyFiles[absent]) hidden(directories.paths[otherSide(absent)])

    const subdirectories = pairs.filter((each) => recursive && isListedAs(each, 'directory') && this.isPaired(each))
    return {
      directories: inside,
      waiting: pairs.reverse(),
      listings: new ListingQueue(subdirectories, this.readAhead),
      filesWereRead: listings.skippedEqualFiles,
    }
  }

  /** Whether both sides have the entry, or the one that lacks it is taken to have an empty one. */
  private isPaired(entries: EntryPair): boolean {
    const absent = absentSide(entries)
    return !absent || this.options.absentIsEmpty[absent]
  }

  private examine(parent: Directories, entries: EntryPair, wereRead: boolean): 'enter' | Finding | undefined {
    const {recursive, hidden} = this.options
    try {
      if (!this.isPaired(entries)) return this.unpaired(parent, entries)
      if (isOfKind(entries, 'regular file')) {
        return toFilePair(this.pairOf(parent, entries), wereRead && areNamesakesOnDisk(entries))
      }

      const areDirectories = isOfKind(entries, 'directory')
      if (areDirectories && recursive) return 'enter'
      const pair = this.pairOf(parent, entries)
      const {before, after} = entries
      if (areDirectories) {
        if (!before || !after) hidden(before ? pair.paths.before : pair.paths.after)
        return {...pair, verdict: 'directories'}
      }
      if (!before || !after) return this.unpaired(parent, entries)
      return compareUnopened(pair, {before: before.status(), after: after.status()})
    } catch (error) {
      return troubleResult(error, relativePathOf(parent, entries))
    }
  }

  private unpaired(parent: Directories, entries: EntryPair): Finding | undefined {
    const side: Side = entries.before ? 'before' : 'after'
    const entry = entries[side] as Entry
    if (this.options.knowsOnlyFiles[otherSide(side)] && !this.holdsFile(parent, entries)) return undefined
    const {name, path} = entry
    const relativePath = relativePathOf(parent, entries)
    return {verdict: 'only', side, entry, directory: parent.paths[side], name, path, relativePath}
  }

  /** Whether an entry that only one side has is, or has in it, anything but directories and what is excluded. */
  private holdsFile(parent: Directories, entries: EntryPair): boolean {
    if (!isOfKind(entries, 'directory')) return true
    const directories = this.subdirectories(parent, entries)
    const listings = this.readAhead.list(entries)()
    const inside = descend(directories, listings)
    return this.options.pair(listings, inside).some((inner) => this.holdsFile(inside, inner))
  }

  private pairOf(parent: Directories, entries: EntryPair): Pair {
    const {join} = this.options
    const {name, before, after} = entries
    const paths = {
      before: before?.path ?? join(parent.paths.before, name),
      after: after?.path ?? join(parent.paths.after, name),
    }
    return {paths, entries, inTree: true, relativePath: relativePathOf(parent, entries)}
  }

  private subdirectories(parent: Directories, entries: EntryPair): Directories {
    const names = forBoth((side) => [...parent.names[side], entries[side]?.name ?? entries.name])
    const {paths, relativePath} = this.pairOf(parent, entries)
    return {paths, entries, inTree: true, relativePath, names, ancestors: parent.ancestors}
  }
}

/** Asks for the listings of one directory's subdirectories, a bounded number ahead of the walk. */
class ListingQueue {
  private readonly requested = new Map<EntryPair, Pending<Listings>>()
  private next = 0

  constructor(
    private readonly subdirectories: readonly EntryPair[],
    private readonly readAhead: ReadAhead,
  ) {
    this.fill()
  }

  /** Nothing for directories that the listing did not show to be such, as behind a link. */
  take(entries: EntryPair): Pending<Listings> | undefined {
    const pending = this.requested.get(entries)
    this.requested.delete(entries)
    this.fill()
    return pending
  }

  private fill(): void {
    while (this.next < this.subdirectories.length && this.requested.size < DIRECTORIES_AHEAD) {
      const entries = this.subdirectories[this.next]
      this.requested.set(entries, this.readAhead.list(entries))
      this.next++
    }
  }
}

/** The directories, as ancestors of what is in them. Throws if one of them is its own ancestor. */
function descend(directories: Directories, {fingerprints}: Listings): Directories {
  const {paths, entries, relativePath, names} = directories
  const ancestors = forBoth(
    (side) => entries[side] && new Ancestors(entries[side], fingerprints[side], directories.ancestors[side]),
  )
  return {paths, entries, inTree: true, relativePath, names, ancestors}
}

function relativePathOf({relativePath}: Directories, {name}: EntryPair): string {
  return relativePath === '' ? name : `${relativePath}/${name}`
}

/** Only such files have been found unequal by a listing that skipped the equal ones. */
function areNamesakesOnDisk(entries: EntryPair): boolean {
  const {before, after} = entries
  return before?.hasContents === true && before.name === after?.name && isListedAs(entries, 'regular file')
}

function isListedAs({before, after}: EntryPair, kind: ListedKind): boolean {
  return (!before || before.listedAs === kind) && (!after || after.listedAs === kind)
}

function isOfKind({before, after}: EntryPair, kind: FileKind): boolean {
  return (!before || kindOf(before) === kind) && (!after || kindOf(after) === kind)
}
