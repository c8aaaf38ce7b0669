#!/usr/bin/env node
const {readFileSync} = require('node:fs')
const {join} = require('node:path')
const {Script} = require('node:vm')

const DIST = join(__dirname, '..', 'dist')
const CACHE = join(DIST, `core-${process.platform}-${process.arch}-${process.version}.cache`)

function readCache() {
  try {
    return readFileSync(CACHE)
  } catch {
    return undefined
  }
}

/**
 * Loads the bundle of what every run needs. Compiling it would take longer than most comparisons, so the build keeps
 * the code that V8 made of it. Any other Node than the build's finds no such file, or rejects it, and compiles as usual.
 */
function loadCore() {
  const filename = join(DIST, 'core.js')
  const script = new Script(readFileSync(filename, 'latin1'), {filename, cachedData: readCache()})
  const core = {}
  script.runInThisContext()(core, require, DIST)
  module.exports = {CACHE, script}
  return core.exports
}

/** `adsh diff` goes straight to the function that the oclif command calls, since loading oclif takes longer still. */
async function main([command, ...rest]) {
  // A broken installation must not end in Node's own status 1: "the files differ".
  process.on('uncaughtException', (error) => {
    process.exitCode = 2
    console.error(`diff: ${error.message.split('\n')[0]}`)
    process.exit()
  })

  if (command !== 'diff') return require('@oclif/core').execute({dir: __dirname})
  process.exitCode = await loadCore().runDiff(rest, 'adsh diff')
}

main(process.argv.slice(2))
