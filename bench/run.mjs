// `npm run bench -- [--dir DIR] [--runs N] [--limit SECONDS] [--tools adsh,gnu] [WORKLOAD...]`
// Prints a Markdown table, and ends with status 1 if an output of adsh was wrong or too long.
import {execFileSync} from 'node:child_process'
import {existsSync, mkdtempSync, renameSync, rmSync} from 'node:fs'
import {cpus, tmpdir} from 'node:os'
import {join, resolve} from 'node:path'
import {fileURLToPath} from 'node:url'
import {parseArgs} from 'node:util'
import {firstRun, median, timedRun} from './measure.mjs'
import {changedLines, patchRebuilds, sameBytes} from './verify.mjs'
import {HARD} from './workloads.mjs'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))

const {positionals: chosen, values: settings} = parseArgs({
  allowPositionals: true,
  options: {
    dir: {type: 'string', default: here('../build/workloads')},
    limit: {type: 'string', default: '20'},
    runs: {type: 'string', default: '7'},
    tools: {type: 'string', default: 'adsh,gnu,git,jsdiff'},
  },
})

const CASES = [
  ['log', '-u'],
  ['appended', '-u'],
  ['log', '-uw'],
  ['japanese', '-ui'],
  ['japanese', '-y'],
  ['config', '-u'],
  ['shuffled', '-u'],
  ['tree', '-ru'],
  ['small', '-u'],
  ...Object.keys(HARD).map((name) => [name, '-u']),
]

const GIT_OPTIONS = {'-u': [], '-ru': [], '-uw': ['-w']}

/** Each tool's command for these options, if it has one. */
const TOOLS = {
  adsh: (options) => [process.execPath, here('../bin/run.js'), 'diff', options, 'a', 'b'],
  gnu: (options) => ['diff', options, 'a', 'b'],
  git: (options) => GIT_OPTIONS[options] && ['git', 'diff', '--no-index', ...GIT_OPTIONS[options], 'a', 'b'],
  jsdiff: (options) => options.startsWith('-u') && [process.execPath, here('jsdiff.mjs'), options, 'a', 'b'],
}

const EMPTY_NODE = [process.execPath, here('empty.js')]
const MOST_EXTRA_LINES = 0.01

/** A tool that is slower than this is timed only once, and all are timed more often if each takes under a twentieth of it. */
const SLOW_MS = 5000

function workload(name) {
  const folder = resolve(settings.dir, name)
  if (!existsSync(folder)) {
    const unfinished = resolve(settings.dir, 'unfinished')
    execFileSync(process.execPath, [here('make-workloads.mjs'), unfinished, name])
    renameSync(join(unfinished, name), folder)
  }
  return folder
}

/** Takes the tools in turn, round after round, so that a change in the machine's load falls on all alike. */
function race(folder, commands, scratch) {
  const entrants = Object.entries(commands).map(([name, command]) => {
    const output = join(scratch, name)
    return {name, command, output, first: firstRun(folder, command, output, settings.limit), times: []}
  })
  const quick = entrants.filter(({first}) => first?.ms < SLOW_MS)
  const rounds = Number(settings.runs) * (quick.every(({first}) => first.ms < SLOW_MS / 20) ? 5 : 1)
  for (let round = 0; round < rounds; round++) {
    for (const {command, output, times} of quick) times.push(timedRun(folder, command, output))
  }
  return Object.fromEntries(
    entrants.map(({name, output, first, times}) => [name, first && {...first, output, ms: median(times) ?? first.ms}]),
  )
}

/** What is wrong with a tool's output, if anything. */
function faultOf({status, output}, folder, options, gnu) {
  if (status !== 1) return `status ${status}`
  if (options === '-y') return !gnu || sameBytes(output, gnu.output) ? undefined : "not GNU's bytes"
  return patchRebuilds(folder, output, options) ? undefined : 'patch fails'
}

function measure(name, options, tools, scratch) {
  const folder = workload(name)
  const commands = Object.fromEntries(tools.map((tool) => [tool, TOOLS[tool](options)]).filter(([, has]) => has))
  const results = race(folder, name === 'small' ? {...commands, node: EMPTY_NODE} : commands, scratch)
  const {adsh, gnu, node} = results
  const cells = tools.map((tool) => {
    const result = results[tool]
    if (!result) return commands[tool] ? `over ${settings.limit} s` : ''
    // git's patch of a tree also creates and deletes files, under other paths.
    const fault = tool === 'git' && name === 'tree' ? undefined : faultOf(result, folder, options, gnu)
    if (fault && tool === 'adsh') process.exitCode = 1
    return `${result.ms.toFixed(0)} ms, ${result.megabytes.toFixed(0)} MB${fault ? ` (${fault})` : ''}`
  })
  if (!adsh || !gnu) return [...cells, '', '']

  const speed = node ? `${(adsh.ms / node.ms).toFixed(2)}× empty Node's time` : `${(gnu.ms / adsh.ms).toFixed(1)}×`
  if (options === '-y') return [...cells, speed, '']
  const [ours, theirs] = [adsh, gnu].map(({output}) => changedLines(output))
  if (ours > theirs * (1 + MOST_EXTRA_LINES)) process.exitCode = 1
  return [...cells, speed, `${ours} / ${theirs}`]
}

const row = (cells) => console.log(`| ${cells.join(' | ')} |`)
const tools = settings.tools.split(',')
const header = ['Workload', 'Options', ...tools, 'Speed against GNU', 'Changed lines, adsh / GNU']
const scratch = mkdtempSync(join(tmpdir(), 'adsh-diff-bench-'))
try {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}, median of ${settings.runs} runs\n`)
  row(header)
  row(header.map(() => '---'))
  for (const [name, options] of CASES) {
    if (chosen.length === 0 || chosen.includes(name))
      row([name, `\`${options}\``, ...measure(name, options, tools, scratch)])
  }
} finally {
  rmSync(scratch, {recursive: true})
}
