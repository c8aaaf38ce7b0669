#!/usr/bin/env node
// `adsh diff` goes straight to the function that the oclif command calls, since loading oclif takes longer than
// most comparisons. All else goes through oclif.
const [command, ...rest] = process.argv.slice(2)

async function main() {
  if (command !== 'diff') return require('@oclif/core').execute({dir: __dirname})
  process.exitCode = await require('../dist/quick-start.js').runDiff(rest, 'adsh diff')
}

// A broken installation must not end in Node's own status 1: "the files differ".
process.on('uncaughtException', (error) => {
  process.exitCode = 2
  console.error(`diff: ${error.message.split('\n')[0]}`)
  process.exit()
})

main()
