// Two sets of keys that keep only hashes: a table that finds repeats, and a Bloom filter.
import {after, HASH, keyEnd, LINK} from './entry'
import {hashText, LAST_HASH, preloadSlots, SLOT_ENTRY, SLOT_HASH, slotAt} from './join'

/** Where an entry has the second half of its hash meanwhile, and where a slot has it. It is never 0. */
const SECOND_HALF = LINK
const SLOT_SECOND_HALF = SLOT_ENTRY

export function hashKeysLong(at: usize, end: usize, fields: i32): void {
  for (; at < end; at = after(at)) {
    const hashedEnd = keyEnd(at, fields)
    store<u32>(at, inline.always(hashText(at, hashedEnd)), HASH)
    store<u32>(at, load<u32>(LAST_HASH, 4) | 1, SECOND_HALF)
  }
}

export function findRepeat(at: usize, end: usize, table: usize, mask: u32): usize {
  preloadSlots(at, end, table, mask)
  for (; at < end; at = after(at)) {
    const firstHalf = load<u32>(at, HASH)
    const secondHalf = load<u32>(at, SECOND_HALF)
    let place = firstHalf
    let slot = slotAt(place, table, mask)
    while (load<u32>(slot, SLOT_SECOND_HALF)) {
      if (load<u32>(slot, SLOT_HASH) === firstHalf && load<u32>(slot, SLOT_SECOND_HALF) === secondHalf) return at
      place++
      slot = slotAt(place, table, mask)
    }
    store<u32>(slot, firstHalf, SLOT_HASH)
    store<u32>(slot, secondHalf, SLOT_SECOND_HALF)
  }
  return 0
}

/** All of a key's bits are in one word of the filter, so that a key costs one wait for memory. */
function wordOf(entry: usize, filter: usize, mask: u32): usize {
  return filter + 4 * (load<u32>(entry, HASH) & mask)
}

/** Three bits. A shift uses only the lowest five bits of its count. */
function bitsOf(entry: usize): u32 {
  const hash = load<u32>(entry, SECOND_HALF)
  return (1 << (hash >> 8)) | (1 << (hash >> 16)) | (1 << (hash >> 24))
}

export function addToFilter(at: usize, end: usize, filter: usize, mask: u32): void {
  for (; at < end; at = after(at)) {
    const word = wordOf(at, filter, mask)
    store<u32>(word, load<u32>(word) | bitsOf(at))
  }
}

export function linkByFilter(at: usize, end: usize, filter: usize, mask: u32): void {
  for (; at < end; at = after(at)) {
    const missing = bitsOf(at) & ~load<u32>(wordOf(at, filter, mask))
    store<u32>(at, u32(missing === 0), LINK)
  }
}
