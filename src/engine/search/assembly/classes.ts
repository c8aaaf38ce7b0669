// Numbers 64-bit hashes from zero, in the order in which they are first seen. Nothing else may take memory meanwhile.
import {get, release, set, take, takeZeros} from './arena'

const GOLDEN_RATIO = 0x9e3779b1

/** Most files repeat their lines, and a table that stays in the cache is quicker than one that never grows. */
const MOST_FIRST_SLOTS = 32 * 1024

/** A small table grows fourfold, to save time; a large one twofold, to save memory. */
const MOST_SLOTS_TO_QUADRUPLE = 4 * 1024 * 1024

export let classCount = 0

/** Both halves of each class's hash. */
let hashes: usize = 0

/** Open addressing, at most half full. A slot holds a class plus one. */
let slots: usize = 0
let mask = 0

export function openClasses(most: i32): void {
  classCount = 0
  hashes = take(most, 8)
  makeSlots(min(1 << (32 - clz(2 * most + 1)), MOST_FIRST_SLOTS))
}

export function closeClasses(): void {
  release(hashes)
}

function makeSlots(count: i32): void {
  slots = takeZeros(count, 4)
  mask = count - 1
}

function firstSlot(low: i32, high: i32): i32 {
  return ((low ^ high) * GOLDEN_RATIO) >>> clz(mask)
}

function grow(): void {
  release(slots)
  const slotCount = mask + 1
  makeSlots(slotCount <= MOST_SLOTS_TO_QUADRUPLE ? 4 * slotCount : 2 * slotCount)
  for (let id = 0; id < classCount; id++) {
    let slot = firstSlot(get(hashes, 2 * id), get(hashes, 2 * id + 1))
    while (get(slots, slot)) slot = (slot + 1) & mask
    set(slots, slot, id + 1)
  }
}

export function classOf(low: i32, high: i32): i32 {
  let slot = firstSlot(low, high)
  for (let taken = get(slots, slot); taken; taken = get(slots, slot)) {
    if (get(hashes, 2 * taken - 2) === low && get(hashes, 2 * taken - 1) === high) return taken - 1
    slot = (slot + 1) & mask
  }

  const id = classCount
  classCount++
  set(hashes, 2 * id, low)
  set(hashes, 2 * id + 1, high)
  set(slots, slot, id + 1)
  if (2 * classCount > mask) grow()
  return id
}
