// Pins amounts of work, which unlike time are the same on every machine.
import assert from 'node:assert/strict'
import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {test} from 'node:test'
import {HARD, makeWorkload} from '../../bench/workloads.mjs'
import {altered, WASM} from '../support/kernels.mjs'
import {changedLines, check, diffHere, gnu, patched} from '../support/command.mjs'
import {folder, numbered} from '../support/files.mjs'

/** Runs the command, and counts the bytes that it hashed and compared. */
async function measured(cwd, args) {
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
  return {...(await diffHere(cwd, args, {kernels})), ...work}
}

const row = (index) => `${index} the job ran and ended as it should`
const LOG = numbered(200_000, row)

test('only the lines near a difference are hashed, though the same line comes and goes', async () => {
  const withErrors = (phase) => numbered(200_000, (index) => (index % 10_000 === phase ? 'ERROR' : row(index)))
  const cwd = folder({a: withErrors(0), b: withErrors(5000)})
  for (const options of ['', '-w', '-i']) {
    const result = await measured(cwd, `${options} a b`)
    assert.equal(changedLines(result), 80)
    assert.ok(result.hashed < LOG.length / 8, `${options} hashed ${result.hashed} bytes`)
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
    const kernels = {load: (name) => WASM.load(name, (count) => (total += count))}
    await diffHere(folder({a: sequence(Math.SQRT2), b: sequence(Math.PI)}), 'a b', {kernels})
    return total
  }
  assert.ok((await steps(320_000)) < 5 * (await steps(80_000)))
})

/** Records need their whole size to have more edits than an exact search takes. */
const SCALES = {records: 1, renumbered: 1}

for (const name of Object.keys(HARD)) {
  test(`the script for the shape '${name}' is within 1% of GNU diff's`, async () => {
    const cwd = folder()
    makeWorkload(name, cwd, {scale: SCALES[name] ?? 0.04, seed: 7})
    const most = 1.01 * changedLines(gnu(cwd, 'a b'))
    for (const tuning of [{}, {wholeBytes: 0}]) {
      const result = await diffHere(cwd, 'a b', {tuning})
      assert.ok(changedLines(result) <= most, `${changedLines(result)} lines, not ${most}`)
      assert.ok(patched(cwd, result.bytes).equals(readFileSync(join(cwd, 'b'))))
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
  const [head, tail] = [numbered(900), numbered(900, row)]
  const cwd = folder({
    a: `${head}${long}${short}x\n${tail}`,
    b: `${head}${numbered(3000, (index) => `n${index}`)}${short}${long}${tail}`,
  })
  const result = await diffHere(cwd, 'a b', {tuning: {wholeBytes: 0}})
  assert.equal(changedLines(result), 3081)
})

test('past the limit on one search, the run ends in trouble', async () => {
  const result = await diffHere(folder({a: numbered(9), b: 'x\ny\n'}), 'a b', {tuning: {searchLines: 10}})
  check(result, 2, '', 'diff: a: too different to compare: over 10 lines to search at once\n')
})
