// A hash table of entries. A slot holds a hash and the last entry with one key. Those entries make a ring in the order
// of their file, so the last one's link is the next to be taken.
//
// A big table is far larger than the cache, and most of a join's time is the wait for memory. So the loops here first
// load what a group of entries will need, in loops so short that the waits overlap.
import {commonPrefix} from '../../kernel/assembly/compare'
import {finishHash, FRESH} from '../../kernel/assembly/hash'
import {after, HASH, KEY_LENGTH, keyEnd, LINK, TAKEN, TEXT, textEnd} from './entry'

// The places of a slot's fields.
export const SLOT_HASH = 0
export const SLOT_ENTRY = 4
const SLOT_BYTES = 8

/** What a group of this many bytes of entries needs stays in the fastest caches until it is used. */
const GROUP_BYTES = 16 * 1024

const CACHE_LINE_BYTES = 64

/** The last hash that `hashText` made: two halves of 32 bits. */
export const LAST_HASH = memory.data(8, 8)

/** Loads that are made only to fill the cache leave their sum here, so that no compiler drops them. */
const SINK = memory.data(4, 4)

/** Hashes an entry's text up to `end`, and returns the first half of the hash. */
export function hashText(entry: usize, end: usize): u32 {
  inline.always(finishHash(LAST_HASH, FRESH, entry + TEXT, end))
  return load<u32>(LAST_HASH)
}

export function hashKeys(at: usize, end: usize, fields: i32): void {
  for (; at < end; at = after(at)) {
    const hashedEnd = fields > 0 ? keyEnd(at, fields) : textEnd(at)
    store<u32>(at, inline.always(hashText(at, hashedEnd)), HASH)
    store<usize>(at, hashedEnd - at - TEXT, KEY_LENGTH)
    store<usize>(at, 0, LINK)
  }
}

export function slotAt(place: u32, table: usize, mask: u32): usize {
  return table + SLOT_BYTES * (place & mask)
}

export function preloadSlots(at: usize, end: usize, table: usize, mask: u32): void {
  let sum = 0
  for (; at < end; at = after(at)) sum += load<i32>(slotAt(load<u32>(at, HASH), table, mask))
  store<i32>(SINK, sum)
}

/** Links each entry to the first one in the table that has its hash, or to 0. That is nearly always the one with its key. */
function linkCandidates(at: usize, end: usize, table: usize, mask: u32): void {
  for (; at < end; at = after(at)) {
    const hash = load<u32>(at, HASH)
    const slot = slotAt(placeOfHash(hash, hash, table, mask), table, mask)
    store<usize>(at, load<usize>(slot, SLOT_ENTRY), LINK)
  }
}

function preloadCandidates(at: usize, end: usize): void {
  let sum = 0
  for (; at < end; at = after(at)) {
    const candidate = load<usize>(at, LINK)
    sum += load<i32>(candidate) + load<i32>(candidate, CACHE_LINE_BYTES) + load<i32>(candidate, 2 * CACHE_LINE_BYTES)
  }
  store<i32>(SINK, sum)
}

/** The first place from `place` on whose slot has this hash, or is empty. */
function placeOfHash(hash: u32, place: u32, table: usize, mask: u32): u32 {
  while (true) {
    const slot = slotAt(place, table, mask)
    if (load<u32>(slot, SLOT_HASH) === hash || !load<usize>(slot, SLOT_ENTRY)) return place
    place++
  }
}

function haveSameKey(a: usize, b: usize): bool {
  const length = load<i32>(a, KEY_LENGTH)
  return load<i32>(b, KEY_LENGTH) === length && commonPrefix(a + TEXT, b + TEXT, length) === length
}

/** The slot of the entry's key, or the empty one where it belongs. A hash only says where to compare bytes. */
function slotOf(entry: usize, table: usize, mask: u32): usize {
  const hash = load<u32>(entry, HASH)
  let place = hash
  while (true) {
    place = placeOfHash(hash, place, table, mask)
    const slot = slotAt(place, table, mask)
    const last = load<usize>(slot, SLOT_ENTRY)
    if (!last || haveSameKey(last, entry)) return slot
    place++
  }
}

function groupEnd(at: usize, end: usize): usize {
  const limit = min(at + GROUP_BYTES, end)
  while (at < limit) at = after(at)
  return at
}

export function index(at: usize, end: usize, table: usize, mask: u32): void {
  preloadSlots(at, end, table, mask)
  for (; at < end; at = after(at)) {
    const slot = slotOf(at, table, mask)
    const last = load<usize>(slot, SLOT_ENTRY)
    if (last) {
      store<usize>(at, load<usize>(last, LINK), LINK)
      store<usize>(last, at, LINK)
    } else {
      store<usize>(at, at, LINK)
    }
    store<u32>(slot, load<u32>(at, HASH), SLOT_HASH)
    store<usize>(slot, at, SLOT_ENTRY)
  }
}

/** Takes the first entry out of the ring that ends in `last`. Returns 0 if there is none left. */
function takeFirst(last: usize): usize {
  const first = load<usize>(last, LINK)
  if (first === TAKEN) return 0
  store<usize>(last, load<usize>(first, LINK), LINK)
  store<usize>(first, TAKEN, LINK)
  return first
}

function takePartners(at: usize, end: usize, table: usize, mask: u32): void {
  for (; at < end; at = after(at)) {
    let last = load<usize>(at, LINK)
    if (last && !haveSameKey(last, at)) last = load<usize>(slotOf(at, table, mask), SLOT_ENTRY)
    store<usize>(at, last ? takeFirst(last) : 0, LINK)
  }
}

export function match(at: usize, end: usize, table: usize, mask: u32): void {
  while (at < end) {
    const stop = groupEnd(at, end)
    preloadSlots(at, stop, table, mask)
    linkCandidates(at, stop, table, mask)
    preloadCandidates(at, stop)
    takePartners(at, stop, table, mask)
    at = stop
  }
}
