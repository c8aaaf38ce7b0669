// Under a tight cap on address space, V8 may abort at any moment, and no code in the same process can answer for that.
// So the run takes place in a second process, and this one turns its crash into status 2.
import {join} from 'node:path'
import {type Status} from '../../engine/model/status.js'
import {Trouble} from '../../engine/model/trouble.js'
import {supervise} from '../../platform/supervisor.js'
import {statusOf} from '../../platform/terminal/streams.js'
import {STATUS_BASE} from './protocol.js'

const STATUSES: readonly Status[] = [0, 1, 2]

export async function runApart(argv: readonly string[], command: string): Promise<Status> {
  // As JSON, an argument keeps the bytes that are not UTF-8.
  const args = [command, ...argv].map((word) => JSON.stringify(word))
  const exitCode = await supervise(join(__dirname, 'child.js'), args, descriptorsIn(argv))
  const status = STATUSES.find((each) => STATUS_BASE + each === exitCode)
  if (status === undefined) throw new Trouble({kind: 'memory'})
  return status
}

/** The open descriptors that arguments name, as `<(sort a)` names `/dev/fd/63`. The second process needs them too. */
function descriptorsIn(argv: readonly string[]): number[] {
  const named = argv.flatMap((word) => /\/(?:dev|proc\/self)\/fd\/(\d{1,5})$/.exec(word)?.[1] ?? [])
  return named.map(Number).filter((fd) => statusOf(fd) !== undefined)
}
