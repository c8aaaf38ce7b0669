// Ways to run a diff. Each gives {status, stdout, stderr} as UTF-8 text, and stdout again as `bytes`.
import assert from 'node:assert/strict'
import {spawn, spawnSync} from 'node:child_process'
import {readFileSync, rmSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {setTimeout} from 'node:timers/promises'
import {thisProcess} from '../../dist/commands/surroundings.js'
import {runHere} from '../../dist/commands/run.js'
import {folder, ROOT} from './files.mjs'
import {WASM} from './kernels.mjs'

export const ADSH = join(ROOT, 'bin/run.js')

export const ENV = {PATH: process.env.PATH, HOME: process.env.HOME, LANG: 'C.UTF-8', TZ: 'UTC'}

function result(status, stdout, stderr) {
  return {status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout}
}

export function run(cwd, command, args, {env, ...options} = {}) {
  const child = spawnSync(command, args, {cwd, env: {...ENV, ...env}, maxBuffer: 2 ** 28, timeout: 120_000, ...options})
  if (child.error && child.error.code !== 'EPIPE') throw child.error
  return result(child.status ?? child.signal, child.stdout ?? Buffer.alloc(0), child.stderr ?? Buffer.alloc(0))
}

const words = (args) => (typeof args === 'string' ? args.split(' ').filter(Boolean) : args)

/** The real command, as a process. */
export const diff = (cwd, args, options) => run(cwd, process.execPath, [ADSH, 'diff', ...words(args)], options)

/** The real command, left running. */
export const start = (cwd, args, {env} = {}) =>
  spawn(process.execPath, [ADSH, 'diff', ...words(args)], {cwd, env: {...ENV, ...env}, timeout: 120_000})

/** Waits until `look` gives something, and returns that. */
export async function until(look) {
  for (let tries = 0; tries < 6000; tries++) {
    const found = look()
    if (found) return found
    await setTimeout(10)
  }
  assert.fail(`never came true: ${look}`)
}

export const gnu = (cwd, args, options) => run(cwd, 'diff', words(args), options)

const MISSING_PROGRAMS = join(folder(), 'missing')

const SHELL_FUNCTIONS = `D() { '${process.execPath}' '${ADSH}' diff "$@"; }
command_not_found_handle() { echo "$1" >>'${MISSING_PROGRAMS}'; return 127; }`

/** A bash script in which `D` is the real command. A program that is missing fails the test, even inside a pipeline. */
export function shell(cwd, script, options) {
  writeFileSync(MISSING_PROGRAMS, '')
  // Node's pipes are sockets, and on a socket bash would read the user's .bashrc.
  const ran = run(cwd, 'bash', ['--norc', '-c', `${SHELL_FUNCTIONS}\n${script}`], options)
  const missing = readFileSync(MISSING_PROGRAMS, 'utf8').trim()
  assert.ok(missing === '', `not installed: ${missing}`)
  return ran
}

/** The command's function in this process: quick enough for properties, and open to another kernel or tuning. */
export async function diffHere(cwd, args, {env = {}, kernels = WASM, tuning, host} = {}) {
  const real = thisProcess()
  const [stdout, stderr] = [[], []]
  process.chdir(cwd)
  const status = await runHere(words(args), 'diff', {
    host: {...real.host, env: {...ENV, TERM: 'dumb', ...env}, ...host},
    kernels,
    stderr: {write: (bytes) => stderr.push(Buffer.from(bytes))},
    stdout: {write: (bytes) => stdout.push(Buffer.from(bytes))},
    tuning: {...real.tuning, ...tuning},
  })
  process.chdir(ROOT)
  return result(status, Buffer.concat(stdout), Buffer.concat(stderr))
}

/** Asserts the status and standard output, and that standard error is empty or as given. */
export function check(actual, status, stdout, stderr = '') {
  if (stderr instanceof RegExp) assert.match(actual.stderr, stderr)
  else assert.equal(actual.stderr, stderr)
  if (Buffer.isBuffer(stdout)) assert.equal(actual.bytes.toString('latin1'), stdout.toString('latin1'))
  else assert.equal(actual.stdout, stdout)
  assert.equal(actual.status, status)
}

/** Asserts the status and the bytes that GNU diff gave. */
export function checkSame(actual, expected) {
  assert.equal(actual.bytes.toString('latin1'), expected.bytes.toString('latin1'))
  assert.equal(actual.status, expected.status)
}

/** What GNU patch makes of the file `a` with this script. It may neither shift a hunk nor drop context. */
export function patched(cwd, script) {
  rmSync(join(cwd, 'patched'), {force: true})
  const applied = run(cwd, 'patch', ['--binary', '--force', '--fuzz=0', '-o', 'patched', 'a'], {input: script})
  assert.equal(applied.status, 0, applied.stdout + applied.stderr)
  assert.doesNotMatch(applied.stdout, /offset/)
  return readFileSync(join(cwd, 'patched'))
}

/** The number of changed lines in the normal format. */
export const changedLines = ({stdout}) => stdout.split('\n').filter((line) => /^[<>]/.test(line)).length

const againstGnu = {checked: 0, excused: 0}

/**
 * Asserts GNU diff's result for the files `a` and `b`. Where its shortcuts, which `-d` turns off, change its own
 * script, there is no one script to agree with. Only a few cases may be excused in that way.
 */
export async function checkAgainstGnu(cwd, args, options) {
  const labels = words(args).includes('-q') ? [] : ['-L', 'old', '-L', 'new']
  const all = [...words(args), ...labels, 'a', 'b']
  const actual = await diffHere(cwd, all, options)
  const expected = gnu(cwd, all)
  againstGnu.checked++
  if (actual.bytes.equals(expected.bytes) || gnu(cwd, ['-d', ...all]).bytes.equals(expected.bytes)) {
    return checkSame(actual, expected)
  }
  assert.equal(actual.stderr.replaceAll(/^diff: hint: .*\n/gm, ''), '')
  againstGnu.excused++
  assert.ok(againstGnu.excused <= 2 + againstGnu.checked / 100, 'too many scripts differ from those of GNU diff')
}
