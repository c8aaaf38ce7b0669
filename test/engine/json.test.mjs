import assert from 'node:assert/strict'
import {test} from 'node:test'
import fc from 'fast-check'
import {forAll, MIXED_LINES, pairOf, TINY_WINDOWS} from '../support/arbitraries.mjs'
import {diff, diffHere, shell} from '../support/command.mjs'
import {folder, raw, write} from '../support/files.mjs'

function documentOf({status, stdout}) {
  assert.match(stdout, /^[\n -~]*$/)
  const document = JSON.parse(stdout)
  assert.equal(document.status, status)
  return document
}

test('a pair has its paths, verdict and hunks', () => {
  const cwd = folder({a: 'k\r\n"設定"\n', b: 'k\r\n😀'})
  const lines = [
    {kind: 'common', text: 'k', eol: '\r\n'},
    {kind: 'removed', text: '"設定"', eol: '\n'},
    {kind: 'added', text: '😀', eol: ''},
  ]
  const hunks = [{before: {start: 1, count: 2}, after: {start: 1, count: 2}, lines}]
  const pairs = [{before: 'a', after: 'b', verdict: 'different', hunks}]
  assert.deepEqual(documentOf(diff(cwd, '--json -u a b')), {version: 1, pairs, errors: [], status: 1})
})

test('a tree gives every verdict, and its errors', () => {
  const cwd = folder({'a/1': '', 'b/1': '', 'a/2': '\0', 'b/2': '', 'a/3': '', 'b/4': '', 'b/7': ''})
  const script = 'mkdir a/5 b/5 a/6; touch b/6; ln -s nowhere a/7; D --json a b'
  const {pairs, errors} = documentOf(shell(cwd, script))
  const verdicts = ['identical', 'binary', 'only-before', 'only-after', 'directories', 'incomparable']
  assert.deepEqual(
    pairs.map(({verdict}) => verdict),
    verdicts,
  )
  assert.deepEqual(pairs[3], {before: null, after: 'b/4', verdict: 'only-after', hunks: []})
  assert.deepEqual(pairs[5].kinds, {before: 'directory', after: 'regular file'})
  assert.deepEqual(errors, [{message: 'a/7: No such file or directory', path: 'a/7'}])
})

test('a usage error is a document too', () => {
  const errors = [{message: 'illegal option -- z', path: null}]
  assert.deepEqual(documentOf(diff(folder(), '-z --json')), {version: 1, pairs: [], errors, status: 2})
})

test('lines and names keep their bytes where text would lose them', () => {
  const cwd = folder({a: raw('\xff\n'), b: raw('\x87\x90\n')})
  const [pair] = documentOf(shell(cwd, String.raw`mv a $'\xff'; D --json -a --encoding=cp932 $'\xff' b`)).pairs
  assert.deepEqual([pair.before, pair.beforeBase64], ['\ufffd', '/w=='])
  assert.deepEqual(pair.hunks[0].lines, [
    {kind: 'removed', text: null, base64: '/w==', eol: '\n'},
    {kind: 'added', text: '≒', base64: 'h5A=', eol: '\n'},
  ])
})

test('the hunks rebuild the second file', () => {
  const cwd = folder()
  const format = fc.constantFrom('', '-u', '-C1', '-y')
  return forAll({pair: pairOf(MIXED_LINES), format, tuning: TINY_WINDOWS}, 200, async ({pair, format, tuning}) => {
    const [{hunks}] = documentOf(await diffHere(write(cwd, pair), `--json ${format} a b`, {tuning})).pairs
    const rows = pair.a.split(/(?<=\n)/)
    for (const {before, lines} of hunks.toReversed()) {
      const kept = lines.filter(({kind}) => kind !== 'removed').map(({text, eol}) => text + eol)
      rows.splice(before.start - 1, before.count, ...kept)
    }
    assert.equal(rows.join(''), pair.b)
  })
})
