// Times whole processes. Needs GNU coreutils' `timeout` and GNU `time`.
import {spawnSync} from 'node:child_process'
import {closeSync, openSync, readFileSync} from 'node:fs'

/** `NODE_EXTRA_CA_CERTS` and `NODE_OPTIONS` would be charged to every Node start, so little is passed on. */
const ENV = {PATH: process.env.PATH, LC_ALL: 'C.UTF-8', GIT_CONFIG_GLOBAL: '/dev/null'}

const TIMED_OUT = 124

function spawn(cwd, [command, ...args], outputPath) {
  const output = openSync(outputPath, 'w')
  const started = performance.now()
  const {error, status} = spawnSync(command, args, {cwd, env: ENV, stdio: ['ignore', output, 'ignore']})
  const ms = performance.now() - started
  closeSync(output)
  if (error) throw error
  return {ms, status}
}

/** A first run, which warms the file cache and gives the peak memory. Nothing if it takes over `limitSeconds`. */
export function firstRun(cwd, command, outputPath, limitSeconds) {
  const report = `${outputPath}.memory`
  const guards = ['time', '-q', '-f', '%M', '-o', report, 'timeout', String(limitSeconds)]
  const {ms, status} = spawn(cwd, [...guards, ...command], outputPath)
  return status === TIMED_OUT ? undefined : {ms, status, megabytes: Number(readFileSync(report, 'utf8')) / 1024}
}

/** Milliseconds from spawn to exit, with the output going to a file. */
export const timedRun = (cwd, command, outputPath) => spawn(cwd, command, outputPath).ms

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]
