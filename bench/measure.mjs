// Times whole processes. Needs bash and GNU `time`.
import {spawnSync} from 'node:child_process'
import {closeSync, openSync, readFileSync} from 'node:fs'
import {dirname} from 'node:path'
import {fileURLToPath} from 'node:url'

export const BENCH = dirname(fileURLToPath(import.meta.url))

/** `NODE_EXTRA_CA_CERTS` and `NODE_OPTIONS` would be charged to every Node start, so little is passed on. */
const ENV = {BENCH, PATH: process.env.PATH, LC_ALL: 'C.UTF-8', GIT_CONFIG_GLOBAL: '/dev/null'}

/** Gives the status, and the milliseconds from spawn to exit, with the output going to a file. */
export function timed(cwd, script, outputPath, env) {
  const output = openSync(outputPath, 'w')
  const started = performance.now()
  const {error, status} = spawnSync('bash', ['--norc', '-c', script], {
    cwd,
    env: {...ENV, ...env},
    stdio: ['ignore', output, 'ignore'],
  })
  const ms = performance.now() - started
  closeSync(output)
  if (error) throw error
  return {ms, status}
}

/** The same for one command, with its peak memory. */
export function weighed(cwd, command, outputPath, env) {
  const report = `${outputPath}.memory`
  const result = timed(cwd, `env time -qf %M -o '${report}' ${command}`, outputPath, env)
  return {...result, megabytes: Number(readFileSync(report, 'utf8')) / 1024}
}

/** A script is not run again once it has taken this long in all. */
const SCRIPT_MS = 2000

const sum = (values) => values.reduce((total, value) => total + value, 0)

function median(values) {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

/**
 * Runs scripts up to `runs` times each, and gives their median times. `times` has each script, with the times that it
 * has taken so far. They take turns, so that a change in the machine's load falls on all alike.
 */
export function race(times, runs, timeOf) {
  for (let round = 0; round < runs; round++) {
    for (const [script, taken] of times) {
      if (taken.length < runs && sum(taken) < SCRIPT_MS) taken.push(timeOf(script))
    }
  }
  return new Map([...times].map(([script, taken]) => [script, median(taken)]))
}
