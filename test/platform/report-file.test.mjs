// The file that --html writes. A saved baseline is written the same way; its signals are in baselines-saving.test.mjs.
import assert from 'node:assert/strict'
import fs, {chmodSync, readdirSync, readFileSync, readlinkSync, statSync, symlinkSync} from 'node:fs'
import {join} from 'node:path'
import {test} from 'node:test'
import {toTrouble} from '../../dist/platform/fs/system-errors.js'
import {check, diffHere, shell} from '../support/command.mjs'
import {folder} from '../support/files.mjs'

const SAME = {a: '1\n', b: '1\n'}
const WINDOWS = {host: {isWindows: true}, env: {ADSH_DIFF_ENCODING: 'utf-8'}}

const startOf = (cwd, name) => readFileSync(join(cwd, name), 'utf8').slice(0, 9).toLowerCase()
const failure = (code, syscall) =>
  Object.assign(new Error(`${code}: it failed, ${syscall}`), {code, errno: -1, syscall})

for (const [encoding, name] of [
  ['cp932', String.raw`$'\x95\x5c'`],
  ['EUC-JP', String.raw`$'\xc9\xbd'`],
]) {
  test(`a report is written and replaced in a folder with a name in ${encoding}`, () => {
    const script = `mkdir ${name}; D --html=${name}/r.html a b; cd ${name}; D --html=r.html ../a ../b; ls -A`
    check(shell(folder(SAME), script), 0, 'r.html\n')
  })
}

test('a replaced file keeps its mode, and a link to it stays a link', async () => {
  const cwd = folder({...SAME, 'kept/r.html': 'old'})
  chmodSync(join(cwd, 'kept/r.html'), 0o640)
  symlinkSync('kept/r.html', join(cwd, 'link'))
  check(await diffHere(cwd, '--html=link a b'), 0, '')
  assert.equal(readlinkSync(join(cwd, 'link')), 'kept/r.html')
  assert.equal(startOf(cwd, 'kept/r.html'), '<!doctype')
  assert.equal(statSync(join(cwd, 'kept/r.html')).mode & 0o777, 0o640)
  assert.deepEqual(readdirSync(join(cwd, 'kept')), ['r.html'])
})

test('a path where no file can be is refused before the work', async () => {
  const cwd = folder({a: '1\n', b: '2\n', 'dir/': ''})
  for (const [path, reason] of [
    ['dir', 'Is a directory'],
    ['new/', 'Is a directory'],
    ['missing/r.html', 'No such file or directory'],
    ['missing/../r.html', 'No such file or directory'],
  ]) {
    check(await diffHere(cwd, `--html=${path} a b`), 2, '', `diff: ${path}: ${reason}\n`)
  }
})

test('a full disk leaves the old report, and nothing else', () => {
  const cwd = folder({...SAME, 'r.html': 'old'})
  check(shell(cwd, 'ulimit -f 1; D --html=r.html a b'), 2, '', 'diff: r.html: File too large\n')
  assert.equal(startOf(cwd, 'r.html'), 'old')
  assert.deepEqual(readdirSync(cwd), ['a', 'b', 'r.html'])
})

test('on Windows, a report to NUL goes nowhere', async () => {
  const cwd = folder(SAME)
  for (const path of ['NUL', 'nul:', 'logs\\Nul']) check(await diffHere(cwd, `--html=${path} a b`, WINDOWS), 0, '')
  assert.deepEqual(readdirSync(cwd), ['a', 'b'])
})

test('on Windows, no file gets a name that other programs could not open', async () => {
  const cwd = folder(SAME)
  for (const path of ['CON', 'prn', 'aux.html', 'nul.html', 'COM1', 'lpt9:', 'CONOUT$', 'logs\\con', 'r.', 'r ']) {
    const refusal = /: Windows allows no file to have the name of a device, or one that ends in a dot or a space\n$/
    check(await diffHere(cwd, [`--html=${path}`, 'a', 'b'], WINDOWS), 2, '', refusal)
  }
  check(await diffHere(cwd, '--html=newdir\\ a b', WINDOWS), 2, '', 'diff: newdir\\: Is a directory\n')
  for (const path of ['com10', 'console.html', 'null']) check(await diffHere(cwd, `--html=${path} a b`, WINDOWS), 0, '')
  assert.deepEqual(readdirSync(cwd), ['a', 'b', 'com10', 'console.html', 'null'])
})

test('on Windows, the rename is tried again while a scanner holds the file', async (t) => {
  const cwd = folder({...SAME, 'r.html': 'old'})
  const rename = t.mock.method(fs, 'renameSync')
  const held = () => assert.fail(failure('EPERM', 'rename'))
  for (const call of [0, 1, 2]) rename.mock.mockImplementationOnce(held, call)

  check(await diffHere(cwd, '--html=r.html a b'), 2, '', 'diff: r.html: It failed\n')
  assert.equal(startOf(cwd, 'r.html'), 'old')
  check(await diffHere(cwd, '--html=r.html a b', WINDOWS), 0, '')
  assert.equal(startOf(cwd, 'r.html'), '<!doctype')
  assert.deepEqual(readdirSync(cwd), ['a', 'b', 'r.html'])
})

test('a sharing violation is a lock, and keeps the words of a denial', () => {
  const faultOf = (code, syscall, isWindows) => {
    const {fault} = toTrouble(failure(code, syscall), 'a', isWindows)
    return [fault.code, fault.isLock]
  }
  assert.deepEqual(faultOf('EBUSY', 'read', true), ['EACCES', true])
  assert.deepEqual(faultOf('EPERM', 'open', true), ['EACCES', false])
  assert.deepEqual(faultOf('EBUSY', 'open', false), ['EBUSY', true])
  assert.deepEqual(faultOf('EBUSY', 'rename', false), ['EBUSY', false])
})

test('a hint after the error says that another program has locked the file', async (t) => {
  const cwd = folder(SAME)
  const {openSync} = fs
  t.mock.method(fs, 'openSync', (path, ...rest) =>
    path === 'b' ? assert.fail(failure('EBUSY', 'open')) : openSync(path, ...rest),
  )
  const error = 'diff: b: Device or resource busy\n'
  const english = 'diff: hint: another program has locked b; try again when it has closed the file\n'
  const japanese =
    'diff: hint: b はほかのプログラムによってロックされています。ファイルが閉じられてから再実行してください。\n'
  check(await diffHere(cwd, 'a b'), 2, '', error + english)
  check(await diffHere(cwd, 'a b', {env: {LANG: 'ja_JP.UTF-8'}}), 2, '', error + japanese)
})
