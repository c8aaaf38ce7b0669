import assert from 'node:assert/strict'
import {test} from 'node:test'
import fc from 'fast-check'
import {altered} from '../support/kernels.mjs'
import {
  FEW_LINES,
  forAll,
  KERNELS,
  lineOf,
  MIXED_LINES,
  pairOf,
  TINY_EVERYTHING,
  TINY_WINDOWS,
} from '../support/arbitraries.mjs'
import {changedLines, check, checkAgainstGnu, diffHere, patched} from '../support/command.mjs'
import {folder, write} from '../support/files.mjs'
import {needs} from '../support/tools.mjs'

const cwd = folder()
const PATCH_FORMATS = fc.constantFrom('', '-u', '-U0', '-U1', '-c', '-C1')
const ALL_FORMATS = fc.constantFrom('', '-u', '-U0', '-U1', '-c', '-C0', '-C1', '-q')
const EQUIVALENCES = fc.constantFrom('', '-b', '-w', '-i', '-bi', '-wi')

/** Lines with their endings, reduced to what counts under these options. */
function keys(text, options) {
  return (text.match(/[^\n]*\n|[^\n]+/g) ?? []).map((line) => {
    if (options.includes('i')) line = line.replaceAll(/[A-Z]/g, (letter) => letter.toLowerCase())
    if (options.includes('w')) return line.replaceAll(/[\t-\r ]/g, '')
    return options.includes('b') ? line.replaceAll(/[\t-\r ]+/g, ' ').replace(/ $/, '') : line
  })
}

function shortestScript(before, after) {
  let row = Array(after.length + 1).fill(0)
  for (const line of before) {
    const next = [0]
    for (const [y, other] of after.entries()) next.push(line === other ? row[y] + 1 : Math.max(row[y + 1], next[y]))
    row = next
  }
  return before.length + after.length - 2 * row.at(-1)
}

/** These print the first file's unchanged lines and the second's added ones, which together must be the second file. */
const REBUILDING = '--old-line-format= --new-line-format=%L --unchanged-line-format=%L'

async function checkRebuilds(pair, args, options) {
  check(
    await diffHere(write(cwd, pair), `${args} ${REBUILDING} --no-hints a b`, options),
    Number(pair.a !== pair.b),
    pair.b,
  )
}

test('a script rebuilds the second file, however small the windows and the limits', () =>
  forAll({pair: pairOf(MIXED_LINES), kernels: KERNELS, tuning: TINY_EVERYTHING}, 300, ({pair, ...options}) =>
    checkRebuilds(pair, '', options),
  ))

test('patch rebuilds it from each format', needs('patch'), () =>
  forAll(
    {pair: pairOf(MIXED_LINES), format: PATCH_FORMATS, tuning: TINY_EVERYTHING},
    60,
    async ({pair, format, tuning}) => {
      const result = await diffHere(write(cwd, pair), `${format} a b`, {tuning})
      assert.equal(result.status, Number(pair.a !== pair.b))
      if (result.status === 1) assert.equal(patched(cwd, result.bytes).toString(), pair.b)
    },
  ),
)

test('lines with colliding hashes are never called equal', () => {
  const colliding = (bits) =>
    altered('bytes', (real) => ({
      hashLines(at, end, limit, carried, hashes) {
        const count = real.hashLines(at, end, limit, carried, hashes)
        const words = new Int32Array(real.memory.buffer, hashes, 2 * count)
        words.set(words.map((word, index) => (index % 2 ? 0 : word & bits)))
        return count
      },
    }))
  return forAll(
    {
      pair: pairOf(MIXED_LINES),
      kernels: fc.constantFrom(0, 1, 3).map(colliding),
      tuning: TINY_EVERYTHING,
    },
    150,
    ({pair, ...options}) => checkRebuilds(pair, '', options),
  )
})

test('the script for a small pair is as short as a plain LCS says', () =>
  forAll(
    {pair: pairOf(MIXED_LINES), args: EQUIVALENCES, kernels: KERNELS, tuning: TINY_WINDOWS},
    120,
    async ({pair, args, ...options}) => {
      const result = await diffHere(write(cwd, pair), `${args} a b`, options)
      assert.equal(changedLines(result), shortestScript(keys(pair.a, args), keys(pair.b, args)))
    },
  ))

test('-d gives a shortest script, whichever search finds it', () =>
  forAll(
    {pair: pairOf(FEW_LINES), tuning: TINY_EVERYTHING, tileCells: fc.constantFrom(1, 1e6)},
    120,
    async ({pair, tuning, tileCells}) => {
      await checkRebuilds(pair, '-d', {tuning: {...tuning, tileCells}})
      const result = await diffHere(cwd, '-d a b', {tuning: {...tuning, tileCells}})
      assert.equal(changedLines(result), shortestScript(keys(pair.a, ''), keys(pair.b, '')))
    },
  ))

test('under -b, -w and -i, the lines left unchanged are equivalent, and -q agrees', () =>
  forAll(
    {pair: pairOf(MIXED_LINES), args: EQUIVALENCES, kernels: KERNELS, tuning: TINY_EVERYTHING},
    120,
    async ({pair, args, ...options}) => {
      const {hunks} = JSON.parse((await diffHere(write(cwd, pair), `${args} --json a b`, options)).stdout).pairs[0]
      const unchanged = (text, side) =>
        keys(text, args).filter(
          (_, line) => !hunks.some(({[side]: {start, count}}) => line + 1 >= start && line + 1 < start + count),
        )
      assert.deepEqual(unchanged(pair.a, 'before'), unchanged(pair.b, 'after'))

      const differ = JSON.stringify(keys(pair.a, args)) !== JSON.stringify(keys(pair.b, args))
      assert.equal(hunks.length > 0, differ)
      assert.equal((await diffHere(cwd, `${args} -q a b`, options)).status, Number(differ))
    },
  ))

test('every format agrees with GNU diff, down to where ambiguous hunks rest', needs('diff'), () =>
  forAll(
    {pair: pairOf(FEW_LINES), format: ALL_FORMATS, kernels: KERNELS, tuning: TINY_WINDOWS},
    120,
    ({pair, format, ...options}) => checkAgainstGnu(write(cwd, pair), format, options),
  ),
)

test('-b, -w, -i, -B, -I and --strip-trailing-cr agree with GNU diff', needs('diff'), () => {
  const ignoring = fc.subarray(['-B', '-I ^a', '-I 設', '--strip-trailing-cr']).map((options) => options.join(' '))
  return forAll(
    {
      pair: pairOf(MIXED_LINES),
      format: ALL_FORMATS,
      equivalence: EQUIVALENCES,
      ignoring,
      kernels: KERNELS,
      tuning: TINY_WINDOWS,
    },
    120,
    ({pair, format, equivalence, ignoring, ...options}) =>
      checkAgainstGnu(write(cwd, pair), `${format} ${equivalence} ${ignoring}`, options),
  )
})

test('-y agrees with GNU diff on tabs, backspaces and wide, narrow and combining characters', needs('diff'), () => {
  const line = lineOf(['a', 'word ', '\t', '\b', '\f', '\rx', '設定', 'ｱ', 'é', '\u0301', '😀'], 8)
  const more = fc.subarray(['--suppress-common-lines', '-B']).map((options) => options.join(' '))
  return forAll(
    {
      pair: pairOf(fc.oneof(FEW_LINES, line)),
      width: fc.integer({min: 1, max: 70}),
      more,
      kernels: KERNELS,
      tuning: TINY_WINDOWS,
    },
    120,
    ({pair, width, more, ...options}) => checkAgainstGnu(write(cwd, pair), `-y -W ${width} ${more}`, options),
  )
})
