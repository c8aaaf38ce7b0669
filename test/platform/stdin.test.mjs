import assert from 'node:assert/strict'
import {once} from 'node:events'
import fs, {closeSync, existsSync, openSync, readdirSync, readlinkSync, statSync} from 'node:fs'
import {join} from 'node:path'
import {mock, test} from 'node:test'
import {SpillingScratch} from '../../dist/platform/spool/scratch.js'
import {temporaryDirectory, TemporaryFile, temporaryName} from '../../dist/platform/spool/temporary-file.js'
import {check, diff, run, shell, start, until} from '../support/command.mjs'
import {folder, numbered, raw, ROOT} from '../support/files.mjs'

const scene = (files) => {
  const cwd = folder({a: 'old\n', 'tmp/': '', ...files})
  return {cwd, env: {TMPDIR: 'tmp'}, spooled: () => readdirSync(join(cwd, 'tmp'))}
}

test('- passes as bytes, and leaves nothing behind', () => {
  const {cwd, env, spooled} = scene()
  check(diff(cwd, '-a --no-hints a -', {env, input: raw('\xff\x1a\r\n')}), 1, raw('1c1\n< old\n---\n> \xff\x1a\r\n'))
  assert.deepEqual(spooled(), [])
})

test('- is whole when it takes many reads', () => {
  const {cwd, env} = scene({a: numbered(200_000)})
  check(diff(cwd, 'a -', {env, input: numbered(200_001)}), 1, '200000a200001\n> 200001\n')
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

/** Runs a program in which `runDiff` is the command, as it is in a host CLI. */
function inHost({cwd, env}, program, options) {
  const start = `const {runDiff} = require(${JSON.stringify(`${ROOT}dist/commands/run.js`)})`
  return run(cwd, process.execPath, ['-e', `${start}\n${program}`], {env, ...options})
}

test('a host that handles the signal itself lives on, and the run is trouble', () => {
  const program = `process.on('SIGTERM', () => console.log('handled'))
    runDiff(['a', '-'], 'diff').then((status) => console.log(status, fs.readdirSync('tmp').length))
    const timer = setInterval(() => {
      if (fs.readdirSync('tmp').length === 0) return
      clearInterval(timer)
      process.kill(process.pid, 'SIGTERM')
      setTimeout(() => fs.writeSync(0, 'the end of the wait for input'), 100)
    }, 1)`
  const where = scene()
  shell(where.cwd, 'mkfifo input')
  const input = openSync(join(where.cwd, 'input'), 'r+')
  check(inHost(where, program, {stdio: [input, 'pipe', 'pipe']}), 0, 'handled\n2 0\n', 'diff: interrupted by SIGTERM\n')
  closeSync(input)
})

test('a host is left with no listener, open file or shared copy of tmp', () => {
  const program = `const listeners = () => ['exit', 'SIGHUP', 'SIGINT', 'SIGTERM'].map((name) => process.listenerCount(name))
    const before = String(listeners())
    runDiff(['a', '-'], 'diff').then((status) => {
      const links = fs.readdirSync('/proc/self/fd').map((fd) => '/proc/self/fd/' + fd).filter(fs.existsSync)
      const spools = links.filter((link) => fs.readlinkSync(link).includes('/tmp/diff'))
      const modules = Object.keys(require.cache).filter((path) => path.includes('/node_modules/tmp'))
      fs.writeSync(1, JSON.stringify([status, String(listeners()) === before, spools, modules]))
    })`
  check(inHost(scene(), program, {input: 'old\n'}), 0, '[0,true,[],[]]')
})

test('a scratch keeps 4 MiB in memory, and then moves to a nameless file, which closing frees', () => {
  const {cwd, spooled} = scene()
  const TMPDIR = join(cwd, 'tmp')
  const openFiles = () => {
    const links = readdirSync('/proc/self/fd').map((fd) => `/proc/self/fd/${fd}`)
    return links.filter((link) => existsSync(link) && readlinkSync(link).startsWith(TMPDIR)).length
  }
  const work = mock.fn()
  const scratch = new SpillingScratch({env: {TMPDIR}, isWindows: false, pid: 1}, work)
  const read = (offset) => {
    const target = Buffer.from('[....]')
    scratch.read(target, 1, 4, offset)
    return target.toString()
  }

  const limit = 4 * 2 ** 20
  scratch.write(Buffer.from('abc'))
  scratch.write(Buffer.alloc(limit - 3, 'x'))
  assert.deepEqual([read(1), openFiles()], ['[bcxx]', 0])
  scratch.write(Buffer.from('y'))
  scratch.write(Buffer.from('z'))
  assert.deepEqual([read(1), read(limit - 2), scratch.size], ['[bcxx]', '[xxyz]', limit + 2])
  assert.deepEqual([openFiles(), spooled(), work.mock.callCount()], [1, [], 7])
  scratch.close()
  scratch.close()
  assert.equal(openFiles(), 0)
})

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
  assert.equal(
    temporaryDirectory({isWindows: true, env: {ALLUSERSPROFILE: 'E:\\All'}}),
    'E:\\All\\HITACHI\\JP1AS\\misc',
  )
  assert.equal(temporaryDirectory({isWindows: true, env: {}}), 'C:\\ProgramData\\HITACHI\\JP1AS\\misc')
  assert.match(temporaryName(windows), /^diff\.\w{6}$/)
})

test('on Windows the temporary file is new, shared with no one, and deleted when it is closed', (t) => {
  t.mock.method(fs, 'mkdirSync', () => {})
  const open = t.mock.method(fs, 'openSync', () => -1)
  new TemporaryFile({isWindows: true, env: {}, pid: 1})
  const {O_CREAT, O_EXCL, O_RDWR} = fs.constants
  const [UV_FS_O_TEMPORARY, UV_FS_O_EXLOCK] = [0x40, 0x10000000]
  assert.equal(open.mock.calls[0].arguments[1], O_CREAT | O_EXCL | O_RDWR | UV_FS_O_EXLOCK | UV_FS_O_TEMPORARY)
})
