import assert from 'node:assert/strict'
import {test} from 'node:test'
import fc from 'fast-check'
import {valueReport} from '../../dist/engine/reports/json/value.js'
import {compare} from '../../dist/index.js'
import {forAll, MIXED_LINES, pairOf, TINY_WINDOWS} from '../support/arbitraries.mjs'
import {check, diff, diffHere, shell} from '../support/command.mjs'
import {bytesOf, encode, folder, lines, raw, write} from '../support/files.mjs'

function documentOf({status, stdout}) {
  assert.match(stdout, /^[\n -~]*$/)
  const document = JSON.parse(stdout)
  assert.equal(document.status, status)
  return document
}

/** The lines of the first hunk of two contents, which the library must give too. */
async function linesOf(a, b, options) {
  const args = Object.entries(options).map(([name, value]) => `--${name}=${value}`)
  const [printed] = documentOf(await diffHere(folder({a, b}), ['--json', '-a', ...args, 'a', 'b'])).pairs
  const [resolved] = (await compare(bytesOf(a), bytesOf(b), {text: true, ...options})).pairs
  assert.deepEqual(resolved.hunks, printed.hunks)
  return printed.hunks[0].lines
}

test('a document is ASCII, with a line for each pair, hunk and line', () => {
  const expected = String.raw`{"version":1,"pairs":[
{"before":"a","after":"b","verdict":"different","hunks":[
{"before":{"start":1,"count":2},"after":{"start":1,"count":2},"lines":[
{"kind":"common","text":"k","eol":"\r\n"},
{"kind":"removed","text":"\"\u8a2d\"\t\\~\u007f","eol":"\n"},
{"kind":"added","text":"\ud83d\ude00","eol":""}]}]}],"errors":[],"status":1}
`
  check(diff(folder({a: 'k\r\n"設"\t\\~\x7f\n', b: 'k\r\n😀'}), '--json -au a b'), 1, expected)
})

test('a range counts from one, and an empty one starts at the line that follows it', async () => {
  const cwd = folder({a: lines('f()', 1, 2, 3, 'g()', 4), b: lines('f()', 3, 'g()', 4, 5)})
  const line = (kind, text) => ({kind, text, eol: '\n'})
  const [{hunks}] = documentOf(await diffHere(cwd, '--json -p a b')).pairs
  assert.deepEqual(hunks, [
    {
      before: {start: 2, count: 2},
      after: {start: 2, count: 0},
      heading: 'f()',
      lines: [line('removed', '1'), line('removed', '2')],
    },
    {before: {start: 7, count: 0}, after: {start: 5, count: 1}, heading: 'g()', lines: [line('added', '5')]},
  ])
})

test("common lines are the first file's, between and around the changes", async () => {
  const cwd = folder({a: lines('A', 1, 'B', 'C'), b: lines('a', 'b', 2, 'c')})
  const [{hunks}] = documentOf(await diffHere(cwd, '--json -iu a b')).pairs
  const shown = hunks.map((hunk) => hunk.lines.map(({kind, text}) => `${kind} ${text}`))
  assert.deepEqual(shown, [['common A', 'removed 1', 'common B', 'added 2', 'common C']])
})

test('a tree gives every verdict, and its errors', () => {
  const cwd = folder({'a/1': '', 'b/1': '', 'a/2': '\0', 'b/2': '', 'a/3': '', 'b/4': '', 'b/7': ''})
  const script = 'mkdir a/5 b/5 a/6; touch b/6; ln -s nowhere a/7; D --json --summary a b'
  assert.deepEqual(documentOf(shell(cwd, script)), {
    version: 1,
    pairs: [
      {before: 'a/1', after: 'b/1', verdict: 'identical', hunks: []},
      {before: 'a/2', after: 'b/2', verdict: 'binary', hunks: []},
      {before: 'a/3', after: null, verdict: 'only-before', hunks: []},
      {before: null, after: 'b/4', verdict: 'only-after', hunks: []},
      {before: 'a/5', after: 'b/5', verdict: 'directories', hunks: []},
      {
        before: 'a/6',
        after: 'b/6',
        verdict: 'incomparable',
        kinds: {before: 'directory', after: 'regular file'},
        hunks: [],
      },
    ],
    errors: [{message: 'a/7: No such file or directory', path: 'a/7'}],
    summary: {identical: 1, different: 2, onlyBefore: 1, onlyAfter: 1, errors: 1, removed: 0, added: 0},
    status: 2,
  })
})

test('under -q, a pair has its verdict alone, and binary files just differ', async () => {
  const cwd = folder({'a/1': '\0', 'b/1': '', 'a/2': 'x\n', 'b/2': 'y\n'})
  for (const args of ['', '--summary']) {
    assert.deepEqual(documentOf(await diffHere(cwd, `--json -q ${args} a b`)).pairs, [
      {before: 'a/1', after: 'b/1', verdict: 'different', hunks: []},
      {before: 'a/2', after: 'b/2', verdict: 'different', hunks: []},
    ])
  }
})

test('links and metadata make a pair different, but a binary one stays binary', () => {
  const cwd = folder({'a/1': '', 'b/1': '', 'a/2': '\0', 'b/2': ''})
  const script =
    'chmod 600 a/*; chmod 644 b/*; ln -s old a/3; ln -s new b/3; D --json --metadata=mode --no-dereference a b'
  const metadata = [{aspect: 'mode', before: '0600', after: '0644'}]
  assert.deepEqual(documentOf(shell(cwd, script)).pairs, [
    {before: 'a/1', after: 'b/1', verdict: 'different', hunks: [], metadata},
    {before: 'a/2', after: 'b/2', verdict: 'binary', hunks: [], metadata},
    {before: 'a/3', after: 'b/3', verdict: 'different', links: {before: 'old', after: 'new'}, hunks: []},
  ])
})

test('a decoded pair names its encodings', async () => {
  const cwd = folder({a: encode('設定\n', 'cp932'), b: '設定\n'})
  assert.deepEqual(documentOf(await diffHere(cwd, '--json --decode=cp932,utf8 a b')).pairs, [
    {before: 'a', after: 'b', verdict: 'identical', encodings: {before: 'cp932', after: 'UTF-8'}, hunks: []},
  ])
})

test('a table has its columns, counts and records', async () => {
  const cwd = folder({a: lines('id,v,old', '1,x,', '2,y,o', '3,z,'), b: lines('id,v,new', '4,w,n', '3,z,', '1,X,')})
  const [{hunks, table}] = documentOf(await diffHere(cwd, '--json --key id a b')).pairs
  const field = (column, before, after) => ({column, before, after})
  assert.deepEqual(hunks, [])
  assert.deepEqual(table, {
    columns: {removed: ['old'], added: ['new']},
    counts: {same: 1, changed: 1, removed: 1, added: 1},
    records: [
      {kind: 'changed', before: 2, after: 4, key: ['1'], fields: [field('v', 'x', 'X')]},
      {
        kind: 'removed',
        before: 3,
        after: null,
        key: ['2'],
        fields: [field('id', '2', null), field('v', 'y', null), field('old', 'o', null)],
      },
      {
        kind: 'added',
        before: null,
        after: 2,
        key: ['4'],
        fields: [field('id', null, '4'), field('v', null, 'w'), field('new', null, 'n')],
      },
    ],
  })
})

test('a usage error is a document too', () => {
  const errors = [{message: 'illegal option -- z', path: null}]
  assert.deepEqual(documentOf(diff(folder(), '-z --json')), {version: 1, pairs: [], errors, status: 2})
})

test('a name that is not UTF-8 keeps its bytes', () => {
  const script = String.raw`: >$'\xff'; : >$'\x95\x5c'; D --json --encoding=cp932 $'\xff' $'\x95\x5c'`
  assert.deepEqual(documentOf(shell(folder(), script)).pairs, [
    {before: '\ufffd', after: '表', beforeBase64: '/w==', afterBase64: 'lVw=', verdict: 'identical', hunks: []},
  ])
})

test('a line has its bytes wherever its text would lose them', async () => {
  assert.deepEqual(await linesOf(raw('\xff\r\n'), raw('\x87\x90\x95\x5c\na\x81\xe0\n'), {encoding: 'cp932'}), [
    {kind: 'removed', text: null, base64: '/w==', eol: '\r\n'},
    {kind: 'added', text: '≒表', base64: 'h5CVXA==', eol: '\n'},
    {kind: 'added', text: 'a≒', eol: '\n'},
  ])
})

test('a damaged byte in decoded text is given as it was stored', async () => {
  assert.deepEqual(await linesOf(raw('a\xff\n'), '', {decode: 'utf8'}), [
    {kind: 'removed', text: null, base64: 'Yf8=', eol: '\n'},
  ])
})

test('a long line is whole, as text and as bytes', async () => {
  const text = '設定 a'.repeat(50_000)
  const damaged = bytesOf(text, [0xff])
  assert.deepEqual(await linesOf(text, damaged, {encoding: 'utf8'}), [
    {kind: 'removed', text, eol: ''},
    {kind: 'added', text: null, base64: damaged.toString('base64'), eol: ''},
  ])
})

test("the library's document keeps what was read before a failure", () => {
  function* failing() {
    yield {start: 1, heading: undefined}
    throw new Error('the file shrank')
  }
  const report = valueReport({pair: () => ({hunks: failing()})}, () => ({}))
  assert.throws(() => report.add({verdict: 'different'}), /shrank/)
  assert.deepEqual(report.document.pairs, [{hunks: [{start: 1}]}])
})

test('the hunks rebuild the second file', () => {
  const cwd = folder()
  const format = fc.constantFrom('', '-u', '-C1', '-y')
  return forAll({pair: pairOf(MIXED_LINES), format, tuning: TINY_WINDOWS}, 200, async ({pair, format, tuning}) => {
    const [{hunks}] = documentOf(await diffHere(write(cwd, pair), `--json ${format} a b`, {tuning})).pairs
    const rows = pair.a.split(/(?<=\n)/)
    for (const hunk of hunks.toReversed()) {
      const kept = hunk.lines.filter(({kind}) => kind !== 'removed').map(({text, eol}) => text + eol)
      rows.splice(hunk.before.start - 1, hunk.before.count, ...kept)
    }
    assert.equal(rows.join(''), pair.b)
  })
})
