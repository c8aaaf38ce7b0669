import assert from 'node:assert/strict'
import {once} from 'node:events'
import {readdirSync, readFileSync, readlinkSync, symlinkSync, truncateSync} from 'node:fs'
import {join} from 'node:path'
import {test} from 'node:test'
import {digest, saved, TREE} from '../support/baselines.mjs'
import {ADSH, check, diffHere, run, shell, start, until} from '../support/command.mjs'
import {folder, lines, write} from '../support/files.mjs'
import {needs} from '../support/tools.mjs'

const read = (cwd, name) => readFileSync(join(cwd, name), 'utf8')

function assertUntouched(cwd, names = ['base', 't']) {
  assert.equal(read(cwd, 'base'), 'old')
  assert.deepEqual(readdirSync(cwd), names)
}

const ODD_TREE = String.raw`
  umask 022; mkdir -p t/a t/Z; echo 1 >t/a/f; : >t/a.b; echo 2 >t/表; : >t/$'s p#=\\\n\x95'; mkfifo t/pipe; ln -s 'a b' t/link
  chmod 4750 t/a/f; find t -exec touch -h -d @1775001600.005 {} +; touch -d @-1.75 t/a.b`

test('a baseline has this form, byte for byte', async () => {
  const cwd = folder()
  check(shell(cwd, ODD_TREE), 0, '')
  const owner = `uid=${process.getuid()} gid=${process.getgid()}`
  const stamp = `${owner} time=1775001600.005000000`
  const expected = lines(
    '#mtree',
    '# adsh-diff baseline 1',
    '# no-dereference',
    `. type=dir mode=0755 ${stamp}`,
    `./Z type=dir mode=0755 ${stamp}`,
    `./a type=dir mode=0755 ${stamp}`,
    `./a/f type=file mode=4750 ${stamp} size=2 sha256digest=${digest('1\n')}`,
    `./a.b type=file mode=0644 ${owner} time=-2.250000000 size=0 sha256digest=${digest('')}`,
    String.raw`./link type=link mode=0777 ${stamp} link=a\040b`,
    `./pipe type=fifo mode=0644 ${stamp}`,
    String.raw`./s\040p\043\075\134\012\225 type=file mode=0644 ${stamp} size=0 sha256digest=${digest('')}`,
    String.raw`./\350\241\250 type=file mode=0644 ${stamp} size=2 sha256digest=${digest('2\n')}`,
    '# end 9',
  )
  check(await diffHere(cwd, '--no-dereference --save-baseline - t'), 0, expected)
  const options = '--ignore-file-name-case --encoding=euc-jp'
  check(await diffHere(cwd, `${options} --no-dereference --save-baseline base ./t/`), 0, '')
  assert.equal(read(cwd, 'base'), expected)
  check(await diffHere(cwd, '--baseline base --metadata=mode,owner,group,mtime t'), 0, '')
})

test('exclusions are recorded in one order, whichever way they were given', async () => {
  const options = ['--include=*.ini', '-x', 'b c', '-X', 'list', '-x', '', '--exclude-path=**/log', '-x', '表*']
  const cwd = await saved({...TREE, list: '表*\r\na\r\n'}, [...options, '--ignore-file-name-case'])
  const header = read(cwd, 'base').split('\n').slice(2, 9)
  assert.deepEqual(header, [
    '# exclude',
    '# exclude a',
    String.raw`# exclude b\040c`,
    String.raw`# exclude \350\241\250*`,
    '# exclude-path **/log',
    '# include *.ini',
    '# ignore-case',
  ])
  check(await diffHere(cwd, '--baseline base t'), 0, '')
})

test("NetBSD's mtree verifies a baseline, and bsdtar lists it", needs('mtree', 'bsdtar'), async () => {
  const cwd = folder()
  check(shell(cwd, ODD_TREE), 0, '')
  check(await diffHere(cwd, '--no-dereference -x *.log --save-baseline base t'), 0, '')
  check(run(cwd, 'mtree', ['-f', 'base', '-p', 't']), 0, '')
  const names = ['.', './Z', './a', './a/f', './a.b', './link', './pipe', String.raw`./s p#=\\\n\225`, './表']
  check(run(cwd, 'bsdtar', ['-tf', 'base']), 0, lines(...names))
  write(cwd, {'t/a/f': '9\n'})
  assert.match(run(cwd, 'mtree', ['-f', 'base', '-p', 't']).stdout, /^a\/f:.*sha256/s)
})

test("an entry that can't be read fails the save, and the old file stays", async () => {
  for (const [target, reason] of [
    ['nowhere', 'No such file or directory'],
    ['.', 'recursive directory loop'],
  ]) {
    const cwd = folder({...TREE, base: 'old'})
    symlinkSync(target, join(cwd, 't/link'))
    check(await diffHere(cwd, '--save-baseline base t'), 2, '', `diff: t/link: ${reason}\n`)
    assertUntouched(cwd)
    const {status, stdout} = await diffHere(cwd, '--save-baseline - t')
    assert.equal(status, 2)
    assert.doesNotMatch(stdout, /# end/)
  }
})

test("a save that can't work is refused, and the old file stays", async () => {
  const cwd = folder({...TREE, base: 'old'})
  for (const [args, message] of [
    ['base missing', 'missing: No such file or directory'],
    ['base t/表.txt', 't/表.txt: Not a directory'],
    ['base base', 'base: Not a directory'],
    ['t base', 't: Is a directory'],
    ['missing/base t', 'missing/base: No such file or directory'],
    ['base -X base t', 'base: the baseline would replace the list of -X'],
  ]) {
    check(await diffHere(cwd, `--save-baseline ${args}`), 2, '', `diff: ${message}\n`)
  }
  const refusal =
    'diff: base: the baseline would replace the file that takes the output; --save-baseline=- writes it there\n'
  check(shell(cwd, 'D --save-baseline base t >>base'), 2, '', refusal)
  assertUntouched(cwd)
})

test('a full disk fails the save, and the old file stays', () => {
  const cwd = folder({...TREE, [`t/${'表'.repeat(80)}`]: '', base: 'old'})
  check(shell(cwd, 'ulimit -f 1; D --save-baseline base t'), 2, '', 'diff: base: File too large\n')
  assertUntouched(cwd)
  check(shell(cwd, 'D --save-baseline - t >/dev/full'), 2, '', 'diff: standard output: No space left on device\n')
})

function hasOpen(pid, name) {
  try {
    return readdirSync(`/proc/${pid}/fd`).some((fd) => readlinkSync(`/proc/${pid}/fd/${fd}`).endsWith(name))
  } catch {
    return false
  }
}

for (const signal of ['SIGTERM', 'SIGKILL']) {
  test(`${signal} ends the walk, and leaves nothing behind`, async () => {
    const cwd = folder({base: 'old', 't/huge': ''})
    truncateSync(join(cwd, 't/huge'), 2 ** 40)
    const child = start(cwd, '--save-baseline base t')
    await until(() => hasOpen(child.pid, 'huge'))
    child.kill(signal)
    assert.deepEqual(await once(child, 'exit'), [null, signal])
    assertUntouched(cwd)
  })
}

/** A module for `node -r`, by which the process signals itself in a call that is made only while a draft exists. */
const signalIn = (call, signal) => `
  const fs = require('node:fs')
  const real = fs.${call}
  fs.${call} = (...args) => {
    process.kill(process.pid, '${signal}')
    return real(...args)
  }`

for (const [call, signal] of [
  ['fchmodSync', 'SIGINT'],
  ['fsyncSync', 'SIGTERM'],
  ['fsyncSync', 'SIGALRM'],
]) {
  test(`${signal} during ${call} ends the save, and leaves nothing behind`, () => {
    const cwd = folder({...TREE, base: 'old', 'signal.cjs': signalIn(call, signal)})
    check(run(cwd, process.execPath, ['-r', './signal.cjs', ADSH, 'diff', '--save-baseline', 'base', 't']), signal, '')
    assertUntouched(cwd, ['base', 'signal.cjs', 't'])
  })
}

test('a signal in the last moment of a report lets it be finished', () => {
  const cwd = folder({a: '', 'signal.cjs': signalIn('fsyncSync', 'SIGTERM')})
  check(run(cwd, process.execPath, ['-r', './signal.cjs', ADSH, 'diff', '--html=r.html', 'a', 'a']), 0, '')
  assert.deepEqual(readdirSync(cwd), ['a', 'r.html', 'signal.cjs'])
})

test('a baseline that outgrows memory is saved whole', async () => {
  const deep = `t/${`${'表'.repeat(80)}/`.repeat(14)}`
  const files = Object.fromEntries(Array.from({length: 450}, (_, index) => [deep + index, '']))
  const cwd = await saved(files)
  assert.ok(read(cwd, 'base').length > 4 * 2 ** 20)
  check(await diffHere(cwd, '--baseline base t'), 0, '')
})

test('a save leaves no signal handler in its host', async () => {
  const before = process.listenerCount('SIGTERM')
  await saved()
  assert.equal(process.listenerCount('SIGTERM'), before)
})

test('a baseline says that it is from Windows, and has no owners there', async () => {
  const windows = {host: {isWindows: true}, env: {ADSH_DIFF_ENCODING: 'cp932'}}
  const {stdout} = await diffHere(folder({'t/': ''}), '--save-baseline - t', windows)
  assert.match(stdout, /^#mtree\n# adsh-diff baseline 1\n# windows\n\. type=dir mode=\d{4} time=[\d.]+\n# end 1\n$/)
})
