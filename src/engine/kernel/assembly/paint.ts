// Writes lines in colour. The contract is in ../kernel.ts.
import {between, copyBlock, CR, equalTo, LF, TAB, within} from './block'
import {afterLines} from './lines'
import {stopAt} from './stop'

// A style: two lengths, and the bytes that go before and after each line.
const OPENING_LENGTH = 0
const CLOSING_LENGTH = 4
const OPENING = 16
const CLOSING = 48

/** Each byte of a line may be followed by an escape of five. */
const MAX_GROWTH = 6
const MAX_FRAME_BYTES = 96

export function copy(to: usize, at: usize, end: usize): usize {
  const copied = to + end - at
  for (; at < end; at += 16, to += 16) copyBlock(to, at)
  return copied
}

/** `ESC [7m` for an even edge, and `ESC [27m` for an odd one. */
function crossEdge(to: usize, edge: i32): usize {
  store<u32>(to, edge & 1 ? 0x37325b1b : 0x6d375b1b, 0, 1)
  store<u8>(to + 4, 0x6d)
  return to + 4 + (edge & 1)
}

function isPrintable(at: usize, end: usize): bool {
  for (; at < end; at += 16) if (~(between(at, 0x20, 0x7e) | equalTo(at, TAB)) & within(at, end)) return false
  return true
}

/** Where a line that ends in a line feed ends without that or a CRLF. */
export function contentEnd(at: usize, end: usize): usize {
  return end - 1 - usize(end - at > 1 && load<u8>(end - 2) === CR)
}

/** An LF if `length` is 1, and a CRLF if it is 2. */
export function writeEnding(to: usize, length: usize): usize {
  store<u8>(to, CR)
  store<u8>(to + length - 1, LF)
  return to + length
}

export function paintLines(
  at: usize,
  end: usize,
  to: usize,
  limit: usize,
  style: usize,
  edges: usize,
  origin: f64,
  edge: i32,
  guarded: bool,
): usize {
  while (true) {
    const next = afterLines(at, end, 1)
    if (!next || to + (next - at) * MAX_GROWTH + MAX_FRAME_BYTES > limit) break
    const content = contentEnd(at, next)
    if (guarded && !isPrintable(at, content)) break

    to = copy(to, style + OPENING, style + OPENING + load<usize>(style, OPENING_LENGTH))
    while (load<f64>(edges + 8 * edge) - origin <= f64(at)) edge++
    if (edge & 1) to = crossEdge(to, 0)
    for (; load<f64>(edges + 8 * edge) - origin < f64(content); edge++) {
      const stop = usize(load<f64>(edges + 8 * edge) - origin)
      to = copy(to, at, stop)
      to = crossEdge(to, edge)
      at = stop
    }
    to = copy(to, at, content)
    to = copy(to, style + CLOSING, style + CLOSING + load<usize>(style, CLOSING_LENGTH))
    to = writeEnding(to, next - content)
    at = next
  }
  stopAt(at)
  return to
}
