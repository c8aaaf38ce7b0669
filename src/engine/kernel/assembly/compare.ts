import {sameFour, unequal} from './block'

export function commonPrefix(a: usize, b: usize, length: i32): i32 {
  let same = 0
  while (same + 64 <= length && sameFour(a + same, b + same)) same += 64
  for (; same < length; same += 16) {
    const places = unequal(a + same, b + same)
    if (places) return min(same + ctz(places), length)
  }
  return length
}

export function commonSuffix(aEnd: usize, bEnd: usize, length: i32): i32 {
  let same = 0
  while (same + 64 <= length && sameFour(aEnd - same - 64, bEnd - same - 64)) same += 64
  while (same < length && load<u8>(aEnd - same - 1) === load<u8>(bEnd - same - 1)) same++
  return same
}
