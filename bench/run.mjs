// `npm run bench -- [--dir DIR] [--runs N] [CASE|everyday|hard]...`
// Prints Markdown tables. Then it lists on standard error what fell short of its target, and what is wrong: an output of
// adsh, its memory, or a limit that adsh beat. Anything wrong makes the status 1.
import {execFileSync} from 'node:child_process'
import {existsSync, mkdtempSync, renameSync, rmSync} from 'node:fs'
import {cpus, tmpdir} from 'node:os'
import {join, resolve} from 'node:path'
import {parseArgs} from 'node:util'
import {ADSH, EMPTY, GROUPS} from './cases.mjs'
import {BENCH, race, timed, weighed} from './measure.mjs'

const {positionals: chosen, values: settings} = parseArgs({
  allowPositionals: true,
  options: {dir: {type: 'string', default: join(BENCH, '../build/workloads')}, runs: {type: 'string', default: '21'}},
})

const names = Object.entries(GROUPS).flatMap(([group, cases]) => [group, ...cases.map(({name}) => name)])
if (chosen.some((name) => !names.includes(name)) || !(Number(settings.runs) >= 1)) {
  console.error(`usage: run.mjs [--dir DIR] [--runs N] [${names.join('|')}]...`)
  process.exit(2)
}

const scratch = mkdtempSync(join(tmpdir(), 'adsh-diff-bench-'))
const [output, expected, discarded] = ['output', 'expected', 'discarded'].map((file) => join(scratch, file))
const shortfalls = []
const faults = []

/** The folder of a workload, which is made if need be, and read so that it is in the file cache. */
function prepare(workload) {
  const folder = resolve(settings.dir, workload)
  if (!existsSync(folder)) {
    const unfinished = resolve(settings.dir, 'unfinished')
    execFileSync(process.execPath, [join(BENCH, 'make-workloads.mjs'), unfinished, workload])
    renameSync(join(unfinished, workload), folder)
  }
  // Writing back what was just made would take a processor from the commands.
  timed(folder, 'sync; find . -type f -exec cat {} +', '/dev/null')
  return folder
}

function withLatency() {
  const library = join(scratch, 'latency.so')
  execFileSync('cc', ['-shared', '-fPIC', '-o', library, join(BENCH, 'latency.c'), '-ldl'])
  return {LD_PRELOAD: library}
}

/** Runs a case. Gives adsh's memory, and the median time of adsh and of each peer's scripts. */
function measure({name, workload, options, operands, peers, reference, check, status: wanted, net, isRemote}) {
  const folder = prepare(workload)
  const env = isRemote ? withLatency() : {}
  const own = `${ADSH} ${options} ${operands}`
  const first = weighed(folder, own, output, env)
  const referenceMs = timed(folder, reference, expected).ms
  const fault = first.status === wanted ? check({folder, options, output, expected}) : `status ${first.status}`
  if (fault) faults.push(`${name}: ${fault}`)
  for (const path of [output, expected]) rmSync(path)

  // Those first runs count too, which for the slowest commands halves the wait.
  const scripts = [own, ...peers.flatMap((peer) => peer.scripts), ...(net ? EMPTY.scripts : [])]
  const times = new Map(scripts.map((script) => [script, []]))
  times.get(own).push(first.ms)
  if (!isRemote) times.get(reference)?.push(referenceMs)
  const medians = race(times, Number(settings.runs), (script) => {
    const {ms, status} = timed(folder, script, discarded, env)
    if (status !== 0 && status !== 1) throw new Error(`${name}: status ${status} from ${script}`)
    return ms
  })
  return {ownMs: medians.get(own), megabytes: first.megabytes, medians}
}

const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`)

/** Prints a row for each peer. */
function report({name, options, peers, target, net, megabytes: mostMegabytes}, {ownMs, megabytes, medians}) {
  const timeOf = (peer) => Math.min(...peer.scripts.map((script) => medians.get(script)))
  const speedBeside = (peer) => timeOf(peer) / (net ? ownMs - timeOf(EMPTY) : ownMs)
  for (const peer of peers) {
    const own = [name, `\`${options}\``, `${ownMs.toFixed(0)} ms, ${megabytes.toFixed(0)} MB`]
    const theirs = [`${peer.name}: ${timeOf(peer).toFixed(0)} ms`, speedBeside(peer).toFixed(2)]
    printRow([...(peer === peers[0] ? own : own.map(() => '')), ...theirs])
    if (peer.isLimit && ownMs < timeOf(peer)) {
      faults.push(`${name}: quicker than ${peer.name}, so that is no limit here`)
    }
  }

  const speed = speedBeside(peers[0])
  if (speed < target) shortfalls.push(`${name}: ${speed.toFixed(2)}, short of ${target}`)
  if (megabytes > mostMegabytes) faults.push(`${name}: ${megabytes.toFixed(0)} MB, over ${mostMegabytes}`)
}

const HEADER = ['Workload', 'Options', 'adsh', 'Peer', 'Speed']
try {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`)
  for (const [group, all] of Object.entries(GROUPS)) {
    const cases = all.filter(({name}) => chosen.length === 0 || chosen.includes(group) || chosen.includes(name))
    if (cases.length === 0) continue
    console.log()
    printRow(HEADER)
    printRow(HEADER.map(() => '---'))
    for (const each of cases) report(each, measure(each))
  }
} finally {
  rmSync(scratch, {recursive: true})
  for (const line of shortfalls) console.error(line)
  for (const line of faults) console.error(`wrong: ${line}`)
}
process.exitCode = faults.length > 0 ? 1 : 0
