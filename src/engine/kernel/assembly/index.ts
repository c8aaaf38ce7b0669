// The kernel in AssemblyScript, compiled to WebAssembly SIMD. The contracts are in ../kernel.ts.
// Loops load whole vectors and mask what lies past the end, which the padding after every area makes safe.

const LF: i8 = 0x0a
const SPACE: i8 = 0x20

let stop: i32 = 0

export function stoppedAt(): i32 {
  return stop
}

/** One bit for each of the next sixteen bytes that lies before `end`. */
function within(at: i32, end: i32): i32 {
  return (1 << min(end - at, 16)) - 1
}

function between(block: v128, low: i8, high: i8): v128 {
  return i8x16.le_u(i8x16.sub(block, i8x16.splat(low)), i8x16.splat(high - low))
}

function isLineFeed(block: v128): v128 {
  return i8x16.eq(block, i8x16.splat(LF))
}

function isBlank(block: v128): v128 {
  return v128.or(i8x16.eq(block, i8x16.splat(SPACE)), v128.andnot(between(block, 0x09, 0x0d), isLineFeed(block)))
}

function lineFeeds(at: i32): i32 {
  return i8x16.bitmask(isLineFeed(v128.load(at)))
}

function difference(a: i32, b: i32): v128 {
  return v128.xor(v128.load(a), v128.load(b))
}

function sameBlock(a: i32, b: i32): bool {
  const low = v128.or(difference(a, b), difference(a + 16, b + 16))
  const high = v128.or(difference(a + 32, b + 32), difference(a + 48, b + 48))
  return !v128.any_true(v128.or(low, high))
}

export function commonPrefix(a: i32, b: i32, length: i32): i32 {
  let same = 0
  while (same + 64 <= length && sameBlock(a + same, b + same)) same += 64
  for (; same < length; same += 16) {
    const unequal = i8x16.bitmask(i8x16.ne(v128.load(a + same), v128.load(b + same)))
    if (unequal) return min(same + ctz(unequal), length)
  }
  return length
}

export function commonSuffix(aEnd: i32, bEnd: i32, length: i32): i32 {
  let same = 0
  while (same + 64 <= length && sameBlock(aEnd - same - 64, bEnd - same - 64)) same += 64
  while (same < length && load<u8>(aEnd - same - 1) === load<u8>(bEnd - same - 1)) same++
  return same
}

export function countLines(at: i32, end: i32, limit: i32): i32 {
  let count = 0
  let last = at
  // Whole blocks of 64 bytes, up to the one that passes the limit.
  for (; at + 64 <= end; at += 64) {
    const low = <u32>(lineFeeds(at) | (lineFeeds(at + 16) << 16))
    const high = <u32>(lineFeeds(at + 32) | (lineFeeds(at + 48) << 16))
    const feeds = (<u64>low) | ((<u64>high) << 32)
    if (count + <i32>popcnt(feeds) >= limit) break
    count += <i32>popcnt(feeds)
    last = select(at + 64 - <i32>clz(feeds), last, feeds !== 0)
  }
  for (; at < end && count < limit; at += 16) {
    for (let feeds = lineFeeds(at) & within(at, end); feeds && count < limit; feeds &= feeds - 1) {
      last = at + ctz(feeds) + 1
      count++
    }
  }
  stop = last
  return count
}

/** Multiplies each lane, then folds the high bits of its neighbour into it. Both steps are one-to-one. */
function stir(state: v128): v128 {
  const product = i32x4.mul(
    i32x4.add(state, i32x4.splat(0x3c6ef372)),
    i32x4(0x2c1b3c6d, 0x297a2d39, 0x7feb352d, 0x045d9f3b),
  )
  const high = i32x4.shr_u(product, 15)
  return v128.xor(product, v128.shuffle<i32>(high, high, 1, 2, 3, 0))
}

function absorb(state: v128, block: v128): v128 {
  return stir(stir(v128.xor(state, block)))
}

export function hashLines(at: i32, end: i32, limit: i32, carried: i32, hashes: i32): i32 {
  const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15)
  let state = v128.load(carried)
  let count = 0
  while (count < limit) {
    const block = v128.load(at)
    let feeds = i8x16.bitmask(isLineFeed(block))
    if (end - at < 16) {
      feeds &= within(at, end)
      if (!feeds) break
    }
    if (feeds) {
      const length = ctz(feeds) + 1
      state = stir(absorb(state, v128.and(block, i8x16.lt_s(places, i8x16.splat(<i8>length)))))
      store<i64>(hashes + count * 8, i64x2.extract_lane(state, 0) ^ i64x2.extract_lane(state, 1))
      state = i32x4.splat(0)
      at += length
      count++
    } else {
      state = absorb(state, block)
      at += 16
    }
  }
  v128.store(carried, state)
  stop = at
  return count
}

export function copyLines(at: i32, end: i32, to: i32, prefix: i32, prefixLength: i32): i32 {
  while (at < end) {
    const feeds = lineFeeds(at) & within(at, end)
    const length = feeds ? ctz(feeds) + 1 : min(end - at, 16)
    v128.store(to, v128.load(at))
    at += length
    to += length
    store<i32>(to, prefix)
    to += select(prefixLength, 0, feeds)
  }
  return to
}

export function skipPlain(at: i32, end: i32): i32 {
  for (; at < end; at += 16) {
    const block = v128.load(at)
    const others = ~i8x16.bitmask(v128.or(between(block, 0x20, 0x7e), between(block, 0x08, 0x0d))) & within(at, end)
    if (others) return at + ctz(others)
  }
  return end
}

export function skipAscii(at: i32, end: i32): i32 {
  for (; at < end; at += 16) {
    const others = i8x16.bitmask(v128.load(at))
    if (others) return min(at + ctz(others), end)
  }
  return end
}

export function foldCase(at: i32, end: i32): void {
  for (; at < end; at += 16) {
    const block = v128.load(at)
    v128.store(at, v128.or(block, v128.and(between(block, 0x41, 0x5a), i8x16.splat(0x20))))
  }
}

export function foldCaseOutsideCharacters(at: i32, end: i32, leads: i32, inside: i32): i32 {
  for (; at < end; at++) {
    const byte = <i32>load<u8>(at)
    const capital = <i32>(<u32>(byte - 0x41) < 26)
    store<u8>(at, byte | ((capital & ~inside) << 5))
    inside = (<i32>load<u8>(leads + byte)) & ~inside
  }
  return inside
}

/** For each set of eight flags, the places of the flagged bytes, packed to the front. */
const PACKING = memory.data(256 * 8, 8)
for (let flags = 0; flags < 256; flags++) {
  let entry = PACKING + flags * 8
  for (let rest = flags; rest; rest &= rest - 1) store<u8>(entry++, ctz(rest))
}

function packHalf(to: i32, half: v128, kept: i32): i32 {
  v128.store64_lane(to, i8x16.swizzle(half, v128.load64_zero(PACKING + kept * 8)), 0)
  return to + popcnt(kept)
}

/** Stores the bytes of `block` that are flagged in `kept` side by side, and returns their end. */
function pack(to: i32, block: v128, kept: i32): i32 {
  return packHalf(packHalf(to, block, kept & 0xff), v128.shuffle<i64>(block, block, 1, 1), kept >> 8)
}

export function dropBlanks(at: i32, end: i32): i32 {
  let to = at
  for (; at < end; at += 16) {
    const block = v128.load(at)
    to = pack(to, block, ~i8x16.bitmask(isBlank(block)) & within(at, end))
  }
  return to
}

export function squeezeBlanks(at: i32, end: i32): i32 {
  let to = at
  store<u8>(end, LF)
  for (; at < end; at += 16) {
    const block = v128.load(at)
    const next = v128.load(at + 1)
    const blanks = isBlank(block)
    const dropped = v128.and(blanks, v128.or(isBlank(next), isLineFeed(next)))
    to = pack(to, v128.bitselect(i8x16.splat(SPACE), block, blanks), ~i8x16.bitmask(dropped) & within(at, end))
  }
  return to
}
