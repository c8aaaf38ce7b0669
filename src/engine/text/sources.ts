import {type ByteSource} from '../model/ports.js'

const CHUNK_BYTES = 128 * 1024

export function memorySource(bytes: Uint8Array): ByteSource {
  return {
    size: bytes.length,
    read: (target, at, length, offset) => target.set(bytes.subarray(offset, offset + length), at),
  }
}

/** A copy of up to `length` bytes from `offset` on. */
export function readBytes(source: ByteSource, offset: number, length: number): Uint8Array {
  const bytes = new Uint8Array(Math.min(length, source.size - offset))
  source.read(bytes, 0, bytes.length, offset)
  return bytes
}

export function startsWith(source: ByteSource, prefix: readonly number[]): boolean {
  const start = readBytes(source, 0, prefix.length)
  return prefix.every((byte, index) => start[index] === byte)
}

/** The part of a source from `start` on. */
export function sourceFrom(source: ByteSource, start: number): ByteSource {
  return {
    size: source.size - start,
    read: (target, at, length, offset) => source.read(target, at, length, start + offset),
  }
}

export interface Chunk {
  /** They hold until the next chunk is asked for, which is read into the same memory. */
  readonly bytes: Buffer
  /** Where the bytes start in the source. */
  readonly offset: number
  readonly isLast: boolean
}

export interface ChunkOptions {
  readonly chunkBytes?: number
  /**
   * How many bytes at the end of a chunk are to start the next one too, because something may lie across the edge.
   * It is not asked about the last chunk, and must answer less than the chunk's length.
   */
  readonly overlap?: (bytes: Buffer) => number
}

/** Reads a source from start to end, a chunk at a time. An empty source has no chunks. */
export function* chunksOf(source: ByteSource, options: ChunkOptions = {}): Generator<Chunk, undefined> {
  const {chunkBytes = CHUNK_BYTES, overlap} = options
  const memory = Buffer.allocUnsafe(Math.min(chunkBytes, source.size))
  let offset = 0
  while (offset < source.size) {
    const bytes = memory.subarray(0, Math.min(chunkBytes, source.size - offset))
    source.read(bytes, 0, bytes.length, offset)
    const isLast = offset + bytes.length === source.size
    const repeated = overlap && !isLast ? overlap(bytes) : 0
    yield {bytes, offset, isLast}
    offset += bytes.length - repeated
  }
}
