import assert from 'node:assert/strict'
import {join} from 'node:path'
import {describe, test} from 'node:test'
import {compare} from '../dist/index.js'
import {check, diff, run, shell} from './support/command.mjs'
import {encode, folder, numbered, ROOT} from './support/files.mjs'

const LIBRARY = `const {compare} = require(${JSON.stringify(ROOT)})`

test('compare resolves to the document that --json prints', async () => {
  const cwd = folder({'a/f': encode('設定を読みます\n1\n', 'cp932'), 'b/f': '設定を読みます\n2\n', 'b/new': ''})
  const [a, b] = [join(cwd, 'a'), join(cwd, 'b')]
  const printed = JSON.parse(diff(cwd, ['--json', '--decode=auto', '-U1', a, b]).stdout)
  assert.equal(printed.pairs.length, 2)
  assert.deepEqual(await compare(a, b, {decode: 'auto', unified: 1}), printed)
})

test('bytes are contents', async () => {
  const {status, pairs} = await compare(Buffer.from('k=1\n'), new TextEncoder().encode('k=2\n'))
  assert.deepEqual([status, pairs[0].hunks[0].lines.map(({text}) => text)], [1, ['k=1', 'k=2']])
})

test('trouble with a file is in errors', async () => {
  const errors = [{message: '/no/such/file: No such file or directory', path: '/no/such/file'}]
  assert.deepEqual(await compare('/no/such/file', Buffer.alloc(0)), {version: 1, pairs: [], errors, status: 2})
})

for (const [options, message] of [
  [null, 'the options must be an object'],
  [[], 'the options must be an object'],
  ['-u', 'the options must be an object'],
  [{nope: true}, "unknown option 'nope'"],
  [{help: true}, "option 'help' is for the command only"],
  [{onWarning: true}, "option 'onWarning' must be of type function"],
  [{unified: 'x'}, "option 'unified' must be of type boolean or number"],
  [{unified: -1}, "invalid context length '-1'"],
  [{encoding: ['utf8']}, "option 'encoding' must be of type string"],
  [{mask: [1]}, "option 'mask' must be of type string"],
  [{decode: ['utf8', 1]}, "option 'decode' must be of type string"],
  [{mask: '('}, "invalid --mask pattern '(': Unterminated group"],
  [{decode: 'elvish'}, "unknown encoding 'elvish' in --decode"],
  [{ignoreSpaceChange: true, ignoreAllSpace: true}, '-b and -w cannot be given together; use one of them'],
]) {
  test(`${JSON.stringify(options)} rejects`, () =>
    assert.rejects(compare(Buffer.alloc(0), Buffer.alloc(0), options), {name: 'TypeError', message}))
}

test('an operand that is neither a path nor bytes rejects', async () => {
  for (const operand of [1, 'a\0', new Uint16Array(1)]) {
    await assert.rejects(compare('a', operand), {
      name: 'TypeError',
      message: 'an operand must be a path or a Uint8Array',
    })
  }
})

test('false, undefined and an empty array are no option', async () => {
  const options = {ignoreCase: false, unified: undefined, key: [], decode: [], layout: [], metadata: []}
  const [a, b] = [Buffer.from('k\na\n'), Buffer.from('k\nA\n')]
  assert.deepEqual(await compare(a, b, options), await compare(a, b))
})

describe('an array serves wherever the command takes a list', () => {
  test('metadata', async () => {
    const cwd = folder({a: '', b: ''})
    shell(cwd, 'chmod 600 a; chmod 644 b; touch -d 2020-01-01 a')
    const {pairs} = await compare(join(cwd, 'a'), join(cwd, 'b'), {metadata: ['mode', 'mtime']})
    assert.deepEqual(
      pairs[0].metadata.map(({aspect}) => aspect),
      ['mode', 'mtime'],
    )
  })

  test('decode', async () => {
    const {status} = await compare(encode('設定', 'cp932'), encode('設定', 'euc-jp'), {decode: ['cp932', 'euc-jp']})
    assert.equal(status, 0)
  })

  test('layout and key', async () => {
    const options = {layout: ['shop:1', 'day:2', 'sum:2'], key: ['shop', 'day']}
    const {pairs} = await compare(Buffer.from('A0110\n'), Buffer.from('A0120\n'), options)
    assert.deepEqual(pairs[0].table.records, [
      {kind: 'changed', before: 1, after: 1, key: ['A', '01'], fields: [{column: 'sum', before: '10', after: '20'}]},
    ])
  })
})

test('warnings go to onWarning, and hints do not', async () => {
  const warnings = []
  const onWarning = (message) => warnings.push(message)
  const {status} = await compare(Buffer.from('Failed\nid\n1\n'), Buffer.from('id\n1\n'), {key: 'id', onWarning})
  await compare(Buffer.from('1\n'), Buffer.from('2\n'), {ignoreMatchingLines: '^#|', onWarning})
  await compare(Buffer.from('1\n'), Buffer.from('1\r\n'), {onWarning})
  assert.equal(status, 0)
  assert.match(warnings.join('\n'), /^the header of - is on line 2.*\n.*matches every line.*$/)
})

test('calls that overlap keep their own options and results', async () => {
  const calls = Array.from({length: 60}, (_, index) =>
    compare(Buffer.from(numbered(index) + 'a\n'), Buffer.from(numbered(index) + 'A\n'), {ignoreCase: index % 2 === 0}),
  )
  for (const [index, {pairs}] of (await Promise.all(calls)).entries()) {
    assert.equal(pairs[0].hunks[0]?.before.start, index % 2 === 0 ? undefined : index + 1)
  }
})

test('it writes nothing, leaves the process alone, and does not load oclif', () => {
  const program = `${LIBRARY}
    const state = () => JSON.stringify([process.exitCode, process.eventNames().map((name) => process.listenerCount(name))])
    const before = state()
    compare(Buffer.from('a\\r\\n'), Buffer.from('a\\n')).then(({status}) =>
      console.log(status, before === state(), Object.keys(require.cache).some((path) => path.includes('@oclif'))))`
  check(run(ROOT, process.execPath, ['-e', program]), 0, '1 true false\n')
})

test('memory does not grow with the number of calls', () => {
  const program = `${LIBRARY}
    const held = async (calls) => {
      await Promise.all(Array.from({length: calls}, () => compare(Buffer.from('a\\n'), Buffer.from('b\\n'))))
      gc()
      return process.memoryUsage().heapUsed + process.memoryUsage().external
    }
    held(100).then(async (first) => console.log((await held(3000)) - first < 8e6))`
  check(run(ROOT, process.execPath, ['--expose-gc', '-e', program]), 0, 'true\n')
})
