// Reads and writes that see a job through, whatever kind of file is behind the descriptor.
import {readSync, writeSync} from 'node:fs'
import {Trouble} from '../../engine/model/trouble.js'
import {errorCode, toTrouble} from './system-errors.js'

/** A descriptor that another process made non-blocking can only be polled. The wait doubles up to this. */
export const LONGEST_WAIT_MS = 32

function whenReady(call: () => number): number {
  for (let wait = 0.125; ; wait = Math.min(2 * wait, LONGEST_WAIT_MS)) {
    try {
      return call()
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait)
    }
  }
}

export function writeAll(fd: number, bytes: Uint8Array): void {
  let written = 0
  while (written < bytes.length) {
    written += whenReady(() => writeSync(fd, bytes, written, bytes.length - written))
  }
}

/** Reads on from the descriptor's position until `target` is full or the file ends. Returns the bytes read. */
export function readUpTo(fd: number, target: Uint8Array): number {
  let length = 0
  try {
    while (length < target.length) {
      const got = whenReady(() => readSync(fd, target, length, target.length - length, null))
      if (got === 0) break
      length += got
    }
  } catch (error) {
    // This is how Windows ends a pipe.
    if (errorCode(error) !== 'EOF') throw error
  }
  return length
}

/** Serves `ByteSource.read` from a seekable descriptor. */
export function readExactly(
  fd: number,
  path: string,
  target: Uint8Array,
  at: number,
  length: number,
  offset: number,
): void {
  try {
    for (let done = 0; done < length;) {
      const got = readSync(fd, target, at + done, length - done, offset + done)
      if (got === 0) throw new Trouble({kind: 'shrank'}, path)
      done += got
    }
  } catch (error) {
    throw toTrouble(error, path)
  }
}
