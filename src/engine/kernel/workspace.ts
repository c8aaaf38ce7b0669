import {FIRST_FREE_ADDRESS, type Kernel, PADDING_BYTES} from './kernel.js'
import {type Pulse} from '../model/ports.js'
import {type Tuning} from '../model/tuning.js'

/** What every stage of one run shares: the kernel, whose memory is handed out once and then reused, and the tuning. */
export class Workspace {
  private free = FIRST_FREE_ADDRESS

  constructor(
    readonly kernel: Kernel,
    readonly pulse: Pulse,
    readonly tuning: Tuning,
  ) {}

  /** The address of an area in the kernel's memory, aligned, with the padding that the kernel asks for. */
  reserve(bytes: number): number {
    const address = this.free
    this.free += (Math.ceil(bytes / PADDING_BYTES) + 1) * PADDING_BYTES
    if (this.free > this.kernel.memory.length) throw new RangeError("the kernel's memory is too small for the tuning")
    return address
  }
}
