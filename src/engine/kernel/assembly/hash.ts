// A 64-bit hash of a stretch that ends in a line feed. Its state is four 32-bit lanes. The SIMD and the scalar form
// give the same values, since the hash picks samples, and so can decide between two scripts.

/** The state before any byte. */
export const FRESH = memory.data(16, 16)

const LANES = memory.data(16, 16)

const OFFSET = 0x3c6ef372
const FACTOR_0 = 0x2c1b3c6d
const FACTOR_1 = 0x297a2d39
const FACTOR_2 = 0x7feb352d
const FACTOR_3 = 0x045d9f3b

/** Multiplies each lane, then folds the high bits of its neighbour into it. */
function stir(state: v128): v128 {
  const product = i32x4.mul(i32x4.add(state, i32x4.splat(OFFSET)), i32x4(FACTOR_0, FACTOR_1, FACTOR_2, FACTOR_3))
  const high = i32x4.shr_u(product, 15)
  return v128.xor(product, v128.shuffle<i32>(high, high, 1, 2, 3, 0))
}

function stirLanes(state: usize): void {
  const a = (load<u32>(state, 0) + OFFSET) * FACTOR_0
  const b = (load<u32>(state, 4) + OFFSET) * FACTOR_1
  const c = (load<u32>(state, 8) + OFFSET) * FACTOR_2
  const d = (load<u32>(state, 12) + OFFSET) * FACTOR_3
  store<u32>(state, a ^ (b >> 15), 0)
  store<u32>(state, b ^ (c >> 15), 4)
  store<u32>(state, c ^ (d >> 15), 8)
  store<u32>(state, d ^ (a >> 15), 12)
}

/** Mixes the bytes of one block that lie before `end` into the state at `state`. */
function absorbLanes(state: usize, at: usize, end: usize): void {
  for (let lane: usize = 0; lane < 16 && at + lane < end; lane += 4) {
    const word = load<u32>(at + lane, 0, 1)
    const rest = <u32>(end - at - lane)
    store<u32>(state + lane, load<u32>(state + lane) ^ (rest < 4 ? word & ((1 << (8 * rest)) - 1) : word))
  }
  stirLanes(state)
  stirLanes(state)
}

/** Mixes all whole blocks of an unfinished stretch into the state at `state`. Returns where they end. */
export function absorbBlocks(state: usize, at: usize, end: usize): usize {
  for (; at + 16 <= end; at += 16) {
    if (ASC_FEATURE_SIMD) v128.store(state, stir(stir(v128.xor(v128.load(state), v128.load(at)))))
    else absorbLanes(state, at, end)
  }
  return at
}

/** Goes on from the state at `seed` to the end of a stretch, and stores the hash at `to`. */
export function finishHash(to: usize, seed: usize, at: usize, end: usize): void {
  if (ASC_FEATURE_SIMD) {
    let state = v128.load(seed)
    for (; at + 16 < end; at += 16) state = stir(stir(v128.xor(state, v128.load(at))))
    const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15)
    const last = v128.and(v128.load(at), i8x16.lt_s(places, i8x16.splat(<i8>(end - at))))
    state = stir(stir(stir(v128.xor(state, last))))
    v128.store64_lane(to, v128.xor(state, v128.shuffle<i64>(state, state, 1, 1)), 0)
  } else {
    for (let lane = 0; lane < 16; lane += 4) store<u32>(LANES + lane, load<u32>(seed + lane))
    for (; at < end; at += 16) absorbLanes(LANES, at, end)
    stirLanes(LANES)
    store<u32>(to, load<u32>(LANES, 0) ^ load<u32>(LANES, 8), 0)
    store<u32>(to, load<u32>(LANES, 4) ^ load<u32>(LANES, 12), 4)
  }
}
