import {isBlank, isPlain, LF, SPACE} from '../text/bytes.js'
import {type Kernel, MEMORY_BYTES} from './kernel.js'

const HASH_BLOCK_BYTES = 16

/** The kernel in plain TypeScript. Its results equal those of `assembly/index.ts`, hashes included. */
export class TwinKernel implements Kernel {
  readonly memory = new Uint8Array(MEMORY_BYTES)
  private readonly view = new DataView(this.memory.buffer)
  private readonly words = new Int32Array(this.memory.buffer)
  private stop = 0

  commonPrefix(a: number, b: number, length: number): number {
    const {memory, view} = this
    let same = 0
    while (same + 4 <= length && view.getInt32(a + same, true) === view.getInt32(b + same, true)) same += 4
    while (same < length && memory[a + same] === memory[b + same]) same++
    return same
  }

  commonSuffix(aEnd: number, bEnd: number, length: number): number {
    const {memory} = this
    let same = 0
    while (same < length && memory[aEnd - same - 1] === memory[bEnd - same - 1]) same++
    return same
  }

  countLines(at: number, end: number, limit: number): number {
    const {memory} = this
    let count = 0
    this.stop = at
    for (; at < end && count < limit; at++) {
      if (memory[at] !== LF) continue
      this.stop = at + 1
      count++
    }
    return count
  }

  hashLines(at: number, end: number, limit: number, carried: number, hashes: number): number {
    const {memory, words} = this
    const state = carried >> 2
    let count = 0
    while (count < limit) {
      const reach = Math.min(end - at, HASH_BLOCK_BYTES)
      let length = 0
      while (length < reach && memory[at + length] !== LF) length++
      const endsLine = length < reach
      if (endsLine) length++
      else if (length < HASH_BLOCK_BYTES) break

      this.absorb(state, at, length)
      at += length
      if (!endsLine) continue

      this.stir(state)
      const hash = (hashes >> 2) + 2 * count++
      words[hash] = words[state] ^ words[state + 2]
      words[hash + 1] = words[state + 1] ^ words[state + 3]
      words[state] = words[state + 1] = words[state + 2] = words[state + 3] = 0
    }
    this.stop = at
    return count
  }

  stoppedAt(): number {
    return this.stop
  }

  copyLines(at: number, end: number, to: number, prefix: number, prefixLength: number): number {
    const {memory, view} = this
    for (; at < end; at++) {
      memory[to++] = memory[at]
      if (memory[at] !== LF) continue
      view.setInt32(to, prefix, true)
      to += prefixLength
    }
    return to
  }

  skipPlain(at: number, end: number): number {
    while (at < end && isPlain(this.memory[at])) at++
    return at
  }

  skipAscii(at: number, end: number): number {
    while (at < end && this.memory[at] < 0x80) at++
    return at
  }

  foldCase(at: number, end: number): void {
    const {memory} = this
    for (; at < end; at++) memory[at] = toLowerCase(memory[at])
  }

  foldCaseOutsideCharacters(at: number, end: number, leads: number, inside: number): number {
    const {memory} = this
    for (; at < end; at++) {
      const byte = memory[at]
      if (!inside) memory[at] = toLowerCase(byte)
      inside = inside ? 0 : memory[leads + byte]
    }
    return inside
  }

  dropBlanks(at: number, end: number): number {
    const {memory} = this
    let to = at
    for (; at < end; at++) if (!isBlank(memory[at])) memory[to++] = memory[at]
    return to
  }

  squeezeBlanks(at: number, end: number): number {
    const {memory} = this
    let to = at
    memory[end] = LF
    for (; at < end; at++) {
      if (!isBlank(memory[at])) memory[to++] = memory[at]
      else if (!isBlank(memory[at + 1]) && memory[at + 1] !== LF) memory[to++] = SPACE
    }
    return to
  }

  /** Mixes `length` bytes, padded with zeros to a block, into the four words at `state`. */
  private absorb(state: number, at: number, length: number): void {
    for (let lane = 0; length > 0; lane++, length -= 4) {
      const word = this.view.getInt32(at + 4 * lane, true)
      this.words[state + lane] ^= length < 4 ? word & ((1 << (8 * length)) - 1) : word
    }
    this.stir(state)
    this.stir(state)
  }

  private stir(state: number): void {
    const {words} = this
    const a = Math.imul(words[state] + 0x3c6ef372, 0x2c1b3c6d)
    const b = Math.imul(words[state + 1] + 0x3c6ef372, 0x297a2d39)
    const c = Math.imul(words[state + 2] + 0x3c6ef372, 0x7feb352d)
    const d = Math.imul(words[state + 3] + 0x3c6ef372, 0x045d9f3b)
    words[state] = a ^ (b >>> 15)
    words[state + 1] = b ^ (c >>> 15)
    words[state + 2] = c ^ (d >>> 15)
    words[state + 3] = d ^ (a >>> 15)
  }
}

function toLowerCase(byte: number): number {
  return byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte
}
