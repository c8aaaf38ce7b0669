import {type KernelMemory} from '../model/ports.js'
import {Trouble} from '../model/trouble.js'
import {FIRST_FREE_ADDRESS, PADDING_BYTES, PAGE_BYTES} from './kernel.js'

/** A kernel's JavaScript form takes addresses as signed integers. */
const MAX_BYTES = 2 ** 31 - PAGE_BYTES

const GROWTH = 1.25

/** The memory of a kernel that grows with its input. Growing replaces the views, so never keep one across `reserve`. */
export class Heap {
  bytes!: Buffer
  ints!: Int32Array
  doubles!: Float64Array
  private free = FIRST_FREE_ADDRESS

  constructor(private readonly memory: KernelMemory) {
    this.renewViews()
  }

  /** The address of an area with padding after it. It may hold anything. */
  reserve(bytes: number): number {
    const address = this.free
    const free = address + (Math.ceil(bytes / PADDING_BYTES) + 2) * PADDING_BYTES
    if (free > this.bytes.length) this.grow(free)
    this.free = free
    return address
  }

  /** Takes back the area at `address` and all that were reserved after it. */
  release(address = FIRST_FREE_ADDRESS): void {
    this.free = address
  }

  private grow(needed: number): void {
    if (needed > MAX_BYTES) throw new Trouble({kind: 'memory'})
    const size = this.memory.buffer.byteLength
    const wanted = Math.min(needed * GROWTH, MAX_BYTES)
    try {
      if (needed > size) this.memory.grow(Math.ceil((wanted - size) / PAGE_BYTES))
    } catch {
      throw new Trouble({kind: 'memory'})
    }
    this.renewViews()
  }

  private renewViews(): void {
    const {buffer} = this.memory
    this.bytes = Buffer.from(buffer)
    this.ints = new Int32Array(buffer)
    this.doubles = new Float64Array(buffer)
  }
}

/** An area of a heap that moves to a larger one when it must. */
export class Area {
  address = 0
  capacity = 0

  constructor(private readonly heap: Heap) {}

  /** Makes room for `bytes`, keeping the first `kept`. Returns the address. */
  ensure(bytes: number, kept = 0): number {
    if (bytes <= this.capacity) return this.address
    const capacity = Math.max(bytes, 2 * this.capacity)
    const address = this.heap.reserve(capacity)
    this.heap.bytes.copyWithin(address, this.address, this.address + kept)
    this.capacity = capacity
    this.address = address
    return address
  }
}
