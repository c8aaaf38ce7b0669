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

/** For each set of four flags: the places of the bytes to keep of four words, three if a word is flagged and else one. */
const KEPT = memory.data(16 * 16, 16)
if (ASC_FEATURE_SIMD) {
  for (let flags = 0; flags < 16; flags++) {
    let entry = KEPT + 16 * flags
    for (let word = 0; word < 4; word++) {
      const length = (flags >> word) & 1 ? 3 : 1
      for (let byte = 0; byte < length; byte++) store<u8>(entry++, 4 * word + byte)
    }
  }
}

function writeFour(to: usize, words: v128, long: i32): usize {
  v128.store(to, i8x16.swizzle(words, v128.load(KEPT + 16 * long)))
  return to + 4 + 2 * popcnt(long)
}

/** Writes eight units, if each is ASCII or takes three bytes, and returns their end. Otherwise 0. */
function writeEight(to: usize, at: usize, low: i32): usize {
  const stored = v128.load(at)
  const units = low ? v128.or(i16x8.shl(stored, 8), i16x8.shr_u(stored, 8)) : stored
  const ascii = i16x8.eq(i16x8.shr_u(units, 7), i16x8.splat(0))
  const short = i16x8.eq(i16x8.min_u(units, i16x8.splat(0xdff)), units)
  const surrogates = i16x8.eq(i16x8.shr_u(units, 11), i16x8.splat(0x1b))
  if (v128.any_true(v128.or(v128.xor(ascii, short), surrogates))) return 0

  const middles = v128.and(i16x8.shl(units, 2), i16x8.splat(0x3f00))
  const leads = v128.or(i16x8.shr_u(units, 12), i16x8.splat(<i16>0x80e0))
  const firstTwo = v128.bitselect(units, v128.or(leads, middles), ascii)
  const thirds = v128.or(v128.and(units, i16x8.splat(0x3f)), i16x8.splat(0x80))
  const long = i16x8.bitmask(ascii) ^ 0xff
  to = writeFour(to, i16x8.shuffle(firstTwo, thirds, 0, 8, 1, 9, 2, 10, 3, 11), long & 15)
  return writeFour(to, i16x8.shuffle(firstTwo, thirds, 4, 12, 5, 13, 6, 14, 7, 15), long >> 4)
}

export function decodeUtf16(at: usize, end: usize, low: i32, to: usize): usize {
  while (at + 2 <= end) {
    let written: usize = 0
    if (ASC_FEATURE_SIMD) written = at + 16 <= end ? inline.always(writeEight(to, at, low)) : 0
    if (written) {
      at += 16
      to = written
      continue
    }

    const unit = u32(load<u8>(at + low)) | (u32(load<u8>(at + 1 - low)) << 8)
    if (unit < 0x80) {
      store<u8>(to++, unit)
    } else if (unit < 0x800) {
      store<u16>(to, 0x80c0 | (unit >> 6) | ((unit & 0x3f) << 8), 0, 1)
      to += 2
    } else {
      if (unit < 0xe00 || unit >> 11 === 0x1b) break
      store<u32>(to, 0x8080e0 | (unit >> 12) | ((unit << 2) & 0x3f00) | ((unit & 0x3f) << 16), 0, 1)
      to += 3
    }
    at += 2
  }
  stopAt(at)
  return to
}

/** Passes what has the shape of UTF-8, up to the end of the line. */
function skipUtf8Line(at: usize, end: usize): usize {
  while (at < end && load<u8>(at) !== LF) {
    const lead = <i32>load<u8>(at)
    if (lead >= 0x80 && (lead < 0xc2 || lead > 0xf4)) return at
    // A lead byte starts with a one for each byte of its character.
    const length = usize(max(1, clz(~lead << 24)))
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
