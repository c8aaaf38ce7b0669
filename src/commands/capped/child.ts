import {runHere} from '../run.js'
import {STATUS_BASE} from './protocol.js'

const [command, ...argv] = process.argv.slice(2).map((word) => JSON.parse(word) as string)
void runHere(argv, command).then((status) => {
  process.exitCode = STATUS_BASE + status
})
