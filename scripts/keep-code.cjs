// Runs the command with these arguments, and keeps the code that V8 compiled for each bundle that has none kept yet.
// See bin/run.js.
const {existsSync, writeFileSync} = require('node:fs')

process.argv.splice(2, 0, 'diff')
const {scripts} = require('../bin/run.js')

process.once('beforeExit', () => {
  if (process.exitCode > 1) throw new Error(`the built command ended with status ${process.exitCode}`)
  for (const [cache, script] of scripts) if (!existsSync(cache)) writeFileSync(cache, script.createCachedData())
  process.exitCode = 0
})
