#!/usr/bin/env node
const {readFileSync} = require('node:fs')
const {join} = require('node:path')
const {Script} = require('node:vm')

const DIST = join(__dirname, '..', 'dist')

/** The bundles that have been loaded, by the paths of their caches. */
const scripts = new Map()

function readCache(path) {
  try {
    return readFileSync(path)
  } catch {
    return undefined
  }
}

/**
 * Gives the value of a bundle in `dist/`. Compiling it would take longer than most comparisons, so the build keeps the
 * code that V8 made of it. Any other Node than the build's finds no such file, or rejects it, and compiles as usual.
 */
function loadScript(name) {
  const filename = join(DIST, `${name}.js`)
  const cache = join(DIST, `${name}-${process.platform}-${process.arch}-${process.version}.cache`)
  const script = new Script(readFileSync(filename, 'utf8'), {filename, cachedData: readCache(cache)})
  scripts.set(cache, script)
  return script.runInThisContext()
}

/** What every run needs. */
function loadCore() {
  const core = {}
  loadScript('core')(core, require)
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
  process.exitCode = await loadCore().runDiff(rest, 'adsh diff', {ownsProcess: true})
}

module.exports = {DIST, loadScript, scripts}
main(process.argv.slice(2))
