import assert from 'node:assert/strict'
import {join} from 'node:path'
import {test} from 'node:test'
import {compare} from '../dist/index.js'
import {check, diff, run} from './support/command.mjs'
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

test('trouble with a file is in errors, and a bad option rejects', async () => {
  const {status, errors} = await compare('/no/such/file', Buffer.alloc(0))
  assert.deepEqual([status, errors.map(({path}) => path)], [2, ['/no/such/file']])
  for (const options of [{nope: true}, {unified: 'x'}, {unified: -1}, {mask: '('}, {decode: 'elvish'}, {help: true}]) {
    await assert.rejects(compare(Buffer.alloc(0), Buffer.alloc(0), options), TypeError)
  }
})

test('warnings go to onWarning, and hints do not', async () => {
  const warnings = []
  const onWarning = (message) => warnings.push(message)
  const {status} = await compare(Buffer.from('Failed\nid\n1\n'), Buffer.from('id\n1\n'), {key: 'id', onWarning})
  await compare(Buffer.from('1\n'), Buffer.from('2\n'), {ignoreMatchingLines: '^#|', onWarning})
  await compare(Buffer.from('1\n'), Buffer.from('1\r\n'), {onWarning})
  assert.equal(status, 0)
  assert.match(warnings.join('\n'), /^the header of - is on line 2.*\n.*matches every line.*$/)
  await assert.rejects(compare('a', 'b', {onWarning: true}), TypeError)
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
