// A hash table of entries. A slot holds a hash and the last entry with one key. Those entries make a ring in the order
// of their file, so the last one's link is the next to be taken.
import {equalTo, LF} from '../../kernel/assembly/block'
import {commonPrefix} from '../../kernel/assembly/compare'
import {finishHash, FRESH} from '../../kernel/assembly/hash'
import {after, HASH, KEY_LENGTH, LINK, TAKEN, TEXT, TEXT_LENGTH} from './entry'

const RESULT = memory.data(8, 8)

/** Loads whose values go here are made only to fill the cache, so that their waits overlap. */
const SINK = memory.data(4, 4)

function fieldsEnd(at: usize, fields: i32): usize {
  while (true) {
    for (let feeds = equalTo(at, LF); feeds; feeds &= feeds - 1) if (--fields === 0) return at + ctz(feeds) + 1
    at += 16
  }
}

export function hashKeys(at: usize, end: usize, fields: i32): i32 {
  let count = 0
  for (; at < end; at = after(at), count++) {
    const text = at + TEXT
    const keyEnd = fields > 0 ? fieldsEnd(text, fields) : text + load<usize>(at, TEXT_LENGTH)
    inline.always(finishHash(RESULT, FRESH, text, keyEnd))
    store<usize>(at, keyEnd - text, KEY_LENGTH)
    store<u32>(at, load<u32>(RESULT), HASH)
    store<usize>(at, 0, LINK)
  }
  return count
}

function firstSlot(entry: usize, table: usize, mask: u32): usize {
  return table + 8 * (load<u32>(entry, HASH) & mask)
}

/** The slot of the entry's key, or the empty one where it belongs. A hash only says where to compare bytes. */
function slotOf(entry: usize, table: usize, mask: u32): usize {
  const hash = load<u32>(entry, HASH)
  const length = load<i32>(entry, KEY_LENGTH)
  let place = hash
  while (true) {
    const slot = table + 8 * (place++ & mask)
    const last = load<usize>(slot, 4)
    if (!last) return slot
    if (load<u32>(slot) !== hash || load<i32>(last, KEY_LENGTH) !== length) continue
    if (commonPrefix(last + TEXT, entry + TEXT, length) === length) return slot
  }
}

export function index(at: usize, end: usize, table: usize, mask: u32): void {
  let touched = 0
  for (let entry = at; entry < end; entry = after(entry)) touched += load<i32>(firstSlot(entry, table, mask))
  store<i32>(SINK, touched)

  for (; at < end; at = after(at)) {
    const slot = slotOf(at, table, mask)
    const last = load<usize>(slot, 4)
    store<usize>(at, last ? load<usize>(last, LINK) : at, LINK)
    if (last) store<usize>(last, at, LINK)
    store<u32>(slot, load<u32>(at, HASH))
    store<usize>(slot, at, 4)
  }
}

export function match(at: usize, end: usize, table: usize, mask: u32): void {
  let touched = 0
  for (let entry = at; entry < end; entry = after(entry)) {
    const last = load<usize>(firstSlot(entry, table, mask), 4)
    touched += load<i32>(last, KEY_LENGTH) + load<i32>(last, 64) + load<i32>(last, 120)
  }
  store<i32>(SINK, touched)

  for (; at < end; at = after(at)) {
    const last = load<usize>(slotOf(at, table, mask), 4)
    let first = last ? load<usize>(last, LINK) : 0
    if (first === TAKEN) first = 0
    if (first) {
      store<usize>(last, load<usize>(first, LINK), LINK)
      store<usize>(first, TAKEN, LINK)
    }
    store<usize>(at, first, LINK)
  }
}

export function findRepeat(at: usize, end: usize, fields: i32, table: usize, mask: u32): usize {
  // The two halves of each hash wait in fields that `hashKeys` will set anew.
  for (let entry = at; entry < end; entry = after(entry)) {
    const keyEnd = fieldsEnd(entry + TEXT, fields)
    inline.always(finishHash(RESULT, FRESH, entry + TEXT, keyEnd))
    store<u32>(entry, load<u32>(RESULT), HASH)
    store<u32>(entry, load<u32>(RESULT, 4) | 1, LINK)
  }
  let touched = 0
  for (let entry = at; entry < end; entry = after(entry)) touched += load<i32>(firstSlot(entry, table, mask))
  store<i32>(SINK, touched)

  for (; at < end; at = after(at)) {
    const low = load<u32>(at, HASH)
    const high = load<u32>(at, LINK)
    let slot = firstSlot(at, table, mask)
    for (let place = low; load<u32>(slot, 4); slot = table + 8 * (++place & mask)) {
      if (load<u32>(slot) === low && load<u32>(slot, 4) === high) return at
    }
    store<u32>(slot, low)
    store<u32>(slot, high, 4)
  }
  return 0
}
