import {type Both} from '../model/both.js'
import {type FileStatus} from '../model/files.js'
import {Trouble} from '../model/trouble.js'
import {type Outcome, type Pair, type Result} from '../pair/result.js'

/** Two regular files whose contents are yet to be compared. */
export interface FilePair extends Pair {
  readonly verdict: undefined
  /** Whether they were read with their directories, and not found equal then. */
  readonly wasRead: boolean
}

/** What a walk can find out without opening a file. */
export type Finding = FilePair | Result

// These two are made for every file of a tree, and V8 copies an object by `...` several times slower than by its fields.

export function toFilePair({paths, entries, inTree, relativePath}: Pair, wasRead: boolean): FilePair {
  return {verdict: undefined, paths, entries, inTree, relativePath, wasRead}
}

export function withVerdict({paths, entries, inTree, relativePath}: Pair, verdict: Outcome['verdict']): Result {
  return {verdict, paths, entries, inTree, relativePath}
}

/** Whether it is a pipe, a socket or a device. */
export function isSpecial({kind}: FileStatus): boolean {
  return kind !== 'regular file' && kind !== 'directory' && kind !== 'symbolic link'
}

/** Whether two paths lead to one pipe or device. That has no stored bytes, so a snapshot can't differ from it. */
export function isOneSpecialFile({before, after}: Both<FileStatus>): boolean {
  return isSpecial(before) && before.kind === after.kind && before.id !== undefined && before.id === after.id
}

/** The result for two entries that are not opened: links, special files, or entries of different kinds. */
export function compareUnopened(pair: Pair, statuses: Both<FileStatus>): Result {
  const {before, after} = statuses
  if (before.target !== undefined && after.target !== undefined) {
    const targets = {before: before.target, after: after.target}
    return before.target === after.target ? {...pair, verdict: 'identical'} : {...pair, verdict: 'links', targets}
  }

  // A baseline knows no more of a pipe or a device than its kind.
  const isRecorded = !pair.entries.before?.hasContents || !pair.entries.after?.hasContents
  const areEqual = isRecorded ? isSpecial(before) && before.kind === after.kind : isOneSpecialFile(statuses)
  return areEqual ? {...pair, verdict: 'identical'} : {...pair, verdict: 'incomparable', statuses}
}

/** The result for an error that ends one pair. Any other error ends the run, and is thrown on. */
export function troubleResult(error: unknown, relativePath: string): Result {
  if (error instanceof Trouble) return {verdict: 'trouble', trouble: error, relativePath}
  throw error
}
