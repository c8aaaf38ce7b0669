// What two operands name: two files, two directories, or a file and its namesake in a directory.
import {type Both, forBoth, otherSide, type Side, SIDES} from '../model/both.js'
import {type FileStatus, type FileSystem, type OpenFile} from '../model/files.js'
import {isMissing, Trouble} from '../model/trouble.js'
import {type PairComparer} from '../pair/pair-comparer.js'
import {type Result} from '../pair/result.js'
import {ABSENT_FILE, compareUnopened, isOneSpecialFile, type Place} from './finding.js'

export interface Operand {
  readonly path: string
  /** For bytes that come from no path, such as standard input. The caller closes the file. */
  readonly given?: {readonly status: FileStatus; file(): OpenFile}
}

export interface OperandServices {
  readonly fileSystem: FileSystem
  readonly pairs: PairComparer
  readonly absentIsEmpty: Both<boolean>
  /** Whether a file that is named twice may be left unread. */
  readonly screens: boolean
  /** Told of a file that only one side has, and whose result does not show that. */
  readonly hidden: (path: string) => void
  /** How a directory spells a name. */
  spellingIn(directory: string, name: string): string
  compareDirectories(directories: Both<Place>): Iterable<Result>
}

/** The work on two operands, which have been found but not yet opened. */
export interface Job {
  /** Whether `results` will ask for a given file. */
  readonly readsGiven: boolean
  /** Whether a path leads to a pipe, as `<(…)` does. */
  readonly readsPipe?: boolean
  results(): Iterable<Result>
}

type Located = Operand & Place

export function planJob(operands: Both<Operand>, services: OperandServices): Job {
  const {fileSystem} = services
  const places = {...forBoth((side) => locate(operands[side], side, services))}
  if (!places.before.status && !places.after.status) fileSystem.inspect(operands.before.path)

  const isDirectory = (side: Side): boolean => places[side].status?.kind === 'directory'
  const directory = SIDES.find(isDirectory)
  if (directory) {
    const other = otherSide(directory)
    if (isDirectory(other) || !places[other].status) {
      return {readsGiven: false, results: () => services.compareDirectories(places)}
    }
    if (places[other].given) throw new Trouble({kind: 'standard input against a directory'})
    const name = services.spellingIn(places[directory].path, fileSystem.baseName(places[other].path))
    const path = fileSystem.join(places[directory].path, name)
    places[directory] = locate({path}, directory, services)
  }

  const pair = {paths: forBoth((side) => places[side].path), inTree: false}
  const {before, after} = forBoth((side) => places[side].status)
  const link = SIDES.find((side) => places[side].status?.kind === 'symbolic link')
  if (before && after && (link || SIDES.some(isDirectory))) {
    return {readsGiven: false, results: () => [compareUnopened(pair, {before, after})]}
  }
  // A link has no contents to set against a file that is taken as empty.
  if (link) fileSystem.inspect(pair.paths[otherSide(link)])

  // A pipe can be read only once, and a growing log read twice would differ from itself.
  const isOneFile =
    (pair.paths.before === pair.paths.after && places.before.given === places.after.given) ||
    isOneSpecialFile(before, after)
  if (isOneFile && services.screens) return {readsGiven: false, results: () => [{...pair, verdict: 'identical'}]}
  return {
    readsGiven: SIDES.some((side) => places[side].given),
    readsPipe: [before, after].some((status) => status?.kind === 'fifo' || status?.kind === 'socket'),
    results: () => compareFiles(places, isOneFile, services),
  }
}

function locate(operand: Operand, side: Side, {fileSystem, absentIsEmpty}: OperandServices): Located {
  try {
    return {...operand, status: operand.given?.status ?? fileSystem.inspect(operand.path)}
  } catch (error) {
    if (absentIsEmpty[side] && isMissing(error)) return {...operand, status: undefined}
    throw error
  }
}

function* compareFiles(places: Both<Located>, isOneFile: boolean, services: OperandServices): Generator<Result> {
  const opened: OpenFile[] = []
  const open = ({path, status, given}: Located): OpenFile => {
    if (given || !status) return given?.file() ?? ABSENT_FILE
    return opened[opened.push(services.fileSystem.open(path)) - 1]
  }

  try {
    const before = open(places.before)
    const after = isOneFile ? before : open(places.after)
    const paths = forBoth((side) => places[side].path)
    const absent = SIDES.find((side) => !places[side].status)
    for (const result of services.pairs.compare({paths, inTree: false, absent}, {before, after})) {
      if (absent && result.verdict === 'identical') services.hidden(paths[otherSide(absent)])
      yield result
    }
  } finally {
    for (const file of opened) file.close()
  }
}
