import {type Both, forBoth, type Side, SIDES} from '../engine/model/both.js'
import {type FileComparer} from '../engine/pair/pair-comparer.js'
import {type FileStatus, type OpenFile} from '../engine/model/ports.js'
import {type Report} from '../engine/reports/report.js'
import {DIFFERENT, SAME, type Status} from '../engine/model/status.js'
import {ABSENT_FILE} from '../engine/tree/tree-comparer.js'
import {type Place} from '../engine/tree/walk.js'
import {Trouble} from '../engine/model/trouble.js'
import {type Disk} from '../platform/fs/file-system.js'

const STANDARD_INPUT: FileStatus = {kind: 'fifo', empty: false, identity: 'standard input'}

export interface OperandServices {
  readonly disk: Disk
  readonly files: FileComparer
  readonly report: Report
  readonly absentIsEmpty: boolean
  compareDirectories(directories: Both<Place>): Promise<Status>
  openStandardInput(): Promise<OpenFile>
}

/** Compares what the two operands name: two files, two directories, or a file with its namesake in a directory. */
export async function compareOperands(operands: Both<string>, services: OperandServices): Promise<Status> {
  const {disk, report} = services
  const places = {...forBoth((side) => locate(operands[side], services))}
  if (!places.before.status && !places.after.status) disk.inspect(operands.before)

  const isDirectory = (side: Side): boolean => places[side].status?.kind === 'directory'
  const directory = SIDES.find(isDirectory)
  if (directory) {
    const other = directory === 'before' ? 'after' : 'before'
    if (isDirectory(other) || !places[other].status) return services.compareDirectories(places)
    if (operands[other] === '-') throw new Trouble("cannot compare '-' to a directory")
    places[directory] = locate(disk.join(operands[directory], disk.baseName(operands[other])), services)
  }

  const paths = forBoth((side) => places[side].path)
  const {before, after} = forBoth((side) => places[side].status)
  if (!before || !after || !SIDES.some(isDirectory)) return compareFiles(paths, places, services)
  report.incomparable(paths, {before, after})
  return DIFFERENT
}

function locate(path: string, {disk, absentIsEmpty}: OperandServices): Place {
  try {
    return {path, status: path === '-' ? STANDARD_INPUT : disk.inspect(path)}
  } catch (error) {
    if (absentIsEmpty && error instanceof Trouble && error.code === 'ENOENT') return {path, status: undefined}
    throw error
  }
}

async function compareFiles(paths: Both<string>, places: Both<Place>, services: OperandServices): Promise<Status> {
  const {disk, files, report} = services
  // A pipe can be read only once, and a growing log read twice would differ from itself.
  const sameFile = places.before.status?.identity === places.after.status?.identity
  if (sameFile && files.trustsIdentity) {
    report.identical(paths)
    return SAME
  }

  const opened = new Set<OpenFile>()
  const open = async ({path, status}: Place): Promise<OpenFile> => {
    const file = !status ? ABSENT_FILE : path === '-' ? await services.openStandardInput() : disk.open(path)
    opened.add(file)
    return file
  }
  try {
    const before = await open(places.before)
    const after = sameFile ? before : await open(places.after)
    return files.compare({paths, files: {before, after}, inTree: false})
  } finally {
    for (const file of opened) file.close()
  }
}
