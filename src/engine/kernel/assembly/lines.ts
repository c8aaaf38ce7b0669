import {copyBlock, countFeedsInFour, equalTo, LF, lineFeeds, sameFour, within, withinTwo} from './block'
import {commonPrefix} from './compare'
import {absorbBlocks, finishHash, FRESH} from './hash'
import {stopAt} from './stop'

/** Four blocks: what the longest loops take at a time. */
const STRIDE = 64

/** Up to so many lines are passed sooner without strides. */
const FEW_LINES = 2

export function countLines(start: usize, end: usize, limit: i32): i32 {
  let count = 0
  let at = start
  for (; at + STRIDE <= end; at += STRIDE) {
    const feeds = inline.always(countFeedsInFour(at))
    if (count + feeds >= limit) break
    count += feeds
  }
  for (; at < end; at += 32) {
    const feeds = popcnt(lineFeeds(at) & withinTwo(at, end))
    if (count + feeds >= limit) {
      stopAt(afterLines(at, end, limit - count))
      return limit
    }
    count += feeds
  }
  stopAt(count > 0 ? afterLinesBack(start, end, 1) : start)
  return count
}

export function countCommonLines(a: usize, b: usize, length: i32, limit: i32): i32 {
  let count = 0
  let same = 0
  for (; same + STRIDE <= length && inline.always(sameFour(a + same, b + same)); same += STRIDE) {
    const feeds = inline.always(countFeedsInFour(a + same))
    if (count + feeds >= limit) break
    count += feeds
  }
  // The end, the difference or the last line that is wanted lies in the next stride.
  const commonEnd = a + same + commonPrefix(a + same, b + same, min(STRIDE, length - same))
  count += countLines(a + same, commonEnd, limit - count)
  if (count < limit) stopAt(commonEnd)
  return count
}

export function afterLines(at: usize, end: usize, count: i32): usize {
  if (count === 0) return at
  for (; count > FEW_LINES && at + STRIDE <= end; at += STRIDE) {
    const feeds = inline.always(countFeedsInFour(at))
    if (feeds >= count) break
    count -= feeds
  }
  for (; at < end; at += 32) {
    let feeds = lineFeeds(at) & withinTwo(at, end)
    if (popcnt(feeds) >= count) {
      while (--count) feeds &= feeds - 1
      return at + ctz(feeds) + 1
    }
    count -= popcnt(feeds)
  }
  return 0
}

export function afterLinesBack(at: usize, end: usize, count: i32): usize {
  while (end > at) {
    const block = max(at, end - 32)
    for (let feeds = lineFeeds(block) & withinTwo(block, end); feeds; feeds ^= 1 << (31 - clz(feeds))) {
      if (--count === 0) return block + 32 - clz(feeds)
    }
    end = block
  }
  return 0
}

export function followScript(a: usize, aEnd: usize, b: usize, bEnd: usize, steps: usize, count: i32, to: usize): i32 {
  for (let step = 0; step < count; step++) {
    const removed = afterLines(a, aEnd, load<i32>(steps))
    const length = i32(removed - a)
    const added = b + length
    if (!removed || added > bEnd || commonPrefix(a, b, length) < length) return step
    a = afterLines(removed, aEnd, load<i32>(steps, 4))
    b = afterLines(added, bEnd, load<i32>(steps, 8))
    if (!a || !b) return step
    store<usize>(to, removed)
    store<usize>(to, a, 4)
    store<usize>(to, added, 8)
    store<usize>(to, b, 12)
    steps += 12
    to += 16
  }
  return count
}

export function hashLines(at: usize, end: usize, limit: i32, carried: usize, hashes: usize): i32 {
  let seed = carried
  let count = 0
  for (let scan = at; scan < end && count < limit; scan += 32) {
    for (let feeds = lineFeeds(scan) & withinTwo(scan, end); feeds && count < limit; feeds &= feeds - 1) {
      const next = scan + ctz(feeds) + 1
      inline.always(finishHash(hashes + 8 * count++, seed, at, next))
      seed = FRESH
      at = next
    }
  }
  if (count > 0) copyBlock(carried, FRESH)
  stopAt(count < limit ? absorbBlocks(carried, at, end) : at)
  return count
}

export function copyLines(at: usize, end: usize, to: usize, prefix: i32, prefixLength: i32): usize {
  while (at < end) {
    const feeds = equalTo(at, LF) & within(at, end)
    const length = feeds ? ctz(feeds) + 1 : <i32>min(end - at, 16)
    copyBlock(to, at)
    at += length
    to += length
    store<u16>(to, prefix, 0, 1)
    to += select(prefixLength, 0, feeds)
  }
  return to
}
