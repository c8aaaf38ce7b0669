// Inputs on which a shortcut, a folding or a pattern could call different things equal.
import assert from 'node:assert/strict'
import {test} from 'node:test'
import {check, diff, diffHere, shell} from '../support/command.mjs'
import {encode, folder, numbered, raw} from '../support/files.mjs'

const statusOf = async (args, a, b) => (await diffHere(folder({a, b}), [...args, 'a', 'b'])).status

test("POSIX's classes have their meaning, alone and among other members", async () => {
  for (const [option, pattern, a, b, status] of [
    ['-I', '^[^[:alnum:]]*$', '0\n', '8\n', 1],
    ['-I', '^[^[:alnum:]]*$', '--\n', '==\n', 0],
    ['--mask', '[[:space:]]*$', 'node=a\n', 'node=c\n', 1],
    ['--mask', '[[:digit:]_-]+', 'a1_-2\n', 'a9\n', 0],
    ['--mask', '[[:digit:]-z]', 'a\n', 'b\n', 1],
    ['--mask', String.raw`^\[[^]]*]`, '[one] up\n', '[2] up\n', 0],
    ['--mask', '[:space:]', 'a\n', 'c\n', 2],
    ['--mask', '[[:spaces:]]', 'a\n', 'c\n', 2],
  ]) {
    assert.equal(await statusOf([option, pattern], a, b), status, pattern)
  }
  check(diff(folder({'a/1': '', 'a/d': '', 'b/': ''}), '-x [[:digit:]] a b'), 1, 'Only in a: d\n')
})

test('-i does not fold what may be a second byte, in a line that is not valid', async () => {
  const late = (text) => Buffer.concat([raw(numbered(3000)), encode(text, 'cp932')])
  assert.equal(await statusOf(['-iq'], late('ア\n'), late('ヂ\n')), 1)
  assert.equal(await statusOf(['-iq'], late('ア K\n'), late('ア k\n')), 0)
})

test('an option that made unreadable lines equal warns, even under -q', () => {
  const wide = folder({a: encode('\ufeffx\u3042\n', 'utf16le'), b: encode('\ufeffx\u3062\n', 'utf16le')})
  check(diff(wide, '-aiq a b'), 0, '', /^diff: hint: line 1 of a is not UTF-8 .*--decode\n$/)
  const legacy = folder({a: encode('ア\n', 'cp932'), b: encode('ヂ\n', 'cp932')})
  check(diff(legacy, '-aq --mask [Aa] a b'), 0, '', /^diff: hint: line 1 of a is not UTF-8/)
})

test('patterns that cannot work as meant are explained', () => {
  const cwd = folder({a: 'n=1\r\n', b: 'n=22\r\n'})
  const hint = (...args) => diff(cwd, [...args, 'a', 'b']).stderr
  assert.match(hint('-I', '^TOTAL|'), /every line/)
  assert.match(hint('--mask', String.raw`[0-9]\+`), /JavaScript.*'\[0-9\]\+'/)
  assert.match(hint('-I', String.raw`\d$`), /CR.* use --strip-trailing-cr\n$/)
})

test("a ] that comes first in brackets is a member, but [^]* is JavaScript's", async () => {
  assert.equal(await statusOf(['--mask', '^\\[[^]]*]'], '[10:01] ok\n', '[10:02] ok\n'), 0)
  assert.equal(await statusOf(['--mask', '^\\[[^]*?]'], '[10:01] ok\n', '[10:02] ok\n'), 0)
  assert.equal(await statusOf(['--mask', 'id=[^]*]'], 'id=1 x\n', 'id=2 x\n'), 1)
  check(diff(folder({a: '[1]\n', b: '[2]\n'}), '-q -I ^[^]]*$ a b'), 1, 'Files a and b differ\n')
})

test('patterns match after a BOM, which is still compared', async () => {
  assert.equal(await statusOf(['--mask', '^\\d+'], '\ufeff1 x\n', '\ufeff2 x\n'), 0)
  assert.equal(await statusOf(['--mask', '^\\d+'], '\ufeff1 x\n', '2 x\n'), 1)
  assert.equal(await statusOf(['-I', '^#'], '\ufeff# 1\n', '\ufeff# 2\n'), 0)
  assert.equal(await statusOf(['-I', '^#'], '\ufeff# 1\n', '# 1\n'), 1)
})

test('-N warns of an empty file or folder that only one side has', () => {
  const cwd = folder({'a/stop.flag': '', 'b/spool/': ''})
  check(diff(cwd, '-rqN a b'), 0, '', /^diff: hint: b\/spool, a\/stop.flag are on one side only/)
})

test('one file id proves nothing: a snapshot is read, and is no loop', () => {
  const sameIds = `const fs = require('node:fs'), {statSync} = fs
    fs.statSync = (...args) => Object.assign(statSync(...args), {ino: 7n})`
  const cwd = folder({
    'same-ids.cjs': sameIds,
    'a/f': '1\n',
    'a/.snapshot/f': '2\n',
    'b/f': '1\n',
    'b/.snapshot/f': '3\n',
  })
  const env = {NODE_OPTIONS: '-r ./same-ids.cjs'}
  check(diff(cwd, '-q a/f a/.snapshot/f', {env}), 1, 'Files a/f and a/.snapshot/f differ\n')
  check(diff(cwd, '-rq a b', {env}), 1, 'Files a/.snapshot/f and b/.snapshot/f differ\n')
})

test('a listing without kinds works with names that are not UTF-8', () => {
  const noKinds = `const binding = process.binding('fs'), {readdir} = binding
    binding.readdir = (...args) => { const found = readdir(...args); if (args[2]) found[1].fill(0); return found }`
  const cwd = folder({'no-kinds.cjs': noKinds})
  const script = String.raw`mkdir a b; echo 1 >a/$'\x83'; echo 2 >b/$'\x83'; NODE_OPTIONS='-r ./no-kinds.cjs' D -rq a b`
  check(shell(cwd, script), 1, raw('Files a/\x83 and b/\x83 differ\n'))
})

test('a pattern that overflows its stack names the file and itself, and the walk goes on', () => {
  const long = 'ab'.repeat(15_000_000)
  const cwd = folder({'a/long': `${long}1\n`, 'b/long': `${long}2\n`, 'a/z': '1\n', 'b/z': '2\n'})
  check(diff(cwd, '-q --mask (a|b)*c a b'), 2, 'Files a/z and b/z differ\n', /^diff: a\/long: .*'\(a\|b\)\*c'/)
})

test('a line past the limit of --mask is refused', () => {
  const script = 'head -c 70000000 /dev/zero | tr "\\0" x >a; { cat a; echo y; } >b; D -q --mask z a b'
  check(shell(folder(), script), 2, '', 'diff: a: a line is longer than 64 MiB, the most that these options can take\n')
})

test('a glob with many stars ends', () => {
  const name = 'a'.repeat(200)
  check(diff(folder({[`a/${name}`]: '', 'b/': ''}), `-x ${'*a'.repeat(40)}b a b`), 1, `Only in a: ${name}\n`)
})

test("the kernel's memory holds the stages of many options at once, for every pair of a tree", async () => {
  const sideOf = (root, value) =>
    Array.from({length: 40}, (_, index) => [`${root}/${index}.ini`, `[s]\r\nk,${value}=表\r\n`])
  const cwd = folder(Object.fromEntries([...sideOf('a', 1), ...sideOf('b', 2)]))
  const options = '-r -i -w --mask z --normalize --decode=utf8 --color=always --html=report.html --no-hints'
  for (const more of ['--structure', '--record-length 14 --table', '--record-length 14 --strip-trailing-cr -y -I z']) {
    const {status, stderr} = await diffHere(cwd, `${options} ${more} a b`)
    assert.deepEqual([status, stderr], [1, ''], more)
  }
})
