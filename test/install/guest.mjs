// Run inside a host: runs the command several times in one process, and prints what that changed.
import {Command, Config} from '@oclif/core'

const state = () => ({
  globals: Reflect.ownKeys(globalThis).map(String),
  listeners: process.eventNames().map((name) => `${String(name)} ${process.listenerCount(name)}`),
  env: {...process.env},
  cwd: process.cwd(),
})

process.exit = () => {
  throw new Error('process.exit was called')
}

const config = await Config.load(import.meta.url)
// What oclif itself sets up for any command is not the guest's doing.
class Idle extends Command {
  async run() {
    await this.parse(Idle)
  }
}
await Idle.run([], config)
const before = state()

const statuses = []
for (const args of ['--decode=auto -x *.bak sjis -', '-q a a', '-q a missing']) {
  await config.runCommand('diff', args.split(' '))
  statuses.push(process.exitCode)
}
process.exitCode = 0
console.log(JSON.stringify({statuses, before, after: state()}))
