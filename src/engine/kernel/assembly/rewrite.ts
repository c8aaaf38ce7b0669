// Loops that change a stretch in place.
import {between, blanks, copyBlock, CR, equalTo, LF, lowerBlock, pack, SPACE, TAB, within} from './block'

export function foldCase(at: usize, end: usize): void {
  for (; at < end; at += 16) lowerBlock(at)
}

export function foldCaseSparing(at: usize, end: usize, leads: usize, pairs: i32, spared: i32): i32 {
  for (; at < end; at++) {
    const byte = <i32>load<u8>(at)
    const capital = i32(<u32>(byte - 0x41) < 26)
    store<u8>(at, byte | ((capital & ~spared) << 5))
    spared = (<i32>load<u8>(leads + byte)) & ~(spared & pairs)
  }
  return spared
}

export function dropBlanks(at: usize, end: usize): usize {
  let to = at
  for (; at < end; at += 16) to = pack(to, at, ~blanks(at) & within(at, end))
  return to
}

export function squeezeBlanks(at: usize, end: usize): usize {
  let to = at
  store<u8>(end, LF)
  for (; at < end; at += 16) {
    const dropped = blanks(at) & (blanks(at + 1) | equalTo(at + 1, LF))
    const kept = ~dropped & within(at, end)
    for (let others = between(at, TAB, CR) & ~equalTo(at, LF) & kept; others; others &= others - 1) {
      store<u8>(at + ctz(others), SPACE)
    }
    to = pack(to, at, kept)
  }
  return to
}

export function copyWithoutCr(at: usize, end: usize, to: usize): usize {
  for (; at < end; at += 16) {
    const closing = equalTo(at, CR) & equalTo(at + 1, LF) & within(at + 1, end)
    to = pack(to, at, ~closing & within(at, end))
  }
  return to
}

export function dropSpans(start: usize, end: usize, edges: usize, edgeCount: i32): usize {
  let to = start + load<usize>(edges)
  for (let edge = 1; edge < edgeCount; edge += 2) {
    const at = start + load<usize>(edges + 4 * edge)
    const length = (edge + 1 < edgeCount ? start + load<usize>(edges + 4 * edge, 4) : end) - at
    // Whole blocks overshoot, which is safe only once they land a block behind what is yet to be read.
    if (at - to < 16) memory.copy(to, at, length)
    else for (let done: usize = 0; done < length; done += 16) copyBlock(to + done, at + done)
    to += length
  }
  return to
}
