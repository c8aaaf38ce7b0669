import {type Dirent, readdirSync} from 'node:fs'
import {type ListedKind} from '../../engine/model/files.js'
import {bytesToName} from './raw-names.js'

/** A name in a directory. */
export interface ListedName {
  readonly name: string
  readonly listedAs: ListedKind
}

function toListedName(dirent: Dirent): ListedName {
  const {name} = dirent
  if (dirent.isFile()) return {name, listedAs: 'regular file'}
  return {name, listedAs: dirent.isDirectory() ? 'directory' : undefined}
}

/**
 * Lists a directory the quick way, with the kinds of its entries. Nothing if that fails or may have lost bytes: Node
 * reads names as UTF-8, and where the listing has no kinds, as on NFS, it then asks for those of the garbled names.
 */
function listWithKinds(directory: Buffer | string): ListedName[] | undefined {
  try {
    const names: ListedName[] = []
    for (const dirent of readdirSync(directory, {withFileTypes: true})) {
      if (dirent.name.includes('\ufffd')) return undefined
      names.push(toListedName(dirent))
    }
    return names
  } catch {
    return undefined
  }
}

/** Throws Node's own errors. */
export function listNames(directory: Buffer | string): ListedName[] {
  return (
    listWithKinds(directory) ??
    readdirSync(directory, {encoding: 'buffer'}).map((name) => ({name: bytesToName(name), listedAs: undefined}))
  )
}
