// A job of a walk: to list two directories.
import {lstatSync, statSync} from 'node:fs'
import {type Both, forBoth} from '../../engine/model/both.js'
import {fingerprintOf} from '../../engine/model/files.js'
import {type ListedName, listNames} from '../fs/listing.js'
import {nativePath, prefixOf} from '../fs/paths.js'
import {haveSameBytes, type SentMetadata, toSent} from './read-job.js'

/** The files of a larger directory are left to read jobs, which several threads can share. */
const MAX_SKIPPING_ENTRIES = 100

export interface ListJob {
  readonly kind: 'list'
  /** A side that is not on a disk has no path. */
  readonly paths: Partial<Both<string>>
  readonly skipsEqualFiles: boolean
  /** The call that gives the directories' own metadata, if that is wanted. */
  readonly stat?: 'lstat' | 'stat'
}

export interface Listed {
  readonly names: readonly ListedName[]
  readonly fingerprint: string
  readonly metadata?: SentMetadata
}

export interface ListAnswer extends Partial<Both<Listed>> {
  readonly skippedEqualFiles: boolean
  /** How many calls named a path. */
  readonly calls: number
}

/** Throws Node's own errors. */
export function doListJob({paths, skipsEqualFiles, stat}: ListJob, isWindows: boolean): ListAnswer {
  const list = (path: string | undefined): Listed | undefined => {
    if (path === undefined) return undefined
    const native = nativePath(path, isWindows)
    const names = listNames(native)
    const metadata = stat && toSent((stat === 'stat' ? statSync : lstatSync)(native, {bigint: true}))
    return {names, fingerprint: fingerprintOf(names), metadata}
  }

  const before = list(paths.before)
  const after = list(paths.after)
  const calls = (stat ? 2 : 1) * (before && after ? 2 : 1)
  const isSmall = before && after && Math.min(before.names.length, after.names.length) <= MAX_SKIPPING_ENTRIES
  if (!skipsEqualFiles || !isSmall) return {before, after, skippedEqualFiles: false, calls}

  const prefixes = forBoth((side) => prefixOf(paths[side] ?? '', isWindows))
  const {left, pairsRead} = withoutEqualFiles({before: before.names, after: after.names}, prefixes, isWindows)
  return {
    before: {names: left.before, fingerprint: before.fingerprint, metadata: before.metadata},
    after: {names: left.after, fingerprint: after.fingerprint, metadata: after.metadata},
    skippedEqualFiles: true,
    calls: calls + 2 * pairsRead,
  }
}

function withoutEqualFiles(
  listings: Both<readonly ListedName[]>,
  prefixes: Both<string>,
  isWindows: boolean,
): {left: Both<ListedName[]>; pairsRead: number} {
  const after = new Map<string, ListedName>()
  for (const listed of listings.after) after.set(listed.name, listed)

  const before: ListedName[] = []
  let pairsRead = 0
  for (const listed of listings.before) {
    const {name, listedAs} = listed
    if (listedAs === 'regular file' && after.get(name)?.listedAs === listedAs) {
      pairsRead++
      if (haveSameBytes(nativePath(prefixes.before + name, isWindows), nativePath(prefixes.after + name, isWindows))) {
        after.delete(name)
        continue
      }
    }
    before.push(listed)
  }
  return {left: {before, after: [...after.values()]}, pairsRead}
}
