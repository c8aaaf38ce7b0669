// Steps on a block of sixteen bytes, of which every byte loop is made. Each has a SIMD form and a scalar one, and the
// compiler keeps one of them. A set of bytes is a mask, with the lowest bit for the first byte.
//
// The scalar build becomes JavaScript, which also serves big-endian machines. So no scalar code may store a word and
// load its bytes, or the reverse, except by an unaligned access, which is little-endian everywhere.

export const TAB: u8 = 0x09
export const LF: u8 = 0x0a
export const CR: u8 = 0x0d
export const SPACE: u8 = 0x20

/** The bytes of the block at `at` that lie before `end`. */
export function within(at: usize, end: usize): i32 {
  return (1 << i32(min(end - at, 16))) - 1
}

function lanesBetween(block: v128, low: u8, high: u8): v128 {
  return i8x16.le_u(i8x16.sub(block, i8x16.splat(low)), i8x16.splat(high - low))
}

export function between(at: usize, low: u8, high: u8): i32 {
  if (ASC_FEATURE_SIMD) return i8x16.bitmask(lanesBetween(v128.load(at), low, high))
  let mask = 0
  for (let place = 0; place < 16; place++) mask |= i32(<u8>(load<u8>(at + place) - low) <= high - low) << place
  return mask
}

export function equalTo(at: usize, byte: u8): i32 {
  if (ASC_FEATURE_SIMD) return i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(byte)))
  return between(at, byte, byte)
}

export function equalToAny(at: usize, first: u8, second: u8, third: u8): i32 {
  if (ASC_FEATURE_SIMD) {
    const block = v128.load(at)
    const either = v128.or(i8x16.eq(block, i8x16.splat(first)), i8x16.eq(block, i8x16.splat(second)))
    return i8x16.bitmask(v128.or(either, i8x16.eq(block, i8x16.splat(third))))
  }
  return equalTo(at, first) | equalTo(at, second) | equalTo(at, third)
}

export function beyondZero(at: usize): i32 {
  return equalTo(at, 0) ^ 0xffff
}

export function beyondAscii(at: usize): i32 {
  if (ASC_FEATURE_SIMD) return i8x16.bitmask(v128.load(at))
  return between(at, 0x80, 0xff)
}

/** The line feeds of two blocks. */
export function lineFeeds(at: usize): i32 {
  return equalTo(at, LF) | (equalTo(at + 16, LF) << 16)
}

/** How many line feeds four blocks in a row hold. */
export function countFeedsInFour(at: usize): i32 {
  return popcnt(inline.always(lineFeeds(at))) + popcnt(inline.always(lineFeeds(at + 32)))
}

/** The bytes of two blocks that lie before `end`. */
export function withinTwo(at: usize, end: usize): i32 {
  return end - at >= 32 ? -1 : (1 << i32(end - at)) - 1
}

export function blanks(at: usize): i32 {
  return equalTo(at, SPACE) | (between(at, TAB, CR) & ~equalTo(at, LF))
}

/** The places at which two blocks differ. */
export function unequal(a: usize, b: usize): i32 {
  if (ASC_FEATURE_SIMD) return i8x16.bitmask(i8x16.ne(v128.load(a), v128.load(b)))
  let mask = 0
  for (let place = 0; place < 16; place++) mask |= i32(load<u8>(a + place) !== load<u8>(b + place)) << place
  return mask
}

function difference(a: usize, b: usize): v128 {
  return v128.xor(v128.load(a), v128.load(b))
}

/** Whether four blocks in a row are equal. */
export function sameFour(a: usize, b: usize): bool {
  if (ASC_FEATURE_SIMD) {
    const low = v128.or(difference(a, b), difference(a + 16, b + 16))
    const high = v128.or(difference(a + 32, b + 32), difference(a + 48, b + 48))
    return !v128.any_true(v128.or(low, high))
  }
  for (let place = 0; place < 64; place++) if (load<u8>(a + place) !== load<u8>(b + place)) return false
  return true
}

export function copyBlock(to: usize, at: usize): void {
  if (ASC_FEATURE_SIMD) v128.store(to, v128.load(at))
  else for (let place = 0; place < 16; place++) store<u8>(to + place, load<u8>(at + place))
}

/** Copies a block with `byte` in the place of those in `replaced`. */
export function copyReplacing(to: usize, at: usize, replaced: i32, byte: u8): void {
  if (ASC_FEATURE_SIMD) {
    const halves = i8x16.swizzle(i16x8.splat(<i16>replaced), i8x16(0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1))
    const bits = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128)
    v128.store(to, v128.bitselect(i8x16.splat(byte), v128.load(at), i8x16.eq(v128.and(halves, bits), bits)))
  } else {
    for (let place = 0; place < 16; place++)
      store<u8>(to + place, (replaced >> place) & 1 ? byte : load<u8>(at + place))
  }
}

/** Turns A to Z into a to z. */
export function lowerBlock(at: usize): void {
  if (ASC_FEATURE_SIMD) {
    const block = v128.load(at)
    v128.store(at, v128.or(block, v128.and(lanesBetween(block, 0x41, 0x5a), i8x16.splat(0x20))))
  } else {
    for (let rest = between(at, 0x41, 0x5a); rest; rest &= rest - 1) {
      store<u8>(at + ctz(rest), load<u8>(at + ctz(rest)) | 0x20)
    }
  }
}

/** For each set of eight flags, the places of the flagged bytes, packed to the front. */
const PACKING = memory.data(256 * 8, 8)
if (ASC_FEATURE_SIMD) {
  for (let flags = 0; flags < 256; flags++) {
    let entry = PACKING + flags * 8
    for (let rest = flags; rest; rest &= rest - 1) store<u8>(entry++, ctz(rest))
  }
}

function packHalf(to: usize, half: v128, kept: i32): usize {
  v128.store64_lane(to, i8x16.swizzle(half, v128.load64_zero(PACKING + kept * 8)), 0)
  return to + popcnt(kept)
}

/** Stores the bytes in `kept` side by side at `to`, which may be `at` or before it. Returns their end. */
export function pack(to: usize, at: usize, kept: i32): usize {
  if (ASC_FEATURE_SIMD) {
    const block = v128.load(at)
    return packHalf(packHalf(to, block, kept & 0xff), v128.shuffle<i64>(block, block, 1, 1), kept >> 8)
  }
  for (; kept; kept &= kept - 1) store<u8>(to++, load<u8>(at + ctz(kept)))
  return to
}
