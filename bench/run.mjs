// `npm run bench -- [--dir DIR] [--runs N] [WORKLOAD...]`
// Prints a Markdown table, and ends with status 1 if an output of adsh was wrong or too long.
import {execFileSync} from 'node:child_process'
import {existsSync, mkdtempSync, renameSync, rmSync} from 'node:fs'
import {cpus, tmpdir} from 'node:os'
import {join, resolve} from 'node:path'
import {parseArgs} from 'node:util'
import {CASES, EMPTY} from './cases.mjs'
import {BENCH, median, timed, weighed} from './measure.mjs'
import {faultOf} from './verify.mjs'

const {positionals: chosen, values: settings} = parseArgs({
  allowPositionals: true,
  options: {dir: {type: 'string', default: join(BENCH, '../build/workloads')}, runs: {type: 'string', default: '7'}},
})

/** Rounds end once a case has taken this long, and are five times as many where each takes under a hundredth of it. */
const CASE_MS = 15_000

const scratch = mkdtempSync(join(tmpdir(), 'adsh-diff-bench-'))

function workload(name) {
  const folder = resolve(settings.dir, name)
  if (!existsSync(folder)) {
    const unfinished = resolve(settings.dir, 'unfinished')
    execFileSync(process.execPath, [join(BENCH, 'make-workloads.mjs'), unfinished, name])
    renameSync(join(unfinished, name), folder)
  }
  return folder
}

function withLatency() {
  const library = join(scratch, 'latency.so')
  execFileSync('cc', ['-shared', '-fPIC', '-o', library, join(BENCH, 'latency.c'), '-ldl'])
  return {LD_PRELOAD: library}
}

function measure({name, options, peer, reference, target, net, isRemote}) {
  const folder = workload(name)
  const env = isRemote ? withLatency() : {}
  const own = `node "$BENCH/../bin/run.js" diff ${options} a b`
  const [output, expected, discarded] = ['output', 'expected', 'discarded'].map((file) => join(scratch, file))
  timed(folder, reference, expected)
  const first = weighed(folder, own, output, env)
  const fault = first.status === 1 ? faultOf(folder, options, output, expected) : `status ${first.status}`
  if (fault) process.exitCode = 1

  // The commands take turns, so that a change in the machine's load falls on all alike.
  const rounds = []
  const most = Number(settings.runs) * (first.ms < CASE_MS / 100 ? 5 : 1)
  for (const end = performance.now() + CASE_MS; rounds.length < most && performance.now() < end;) {
    rounds.push([own, peer.script, net ? EMPTY.script : ':'].map((script) => timed(folder, script, discarded, env).ms))
  }
  const [ours, theirs, start] = [0, 1, 2].map((column) => median(rounds.map((round) => round[column])))
  const speed = theirs / (net ? ours - start : ours)
  const figures = `${ours.toFixed(0)} ms, ${first.megabytes.toFixed(0)} MB${fault ? ` (${fault})` : ''}`
  return [
    name,
    `\`${options}\``,
    figures,
    `${peer.name}: ${theirs.toFixed(0)} ms`,
    speed.toFixed(2),
    `${target}${speed < target ? ', missed' : ''}`,
  ]
}

const row = (cells) => console.log(`| ${cells.join(' | ')} |`)
const header = ['Workload', 'Options', 'adsh', 'Peer', 'Speed', 'Target']
try {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`)
  row(header)
  row(header.map(() => '---'))
  for (const each of CASES) if (chosen.length === 0 || chosen.includes(each.name)) row(measure(each))
} finally {
  rmSync(scratch, {recursive: true})
}
