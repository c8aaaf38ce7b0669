import {readdirSync} from 'node:fs'
import {type DirectoryEntry} from '../../engine/model/files.js'

/**
 * Lists a directory the quick way, with the kinds of its entries. Nothing if that fails or may have lost bytes: Node
 * reads names as UTF-8, and where the listing has no kinds, as on NFS, it then asks for those of the garbled names.
 */
export function listWithKinds(directory: Buffer | string): DirectoryEntry[] | undefined {
  try {
    const entries = readdirSync(directory, {withFileTypes: true})
    if (entries.some(({name}) => name.includes('\ufffd'))) return undefined
    return entries.map((entry) => ({
      name: entry.name,
      listedAs: entry.isFile() ? 'regular file' : entry.isDirectory() ? 'directory' : undefined,
      wasScreened: false,
    }))
  } catch {
    return undefined
  }
}
