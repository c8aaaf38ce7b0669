import {type ByteSource} from '../model/ports.js'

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
  const head = readBytes(source, 0, prefix.length)
  return prefix.every((byte, index) => head[index] === byte)
}

/** The part of a source from `start` on. */
export function sourceFrom(source: ByteSource, start: number): ByteSource {
  return {
    size: source.size - start,
    read: (target, at, length, offset) => source.read(target, at, length, start + offset),
  }
}
