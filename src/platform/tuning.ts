import {DEFAULT_TUNING, type Tuning} from '../engine/model/tuning.js'
import {addressSpaceLeft} from './address-space.js'
import {os} from './libraries.js'

/** A join leaves the rest to Node, to the kernel's growth and to other programs. */
const JOIN_SHARE = 1 / 3

/** The least of the machine's memory, a container's limit, and what is left under `ulimit -v`. */
function memoryAtHand(): number {
  return Math.min(os().totalmem(), process.constrainedMemory() || Infinity, addressSpaceLeft())
}

let joinBytes: number | undefined

/** The defaults, but that a join holds less where memory is short. Only a run that joins asks how much there is. */
export const MACHINE_TUNING: Tuning = {
  ...DEFAULT_TUNING,
  get joinBytes(): number {
    joinBytes ??= Math.min(DEFAULT_TUNING.joinBytes, Math.floor(JOIN_SHARE * memoryAtHand()))
    return joinBytes
  },
}
