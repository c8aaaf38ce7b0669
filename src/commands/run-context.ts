import {Output} from '../engine/reports/output.js'
import {type Kernel} from '../engine/kernel/kernel.js'
import {loadSimdKernel} from '../engine/kernel/simd.js'
import {TwinKernel} from '../engine/kernel/twin.js'
import {type ByteSink, type Names} from '../engine/model/ports.js'
import {type Charset} from '../engine/text/charset.js'
import {DEFAULT_TUNING, type Tuning} from '../engine/model/tuning.js'
import {Workspace} from '../engine/kernel/workspace.js'
import {LocalCharset, systemCharset} from '../platform/locale/local.js'
import {currentHost, type Host} from '../platform/host.js'
import {createNames} from '../platform/locale/names.js'
import {standardError, standardOutput} from '../platform/terminal/streams.js'
import {Messages} from './error-stream.js'

/** What a run takes from outside, apart from its arguments and the files. */
export interface Surroundings {
  readonly host: Host
  readonly stdout: ByteSink
  readonly stderr: ByteSink
  readonly tuning: Tuning
  loadKernel(): Kernel
}

export function thisProcess(): Surroundings {
  return {
    host: currentHost(),
    stdout: standardOutput(),
    stderr: standardError,
    tuning: DEFAULT_TUNING,
    loadKernel: () => loadSimdKernel() ?? new TwinKernel(),
  }
}

/** What one run has before it looks at any file. Nothing in it outlives the run. */
export interface Run {
  readonly host: Host
  readonly local: LocalCharset
  readonly names: Names
  readonly messages: Messages
  readonly workspace: Workspace
  readonly output: Output
}

export function createRun(surroundings: Surroundings, named: Charset | undefined): Run {
  const {host, stdout, stderr, tuning} = surroundings
  const local = new LocalCharset(() => named ?? systemCharset(host))
  const names = createNames(host, local)
  const messages = new Messages(host, names, stderr, () => output.flush())
  const workspace = new Workspace(surroundings.loadKernel(), messages.progress.pulse, tuning)
  const output: Output = new Output(workspace, {
    write(bytes): void {
      messages.progress.erase()
      stdout.write(bytes)
    },
  })
  return {host, local, names, messages, workspace, output}
}
