// A job of a walk: to read regular files. It says nothing of a file that it has trouble with. The main thread then meets
// the same trouble in its turn, and reports it.
import {type Hash} from 'node:crypto'
import {type BigIntStats, closeSync, constants, fstatSync, openSync, readSync} from 'node:fs'
import {type Both} from '../../engine/model/both.js'
import {type Digest, type DigestAlgorithm, type Metadata} from '../../engine/model/files.js'
import {nativePath} from '../fs/paths.js'
import {metadataOf} from '../fs/statuses.js'
import {type JobContext} from './job-context.js'

/** Two files are compared here only if each is smaller than this. Larger ones are left to the full comparison. */
const BUFFER_BYTES = 256 * 1024

/** A file that has become a FIFO since it was listed must not make the walk wait. */
const FLAGS = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0)

/** One file to hash, or two to compare. */
export interface FileRequest {
  readonly paths: readonly string[]
  readonly algorithms: readonly DigestAlgorithm[]
}

export interface ReadJob {
  readonly kind: 'read'
  readonly files: readonly FileRequest[]
  readonly wantsMetadata: boolean
}

/** JSON has no big integers. */
export type SentMetadata = readonly [mode: number, owner: number, group: number, mtime: string]

/** What was learnt of one file, or of two with the same bytes. */
export interface FileFacts {
  /** For each path, if it was wanted. */
  readonly metadata: ReadonlyArray<SentMetadata | null>
  readonly digests: readonly Digest[]
}

export interface ReadAnswer {
  readonly files: ReadonlyArray<FileFacts | null>
  /** How many calls named a path. */
  readonly calls: number
}

export function toSent(stats: BigIntStats): SentMetadata {
  const {mode, owner, group, mtime} = metadataOf(stats)
  return [mode, owner, group, String(mtime)]
}

export function fromSent([mode, owner, group, mtime]: SentMetadata): Metadata {
  return {mode, owner, group, mtime: BigInt(mtime)}
}

let buffers: Both<Buffer> | undefined

function threadBuffers(): Both<Buffer> {
  buffers ??= {before: Buffer.allocUnsafeSlow(BUFFER_BYTES), after: Buffer.allocUnsafeSlow(BUFFER_BYTES)}
  return buffers
}

/** Reads until the buffer is full or a read gives nothing. A short read does not prove that the file has ended. */
function fill(fd: number, buffer: Buffer): number {
  let length = 0
  while (length < BUFFER_BYTES) {
    const got = readSync(fd, buffer, length, BUFFER_BYTES - length, -1)
    if (got === 0) break
    length += got
  }
  return length
}

/** Reads the start of a file. `onOpen` sees its descriptor. */
function load(path: Buffer | string, buffer: Buffer, onOpen?: (fd: number) => void): number {
  const fd = openSync(path, FLAGS)
  try {
    onOpen?.(fd)
    return fill(fd, buffer)
  } finally {
    closeSync(fd)
  }
}

/** The length of two small files if their bytes are the same. Those are then in the first buffer. */
function commonLength(
  first: Buffer | string,
  second: Buffer | string,
  onOpen?: (fd: number) => void,
): number | undefined {
  const {before, after} = threadBuffers()
  const length = load(first, before, onOpen)
  const areSame =
    length < BUFFER_BYTES && load(second, after, onOpen) === length && before.compare(after, 0, length, 0, length) === 0
  return areSame ? length : undefined
}

/** True for two small files with the same bytes. False says nothing. */
export function haveSameBytes(first: Buffer | string, second: Buffer | string): boolean {
  try {
    return commonLength(first, second) !== undefined
  } catch {
    return false
  }
}

/** Not from `libraries.ts`, all of which would then be part of each helper's program. */
function createHash(algorithm: DigestAlgorithm): Hash {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most walks hash nothing
  return (require('node:crypto') as typeof import('node:crypto')).createHash(algorithm)
}

function digestsOf(chunks: Iterable<Buffer>, algorithms: readonly DigestAlgorithm[]): Digest[] {
  const hashes = algorithms.map((algorithm) => createHash(algorithm))
  let size = 0
  for (const chunk of chunks) {
    for (const hash of hashes) hash.update(chunk)
    size += chunk.length
  }
  return hashes.map((hash, index) => ({algorithm: algorithms[index], hex: hash.digest('hex'), size}))
}

function* chunksIn(fd: number, onWork: () => void): Generator<Buffer> {
  const buffer = threadBuffers().before
  for (;;) {
    const length = fill(fd, buffer)
    yield buffer.subarray(0, length)
    if (length < BUFFER_BYTES) return
    // A file that has become a device since it was listed may never end.
    if (!fstatSync(fd).isFile()) throw new Error('not a regular file')
    onWork()
  }
}

export function doReadJob({files, wantsMetadata}: ReadJob, {isWindows, onWork}: JobContext): ReadAnswer {
  function read({paths, algorithms}: FileRequest): FileFacts | null {
    const [first, second] = paths.map((path) => nativePath(path, isWindows))
    const metadata: Array<SentMetadata | null> = []
    const noteMetadata = (fd: number): void => {
      metadata.push(wantsMetadata ? toSent(fstatSync(fd, {bigint: true})) : null)
    }

    if (paths.length === 2) {
      const length = commonLength(first, second, noteMetadata)
      if (length === undefined) return null
      return {metadata, digests: digestsOf([threadBuffers().before.subarray(0, length)], algorithms)}
    }

    const fd = openSync(first, FLAGS)
    try {
      noteMetadata(fd)
      return {metadata, digests: digestsOf(chunksIn(fd, onWork), algorithms)}
    } finally {
      closeSync(fd)
    }
  }

  const answers: Array<FileFacts | null> = []
  let calls = 0
  for (const request of files) {
    onWork()
    calls += request.paths.length
    try {
      answers.push(read(request))
    } catch {
      answers.push(null)
    }
  }
  return {files: answers, calls}
}
