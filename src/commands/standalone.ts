// The entry point of diff.exe, which takes diff's arguments directly.
import {runDiff} from './run.js'

// eslint-disable-next-line @typescript-eslint/no-floating-promises -- it never rejects, and CommonJS can't await here
runDiff(process.argv.slice(2), 'diff', {ownsProcess: true}).then((status) => {
  process.exitCode = status
})
