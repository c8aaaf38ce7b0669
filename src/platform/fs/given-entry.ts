// Entries for bytes that can't be looked up again by a path: standard input, a pipe, or the library's arrays.
import {type FileStatus, type OpenFile, type StoredEntry} from '../../engine/model/files.js'
import {Trouble} from '../../engine/model/trouble.js'
import {memorySource} from '../../engine/text/sources.js'
import {digestOf} from './digests.js'

const STREAM: FileStatus = {kind: 'fifo', empty: false, id: undefined}

/** A file whose bytes are already in memory. */
export function memoryFile(bytes: Uint8Array): OpenFile {
  const now = new Date()
  return {contents: () => memorySource(bytes), modified: () => now, close(): void {}}
}

/** It can be opened any number of times. The caller closes the file that `fileOf` gives. */
export function givenEntry(path: string, fileOf: () => OpenFile, status = STREAM): StoredEntry {
  const fail = (code: string, detail: string) => (): never => {
    throw new Trouble({kind: 'system', code, detail}, path)
  }
  return {
    hasContents: true,
    name: path,
    path,
    listedAs: undefined,
    status: () => status,
    metadata: fail('ENOTSUP', 'operation not supported'),
    list: fail('ENOTDIR', 'not a directory'),
    identity: () => path,
    open(): OpenFile {
      const file = fileOf()
      return {contents: () => file.contents(), modified: () => file.modified(), close(): void {}}
    },
    digest: (algorithm) => digestOf(fileOf().contents(), algorithm),
  }
}
