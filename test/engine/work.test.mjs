// Pins amounts of work, which unlike time are the same on every machine.
import assert from 'node:assert/strict'
import {test} from 'node:test'
import {HARD, makeWorkload} from '../../bench/workloads.mjs'
import {altered, WASM} from '../support/kernels.mjs'
import {changedLines, check, diffHere} from '../support/command.mjs'
import {folder, numbered} from '../support/files.mjs'

/** Runs the command, and counts the bytes that it hashed and compared. */
async function measured(cwd, args, tuning) {
  const work = {hashed: 0, compared: 0}
  const kernels = altered('bytes', (real) => ({
    hashLines(at, ...rest) {
      const count = real.hashLines(at, ...rest)
      work.hashed += real.stoppedAt() - at
      return count
    },
    countCommonLines(a, ...rest) {
      const count = real.countCommonLines(a, ...rest)
      work.compared += real.stoppedAt() - a
      return count
    },
    commonPrefix(...args) {
      const same = real.commonPrefix(...args)
      work.compared += same
      return same
    },
  }))
  return {...(await diffHere(cwd, args, {kernels, tuning})), ...work}
}

const row = (index) => `${index} the job ran and ended as it should`
const LOG = numbered(100_000, row)

test('only the lines near a difference are hashed, though the same line comes and goes', async () => {
  const withErrors = (phase) => numbered(100_000, (index) => (index % 5000 === phase ? 'ERROR' : row(index)))
  const cwd = folder({a: withErrors(0), b: withErrors(2500)})
  for (const options of ['', '-w', '-i']) {
    const result = await measured(cwd, `${options} a b`, {wholeBytes: 1e6})
    assert.equal(changedLines(result), 80)
    assert.ok(result.hashed < LOG.length / 8, `${options} hashed ${result.hashed} bytes`)
  }
})

test('of small edits far apart, only the edited lines are hashed', async () => {
  const cwd = folder({a: LOG, b: LOG.replaceAll(/^\d+500 .*/gm, 'edited')})
  for (const options of ['', '-w']) {
    const result = await measured(cwd, `${options} a b`, {wholeBytes: 1e6})
    assert.equal(changedLines(result), 2 * 99)
    assert.ok(result.hashed < 99 * 100, `${options} hashed ${result.hashed} bytes`)
  }
})

test('-q stops at the first real difference', async () => {
  const cwd = folder({a: `a b\nx\n${LOG}`, b: `ab \ny\n${LOG}`})
  for (const options of ['-q', '-qw']) {
    const {status, hashed, compared} = await measured(cwd, `${options} a b`)
    assert.deepEqual([status, hashed], [1, 0])
    assert.ok(compared < 100, `${options} compared ${compared} bytes`)
  }
})

test('files of one size are compared once, under -q and as binaries', async () => {
  const cwd = folder({a: `\0${LOG}1`, b: `\0${LOG}2`})
  for (const options of ['-q', '--no-hints']) {
    const {status, compared} = await measured(cwd, `${options} a b`)
    assert.deepEqual([status, compared], [1, LOG.length + 1])
  }
})

test('the steps of a search grow with the length of unrelated sequences, not with its square', async () => {
  const steps = async (length) => {
    let total = 0
    const sequence = (step) => numbered(length, (index) => Math.floor(index * index * step) % 4)
    const onSteps = (count) => {
      total += count
    }
    const kernels = {load: (name) => WASM.load(name, onSteps)}
    await diffHere(folder({a: sequence(Math.SQRT2), b: sequence(Math.PI)}), 'a b', {kernels})
    return total
  }
  assert.ok((await steps(160_000)) < 5 * (await steps(40_000)))
})

/** The changed lines in the script of GNU diff 3.8, for each hard shape at the scale below. */
const GNU_LINES = {
  reversed: 5998,
  moved: 12_000,
  inserted: 15_040,
  recurring: 1552,
  rewritten: 60_000,
  'config-moved': 6180,
  'config-shuffled': 3352,
  'few-edited': 704,
  'few-unrelated': 2112,
  periodic: 91,
  records: 5627,
  renumbered: 14_914,
  skewed: 140,
}

/** Records must be many to have more edits than an exact search takes. */
const SCALES = {records: 0.5, renumbered: 0.5}

/** Limits in proportion to these inputs, so that they meet the survey and the inexact searches as big ones do. */
const SCALED_DOWN = {wholeBytes: 0, exactEdits: 128, beamRadius: 256, sparePairs: 0, tileCells: 1024 * 1024}

for (const name of Object.keys(HARD)) {
  test(`the script for the shape '${name}' is within 1% of GNU diff's`, async () => {
    const cwd = folder()
    makeWorkload(name, cwd, {scale: SCALES[name] ?? 0.03, seed: 7})
    for (const tuning of [{}, name in SCALES ? {wholeBytes: 0} : SCALED_DOWN]) {
      const count = changedLines(await diffHere(cwd, 'a b', {tuning}))
      assert.ok(Math.abs(count - GNU_LINES[name]) <= 0.01 * GNU_LINES[name], `${count} lines`)
    }
  })
}

test('a repeated block slides down past the run at which a survey landed', async () => {
  const rows = numbered(400).split(/(?<=\n)/)
  const b = [...rows.slice(0, 209), ...rows.slice(169)].join('').replaceAll(/^(100|150|390)$/gm, 'x')
  const {stdout} = await diffHere(folder({a: rows.join(''), b}), 'a b', {tuning: {wholeBytes: 0}})
  assert.match(stdout, /^209a210,249$/m)
})

test('the review undoes a survey that followed a short block past a long one', async () => {
  const [short, long] = [numbered(40, (index) => `s${index}`), numbered(2000, (index) => `l${index}`)]
  const [start, end] = [numbered(900), numbered(900, row)]
  const cwd = folder({
    a: `${start}${long}${short}x\n${end}`,
    b: `${start}${numbered(3000, (index) => `n${index}`)}${short}${long}${end}`,
  })
  const result = await diffHere(cwd, 'a b', {tuning: {wholeBytes: 0}})
  assert.equal(changedLines(result), 3081)
})

test('past the limit on one search, the run ends in trouble', async () => {
  const result = await diffHere(folder({a: numbered(9), b: 'x\ny\n'}), 'a b', {tuning: {searchLines: 10}})
  check(result, 2, '', 'diff: a: too different to compare: over 10 lines to search at once\n')
})
