import {type Both, type Side} from '../model/both.js'
import {type FileStatus, type OpenFile} from '../model/files.js'
import {Trouble} from '../model/trouble.js'
import {type Pair, type Result} from '../pair/result.js'
import {memorySource} from '../text/sources.js'

/** A path and what is there. Under `-N` there may be nothing, which stands for an empty file or directory. */
export interface Place {
  readonly path: string
  readonly status: FileStatus | undefined
}

/** Two files that are yet to be opened. */
export interface Unopened extends Pair {
  readonly verdict: undefined
  readonly absent: Side | undefined
  readonly wasScreened?: boolean
}

/** What can be found out without opening a file. */
export type Finding = Result | Unopened

/** What `-N` puts in the place of a missing file. `patch` takes the epoch to mean that there is none. */
export const ABSENT_FILE: OpenFile = {
  contents: () => memorySource(new Uint8Array(0)),
  modified: () => new Date(0),
  close() {},
}

/** Whether two paths lead to one pipe or device. That has no stored bytes, so a snapshot can't differ from it. */
export function isOneSpecialFile(first: FileStatus | undefined, second: FileStatus | undefined): boolean {
  if (first?.id === undefined || ['regular file', 'directory', 'symbolic link'].includes(first.kind)) return false
  return first.id === second?.id && first.kind === second.kind
}

/** The result for two entries that are not opened: links, special files, or entries of different kinds. */
export function compareUnopened(pair: Pair, statuses: Both<FileStatus>): Result {
  const {before, after} = statuses
  if (before.target !== undefined && after.target !== undefined) {
    const targets = {before: before.target, after: after.target}
    return before.target === after.target ? {...pair, verdict: 'identical'} : {...pair, verdict: 'links', targets}
  }
  return isOneSpecialFile(before, after)
    ? {...pair, verdict: 'identical'}
    : {...pair, verdict: 'incomparable', statuses}
}

/** The result for an error that ends one pair. Any other error ends the run, and is thrown on. */
export function troubleResult(error: unknown): Result {
  if (error instanceof Trouble) return {verdict: 'trouble', trouble: error}
  throw error
}
