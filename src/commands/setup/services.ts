// What the command and the library set up alike.
import {Workspace} from '../../engine/kernel/workspace.js'
import {type Notifier} from '../../engine/model/notice.js'
import {type KernelLoader, type OnSteps} from '../../engine/model/ports.js'
import {type Status} from '../../engine/model/status.js'
import {type Tuning} from '../../engine/model/tuning.js'
import {Disk} from '../../platform/fs/file-system.js'
import {type Host} from '../../platform/host.js'
import {type Settings} from '../options/table.js'
import {type Locale} from '../wiring/local.js'
import {type Services} from '../wiring/services.js'

export interface Machine extends Locale {
  readonly host: Host
  readonly kernels: KernelLoader
  readonly tuning: Tuning
}

/** Who is told how a run is going. */
export interface Observers extends Partial<Pick<Services, 'onWork' | 'starting'>> {
  readonly notifier: Notifier
  readonly onSteps?: OnSteps
}

const ignore = (): void => {}

export function createServices(settings: Settings, machine: Machine, observers: Observers): Services {
  const {host, kernels, local, names, tuning} = machine
  const {notifier, onSteps = ignore, onWork = ignore, starting = ignore} = observers
  const workspace = new Workspace(kernels, onSteps, tuning)
  const disk = new Disk(host, onWork, !settings.noDereference)
  return {host, local, names, workspace, disk, notifier, onWork, starting, afterwards: []}
}

/** Gives the notices that only the whole run has grounds for. */
export function conclude({afterwards}: Services, status: Status): void {
  for (const notify of afterwards) notify(status)
}
