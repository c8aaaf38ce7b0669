import assert from 'node:assert/strict'
import {test} from 'node:test'
import {check, diff, diffHere, shell} from '../support/command.mjs'
import {folder, lines, numbered} from '../support/files.mjs'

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

test('a pipe as --from-file or --to-file is kept for every pair', () => {
  const cwd = folder({x: 'x\n', empty: '', y: 'y\n'})
  const verdicts = (script) => shell(cwd, `${script} | sed 's,/dev/[^ ]*,-,'`).stdout
  const fromPipe = lines('Files - and x are identical', 'Files - and empty differ', 'Files - and x are identical')
  assert.equal(verdicts('D -qs --from-file=<(echo x) x empty x'), fromPipe)
  assert.equal(verdicts('echo x | D -qs --from-file=/dev/stdin x empty x'), fromPipe)
  assert.equal(verdicts('echo x | D -qs --from-file=- x empty x'), fromPipe)
  assert.equal(verdicts('D -qs --to-file=<(echo x) y x'), lines('Files y and - differ', 'Files x and - are identical'))
})

test('among several operands, one that is missing is trouble for its own pair', async () => {
  const errors = 'diff: missing: No such file or directory\n'
  check(await diffHere(cwd, '-q --from-file=f missing dir'), 2, 'Files f and dir/f differ\n', errors)
})

test('one pipe named twice is the same, and is not read', () => {
  check(shell(folder(), 'mkfifo p; ln -s p q; D -s p q'), 0, 'Files p and q are identical\n')
})

test('standard input has no namesake in a directory', () => {
  check(diff(cwd, '- dir'), 2, '', "diff: cannot compare '-' to a directory\n")
})

test('a namesake may differ in case where names ignore it, but an exact one comes first', async () => {
  const cwd = folder({Job: '1', 'one/JOB': '2', 'two/JOB': '2', 'two/Job': '3'})
  check(await diffHere(cwd, '-q --ignore-file-name-case Job one'), 1, 'Files Job and one/JOB differ\n')
  check(await diffHere(cwd, '-q --ignore-file-name-case two Job'), 1, 'Files two/Job and Job differ\n')
})

test('-P takes only a missing first operand as empty', async () => {
  check(await diffHere(cwd, '-P missing f'), 1, '0a1\n> old\n')
  check(await diffHere(cwd, '-P f missing'), 2, '', 'diff: missing: No such file or directory\n')
  check(await diffHere(cwd, '-Pq missing dir'), 1, 'Files missing/f and dir/f differ\n')
})

test('a link that is not followed is no file to set against a missing one', () => {
  check(
    shell(folder(), 'ln -s x link; D -N --no-dereference link gone'),
    2,
    '',
    'diff: gone: No such file or directory\n',
  )
})
