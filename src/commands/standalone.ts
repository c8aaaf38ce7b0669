// The entry point of diff.exe, which takes diff's arguments directly.
import {runDiff} from './run.js'

void runDiff(process.argv.slice(2), 'diff').then((status) => {
  process.exitCode = status
})
