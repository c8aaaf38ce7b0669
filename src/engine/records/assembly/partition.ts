// Loops that count, pick and copy the entries of a batch.
import {copyBlock} from '../../kernel/assembly/block'
import {after, keyEnd, LINK, SIZE, TAKEN, TEXT, TEXT_LENGTH} from './entry'

/** Copies whole blocks, which is quicker than an exact copy of so few bytes. Returns the end of the copy. */
function copyBytes(to: usize, at: usize, length: usize): usize {
  for (let done: usize = 0; done < length; done += 16) copyBlock(to + done, at + done)
  return to + length
}

function copyEntry(to: usize, entry: usize): usize {
  return copyBytes(to, entry, load<usize>(entry, SIZE))
}

export function countEntries(at: usize, end: usize): i32 {
  let count = 0
  for (; at < end; at = after(at)) count++
  return count
}

export function endOfFitting(at: usize, end: usize, bytes: usize): usize {
  const limit = min(end, at + bytes)
  while (at < limit && after(at) <= limit) at = after(at)
  return at
}

export function unlinkUntaken(at: usize, end: usize): void {
  for (; at < end; at = after(at)) {
    if (load<usize>(at, LINK) !== TAKEN) store<usize>(at, 0, LINK)
  }
}

export function copyByLink(at: usize, end: usize, linked: bool, to: usize): usize {
  for (; at < end; at = after(at)) {
    const isLinked = load<usize>(at, LINK) !== 0
    if (isLinked === linked) to = copyEntry(to, at)
  }
  return to
}

export function measurePairs(at: usize, end: usize): usize {
  let bytes: usize = 0
  for (; at < end; at = after(at)) {
    const partner = load<usize>(at, LINK)
    if (partner) bytes += load<usize>(at, SIZE) + load<usize>(partner, SIZE)
  }
  return bytes
}

export function copyPairs(at: usize, end: usize, to: usize): usize {
  for (; at < end; at = after(at)) {
    const partner = load<usize>(at, LINK)
    if (!partner) continue
    const pair = to
    to = copyEntry(to, at)
    to = copyEntry(to, partner)
    store<usize>(pair, to - pair, SIZE)
  }
  return to
}

export function copyKeys(at: usize, end: usize, fields: i32, to: usize): usize {
  for (; at < end; at = after(at)) {
    const length = keyEnd(at, fields) - at
    const size = (length + 7) & ~7
    copyBytes(to, at, length)
    store<usize>(to, size, SIZE)
    store<usize>(to, length - TEXT, TEXT_LENGTH)
    to += size
  }
  return to
}
