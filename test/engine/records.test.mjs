import assert from 'node:assert/strict'
import {test} from 'node:test'
import {parse} from 'csv-parse/sync'
import fc from 'fast-check'
import {forAll, KERNELS, lineOf, TINY_WINDOWS} from '../support/arbitraries.mjs'
import {diffHere} from '../support/command.mjs'
import {folder, lines, write} from '../support/files.mjs'

const cwd = folder()

async function tableOf(files, args, options) {
  const {stdout} = await diffHere(write(cwd, files), [...args, '--json', 'a', 'b'], options)
  const {errors, pairs} = JSON.parse(stdout)
  assert.deepEqual(errors, [])
  return pairs[0].table
}

const trimmed = (fields) => fields.slice(0, fields.findLastIndex(Boolean) + 1)

test('rows are read as csv-parse reads them', () => {
  const field = fc.tuple(
    lineOf(['a', '表', ' ', ',', ';', '"', '\n', '\r\n', 'sixteen and more bytes'], 4),
    fc.boolean(),
  )
  const save = ([text, quoted]) => (quoted || /^"|[,\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text)
  const rows = fc.array(fc.array(field, {maxLength: 5}), {maxLength: 12, size: 'max'})
  const arbitraries = {rows, eol: fc.constantFrom('\n', '\r\n', '\r'), ended: fc.boolean()}
  return forAll(
    {...arbitraries, kernels: KERNELS, tuning: TINY_WINDOWS},
    400,
    async ({rows, eol, ended, ...options}) => {
      const a = rows.map((row) => row.map(save).join(',')).join(eol) + (ended ? eol : '')
      const expected = parse(a, {relax_column_count: true, relax_quotes: true, record_delimiter: eol})
        .map((row) => trimmed(row.map((text) => text.replaceAll('\r\n', '\n'))))
        .filter((row) => /[^ ]/.test(row.join('')))
      const {records} = await tableOf({a, b: ''}, ['--table=,', '--no-header', '--decode=utf-8'], options)
      assert.deepEqual(
        records.map(({fields}) => trimmed(fields.map(({before}) => before))),
        expected,
      )
    },
  )
})

test('a row reads the same whether or not its columns keep their order', () => {
  const row = lineOf(['a', 'a', ',', ',', '"', '""', '"x,y"', 'thirteen byte', '\r\n'], 6)
  const arbitraries = {rows: fc.array(row, {minLength: 1, maxLength: 6}), kernels: KERNELS, tuning: TINY_WINDOWS}
  return forAll(arbitraries, 500, async ({rows, ...options}) => {
    // The other file's header sets the order. All of its fields differ, so each of these is reported as it was read.
    write(cwd, {a: lines('k,q,r', ...rows.map((each) => `1,${each}`))})
    const read = async (header) => {
      write(cwd, {b: lines(header, ...rows.map(() => '1,?,?'))})
      const {errors, pairs} = JSON.parse((await diffHere(cwd, '--table=, --key k --json b a', options)).stdout)
      const valuesOf = ({after, fields}) => [after, fields.map(({column, after}) => `${column}=${after}`).sort()]
      return errors[0]?.message ?? pairs[0].table.records.map(valuesOf)
    }
    assert.deepEqual(await read('k,q,r'), await read('k,r,q'))
  })
})

const MACHINES = {
  kernels: KERNELS,
  tuning: fc.tuple(TINY_WINDOWS, fc.constantFrom(1, 200, 900, 1e6)).map(([rest, joinBytes]) => ({...rest, joinBytes})),
}

test('under a tolerance, no two rows that are left over are near, and all others had a near partner', () => {
  const values = fc.array(fc.nat(30), {maxLength: 15, size: 'max'})
  return forAll({a: values, b: values, ...MACHINES}, 200, async ({a, b, ...options}) => {
    const files = {a: lines('v', ...a), b: lines('v', ...b)}
    const {records} = await tableOf(files, ['--table', '--tolerance=2'], options)
    const [before, after] = Object.entries({before: a, after: b}).map(([side, all]) => {
      const isLeft = (_, at) => records.some((record) => record[side] === at + 2)
      return {left: all.filter(isLeft), paired: all.filter((_, at) => !isLeft(_, at)).sort((x, y) => x - y)}
    })
    assert.ok(before.left.every((x) => after.left.every((y) => Math.abs(x - y) > 2)))
    assert.equal(before.paired.length, after.paired.length)
    assert.ok(before.paired.every((x, at) => Math.abs(x - after.paired[at]) <= 2))
  })
})
