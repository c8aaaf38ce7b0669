// Runs test files, as many at a time as there are processors, until one fails.
import {availableParallelism} from 'node:os'

/** A file has hung if it takes this many times as long as it did without a fault, and some seconds more. */
const SLOWDOWN = 3
const SPARE_MS = 20_000

const FIRST_RUN_MS = 600_000

/** The files that the `test` script of package.json names, as in `test/engine/*.test.mjs`. */
export function testFilesOfNpmTest(project) {
  const {scripts} = JSON.parse(project.read('package.json'))
  const globs = scripts.test.split(' ').filter((word) => word.startsWith('test/'))
  const patterns = globs.map((glob) => new RegExp(`^${glob.replaceAll('.', '\\.').replaceAll('*', '[^/]*')}$`))
  return project.list('test').filter((path) => patterns.some((pattern) => pattern.test(path)))
}

/** The words of a text or a name, in lower case: `toShellCommand` has `shell` and `command`. */
function wordsOf(text) {
  const words = text.match(/[A-Z]?[a-z]{3,}|[A-Z]{3,}|\p{sc=Han}{2,}|\p{sc=Katakana}{2,}/gu) ?? []
  return new Set(words.map((word) => word.toLowerCase().replace(/s$/, '')))
}

/** Runs each file without a fault. Gives what `likeliestFirst` and `firstFailure` need to know of it. */
export async function timeTests(project, paths) {
  const tests = paths.map((path) => ({path, nameWords: wordsOf(path), words: wordsOf(project.read(path))}))
  const failure = await firstFailure(project, tests)
  if (failure) throw new Error(`a test fails without any fault: ${failure}`)
  return tests
}

/**
 * A test file is likely to catch a fault if it shares rare words with the source's path, with the faulty line or with
 * those around it; and the more so if its own name does. Of two that are as likely, the quicker comes first.
 */
export function likeliestFirst(tests, {path, lines, index}) {
  const neighbours = lines.slice(Math.max(0, index - 10), index + 10).join('\n')
  const rarity = (word) => 1 / tests.filter(({nameWords, words}) => nameWords.has(word) || words.has(word)).length
  const shared = (text, words) =>
    [...wordsOf(text)].reduce((sum, word) => sum + (words.has(word) ? rarity(word) : 0), 0)
  const likelihood = ({nameWords, words}) =>
    20 * shared(path, nameWords) + 3 * shared(`${path} ${lines[index]}`, words) + shared(neighbours, words)
  const scored = tests.map((test) => ({test, score: likelihood(test) / Math.sqrt(test.milliseconds)}))
  return scored.sort((first, second) => second.score - first.score).map(({test}) => test)
}

/** Names the first test that fails or hangs, if any does. A file that passes for the first time has its time noted. */
export async function firstFailure(project, tests) {
  const waiting = [...tests]
  const runs = []
  let failure

  function fail(test, reason) {
    failure ??= `${test.path}: ${reason}`
    for (const run of runs) run.stop()
  }

  async function runFile(test) {
    const started = Date.now()
    const limit = test.milliseconds === undefined ? FIRST_RUN_MS : SLOWDOWN * test.milliseconds + SPARE_MS
    const run = project.start(['--test-reporter=tap', test.path], limit, (output) => {
      const name = /^ *not ok \d+ - (.*)/m.exec(output)?.[1]
      if (name) fail(test, name)
    })
    runs.push(run)
    const outcome = await run.ended
    if (outcome === 'passed') test.milliseconds ??= Date.now() - started
    else fail(test, outcome)
  }

  async function work() {
    while (waiting.length > 0 && !failure) await runFile(waiting.shift())
  }

  await Promise.all(Array.from({length: availableParallelism()}, work))
  return failure
}
