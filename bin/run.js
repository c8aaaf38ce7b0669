#!/usr/bin/env node
// `adsh diff` goes straight to the function that the oclif command calls, since loading oclif takes longer than
// most comparisons. Help and all else go through oclif.
const [command, ...rest] = process.argv.slice(2)

function oclif(args) {
  return require('@oclif/core').execute({args, dir: __dirname})
}

async function main() {
  if (command !== 'diff') return oclif(process.argv.slice(2))
  process.exitCode = await require('../dist/quick-start.js').runDiff(rest, () => oclif(['diff', '--help']))
}

// A broken installation, or help that can't be written, must not end in Node's own status 1: "the files differ".
process.on('uncaughtException', (error) => {
  process.exitCode = 2
  console.error(`diff: ${error.message.split('\n')[0]}`)
  process.exit()
})

main()
