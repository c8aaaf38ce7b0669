import {between, beyondAscii, CR, equalTo, equalToAny, TAB, within} from './block'

const BACKSPACE: u8 = 0x08
const ESC: u8 = 0x1b
const DOLLAR: u8 = 0x24

export function skipPlain(at: usize, end: usize): usize {
  for (; at < end; at += 16) {
    const others = ~(between(at, 0x20, 0x7e) | between(at, BACKSPACE, CR)) & within(at, end)
    if (others) return at + ctz(others)
  }
  return end
}

export function skipAscii(at: usize, end: usize): usize {
  for (; at < end; at += 16) {
    const others = beyondAscii(at)
    if (others) return min(at + ctz(others), end)
  }
  return end
}

export function skipUnremarkable(at: usize, end: usize): usize {
  for (; at < end; at += 16) {
    const others = beyondAscii(at) | equalTo(at, CR) | equalTo(at, ESC)
    if (others) return min(at + ctz(others), end)
  }
  return end
}

export function findDisguise(at: usize, end: usize): usize {
  for (; at < end; at += 16) {
    // All text that is masked passes through here, and one test is enough for nearly all of it.
    if (!equalToAny(at, 0, ESC, ESC)) continue
    const signs = equalTo(at, 0) | (equalTo(at, ESC) & equalTo(at + 1, DOLLAR))
    if (signs) return min(at + ctz(signs), end)
  }
  return end
}

export function skipPrintable(at: usize, end: usize): usize {
  for (; at < end; at += 16) {
    const others = ~between(at, 0x20, 0x7e) & within(at, end)
    if (others) return at + ctz(others)
  }
  return end
}

export function findControl(at: usize, end: usize): usize {
  for (; at < end; at += 16) {
    const low = between(at, 0, 0x1f) & ~equalTo(at, TAB)
    const controls = low | equalTo(at, 0x7f) | (equalTo(at, 0xc2) & between(at + 1, 0x80, 0x9f))
    if (controls) return min(at + ctz(controls), end)
  }
  return end
}
