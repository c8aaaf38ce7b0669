// These functions also run in a worker thread, which gets them as text. So they use nothing from outside themselves.
/* eslint-disable @typescript-eslint/no-require-imports -- an import would be outside them */

export interface Batch {
  /** Both paths of each pair, all joined by NUL. */
  readonly paths: string
  /** One state for each pair, in memory that both threads share. */
  readonly states: Uint8Array
}

type SameBytes = (before: string, after: string) => boolean

/** A test that is true of two small files with the same bytes. Trouble is left for the full comparison to report. */
export function createSameBytesTest(): SameBytes {
  const {closeSync, constants, openSync, readSync} = require('node:fs') as typeof import('node:fs')
  const capacity = 64 * 1024
  const flags = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0)
  const first = Buffer.allocUnsafeSlow(capacity)
  const second = Buffer.allocUnsafeSlow(capacity)

  function load(path: string, buffer: Buffer): number {
    const fd = openSync(path, flags)
    try {
      let length = 0
      for (let got = -1; got !== 0 && length < capacity; length += got) {
        got = readSync(fd, buffer, length, capacity - length, null)
      }
      return length
    } finally {
      closeSync(fd)
    }
  }

  return (before, after) => {
    try {
      const length = load(before, first)
      return length < capacity && load(after, second) === length && first.compare(second, 0, length, 0, length) === 0
    } catch {
      return false
    }
  }
}

/** Goes up each batch from its end, until it meets a pair that the main thread has claimed. */
export function screenInWorker(
  sameBytes: SameBytes,
  codes: Record<'CLAIMED' | 'IDENTICAL' | 'UNCLAIMED', number>,
): void {
  const {parentPort} = require('node:worker_threads') as typeof import('node:worker_threads')
  parentPort?.on('message', ({paths, states}: Batch) => {
    const list = paths.split('\0')
    for (let index = states.length - 1; index >= 0; index--) {
      if (list[2 * index] === '') continue
      if (Atomics.compareExchange(states, index, codes.UNCLAIMED, codes.CLAIMED) !== codes.UNCLAIMED) return
      if (sameBytes(list[2 * index], list[2 * index + 1])) Atomics.store(states, index, codes.IDENTICAL)
    }
  })
}
