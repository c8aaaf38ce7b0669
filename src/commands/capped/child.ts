// The second process that `parent.ts` starts.
import {runHere} from '../run.js'
import {STATUS_BASE} from './protocol.js'

const [command, ...argv] = process.argv.slice(2).map((word) => JSON.parse(word) as string)
// eslint-disable-next-line @typescript-eslint/no-floating-promises -- it never rejects, and CommonJS can't await here
runHere(argv, command).then((status) => {
  process.exitCode = STATUS_BASE + status
})
