// What two operands name: two files, two directories, or a file and its namesake in a directory.
import {type Both, forBoth, otherSide, type Side, SIDES} from '../model/both.js'
import {type DigestAlgorithm, type Entries, type Entry} from '../model/files.js'
import {isMissing, noSuchFile, Trouble} from '../model/trouble.js'
import {type Pair, type Result} from '../pair/result.js'
import {type EqualFiles} from '../pair/stages.js'
import {compareFiles, type FileServices} from './file-comparer.js'
import {compareUnopened, isOneSpecialFile} from './finding.js'

export interface Operand {
  readonly path: string
  /** For what is not at that path on a disk, such as standard input. */
  readonly given?: Entry
}

export interface OperandServices extends FileServices {
  readonly absentIsEmpty: Both<boolean>
  readonly equalFiles: EqualFiles
  /** The digest that a report wants of every file. */
  readonly digest: DigestAlgorithm | undefined
  /** What is at a path. If that is nothing, the entry's `status` says so. */
  entryAt(path: string): Entry
  /** The path in `directory` of the entry that has the name of `file`. */
  namesakeIn(directory: Entry, file: Entry): string
  compareDirectories(directories: Pair): Iterable<Result>
}

/** The work on two operands, which have been found but not yet opened. */
export interface Plan {
  /** The entries that `results` will read as files. */
  readonly opens: readonly Entry[]
  results(): Iterable<Result>
}

const isDirectory = (entry: Entry | undefined): boolean => entry?.status().kind === 'directory'
const isLink = (entry: Entry | undefined): boolean => entry?.status().kind === 'symbolic link'

const pairOf = (operands: Both<Operand>, entries: Entries): Pair => ({
  paths: forBoth((side) => operands[side].path),
  entries,
  inTree: false,
  relativePath: '',
})

export function planOperands(operands: Both<Operand>, services: OperandServices): Plan {
  const entries = forBoth((side) => locate(operands[side], side, services))
  if (!entries.before && !entries.after) throw noSuchFile(operands.before.path)

  const side = SIDES.find((each) => isDirectory(entries[each]))
  const directory = side && entries[side]
  if (!directory) return planFiles(operands, entries, services)

  const other = entries[otherSide(side)]
  if (!other || isDirectory(other)) {
    return {opens: [], results: () => services.compareDirectories(pairOf(operands, entries))}
  }

  if (other.path === '-') throw new Trouble({kind: 'standard input against a directory'})
  const namesake = {path: services.namesakeIn(directory, other)}
  return planFiles({...operands, [side]: namesake}, {...entries, [side]: locate(namesake, side, services)}, services)
}

/** Nothing if the operand is missing, and may be. */
function locate({path, given}: Operand, side: Side, services: OperandServices): Entry | undefined {
  const entry = given ?? services.entryAt(path)
  try {
    entry.status()
    return entry
  } catch (error) {
    if (services.absentIsEmpty[side] && isMissing(error)) return undefined
    throw error
  }
}

function planFiles(operands: Both<Operand>, entries: Entries, services: OperandServices): Plan {
  const pair = pairOf(operands, entries)
  const {before, after} = entries
  const link = SIDES.find((side) => isLink(entries[side]))
  if (!before || !after) {
    // A link has no contents to set against a file that is taken as empty.
    if (link) throw noSuchFile(pair.paths[otherSide(link)])
    return planReading(pair, services)
  }

  const statuses = {before: before.status(), after: after.status()}
  if (link || isDirectory(before) || isDirectory(after)) {
    return {opens: [], results: () => [compareUnopened(pair, statuses)]}
  }

  // A pipe can be read only once, and a growing log read twice would differ from itself.
  const isOnePath = operands.before.path === operands.after.path && operands.before.given === operands.after.given
  if (!isOnePath && !isOneSpecialFile(statuses)) return planReading(pair, services)
  const mustBeRead = services.equalFiles === 'compare' || services.digest !== undefined
  if (!mustBeRead) return {opens: [], results: () => [{...pair, verdict: 'identical'}]}
  return planReading({...pair, entries: {before, after: before}}, services)
}

function planReading(pair: Pair, services: OperandServices): Plan {
  return {opens: SIDES.flatMap((side) => pair.entries[side] ?? []), results: () => compareFiles(pair, services)}
}
