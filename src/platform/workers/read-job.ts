// A job of a walk: to read regular files. It says nothing of a file that it has trouble with. The main thread then meets
// the same trouble in its turn, and reports it.
import {type BigIntStats, closeSync, fstatSync} from 'node:fs'
import {type Digest, type DigestAlgorithm, type Metadata} from '../../engine/model/files.js'
import {nativePath} from '../fs/paths.js'
import {metadataOf} from '../fs/statuses.js'
import {type JobContext} from './job-context.js'
import {
  BUFFER_BYTES,
  commonLength,
  fill,
  hexOfBuffer,
  loadCrypto,
  openForReading,
  threadBuffers,
} from './small-files.js'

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
  readonly metadata: readonly SentMetadata[]
  readonly digests: readonly Digest[]
}

export type ReadAnswer = ReadonlyArray<FileFacts | null>

export function toSent(stats: BigIntStats): SentMetadata {
  const {mode, owner, group, mtime} = metadataOf(stats)
  return [mode, owner, group, String(mtime)]
}

export function fromSent([mode, owner, group, mtime]: SentMetadata): Metadata {
  return {mode, owner, group, mtime: BigInt(mtime)}
}

/** The digests of a small file that is in the first buffer. */
function digestsOfBuffer(size: number, algorithms: readonly DigestAlgorithm[]): Digest[] {
  return algorithms.map((algorithm) => ({algorithm, hex: hexOfBuffer(size, algorithm), size}))
}

/** The digests of a file whose start fills the first buffer. */
function digestsOfLargeFile(fd: number, algorithms: readonly DigestAlgorithm[], {onStep}: JobContext): Digest[] {
  // A file that has become a device since it was listed may never end.
  if (!fstatSync(fd).isFile()) throw new Error('not a regular file')
  const buffer = threadBuffers().before
  const hashes = algorithms.map((algorithm) => loadCrypto().createHash(algorithm))
  let size = 0
  for (let length = BUFFER_BYTES; length > 0; length = fill(fd, buffer)) {
    for (const hash of hashes) hash.update(buffer.subarray(0, length))
    size += length
    onStep(0)
  }
  return hashes.map((hash, index) => ({algorithm: algorithms[index], hex: hash.digest('hex'), size}))
}

/** Two files are compared only if they are small. Larger ones are left to the full comparison. */
function readFiles({paths, algorithms}: FileRequest, wantsMetadata: boolean, context: JobContext): FileFacts | null {
  const metadata: SentMetadata[] = []
  const noteMetadata = (fd: number): void => {
    if (wantsMetadata) metadata.push(toSent(fstatSync(fd, {bigint: true})))
  }

  const first = nativePath(paths[0], context.isWindows)
  if (paths.length === 2) {
    const length = commonLength(first, nativePath(paths[1], context.isWindows), noteMetadata)
    return length === undefined ? null : {metadata, digests: digestsOfBuffer(length, algorithms)}
  }

  const fd = openForReading(first)
  try {
    noteMetadata(fd)
    const length = fill(fd, threadBuffers().before)
    const isSmall = length < BUFFER_BYTES
    return {
      metadata,
      digests: isSmall ? digestsOfBuffer(length, algorithms) : digestsOfLargeFile(fd, algorithms, context),
    }
  } finally {
    closeSync(fd)
  }
}

export function doReadJob({files, wantsMetadata}: ReadJob, context: JobContext): ReadAnswer {
  const answers: Array<FileFacts | null> = []
  for (const request of files) {
    try {
      answers.push(readFiles(request, wantsMetadata, context))
    } catch {
      answers.push(null)
    }
    context.onStep(request.paths.length)
  }
  return answers
}
