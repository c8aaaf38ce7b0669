import assert from 'node:assert/strict'
import {spawn} from 'node:child_process'
import {once} from 'node:events'
import {readdirSync, readlinkSync, truncateSync} from 'node:fs'
import {join} from 'node:path'
import {text} from 'node:stream/consumers'
import {describe, test} from 'node:test'
import {OutputFailure} from '../../dist/platform/terminal/streams.js'
import {ADSH, check, ENV, shell, start, until} from '../support/command.mjs'
import {folder, numbered} from '../support/files.mjs'

const FILES = {a: numbered(100_000), empty: ''}
const cwd = folder(FILES)

test('a closed pipe ends the run quietly with status 2', () => {
  check(shell(cwd, 'D a empty | head -n 1; exit ${PIPESTATUS[0]}'), 2, '1,100000d0\n')
})

test('a full disk is trouble, however little is written', () => {
  for (const args of ['a empty', '-s a a', '--json a a']) {
    check(shell(cwd, `D ${args} >/dev/full`), 2, '', 'diff: standard output: No space left on device\n')
  }
})

test('so is help that cannot be written', () =>
  check(shell(cwd, 'D --help >/dev/full'), 2, '', 'diff: standard output: No space left on device\n'))

test('a full standard error leaves the status alone', () => check(shell(cwd, 'D a missing 2>/dev/full'), 2, ''))

test('all output reaches a slow reader through a non-blocking pipe', () => {
  const writer = '{ dd oflag=nonblock count=0 status=none; D a empty; echo $? >&2; }'
  const expected = `1,100000d0\n${numbered(100_000, (index) => `< ${index + 1}`)}`
  check(shell(cwd, `${writer} | { sleep 0.5; cat; }`), 0, expected, '1\n')
})

/** The command stalls on the full pipe, with most of the file still to print. */
async function shrinkDuring(args) {
  const directory = folder(FILES)
  const child = start(directory, args)
  await once(child.stdout, 'readable')
  truncateSync(join(directory, 'a'), 100)
  const [stderr, stdout, [status]] = await Promise.all([text(child.stderr), text(child.stdout), once(child, 'exit')])
  assert.deepEqual([status, stderr], [2, 'diff: a: file shrank while it was being read\n'])
  return stdout
}

test('a file that shrinks while it is read is trouble', () => shrinkDuring('a empty'))

test('and the JSON is still whole', async () => {
  const {status, errors} = JSON.parse(await shrinkDuring('--json a empty'))
  assert.deepEqual([status, errors], [2, [{message: 'a: file shrank while it was being read', path: 'a'}]])
})

test('a read error on standard input is not its end', () =>
  check(shell(cwd, 'D - empty <.'), 2, '', 'diff: -: Is a directory\n'))

test('large converted text is in a temporary file, which SIGTERM does not leave behind', async () => {
  const directory = folder({a: numbered(900_000, (index) => `${index}\r`), empty: '', 'tmp/': ''})
  const child = start(directory, '--strip-trailing-cr a empty', {env: {TMPDIR: 'tmp'}})
  await once(child.stdout, 'readable')
  const open = readdirSync(`/proc/${child.pid}/fd`).map((fd) => readlinkSync(`/proc/${child.pid}/fd/${fd}`))
  child.kill('SIGTERM')
  assert.deepEqual(await once(child, 'exit'), [null, 'SIGTERM'])
  assert.equal(open.filter((path) => path.startsWith(join(directory, 'tmp/diff'))).length, 1)
  assert.deepEqual(readdirSync(join(directory, 'tmp')), [])
})

test('a reset is a reader that has gone only on a socket; on a share it is told', () => {
  const reset = Object.assign(new Error('ECONNRESET: connection reset by peer'), {code: 'ECONNRESET', errno: -104})
  assert.deepEqual([new OutputFailure(reset, true).quiet, new OutputFailure(reset, false).quiet], [true, false])
  assert.ok(new OutputFailure(Object.assign(new Error('EOF: end of file'), {code: 'EOF', errno: -4095}), false).quiet)
})

test('under a cap on address space, the answer is right or a refusal', () => {
  const files = Array.from({length: 4000}, (_, index) => [`${'ab'[index % 2]}/${index >> 1}`, 'x\n'])
  const directory = folder({...Object.fromEntries(files), 'b/7': 'y\n'})
  for (const cap of [1_000_000, 12_000_000]) {
    for (const [command, expected] of [
      ['D -rq a b', 'Files a/7 and b/7 differ\n'],
      ['D -y -W 9 a/7 b/7', 'x   |\ty\n'],
      ['D -q - b/7 <a/7', 'Files - and b/7 differ\n'],
    ]) {
      const result = shell(directory, `ulimit -v ${cap}; ${command}`)
      if (result.status === 2 && cap === 1_000_000) assert.match(result.stderr, /diff: memory exhausted\n$/)
      else check(result, 1, expected)
    }
  }
})

describe('under a cap on address space, where the run is in a second process', () => {
  const CAP = 'ulimit -v 4000000'

  test('each status comes back, and pipes and names in any encoding get there', () => {
    const directory = folder({a: 'x\n'})
    check(shell(directory, `${CAP}; D a <(echo x)`), 0, '')
    check(shell(directory, String.raw`${CAP}; echo y >$'\x83'; D a $'\x83'`), 1, '1c1\n< x\n---\n> y\n')
    check(shell(directory, `${CAP}; D a /dev/fd/99`), 2, '', 'diff: /dev/fd/99: No such file or directory\n')
  })

  /** Leaves the second process waiting for standard input, with its spool in `tmp`. */
  async function startWaiting() {
    const directory = folder({a: '', 'tmp/': ''})
    const script = `${CAP}; exec '${process.execPath}' '${ADSH}' diff a -`
    const parent = spawn('bash', ['--norc', '-c', script], {
      cwd: directory,
      env: {...ENV, TMPDIR: 'tmp'},
      timeout: 120_000,
    })
    const spooled = () => readdirSync(join(directory, 'tmp'))
    const secondPid = Number(/\d+/.exec(await until(() => spooled()[0]))[0])
    assert.notEqual(secondPid, parent.pid)
    return {parent, secondPid, spooled}
  }

  test('a signal ends both, and leaves nothing behind', async () => {
    const {parent, spooled} = await startWaiting()
    parent.kill('SIGTERM')
    assert.deepEqual([await once(parent, 'exit'), spooled()], [[null, 'SIGTERM'], []])
  })

  test('a crash of the second is trouble', async () => {
    const {parent, secondPid} = await startWaiting()
    process.kill(secondPid, 'SIGKILL')
    const [stderr, [status]] = await Promise.all([text(parent.stderr), once(parent, 'exit')])
    assert.deepEqual([status, stderr], [2, 'diff: memory exhausted\n'])
  })
})

test('memory that is refused is trouble', () => {
  const script = 'seq 12000000 >up; tac up >down; ulimit -d 400000; D up down'
  check(shell(folder(), script), 2, '', 'diff: memory exhausted\n')
})
