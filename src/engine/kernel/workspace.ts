import {type KernelLoader, type OnSteps} from '../model/ports.js'
import {type Tuning} from '../model/tuning.js'
import {FIRST_FREE_ADDRESS, type Kernel, loadByteKernel, PADDING_BYTES} from './kernel.js'

/** What every stage of one run shares: the kernels and the tuning. The byte kernel's memory is handed out once. */
export class Workspace {
  readonly kernel: Kernel
  private free = FIRST_FREE_ADDRESS

  constructor(
    readonly loader: KernelLoader,
    readonly onSteps: OnSteps,
    readonly tuning: Tuning,
  ) {
    this.kernel = loadByteKernel(loader)
  }

  /** The address of an area in the kernel's memory, aligned, with the padding that the kernel asks for. */
  reserve(bytes: number): number {
    const address = this.free
    this.free += (Math.ceil(bytes / PADDING_BYTES) + 1) * PADDING_BYTES
    if (this.free > this.kernel.memory.length) throw new RangeError("the kernel's memory is too small for the tuning")
    return address
  }

  /** The same as integers. Their address is the view's `byteOffset`. */
  reserveInts(count: number): Int32Array {
    return new Int32Array(this.kernel.memory.buffer, this.reserve(4 * count), count)
  }
}
