import {type Workspace} from '../../engine/kernel/workspace.js'
import {type Notifier} from '../../engine/model/notice.js'
import {type Status} from '../../engine/model/status.js'
import {type Pair} from '../../engine/pair/result.js'
import {type Disk} from '../../platform/fs/file-system.js'
import {type Host} from '../../platform/host.js'
import {type Locale} from './local.js'

/** What the parts of one run share, be it the command's or the library's. Nothing in it outlives the run. */
export interface Services extends Locale {
  readonly host: Host
  readonly disk: Disk
  readonly workspace: Workspace
  readonly notifier: Notifier
  /** Called after the last result, for notices that only the whole run can give grounds for. */
  readonly afterwards: Array<(status: Status) => void>
  /** Called often during long work. */
  readonly onWork: () => void
  /** Called before each pair of files is read. */
  readonly starting: (pair: Pick<Pair, 'inTree' | 'paths'>) => void
}
