// The two jobs of a walk, and their form as text. A job that meets trouble gives no answer: the main thread then
// meets the same trouble in its turn, and reports it.
import {closeSync, constants, openSync, readSync} from 'node:fs'
import {sep} from 'node:path'
import {type Both, forBoth, SIDES} from '../../engine/model/both.js'
import {type DirectoryEntry, type Listing, listingOf} from '../../engine/model/files.js'
import {listWithKinds} from '../fs/listing.js'

/** Larger files are left to the full comparison. */
const CAPACITY = 256 * 1024

/** The files of a larger directory are not sifted, but screened in batches, which several threads can share. */
const MAX_SIFTED_ENTRIES = 100

const FLAGS = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0)
/** An entry is written as its place in this list, and then its name. */
const SORTS: ReadonlyArray<Omit<DirectoryEntry, 'name'>> = [
  {listedAs: 'regular file', wasScreened: false},
  {listedAs: 'regular file', wasScreened: true},
  {listedAs: 'directory', wasScreened: false},
  {listedAs: undefined, wasScreened: false},
]

const LIST = 'L'
const SIFT = 'F'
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

/** Takes out of both listings the small files that have the same bytes. Returns them, and the pairs that it read. */
export function sift(directories: Both<string>, listings: Both<Listing>): [Both<Listing>, number] {
  const {before, after} = listings
  if (Math.min(before.entries.length, after.entries.length) > MAX_SIFTED_ENTRIES) return [listings, 0]
  const [first, second] = SIDES.map(
    (side) => directories[side] + (/[/\\]$|^.:$/.test(directories[side]) && sep === '\\' ? '' : sep),
  )
  const others = new Map(after.entries.map((entry) => [entry.name, entry]))
  const kept: DirectoryEntry[] = []
  let pairs = 0
  for (const entry of before.entries) {
    const {name, listedAs} = entry
    const isPair = listedAs === 'regular file' && others.get(name)?.listedAs === listedAs
    if (isPair) pairs++
    if (isPair && screenPair(first + name, second + name)) others.delete(name)
    else kept.push(isPair ? {name, listedAs, wasScreened: true} : entry)
  }
  const sifted = {
    before: {entries: kept, fingerprint: before.fingerprint},
    after: {entries: [...others.values()], fingerprint: after.fingerprint},
  }
  return [sifted, pairs]
}

export const listRequest = ({before, after}: Both<string>, sifts: boolean): string =>
  `${sifts ? SIFT : LIST}${before}\0${after}`

export const screenRequest = (pairs: ReadonlyArray<Both<string>>): string =>
  SCREEN + pairs.map(({before, after}) => `${before}\0${after}`).join('\0')

export function answer(request: string): string | undefined {
  const paths = request.slice(1).split('\0')
  if (request[0] !== SCREEN) {
    const [before, after] = paths.map((path) => listWithKinds(path))
    if (!before || !after) return undefined
    const whole = {before: listingOf(before), after: listingOf(after)}
    const listings = request[0] === SIFT ? sift({before: paths[0], after: paths[1]}, whole)[0] : whole
    return SIDES.map((side) => writeListing(listings[side])).join('\0\0')
  }

  let flags = ''
  for (let at = 0; at < paths.length; at += 2) flags += screenPair(paths[at], paths[at + 1])
  return flags
}

function writeListing({entries, fingerprint}: Listing): string {
  const sortOf = ({listedAs, wasScreened}: DirectoryEntry): number =>
    SORTS.findIndex((sort) => sort.listedAs === listedAs && sort.wasScreened === wasScreened)
  return [fingerprint, ...entries.map((entry) => sortOf(entry) + entry.name)].join('\0')
}

function readEntry(text: string): DirectoryEntry {
  const {listedAs, wasScreened} = SORTS[Number(text[0])]
  return {name: text.slice(1), listedAs, wasScreened}
}

export function readListings(text: string): Both<Listing> {
  const texts = text.split('\0\0')
  return forBoth((side) => {
    const [fingerprint, ...parts] = texts[SIDES.indexOf(side)].split('\0')
    return {entries: parts.map(readEntry), fingerprint}
  })
}

export function readFlags(text: string): Uint8Array {
  return new Uint8Array(text.length).map((_, at) => Number(text[at] === '1'))
}
