// Runs the command once, and keeps the code that V8 compiled for that. See bin/run.js.
const {writeFileSync} = require('node:fs')

process.argv.push('diff', '-u', 'examples/old.conf', 'examples/new.conf')
const {CACHE, script} = require('../bin/run.js')

process.once('beforeExit', () => {
  if (process.exitCode !== 1) throw new Error(`the built command ended with status ${process.exitCode}`)
  writeFileSync(CACHE, script.createCachedData())
  process.exitCode = 0
})
