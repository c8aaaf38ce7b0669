// Loops that turn other encodings into UTF-8. Each stops at what it does not know, and leaves that to its caller.
import {beyondAscii, copyBlock, equalTo, LF, within} from './block'
import {stopAt} from './stop'

export function decodeByTable(at: usize, end: usize, table: usize, to: usize): usize {
  while (at < end) {
    const lead = <usize>load<u8>(at)
    if (lead < 0x80) {
      const length = min(<usize>ctz(beyondAscii(at) | 0x10000), end - at)
      copyBlock(to, at)
      at += length
      to += length
    } else {
      const entry = load<u32>(table + (((lead << 8) | load<u8>(at + 1)) << 2))
      if (entry === 0 || at + 1 === end) break
      store<u32>(to, entry, 0, 1)
      at += entry >> 28
      to += (entry >> 24) & 3
    }
  }
  stopAt(at)
  return to
}

function loadUnits(at: usize, low: i32): v128 {
  const stored = v128.load(at)
  return low ? v128.or(i16x8.shl(stored, 8), i16x8.shr_u(stored, 8)) : stored
}

/** Writes three bytes for each of eight units, and returns how many of them, from the first, that is right for. */
function writeLongUnits(to: usize, at: usize, low: i32, unit: u32): i32 {
  if (ASC_FEATURE_SIMD) {
    const units = loadUnits(at, low)
    const middles = v128.and(i16x8.shl(units, 2), i16x8.splat(0x3f00))
    const heads = v128.or(v128.or(i16x8.shr_u(units, 12), middles), i16x8.splat(<i16>0x80e0))
    const tails = v128.or(v128.and(units, i16x8.splat(0x3f)), i16x8.splat(0x80))
    v128.store(to, i8x16.shuffle(heads, tails, 0, 1, 16, 2, 3, 18, 4, 5, 20, 6, 7, 22, 8, 9, 24, 10))
    v128.store(to, i8x16.shuffle(heads, tails, 11, 26, 12, 13, 28, 14, 15, 30, 0, 0, 0, 0, 0, 0, 0, 0), 16)
    const surrogates = i16x8.eq(i16x8.shr_u(units, 11), i16x8.splat(0x1b))
    return ctz(i16x8.bitmask(v128.or(i16x8.lt_u(units, i16x8.splat(0xe00)), surrogates)) | 0x100)
  }
  store<u32>(to, 0x8080e0 | (unit >> 12) | ((unit << 2) & 0x3f00) | ((unit & 0x3f) << 16), 0, 1)
  return 1
}

/** Copies eight units if the first is ASCII, and returns how many of them, from the first, are. */
function copyAsciiUnits(to: usize, at: usize, low: i32): i32 {
  if (ASC_FEATURE_SIMD) {
    const units = loadUnits(at, low)
    v128.store64_lane(to, i8x16.narrow_i16x8_u(units, units), 0)
    return ctz(i16x8.bitmask(i16x8.gt_u(units, i16x8.splat(0x7f))) | 0x100)
  }
  store<u8>(to, load<u8>(at + low))
  return 1
}

export function decodeUtf16(at: usize, end: usize, low: i32, to: usize): usize {
  while (at + 2 <= end) {
    const unit = (<u32>load<u8>(at + low)) | ((<u32>load<u8>(at + 1 - low)) << 8)
    if (unit < 0x80) {
      const count = min(<usize>copyAsciiUnits(to, at, low), (end - at) >> 1)
      at += 2 * count
      to += count
    } else if (unit < 0x800) {
      store<u16>(to, 0x80c0 | (unit >> 6) | ((unit & 0x3f) << 8), 0, 1)
      at += 2
      to += 2
    } else {
      if (unit < 0xe00 || unit >> 11 === 0x1b) break
      const count = min(<usize>writeLongUnits(to, at, low, unit), (end - at) >> 1)
      at += 2 * count
      to += 3 * count
    }
  }
  stopAt(at)
  return to
}

/** Passes what has the shape of UTF-8, up to the end of the line. */
function skipUtf8Line(at: usize, end: usize): usize {
  while (at < end && load<u8>(at) !== LF) {
    const lead = <i32>load<u8>(at)
    if (lead >= 0x80 && (lead < 0xc2 || lead > 0xf4)) return at
    const length: usize = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4
    for (let next = at + 1; next < at + length && next < end; next++) if (load<u8>(next) >> 6 !== 2) return at
    at += length
  }
  return at
}

export function findUtf8Line(at: usize, end: usize): usize {
  while (at < end) {
    const others = beyondAscii(at) & within(at, end)
    if (!others) {
      at += 16
      continue
    }
    const first = at + ctz(others)
    at = skipUtf8Line(first, end)
    if (at >= end || load<u8>(at) === LF) return first
    while (at < end && !equalTo(at, LF)) at += 16
    if (at < end) at += ctz(equalTo(at, LF))
  }
  return end
}
