// How records pair, wherever they are held: in memory, a block at a time, or split into parts.
import assert from 'node:assert/strict'
import {describe, test} from 'node:test'
import fc from 'fast-check'
import {Kernels} from '../../dist/platform/kernels/loader.js'
import {forAll, KERNELS, TINY_WINDOWS} from '../support/arbitraries.mjs'
import {check, diffHere} from '../support/command.mjs'
import {folder, lines, numbered, write} from '../support/files.mjs'
import {altered, SCRIPT, WASM} from '../support/kernels.mjs'

const cwd = folder()

const run = (files, args, options) => diffHere(write(cwd, files), `${args} a b`, options)

async function tableOf(files, args, options) {
  const {errors, pairs} = JSON.parse((await run(files, `${args} --json`, options)).stdout)
  assert.deepEqual(errors, [])
  return pairs[0].table
}

const repeats = (key, path) =>
  `diff: hint: the key ${key} repeats in ${path}; equal rows cancel first, and the rest pair in order\n`

const PLACES = {
  'in memory': {},
  'in two or three blocks': {windowBytes: 8, outputBytes: 100, joinBytes: 200},
  'in parts': {windowBytes: 8, outputBytes: 100, joinBytes: 1},
}

for (const [place, tuning] of Object.entries(PLACES)) {
  describe(`records held ${place}`, () => {
    test('equal lines pair in order, so the last of too many is reported', async () => {
      const files = {
        a: lines('one', 'two', 'one', 'three', 'one', 'four'),
        b: lines('four', 'two', 'one', 'five', 'two'),
      }
      const expected = lines('< 3: one', '< 4: three', '< 5: one', '> 4: five', '> 5: two')
      check(await run(files, '--unordered', {tuning}), 1, expected)
    })

    test('a line is not equal to one that only starts like it', async () => {
      const long = 'x'.repeat(200)
      const files = {a: lines('ab', `${long}1`, ''), b: lines('', `${long}2`, 'a', 'abc')}
      const expected = lines('< 1: ab', `< 2: ${long}1`, `> 2: ${long}2`, '> 3: a', '> 4: abc')
      check(await run(files, '--unordered', {tuning}), 1, expected)
    })

    test('changed and removed records come in the first order, and then the added ones', async () => {
      const a = lines('k,v', '1,old', '2,gone', '3,same', '4,old', '5,gone')
      const b = lines('k,v', '7,new', '4,new', '3,same', '6,new', '1,new')
      const changed = (place, key) => [`! ${place}: k=${key}`, '  v: "old" -> "new"']
      const expected = [
        ...changed('2,6', 1),
        '< 3: 2,gone',
        ...changed('5,3', 4),
        '< 6: 5,gone',
        '> 2: 7,new',
        '> 5: 6,new',
      ]
      check(await run({a, b}, '--key k', {tuning}), 1, lines(...expected))
      assert.deepEqual((await tableOf({a, b}, '--key k', {tuning})).counts, {same: 1, changed: 2, removed: 2, added: 2})
    })

    test('an equal row is taken first, even if another with its key comes before it', async () => {
      const files = {a: lines('k,v', '1,x', '1,y'), b: lines('k,v', '1,z', '2,p', '3,q', '4,r', '1,x')}
      const expected = lines('! 3,2: k=1', '  v: "y" -> "z"', '> 3: 2,p', '> 4: 3,q', '> 5: 4,r')
      check(await run(files, '--key k', {tuning}), 1, expected, repeats('k=1', 'a'))
    })

    test('every column of a key counts, and so does the place where one ends', async () => {
      const files = {a: lines('p,q,v', '1,23,x', '1,2,x'), b: lines('p,q,v', '12,3,y', '1,2,y')}
      const expected = lines('< 2: 1,23,x', '! 3,3: p=1, q=2', '  v: "x" -> "y"', '> 2: 12,3,y')
      check(await run(files, '--key p,q', {tuning}), 1, expected)
    })

    test('equal rows go before near ones, and near ones before those with the same key', async () => {
      const files = {a: lines('k,v', '1,10', '2,20', '3,30', '4,40'), b: lines('k,v', '5,40', '3,35', '2,21', '1,10')}
      const {counts, records} = await tableOf(files, '--key k --tolerance 1', {tuning})
      assert.deepEqual(counts, {same: 2, changed: 1, removed: 1, added: 1})
      assert.deepEqual(placesOf(records), [
        ['changed', 4, 3],
        ['removed', 5, null],
        ['added', null, 2],
      ])
    })

    test('a file without records leaves all of the other', async () => {
      const [empty, full] = [lines('k,v'), lines('k,v', '1,x', '2,y')]
      check(await run({a: empty, b: full}, '--key k', {tuning}), 1, lines('> 2: 1,x', '> 3: 2,y'))
      check(await run({a: full, b: empty}, '--key k', {tuning}), 1, lines('< 2: 1,x', '< 3: 2,y'))
      check(await run({a: empty, b: empty}, '--key k', {tuning}), 0, '')
    })

    test('-I drops only the matching lines that found no partner', async () => {
      const files = {a: lines('# one', 'x', '# both', 'y'), b: lines('# both', 'z', '# two', 'y')}
      check(await run(files, '--unordered -I ^#', {tuning}), 1, lines('< 2: x', '> 2: z'))
    })

    test('a key that repeats is named with its file', async () => {
      const [unique, repeating] = [lines('k,v', '1,x', '2,y'), lines('k,v', '1,x', '2,y', '2,z')]
      check(await run({a: repeating, b: unique}, '--key k', {tuning}), 1, '< 4: 2,z\n', repeats('k=2', 'a'))
      check(await run({a: unique, b: repeating}, '--key k', {tuning}), 1, '> 4: 2,z\n', repeats('k=2', 'b'))
      const addedTwice = {a: unique, b: `${unique}3,p\n3,q\n`}
      check(await run(addedTwice, '--key k', {tuning}), 1, '> 4: 3,p\n> 5: 3,q\n', repeats('k=3', 'b'))
    })
  })
}

test('a BOM belongs to no line only if both files have one', async () => {
  check(await run({a: '\ufeffx\ny\n', b: '\ufeffy\nx\n'}, '--unordered'), 0, '')
  check(await run({a: '\ufeffx\n', b: 'x\n'}, '--unordered'), 1, '< 1: \ufeffx\n> 1: x\n', /BOM/)
})

test('in JSON, an unordered line is a record of one field', async () => {
  const {records} = await tableOf({a: lines('same', '表,x'), b: lines('same')}, '--unordered')
  const fields = [{column: '1', before: '表,x', after: null}]
  assert.deepEqual(records, [{kind: 'removed', before: 2, after: null, key: [], fields}])
})

test('nothing of one pair of files is left for the next', async () => {
  const rows = lines('k,v', '1,x', '2,y')
  const tree = folder({'a/1': rows, 'b/1': rows, 'a/2': rows, 'b/2': lines('k,v', '3,x', '4,y')})
  const expected = lines('diff -r --key k a/2 b/2', '< 2: 1,x', '< 3: 2,y', '> 2: 3,x', '> 3: 4,y')
  check(await diffHere(tree, '-r --key k a b'), 1, expected)
})

function placesOf(records) {
  return records.map(({kind, before, after}) => [kind, before, after])
}

/** Equal rows cancel in order, and then rows with one key pair in order. */
function model(a, b, isKeyed) {
  const free = new Set(b.keys())
  function take(fits) {
    const found = [...free].find((at) => fits(b[at]))
    free.delete(found)
    return found
  }

  const rest = [...a.keys()].filter((at) => take((row) => `${row}` === `${a[at]}`) === undefined)
  const first = rest.map((at) => {
    const partner = isKeyed ? take((row) => row[0] === a[at][0]) : undefined
    return partner === undefined ? ['removed', at + 2, null] : ['changed', at + 2, partner + 2]
  })
  return [...first, ...[...free].map((at) => ['added', null, at + 2])]
}

const [SIZE, HASH] = [0, 3]

/** Kernels whose hashes have only the bits of `mask`. */
const colliding = (mask) =>
  altered('records', ({hashKeys, memory}) => ({
    hashKeys(at, end, fields) {
      hashKeys(at, end, fields)
      const ints = new Int32Array(memory.buffer)
      for (; at < end; at += ints[at / 4 + SIZE]) ints[at / 4 + HASH] &= mask
    },
  }))

const MACHINES = {
  kernels: fc.oneof(KERNELS, fc.constantFrom(0, 0x80000001).map(colliding)),
  tuning: fc
    .tuple(TINY_WINDOWS, fc.constantFrom(1, 200, 500, 900, 1e6), fc.constantFrom(1, 150, 1000))
    .map(([windows, joinBytes, outputBytes]) => ({...windows, joinBytes, outputBytes})),
}

test('the join agrees with a model, also when it spills and when hashes collide', () => {
  const key = fc.constantFrom(...'1234567', 'a key that is longer than one vector')
  const value = fc.constantFrom('', 'x', 'X', 'y', 'a value that is far longer than the others '.repeat(3))
  const rows = fc.array(fc.tuple(key, value), {maxLength: 40, size: 'max'})
  const arbitraries = {a: rows, b: rows, isKeyed: fc.boolean(), ignoresCase: fc.boolean(), ...MACHINES}
  return forAll(arbitraries, 250, async ({a, b, isKeyed, ignoresCase, ...options}) => {
    const files = {a: lines('k,v', ...a), b: lines('v;k', ...b.map(([k, v]) => `${v};${k}`))}
    const args = `${isKeyed ? '--key=k' : '--table'} ${ignoresCase ? '-i' : ''}`
    const {records, counts} = await tableOf(files, args, options)
    const compared = (table) => table.map(([k, v]) => [k, ignoresCase ? v.toLowerCase() : v])
    assert.deepEqual(placesOf(records), model(compared(a), compared(b), isKeyed))
    assert.equal(counts.same + counts.changed + counts.removed, a.length)
  })
})

describe('thousands of rows', () => {
  const ROWS = 6000
  const TUNING = {windowBytes: 2048, outputBytes: 2048}
  const shuffled = (index) => (index * 7) % ROWS
  const table = (row, order = (index) => index) => `k,v\n${numbered(ROWS, (index) => row(order(index)))}`
  const a = table((key) => `${key},old`)

  /** How many entries were matched against a block, and how many were hashed for the join by key. */
  async function workOf(b, joinBytes) {
    const work = {matched: 0, joinedByKey: 0}
    const kernels = altered('records', ({countEntries, hashKeys, match}) => ({
      match(at, end, ...rest) {
        work.matched += countEntries(at, end)
        match(at, end, ...rest)
      },
      hashKeys(at, end, fields) {
        if (fields > 0) work.joinedByKey += countEntries(at, end)
        hashKeys(at, end, fields)
      },
    }))
    await run({a, b}, '-q --key k', {kernels, tuning: {...TUNING, joinBytes}})
    return work
  }

  for (const joinBytes of [1e6, 200_000, 20_000]) {
    test(`pair by key in ${joinBytes} bytes`, async () => {
      // Of ten keys, one is replaced and one has another value.
      const b = table((key) => [`n${key},old`, `${key},new`][key % 10] ?? `${key},old`, shuffled)
      const lineInB = new Map(Array.from({length: ROWS}, (_, index) => [shuffled(index), index + 2]))
      const replaced = [...lineInB.keys()].filter((key) => key % 10 === 0)
      const first = replaced
        .toSorted((x, y) => x - y)
        .flatMap((key) => [
          `< ${key + 2}: ${key},old`,
          `! ${key + 3},${lineInB.get(key + 1)}: k=${key + 1}`,
          '  v: "old" -> "new"',
        ])
      const expected = lines(...first, ...replaced.map((key) => `> ${lineInB.get(key)}: n${key},old`))
      for (const kernels of [WASM, SCRIPT]) {
        check(await run({a, b}, '--key k', {kernels, tuning: {...TUNING, joinBytes}}), 1, expected)
      }
    })
  }

  test('pass once by a file that fits or is split, and by a later block only while they have no partner', async () => {
    const b = table((key) => `${key},old`, shuffled)
    assert.deepEqual(await workOf(b, 1e6), {matched: ROWS, joinedByKey: 0})
    assert.deepEqual(await workOf(b, 20_000), {matched: ROWS, joinedByKey: 0})
    const {matched} = await workOf(b, 300_000)
    assert.ok(matched > 1.1 * ROWS && matched < 1.5 * ROWS, `${matched}`)
  })

  test('are split after all, if the first ones made the file seem to have few', async () => {
    const b = `k,v\nlong,${'x'.repeat(TUNING.windowBytes - 10)}\n${a.slice(4)}`
    const {matched} = await workOf(b, 60_000)
    assert.ok(matched > ROWS && matched <= 4 * ROWS, `${matched}`)
    assert.deepEqual((await tableOf({a, b}, '--key k', {tuning: {...TUNING, joinBytes: 60_000}})).counts, {
      same: ROWS,
      changed: 0,
      removed: 0,
      added: 1,
    })
  })

  test('whose keys the other file lacks mostly stay out of the join by key', async () => {
    const {joinedByKey} = await workOf(
      table((key) => `n${key},${'new '.repeat(25)}`),
      400_000,
    )
    assert.ok(joinedByKey < ROWS, `${joinedByKey} of ${2 * ROWS}`)
  })

  test('have a repeated key found at their very end', async () => {
    check(
      await run({a: `${a}0,again\n`, b: a}, '--key k', {tuning: TUNING}),
      1,
      `< ${ROWS + 2}: 0,again\n`,
      repeats('k=0', 'a'),
    )
  })
})

test('the memory of a join does not grow with the files', async () => {
  const rows = numbered(100_000)
  const kernels = new Kernels()
  const tuning = {windowBytes: 4096, outputBytes: 1024, joinBytes: 100_000}
  check(
    await run({a: `${rows}old\n`, b: `new\n${rows}`}, '--unordered', {kernels, tuning}),
    1,
    '< 100001: old\n> 1: new\n',
  )
  // Held whole, one side would take 7 MB.
  assert.ok(kernels.load('records').memory.buffer.byteLength < 1.5e6)
})

test('more keys than the first rows promised end the search for a repeat, and nothing else', async () => {
  const rows = `k,v\nlong,${'x'.repeat(1014)}\n${numbered(20_000, (key) => `${key},x`)}`
  check(await run({a: `${rows}0,y\n`, b: rows}, '--key k', {tuning: {windowBytes: 1024}}), 1, '< 20003: 0,y\n')
})
