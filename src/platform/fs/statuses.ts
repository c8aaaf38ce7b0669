// From Node's `Stats` to the engine's terms.
import {type BigIntStats} from 'node:fs'
import {type FileKind, type Metadata} from '../../engine/model/files.js'

export function kindIn(stats: BigIntStats): FileKind {
  if (stats.isFile()) return 'regular file'
  if (stats.isDirectory()) return 'directory'
  if (stats.isSymbolicLink()) return 'symbolic link'
  if (stats.isFIFO()) return 'fifo'
  if (stats.isSocket()) return 'socket'
  return stats.isBlockDevice() ? 'block special file' : 'character special file'
}

/** Some network file systems give every file the id 0, and ReFS cuts its ids short. */
export function idOf({dev, ino, rdev, birthtimeNs}: BigIntStats, isWindows: boolean): string | undefined {
  return ino === 0n ? undefined : `${dev} ${ino} ${isWindows ? birthtimeNs : rdev}`
}

export function metadataOf({mode, uid, gid, mtimeNs}: BigIntStats): Metadata {
  return {mode: Number(mode) & 0o7777, owner: Number(uid), group: Number(gid), mtime: mtimeNs}
}
