// Reading the files of a walk into a thread's own two buffers. Most fit whole.
import {closeSync, constants, openSync, readSync} from 'node:fs'
import {type Both} from '../../engine/model/both.js'
import {type DigestAlgorithm} from '../../engine/model/files.js'

/** A file is small if it is shorter than this. */
export const BUFFER_BYTES = 256 * 1024

/** A large block starts 16 bytes into a page, and the system copies to such a place a quarter more slowly. */
const MARGIN_BYTES = 112

/** A file that has become a FIFO since it was listed must not make the walk wait. */
const FLAGS = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0)

type Path = Buffer | string
type Crypto = typeof import('node:crypto')

let buffers: Both<Buffer> | undefined
let crypto: Crypto | undefined

const newBuffer = (): Buffer => Buffer.allocUnsafeSlow(MARGIN_BYTES + BUFFER_BYTES).subarray(MARGIN_BYTES)

export function threadBuffers(): Both<Buffer> {
  buffers ??= {before: newBuffer(), after: newBuffer()}
  return buffers
}

/** Not from `libraries.ts`, all of which would then be part of each helper's program. */
export function loadCrypto(): Crypto {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most walks hash nothing
  crypto ??= require('node:crypto') as Crypto
  return crypto
}

export const openForReading = (path: Path): number => openSync(path, FLAGS)

/** Reads until the buffer is full or a read gives nothing. A short read does not prove that the file has ended. */
export function fill(fd: number, buffer: Buffer): number {
  let length = 0
  while (length < BUFFER_BYTES) {
    const got = readSync(fd, buffer, length, BUFFER_BYTES - length, -1)
    if (got === 0) break
    length += got
  }
  return length
}

/** Reads the start of a file. `onOpen` sees its descriptor. */
function load(path: Path, buffer: Buffer, onOpen?: (fd: number) => void): number {
  const fd = openForReading(path)
  try {
    onOpen?.(fd)
    return fill(fd, buffer)
  } finally {
    closeSync(fd)
  }
}

/** The length of two small files if their bytes are the same. Those are then in the first buffer. */
export function commonLength(first: Path, second: Path, onOpen?: (fd: number) => void): number | undefined {
  const {before, after} = threadBuffers()
  const length = load(first, before, onOpen)
  const areSame =
    length < BUFFER_BYTES && load(second, after, onOpen) === length && before.compare(after, 0, length, 0, length) === 0
  return areSame ? length : undefined
}

/** The digest of the first buffer's start. Node has had the one call since 20.12, and it takes half the time. */
export function hexOfBuffer(length: number, algorithm: DigestAlgorithm): string {
  const {createHash, hash} = loadCrypto()
  const {buffer, byteOffset} = threadBuffers().before
  const bytes = new Uint8Array(buffer, byteOffset, length)
  return hash ? hash(algorithm, bytes) : createHash(algorithm).update(bytes).digest('hex')
}

/** True for two small files with the same bytes. False says nothing. */
export function haveSameBytes(first: Path, second: Path): boolean {
  try {
    return commonLength(first, second) !== undefined
  } catch {
    return false
  }
}

/** True for a small file that is as a baseline records it. False says nothing. */
export function hasDigest(
  path: Path,
  algorithm: DigestAlgorithm | undefined,
  recorded: {hex?: string; size?: number},
): boolean {
  try {
    const length = load(path, threadBuffers().before)
    if (!algorithm || length === BUFFER_BYTES || length !== (recorded.size ?? length)) return false
    return hexOfBuffer(length, algorithm) === recorded.hex
  } catch {
    return false
  }
}
