// `adsh diff` starts here. Compiling the bundle would take longer than most comparisons, so the build keeps what V8
// compiled of it in a run. Any other Node than the build's finds no such file, or rejects it, and compiles as usual.
import {readFileSync} from 'node:fs'

import {join} from 'node:path'
import {Script} from 'node:vm'
import {type runDiff as RunDiff} from './commands/run.js'

const filename = join(__dirname, 'core.js')

export const CACHE_PATH = join(__dirname, `core-${process.platform}-${process.arch}-${process.version}.cache`)

function readCache(): Buffer | undefined {
  try {
    return readFileSync(CACHE_PATH)
  } catch {
    return undefined
  }
}

/** The bundle is one function expression, which takes what a module would be given. */
export const script = new Script(readFileSync(filename, 'utf8'), {filename, cachedData: readCache()})

const core = {exports: {} as {runDiff: typeof RunDiff}}
const start = script.runInThisContext() as (module: object, require: NodeJS.Require, folder: string) => void
start(core, require, __dirname)

export const {runDiff} = core.exports
