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

/** Copies eight units if the first is ASCII, and returns how many of them, from the first, are. */
function copyAsciiUnits(to: usize, at: usize, low: i32): i32 {
  if (ASC_FEATURE_SIMD) {
    const stored = v128.load(at)
    const units = low ? v128.or(i16x8.shl(stored, 8), i16x8.shr_u(stored, 8)) : stored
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
      store<u32>(to, 0x8080e0 | (unit >> 12) | ((unit << 2) & 0x3f00) | ((unit & 0x3f) << 16), 0, 1)
      at += 2
      to += 3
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
