import assert from 'node:assert/strict'
import {test} from 'node:test'
import {check, diff, shell} from '../support/command.mjs'
import {folder, numbered} from '../support/files.mjs'

const cwd = folder({f: 'old\n', 'dir/f': 'new\n', 'other/f/': '', 'empty/': '', big: numbered(1_000_000)})
const CHANGE = '1c1\n< old\n---\n> new\n'

test('a file is compared with its namesake in a directory', () => {
  check(diff(cwd, 'f dir'), 1, CHANGE)
  check(diff(cwd, '-q dir/ ./f'), 1, 'Files dir/f and ./f differ\n')
  check(diff(cwd, 'f empty'), 2, '', 'diff: empty/f: No such file or directory\n')
  check(diff(cwd, 'f other'), 1, 'File f is a regular file while file other/f is a directory\n')
})

test("errors are in strerror's words", () => {
  check(diff(cwd, 'f f/x'), 2, '', 'diff: f/x: Not a directory\n')
  check(diff(cwd, ['f', '']), 2, '', 'diff: : No such file or directory\n')
  check(shell(cwd, 'ln -s loop loop; D f loop'), 2, '', 'diff: loop: Too many levels of symbolic links\n')
})

test('pipes, devices and files whose size lies are read to their end', () => {
  check(shell(cwd, 'D <(echo old) <(sleep 0.2; echo new)'), 1, CHANGE)
  check(shell(cwd, 'D big <(cat big; echo more)'), 1, '1000000a1000001\n> more\n')
  check(diff(cwd, '/dev/null f'), 1, '0a1\n> old\n')
  check(shell(cwd, 'cat /proc/version >version; D version /proc/version'), 0, '')
})

test('-N takes a missing operand as empty, but not two', () => {
  check(diff(cwd, '-N f missing'), 1, '1d0\n< old\n')
  check(diff(cwd, '-N gone missing'), 2, '', 'diff: gone: No such file or directory\n')
})

test('an operand keeps its bytes though they are not UTF-8', () => {
  const {bytes} = shell(cwd, String.raw`cp f $'\x90\xdd'; D -s f $'\x90\xdd'`)
  assert.equal(bytes.toString('latin1'), 'Files f and \x90\xdd are identical\n')
})
