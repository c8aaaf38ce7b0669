import assert from 'node:assert/strict'
import {once} from 'node:events'
import {truncateSync} from 'node:fs'
import {join} from 'node:path'
import {text} from 'node:stream/consumers'
import {test} from 'node:test'
import {check, shell, start} from '../support/command.mjs'
import {folder, numbered} from '../support/files.mjs'

const FILES = {a: numbered(500_000), empty: ''}
const cwd = folder(FILES)

test('a closed pipe ends the run quietly with status 2', () => {
  check(shell(cwd, 'D a empty | head -n 1; exit ${PIPESTATUS[0]}'), 2, '1,500000d0\n')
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
  const writer = `{ perl -MFcntl -e 'fcntl STDOUT, F_SETFL, O_NONBLOCK'; D a empty; echo $? >&2; }`
  check(shell(cwd, `${writer} | { sleep 0.5; cmp - <(diff a empty); }`), 0, '', '1\n')
})

test('a file that shrinks while it is read is trouble', async () => {
  const directory = folder(FILES)
  const child = start(directory, 'a empty')
  // The command stalls on the full pipe, with most of the file still to print.
  await once(child.stdout, 'readable')
  truncateSync(join(directory, 'a'), 100)
  const [stderr, , [status]] = await Promise.all([text(child.stderr), text(child.stdout), once(child, 'exit')])
  assert.deepEqual([status, stderr], [2, 'diff: a: file shrank while it was being read\n'])
})

test('memory that is refused is trouble', () => {
  const script = 'seq 12000000 >up; tac up >down; ulimit -d 400000; D up down'
  check(shell(folder(), script), 2, '', 'diff: memory exhausted\n')
})
