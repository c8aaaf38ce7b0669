// Most rows need only have their separators turned into line feeds and their quotes dropped, a block at a time.
import {copyReplacing, CR, equalTo, equalToAny, LF, pack} from '../../kernel/assembly/block'
import {namedCount, quote, separator} from './dialect'

/** The end of the last text written. */
export let plainTextEnd: usize = 0

/** The bytes of a block from each odd quote up to the next. */
function betweenQuotes(quotes: i32): i32 {
  quotes ^= quotes << 1
  quotes ^= quotes << 2
  quotes ^= quotes << 4
  return quotes ^ (quotes << 8)
}

/** Copies a block with a line feed in the place of every separator. */
function copyWithLineFeeds(to: usize, at: usize): void {
  if (ASC_FEATURE_SIMD) {
    const block = v128.load(at)
    v128.store(to, v128.bitselect(i8x16.splat(LF), block, i8x16.eq(block, i8x16.splat(separator))))
  } else {
    copyReplacing(to, at, equalTo(at, separator), LF)
  }
}

/**
 * Writes the text of the row at `at`, and returns where its line end starts. Returns 0 unless the row is one line of
 * exactly the named fields, with quotes only around whole fields.
 */
export function copyPlainRow(at: usize, to: usize, limit: usize): usize {
  let fields = 1
  // What the last block leaves to this one: whether it ended inside quotes, with a separator, or with a closing quote.
  let inside = 0
  let atStart = 1
  let atClose = 0
  for (; to + 32 <= limit; at += 16) {
    const breaks = equalToAny(at, LF, CR, CR)
    // The bytes before the first line break.
    const own = (breaks - 1) & ~breaks & 0xffff
    const quotes = equalTo(at, quote) & own
    // Most blocks have no quote and no line end. A path of their own saves a seventh of the time.
    if (!(breaks | quotes | inside | atClose)) {
      const all = equalTo(at, separator)
      copyWithLineFeeds(to, at)
      to += 16
      fields += popcnt(all)
      atStart = all >> 15
      continue
    }

    const quoted = betweenQuotes(quotes) ^ inside
    const separators = equalTo(at, separator) & ~quoted & own
    const starts = (separators << 1) | atStart
    const closed = ((quotes & ~quoted) << 1) | atClose
    const opensInsideField = quotes & quoted & ~starts
    const closesInsideField = closed & own & ~separators
    if (opensInsideField | closesInsideField) return 0

    copyReplacing(to, at, separators, LF)
    to = quotes ? inline.always(pack(to, to, own & ~quotes)) : to + popcnt(own)
    fields += popcnt(separators)
    inside = -((quoted >> 15) & 1)
    atStart = starts >> 16
    atClose = closed >> 16
    if (!breaks) continue

    store<u8>(to, LF)
    plainTextEnd = to + 1
    return inside || fields !== namedCount ? 0 : at + ctz(breaks)
  }
  return 0
}
