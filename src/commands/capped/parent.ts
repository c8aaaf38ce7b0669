// Under a tight cap on address space, V8 may abort at any moment, and no code in the same process can answer for that.
// So the run takes place in a second process, and this one turns its crash into status 2.
import {join} from 'node:path'
import {type Status} from '../../engine/model/status.js'
import {Trouble} from '../../engine/model/trouble.js'
import {supervise} from '../../platform/supervisor.js'
import {statusOf} from '../../platform/terminal/streams.js'
import {STATUS_BASE} from './protocol.js'

export async function runApart(argv: readonly string[], command: string): Promise<Status> {
  const descriptors = argv
    .flatMap((word) => /\/(?:dev|proc\/self)\/fd\/(\d{1,5})$/.exec(word)?.[1] ?? [])
    .map(Number)
    .filter(statusOf)
  // As JSON, an argument keeps the bytes that are not UTF-8.
  const args = [command, ...argv].map((word) => JSON.stringify(word))
  const status = ((await supervise(join(__dirname, 'child.js'), args, descriptors)) ?? 0) - STATUS_BASE
  if (status !== 0 && status !== 1 && status !== 2) throw new Trouble({kind: 'memory'})
  return status
}
