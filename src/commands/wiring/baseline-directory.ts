// The directory that is saved, or compared with a baseline.
import {basename, dirname, join} from 'node:path'
import {type StoredEntry} from '../../engine/model/files.js'
import {Disk} from '../../platform/fs/file-system.js'
import {orNothing} from '../../platform/fs/system-errors.js'
import {type IsExcluded} from './exclusions.js'
import {type Services} from './services.js'

/** The top of a tree is followed even where its links are not: `/opt/app` often leads to `/opt/app-1.2`. */
export function topOfTree(path: string, {disk, host, onWork}: Services): StoredEntry {
  const entry = disk.entryAt(path)
  if (entry.status().kind !== 'symbolic link') return entry
  const followed = new Disk(host, onWork, true).entryAt(path)
  return {
    hasContents: true,
    name: entry.name,
    path,
    listedAs: undefined,
    status: () => followed.status(),
    metadata: () => followed.metadata(),
    identity: () => followed.identity(),
    open: () => followed.open(),
    digest: (algorithm) => followed.digest(algorithm),
    list: () => entry.list(),
  }
}

/**
 * Leaves out the baseline at `path`, if it lies in the tree at `top`: under that name, and where that leads if it is a
 * link. The file need not exist yet.
 */
export function excludeBaselineItself(path: string, top: string, disk: Disk): IsExcluded {
  const realPathOf = (each: string): string | undefined => orNothing(() => disk.realPath(each))
  const directory = realPathOf(dirname(path))
  const places = [directory && join(directory, basename(path)), realPathOf(path)].filter((place) => place !== undefined)
  const names = places.map((place) => basename(place))
  return ({name}, below) => {
    if (!names.includes(name)) return false
    const parent = realPathOf(below.reduce((outer, inner) => disk.join(outer, inner), top))
    return parent !== undefined && places.includes(join(parent, name))
  }
}

export function excludeAny(tests: ReadonlyArray<IsExcluded | undefined>): IsExcluded {
  const given = tests.filter((test) => test !== undefined)
  return (entry, below) => given.some((isExcluded) => isExcluded(entry, below))
}
