// Runs the command in its usual ways, and keeps the code that V8 compiled for that. See src/quick-start.ts.
import {writeFileSync} from 'node:fs'
import {CACHE_PATH, runDiff, script} from '../dist/quick-start.js'

for (const options of [[], ['-u'], ['-c'], ['-qs'], ['-iw'], ['--color=always']]) {
  const status = await runDiff([...options, 'examples/old.conf', 'examples/new.conf'], 'diff')
  if (status !== 1) throw new Error(`the built command ended with status ${status}`)
}
writeFileSync(CACHE_PATH, script.createCachedData())
