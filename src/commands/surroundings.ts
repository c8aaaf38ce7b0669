import {type ByteSink, type KernelLoader} from '../engine/model/ports.js'
import {type Tuning} from '../engine/model/tuning.js'
import {currentHost, type Host} from '../platform/host.js'
import {Kernels} from '../platform/kernels/loader.js'
import {standardError, standardOutput} from '../platform/terminal/streams.js'
import {MACHINE_TUNING} from '../platform/tuning.js'

/** What a run takes from outside, apart from its arguments and the files. */
export interface Surroundings {
  readonly host: Host
  readonly stdout: ByteSink
  readonly stderr: ByteSink
  readonly tuning: Tuning
  readonly kernels: KernelLoader
  /** Whether nothing else runs in the process, as opposed to a host's other commands. */
  readonly ownsProcess?: boolean
}

export function thisProcess(): Surroundings {
  return {
    host: currentHost(),
    stdout: standardOutput(),
    stderr: standardError,
    tuning: MACHINE_TUNING,
    kernels: new Kernels(),
  }
}
