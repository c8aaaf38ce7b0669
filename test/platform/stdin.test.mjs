import assert from 'node:assert/strict'
import {once} from 'node:events'
import {readdirSync, statSync} from 'node:fs'
import {join} from 'node:path'
import {test} from 'node:test'
import {temporaryDirectory, temporaryName} from '../../dist/platform/spool/temporary-file.js'
import {check, diff, shell, start, until} from '../support/command.mjs'
import {folder, numbered, raw} from '../support/files.mjs'

const scene = (files) => {
  const cwd = folder({a: 'old\n', 'tmp/': '', ...files})
  return {cwd, env: {TMPDIR: 'tmp'}, spooled: () => readdirSync(join(cwd, 'tmp'))}
}

test('- passes as bytes, and leaves nothing behind', () => {
  const {cwd, env, spooled} = scene()
  check(diff(cwd, '-a --no-hints a -', {env, input: raw('\xff\x1a\r\n')}), 1, raw('1c1\n< old\n---\n> \xff\x1a\r\n'))
  assert.deepEqual(spooled(), [])
})

test('- may arrive slowly, through a non-blocking pipe', () => {
  const {cwd, env} = scene()
  const script = `(printf o; sleep 0.4; echo ld) | { dd iflag=nonblock count=0 status=none; D - a; }`
  check(shell(cwd, script, {env}), 0, '')
})

test('without -, standard input is not touched', () =>
  check(shell(scene().cwd, 'echo kept | { D a a; cat; }'), 0, 'kept\n'))

test('- is the same as itself, and cannot be compared with a directory', () => {
  const {cwd} = scene()
  check(diff(cwd, '- -', {input: 'x'}), 0, '')
  check(diff(cwd, 'tmp -', {input: 'x'}), 2, '', "diff: cannot compare '-' to a directory\n")
})

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  test(`the spool has the manual's name and mode 0600, and goes on ${signal}`, async () => {
    const {cwd, env, spooled} = scene()
    const child = start(cwd, 'a -', {env})
    const name = await until(() => spooled()[0])
    const {mode} = statSync(join(cwd, 'tmp', name))
    child.kill(signal)
    assert.deepEqual(await once(child, 'exit'), [null, signal])
    assert.match(name, new RegExp(`^diff${String(child.pid).padStart(5, '0')}\\.[A-Za-z\\d]{8}$`))
    assert.deepEqual([mode & 0o777, spooled()], [0o600, []])
  })
}

test('a signal ends a long comparison at once', {timeout: 60_000}, async () => {
  const digits = (step) => numbered(1_000_000, (index) => Math.floor(index * index * step) % 10)
  const {cwd, env, spooled} = scene({a: digits(Math.SQRT2)})
  const child = start(cwd, '-d a -', {env})
  await until(() => spooled().length === 1)
  child.stdin.end(digits(Math.PI))
  await until(() => spooled().length === 0)
  setTimeout(() => child.kill('SIGTERM'), 200)
  assert.deepEqual(await once(child, 'exit'), [null, 'SIGTERM'])
})

test('an unusable directory, or one that takes no more, is an error that names the path', () => {
  const {cwd, env, spooled} = scene()
  const missing = diff(cwd, 'a -', {env: {TMPDIR: 'nowhere'}, input: 'x'})
  check(missing, 2, '', /^diff: nowhere\/diff\d+\.\w{8}: No such file or directory\n$/)
  const full = shell(cwd, 'ulimit -f 1; trap "" XFSZ; seq 9999 | D a -', {env})
  check(full, 2, '', /^diff: tmp\/diff\d+\.\w{8}: File too large\n$/)
  assert.deepEqual(spooled(), [])
})

test("the directory and the name follow the manual's rules on each platform", () => {
  assert.equal(temporaryDirectory({isWindows: false, env: {TMPDIR: ''}}), '/var/tmp')
  assert.match(temporaryName({isWindows: false, pid: 42}), /^diff00042\.\w{8}$/)
  const windows = {isWindows: true, env: {ProgramData: 'D:\\Data', TMPDIR: 'ignored'}}
  assert.equal(temporaryDirectory(windows), 'D:\\Data\\HITACHI\\JP1AS\\misc')
  assert.match(temporaryName(windows), /^diff\.\w{6}$/)
})
