import {type Both} from '../../engine/model/both.js'
import {type Aspect, ASPECTS} from '../../engine/model/files.js'
import {withMetadata} from '../../engine/tree/metadata.js'
import {type Job, type Operand} from '../../engine/tree/operands.js'
import {MISUSE} from '../messages/errors.js'
import {type Services} from './services.js'

type Planner = (operands: Both<Operand>) => Job
type Lists = ReadonlyArray<string | true>

/** Node gives every file on Windows the owner and the group 0. */
const NOT_ON_WINDOWS: readonly Aspect[] = ['owner', 'group']

function parseAspects(lists: Lists, isWindows: boolean): Aspect[] {
  const available = ASPECTS.filter((aspect) => !isWindows || !NOT_ON_WINDOWS.includes(aspect))
  const names = lists.flatMap((list) =>
    list === true ? available.filter((aspect) => aspect !== 'mtime') : list.split(','),
  )
  for (const name of names) {
    const aspect = ASPECTS.find((each) => each === name)
    if (!aspect) throw MISUSE.badChoice('--metadata', name, ASPECTS)
    if (!available.includes(aspect)) throw MISUSE.notOnWindows(`--metadata=${aspect}`)
  }
  return available.filter((aspect) => names.includes(aspect))
}

export function planWithMetadata(plan: Planner, lists: Lists, {disk, host}: Services): Planner {
  const aspects = parseAspects(lists, host.isWindows)
  return (operands) => {
    if (operands.before.given || operands.after.given) throw MISUSE.noMetadata()
    const job = plan(operands)
    if (job.readsPipe) throw MISUSE.noMetadata()
    return {...job, results: () => withMetadata(job.results(), aspects, disk)}
  }
}
