import {type Both, forBoth, otherSide, type Side, SIDES} from '../model/both.js'
import {
  type DirectoryEntry,
  type FileKind,
  type FileSystem,
  type Listing,
  listingOf,
  type Pending,
  type ReadAhead,
} from '../model/files.js'
import {compareUnopened, type Finding, troubleResult} from './finding.js'
import {Ancestors} from './loops.js'
import {type EntryPair} from './pair-entries.js'

/** The listings of this many subdirectories of each directory are asked for before the walk gets to them. */
const DIRECTORIES_AHEAD = 128

export interface WalkOptions {
  readonly recursive: boolean
  /** Whether two directories that are entered are a finding too. */
  readonly reportsEntering: boolean
  /** Whether files with the same bytes may go without any finding. */
  readonly sifts: boolean
  /** The sides on which a missing entry stands for an empty one. */
  readonly absentIsEmpty: Both<boolean>
  /** Filters, pairs and orders two listings. `below` is the directories' path under the operands, by name. */
  readonly pair: (listings: Both<DirectoryEntry[]>, directories: Directories) => EntryPair[]
  /** Told of a directory that only one side has, and of which no result will show that. */
  readonly hidden: (path: string) => void
}

/** Two directories to go through. */
export interface Directories {
  readonly paths: Both<string>
  readonly absent: Side | undefined
  /** The names that lead here from the operands. */
  readonly below: Both<readonly string[]>
}

type Listings = Pending<Both<Listing>>

/** Walks two directories together, depth first. Trouble with one entry is a finding, and the walk goes on. */
export class Walk {
  private readonly ancestors: Both<Ancestors>

  constructor(
    private readonly options: WalkOptions,
    private readonly fileSystem: FileSystem,
    private readonly readAhead: ReadAhead,
  ) {
    this.ancestors = forBoth(() => new Ancestors(fileSystem))
  }

  /** The findings in order, several at a time. */
  *through(directories: Directories, pending = this.request(directories)): Generator<Finding[], undefined> {
    const {paths, absent} = directories
    let listings: Both<Listing>
    try {
      listings = pending()
      for (const side of SIDES) this.ancestors[side].refuseLoop(paths[side], listings[side])
    } catch (error) {
      return void (yield [troubleResult(error)])
    }

    if (this.options.reportsEntering && !absent) yield [{verdict: 'directories', paths, inTree: true, entered: true}]
    const pairs = this.options.pair({before: listings.before.entries, after: listings.after.entries}, directories)
    if (absent && pairs.length === 0) this.options.hidden(paths[otherSide(absent)])
    if (pairs.length === 0) return
    for (const side of SIDES) this.ancestors[side].enter(paths[side], listings[side])
    yield* this.throughEntries(directories, pairs)
    for (const side of SIDES) this.ancestors[side].leave()
  }

  private *throughEntries(directories: Directories, pairs: EntryPair[]): Generator<Finding[], undefined> {
    const prefixes = forBoth((side) => this.fileSystem.join(directories.paths[side], ''))
    const pathsOf = ({name, after}: EntryPair): Both<string> => ({
      before: prefixes.before + name,
      after: prefixes.after + (after?.name ?? name),
    })

    const subdirectories = this.options.recursive ? pairs.filter((pair) => areListedAs(pair, 'directory')) : []
    const requested: Listings[] = []
    let asked = 0
    const askAhead = (): void => {
      while (asked < subdirectories.length && requested.length < DIRECTORIES_AHEAD) {
        requested.push(this.request({paths: pathsOf(subdirectories[asked++]), absent: undefined}))
      }
    }

    askAhead()
    let findings: Finding[] = []
    for (const pair of pairs) {
      const paths = pathsOf(pair)
      const found = this.examine(directories, pair, paths)
      if (found !== 'enter') {
        findings.push(found)
        continue
      }

      yield findings
      findings = []
      const pending = areListedAs(pair, 'directory') ? requested.shift() : undefined
      askAhead()
      const below = forBoth((side) => [...directories.below[side], pair[side]?.name ?? pair.name])
      yield* this.through({paths, absent: absentSide(pair), below}, pending)
    }
    yield findings
  }

  private request({paths, absent}: Pick<Directories, 'absent' | 'paths'>): Listings {
    if (!absent) return this.readAhead.list(paths, this.options.sifts)
    return () => forBoth((side) => listingOf(side === absent ? [] : this.fileSystem.list(paths[side])))
  }

  private examine(directories: Directories, pair: EntryPair, paths: Both<string>): 'enter' | Finding {
    // Most pairs are two plain files, and the listing has said so: asking again would double the system calls.
    if (areListedAs(pair, 'regular file'))
      return {verdict: undefined, paths, inTree: true, absent: undefined, wasScreened: pair.before?.wasScreened}
    if (areListedAs(pair, 'directory') && this.options.recursive) return 'enter'
    try {
      return this.inspect(directories, pair, paths)
    } catch (error) {
      return troubleResult(error)
    }
  }

  private inspect(directories: Directories, pair: EntryPair, paths: Both<string>): 'enter' | Finding {
    const {absentIsEmpty, hidden, recursive} = this.options
    const absent = absentSide(pair)
    const side = absent === 'before' ? 'after' : 'before'
    const only: Finding = {
      verdict: 'only',
      side,
      directory: directories.paths[side],
      name: pair.name,
      path: paths[side],
    }
    if (absent && !absentIsEmpty[absent]) return only

    const statuses = forBoth((each) => pair[each] && this.fileSystem.inspect(paths[each]))
    const allAre = (kind: FileKind): boolean => SIDES.every((each) => (statuses[each]?.kind ?? kind) === kind)
    if (allAre('regular file')) return {verdict: undefined, paths, inTree: true, absent}
    if (allAre('directory')) {
      if (recursive) return 'enter'
      if (absent) hidden(paths[side])
      return {verdict: 'directories', paths, inTree: true, absent}
    }

    const {before, after} = statuses
    return before && after ? compareUnopened({paths, inTree: true}, {before, after}) : only
  }
}

function areListedAs({before, after}: EntryPair, kind: DirectoryEntry['listedAs']): boolean {
  return before?.listedAs === kind && after?.listedAs === kind
}

function absentSide({before, after}: EntryPair): Side | undefined {
  return !before ? 'before' : !after ? 'after' : undefined
}
