// The two jobs of a walk, and their form as text. A job that meets trouble gives no answer: the main thread then
// meets the same trouble in its turn, and reports it.
import {closeSync, constants, openSync, readSync} from 'node:fs'
import {type Both} from '../../engine/model/both.js'
import {type DirectoryEntry} from '../../engine/model/files.js'
import {listWithKinds} from '../fs/listing.js'

/** Larger files are left to the full comparison. */
const CAPACITY = 256 * 1024

const FLAGS = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0)
const KINDS: ReadonlyArray<DirectoryEntry['listedAs']> = ['regular file', 'directory', undefined]
const LIST = 'L'
const SCREEN = 'S'

let buffers: Both<Buffer> | undefined

function load(path: Buffer | string, buffer: Buffer): number {
  const fd = openSync(path, FLAGS)
  try {
    // A short read does not prove that the file has ended.
    let length = 0
    for (let got = -1; got !== 0 && length < CAPACITY; length += got) {
      got = readSync(fd, buffer, length, CAPACITY - length, null)
    }
    return length
  } finally {
    closeSync(fd)
  }
}

/** 1 for two small files with the same bytes, else 0. */
export function screenPair(first: Buffer | string, second: Buffer | string): number {
  const {before, after} = (buffers ??= {
    before: Buffer.allocUnsafeSlow(CAPACITY),
    after: Buffer.allocUnsafeSlow(CAPACITY),
  })
  try {
    const length = load(first, before)
    return Number(
      length < CAPACITY && load(second, after) === length && before.compare(after, 0, length, 0, length) === 0,
    )
  } catch {
    return 0
  }
}

export const listRequest = (directory: string): string => LIST + directory

export const screenRequest = (pairs: ReadonlyArray<Both<string>>): string =>
  SCREEN + pairs.map(({before, after}) => `${before}\0${after}`).join('\0')

export function answer(request: string): string | undefined {
  if (request[0] === LIST) {
    return listWithKinds(request.slice(1))
      ?.map(({name, listedAs}) => KINDS.indexOf(listedAs) + name)
      .join('\0')
  }

  const paths = request.slice(1).split('\0')
  let flags = ''
  for (let at = 0; at < paths.length; at += 2) flags += screenPair(paths[at], paths[at + 1])
  return flags
}

export function readListing(text: string): DirectoryEntry[] {
  return text === '' ? [] : text.split('\0').map((part) => ({name: part.slice(1), listedAs: KINDS[Number(part[0])]}))
}

export function readFlags(text: string): Uint8Array {
  return new Uint8Array(text.length).map((_, at) => Number(text[at] === '1'))
}
