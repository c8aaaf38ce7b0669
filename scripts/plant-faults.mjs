// Measures how well the tests bite: plants one-line faults in a copy of the project, one at a time, and counts those
// that a test catches. The same seed on the same source plants the same faults.
//
//   node scripts/plant-faults.mjs [--count 30] [--seed 1] [--only src/engine/lines] [--list] [TEST_FILE...]
//
// `--list` only shows the faults that pass the type check. Without files, the tests are those of `npm test`.
// A survivor may be a fault that changes nothing, such as a larger buffer. Only a reader can tell.
import {createHash} from 'node:crypto'
import {parseArgs} from 'node:util'
import {faultyLines} from './faults/kinds.mjs'
import {ScratchProject} from './faults/project.mjs'
import {firstFailure, likeliestFirst, testFilesOfNpmTest, timeTests} from './faults/tests.mjs'
import {typeChecks} from './faults/types.mjs'

const {values: options, positionals: chosenTests} = parseArgs({
  allowPositionals: true,
  options: {
    count: {type: 'string', default: '30'},
    list: {type: 'boolean'},
    only: {type: 'string', default: 'src/'},
    seed: {type: 'string', default: '1'},
  },
})

/** A copy of `items` in an order that depends only on the seed and on `salt`. */
function shuffled(items, salt) {
  const rank = (index) => createHash('sha256').update(`${options.seed} ${salt} ${index}`).digest().readUInt32BE()
  const ranked = items.map((item, index) => ({item, rank: rank(index)}))
  return ranked.sort((first, second) => first.rank - second.rank).map(({item}) => item)
}

/** Cuts the lines into equal runs. One fault goes into each, so that every part of the source has its share. */
function equalRuns(lines, count) {
  const edge = (index) => Math.floor((index * lines.length) / count)
  return Array.from({length: count}, (_, index) => lines.slice(edge(index), edge(index + 1)))
}

/** Plants a fault on one of these lines. One that fails the type check or the build is drawn again. */
async function plantAmong(lines, project) {
  for (const line of shuffled(lines, lines[0].place)) {
    const [fault] = shuffled(line.faults, line.place)
    project.plant(fault)
    if (typeChecks(project, fault.path) && (options.list || (await project.build()))) return fault
    project.restore(fault)
  }
  throw new Error(`no fault builds from ${lines[0].place} to ${lines.at(-1).place}`)
}

function print({kind, path, lines, index, faultyLine}) {
  console.log(`${path}:${index + 1}: ${kind}\n  - ${lines[index].trim()}\n  + ${faultyLine.trim()}`)
}

/** Builds the project and times its tests. A test that fails without a fault would seem to catch every one. */
async function prepareTests(project) {
  if (!(await project.build())) throw new Error('the project does not build')
  return timeTests(project, chosenTests.length > 0 ? chosenTests : testFilesOfNpmTest(project))
}

const project = new ScratchProject()
const sources = project.sourcePaths().filter((path) => path.startsWith(options.only))
const lines = sources.flatMap((path) => faultyLines(path, project.read(path)))
const count = Number(options.count)
if (!Number.isInteger(count) || count < 1 || count > lines.length) {
  throw new Error(`--count must be from 1 to ${lines.length}, the number of lines that can take a fault`)
}
console.log(`${count} faults among ${lines.length} lines of ${sources.length} files, with seed ${options.seed}\n`)

const tests = options.list ? [] : await prepareTests(project)
let caught = 0
for (const run of equalRuns(lines, count)) {
  const started = Date.now()
  const fault = await plantAmong(run, project)
  print(fault)
  if (!options.list) {
    const failure = await firstFailure(project, likeliestFirst(tests, fault))
    const seconds = Math.round((Date.now() - started) / 1000)
    console.log(`  ${failure ? `caught by ${failure}` : 'SURVIVED'} (${seconds} s)\n`)
    if (failure) caught++
  }
  project.restore(fault)
}
if (!options.list) console.log(`Caught ${caught} of ${count} (${Math.round((100 * caught) / count)}%)`)
