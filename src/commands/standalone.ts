// The entry point of diff.exe, which takes diff's arguments directly.
import {standardOutput} from '../platform/terminal/streams.js'
import {plainHelp} from './options/help.js'
import {runDiff} from './run.js'

void runDiff(process.argv.slice(2), () => standardOutput().write(Buffer.from(plainHelp()))).then((status) => {
  process.exitCode = status
})
