import assert from 'node:assert/strict'
import {chmodSync, cpSync, readdirSync} from 'node:fs'
import {dirname, join} from 'node:path'
import {test} from 'node:test'
import {Scheduler} from '../../dist/platform/workers/scheduler.js'
import {check, checkSame, diff, diffHere, gnu, run, shell, until} from '../support/command.mjs'
import {folder, lines, numbered, raw, ROOT} from '../support/files.mjs'
import {needs} from '../support/tools.mjs'

const TREES = {
  ...{'a/Zed': '', 'a/both': 'old\n', 'b/both': 'new\n', 'a/same': 's\n', 'b/same': 's\n', 'b/é': 'e\n'},
  ...{'a/sub/deep/f': '1\n', 'b/sub/deep/f': '2\n', 'a/sub.txt': 'x\n', 'b/fresh/f': 'f\n', 'b/～': '', 'b/😀': ''},
  ...{'a/kind/': '', 'b/kind': '', 'a/data': '\0a', 'b/data': '\0b'},
}

for (const options of ['', '-r', '-rq', '-rs', '-r -i --text', '-rN', '-r -x sub -x *.txt', '-ry -W 30']) {
  test(`'${options}' on two trees agrees with GNU diff`, needs('diff'), () => {
    const cwd = folder(TREES)
    checkSame(diff(cwd, `${options} a b`), {
      status: 1,
      // GNU diff quotes the options for a shell, and names beyond ASCII for C.
      bytes: Buffer.from(
        gnu(cwd, `${options} a b`)
          .stdout.replaceAll("'", '')
          .replaceAll(/"(.\/)\\303\\251"/g, '$1é'),
      ),
    })
  })
}

test('patch makes one tree of the other from -ruN', needs('diff', 'patch'), () => {
  const cwd = folder({'a/gone': 'g\n', 'a/d/f': '1\n', 'b/d/f': '2', 'b/new/f': 'n\n'})
  check(shell(cwd, 'D -ruN a b | patch -s -E -p1 -d a; diff -r a b'), 0, '')
})

test('names that are not UTF-8 are paired, ordered and printed as bytes', () => {
  const script = String.raw`mkdir -p a/$'\x83' b/$'\x83'; echo 1 >a/$'\x83/\xff'; touch b/$'\x83/\xff' b/$'\x83/\xfe'`
  const rows = lines('Only in b/\x83: \xfe', 'Files a/\x83/\xff and b/\x83/\xff differ')
  check(shell(folder(), `${script}; D -rq a b`), 1, raw(rows))
})

test('links are followed; a loop or a dangling link is trouble, and the walk goes on', () => {
  const cwd = folder({'a/z': '1\n', 'b/z': '2\n', 'b/dangling': '', 'b/link': '1\n'})
  const script = 'ln -s . a/loop; ln -s . b/loop; ln -s nowhere a/dangling; ln -s z a/link; D -rq a b'
  const errors = lines('diff: a/dangling: No such file or directory', 'diff: a/loop: recursive directory loop')
  check(shell(cwd, script), 2, 'Files a/z and b/z differ\n', errors)
})

test('a link to a sibling directory is no loop', () => {
  const cwd = folder({'a/d/f': '1\n', 'b/d/f': '3\n', 'b/link/f': '2\n'})
  const shown = lines('Files a/d/f and b/d/f differ', 'Files a/link/f and b/link/f differ')
  check(shell(cwd, 'ln -s d a/link; D -rq a b'), 1, shown)
})

test('common subdirectories are no difference', () => {
  check(diff(folder({'a/d/f': '1', 'b/d/f': '2'}), 'a b'), 0, 'Common subdirectories: a/d and b/d\n')
})

test('a FIFO in a tree is reported and never opened', () => {
  const rows = ['File a/p is a fifo while file b/p is a fifo', 'File a/q is a fifo while file b/q is a regular file']
  check(shell(folder({'a/': '', 'b/q': 'q'}), 'mkfifo a/p a/q b/p; D -rN a b'), 1, lines(...rows))
})

test('an unreadable entry is trouble, and the walk goes on', () => {
  const cwd = folder({'a/dir/f': '', 'b/dir/f': '', 'a/file': '', 'b/file': '', 'a/z': '1', 'b/z': '2'})
  // Root reads everything, so it runs copies as another user, who may be unable to reach the originals.
  const user = process.getuid() === 0 ? {uid: 65_534, gid: 65_534} : {}
  for (const part of ['bin', 'dist']) cpSync(join(ROOT, part), join(cwd, part), {recursive: true})
  cpSync(process.execPath, join(cwd, 'node'))
  for (const path of [cwd, dirname(cwd)]) chmodSync(path, 0o755)
  for (const path of ['a/dir', 'b/file']) chmodSync(join(cwd, path), 0)
  const result = run(cwd, './node', ['bin/run.js', 'diff', '-rq', 'a', 'b'], user)
  chmodSync(join(cwd, 'a/dir'), 0o755)
  check(result, 2, 'Files a/z and b/z differ\n', 'diff: a/dir: Permission denied\ndiff: b/file: Permission denied\n')
})

test('helper threads answer jobs, and rightly', async () => {
  const cwd = folder({a: 'x', b: 'x', c: 'y'})
  const files = ['b', 'c', 'missing'].map((name) => ({paths: [join(cwd, 'a'), join(cwd, name)], algorithms: ['md5']}))
  const digests = [{algorithm: 'md5', hex: '9dd4e461268c8034f5c8564e155c67a6', size: 1}]
  const scheduler = new Scheduler(false, () => {})
  try {
    let pending = []
    await until(() => {
      for (const answer of pending) assert.deepEqual(answer(), [{metadata: [], digests}, null, null])
      pending = Array.from({length: 100}, () =>
        scheduler.submit(() => ({kind: 'read', files, wantsMetadata: false}), 6),
      )
      return scheduler.helped > 0
    })
  } finally {
    scheduler.close()
  }
})

test('Windows rules pair names that differ only in case, and join paths with a backslash', async () => {
  // On UNIX a backslash is part of a name, so each file is there twice: to be listed, and to be opened.
  const cwd = folder({'a/Job.INI': '', 'b/job.ini': '', 'a\\Job.INI': '1\n', 'b\\job.ini': '2\n'})
  const {stdout} = await diffHere(cwd, '-q a b', {host: {isWindows: true}})
  assert.equal(stdout, 'Files a\\Job.INI and b\\job.ini differ\n')
})

test('files in a tree that differ only at their end differ, whatever their size', () => {
  const sizes = [0, 5, 2 ** 16, 2 ** 18 - 1, 2 ** 18, 2 ** 19]
  const files = sizes.flatMap((size) =>
    Object.entries({
      'a/longer': '',
      'b/longer': 'y',
      'a/shorter': 'y',
      'b/shorter': '',
      'a/last': 'y',
      'b/last': 'z',
    }).map(([name, end]) => [`${name}${size}`, 'x'.repeat(size) + end]),
  )
  const cwd = folder(Object.fromEntries(files))
  for (const args of ['-rq', '-rqs']) {
    assert.equal(diff(cwd, `${args} a b`).stdout.match(/ differ$/gm).length, 3 * sizes.length)
  }
})

test('every file that was opened is closed again', async () => {
  const cwd = folder({...TREES, 'a/big': numbered(20_000), 'b/big': numbered(20_001), 'a/bad': '"', 'b/bad': 'x'})
  const openFiles = () => readdirSync('/proc/self/fd').length
  const before = openFiles()
  for (const args of [
    '-r a b',
    '-rN --html=- a b',
    '-r --table a b',
    'a/big b/big',
    '--from-file=/dev/null a/big b/big',
  ]) {
    assert.notEqual((await diffHere(cwd, args)).stdout, '')
    assert.equal(openFiles(), before, args)
  }
})

test('-N names what it hides, up to ten of them', async () => {
  const names = [...'abcdefghijkl']
  const cwd = folder({...Object.fromEntries(names.map((name) => [`a/${name}`, ''])), 'b/': ''})
  const named = names.slice(0, 10).map((name) => `a/${name}`)
  const warning = `diff: hint: ${named.join(', ')} and 2 more are on one side only, which a missing file taken as empty does not show\n`
  check(await diffHere(cwd, '-N a b'), 0, '', warning)
  check(
    await diffHere(folder({'a/': '', 'b/d/f': '1'}), '-N a b'),
    0,
    'Common subdirectories: a/d and b/d\n',
    /hint: b\/d is on one side/,
  )
})

test('an operand keeps its spelling, with one slash before each name', async () => {
  const cwd = folder({'a/d/f': '1', 'b/d/f': '2', 'b/d/new': ''})
  check(await diffHere(cwd, '-rq ./a// b/'), 1, lines('Files ./a/d/f and b/d/f differ', 'Only in b/d: new'))
})

test('--no-dereference compares where links lead, and not what is there', () => {
  const script =
    'ln -s x a/same; ln -s x b/same; ln -s x a/link; ln -s y b/link; ln -s f a/mixed; D -rs --no-dereference a b'
  const shown = lines(
    'Symbolic links a/link and b/link differ',
    'File a/mixed is a symbolic link while file b/mixed is a regular file',
    'Files a/same and b/same are identical',
  )
  check(shell(folder({'a/': '', 'b/mixed': 'f'}), script), 1, shown)
})
