// Comparing with a saved baseline.
import assert from 'node:assert/strict'
import {chmodSync, cpSync, readFileSync, renameSync, rmSync, symlinkSync, utimesSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {test} from 'node:test'
import {OPTIONS} from '../../dist/commands/options/table.js'
import {compare} from '../../dist/index.js'
import {digest, fileLine, mtree, saved, TREE} from '../support/baselines.mjs'
import {ADSH, check, diffHere, ENV, run, shell} from '../support/command.mjs'
import {bytesOf, encode, folder, lines, ROOT, write} from '../support/files.mjs'

const CHANGED = 'Files base/conf/a.ini and t/conf/a.ini differ\n'

test('a tree is compared with its past as with a folder of that name', async () => {
  const cwd = await saved()
  check(await diffHere(cwd, '--baseline base --metadata=mode,owner,group,mtime t'), 0, '')
  write(cwd, {'t/conf/a.ini': '9\n', 't/new': ''})
  rmSync(join(cwd, 't/empty'), {recursive: true})
  for (const options of ['', '-q', '-r']) {
    const result = await diffHere(cwd, `${options} --baseline base t`)
    check(result, 1, CHANGED + lines('Only in base: empty', 'Only in t: new'))
  }
})

test('an equal size and time prove nothing', async () => {
  const cwd = folder(TREE)
  const backdate = () => utimesSync(join(cwd, 't/conf/a.ini'), 1000, 1000)
  backdate()
  await diffHere(cwd, '--save-baseline base t')
  write(cwd, {'t/conf/a.ini': '9\n'})
  backdate()
  check(await diffHere(cwd, '--baseline base t'), 1, CHANGED)
})

test('metadata is compared only when asked for', async () => {
  const entries = ['. type=dir mode=700 time=5', `${fileLine('./f', '')} mode=4755 time=1.5000000`]
  const cwd = folder({base: mtree(...entries), 't/f': ''})
  for (const [path, mode, time] of [
    ['t/f', 0o644, 1.5],
    ['t', 0o755, 5],
  ]) {
    chmodSync(join(cwd, path), mode)
    utimesSync(join(cwd, path), time, time)
  }
  const modes = lines('Modes of base and t differ: 0700 and 0755', 'Modes of base/f and t/f differ: 4755 and 0644')
  const times = lines('Times of base/f and t/f differ: 1970-01-01T00:00:01.005Z and 1970-01-01T00:00:01.5Z')
  check(await diffHere(cwd, '--baseline base t'), 0, '')
  check(await diffHere(cwd, '--baseline base --metadata=mode t'), 1, modes)
  check(await diffHere(cwd, '--baseline base --metadata=mtime t'), 1, times)
  check(await diffHere(cwd, '--baseline base --metadata=mtime --modify-window=1 t'), 0, '')
})

test('two baselines are compared like two folders', async () => {
  const root = (owner, group) => `. type=dir mode=0755 uid=${owner} gid=${group}`
  const cwd = folder({old: mtree(root(1, 2)), new: mtree(root(3, 4))})
  const owners = lines('Owners of old and new differ: 1 and 3', 'Groups of old and new differ: 2 and 4')
  check(await diffHere(cwd, '--baseline old --metadata new'), 1, owners)
})

test('either baseline may come through a pipe', async () => {
  const cwd = write(await saved(), {'t/conf/a.ini': '9\n'})
  const script = `D --save-baseline - t | D --baseline base --metadata -; D --baseline - <(cat base) <base; echo $?`
  check(shell(cwd, script), 0, 'Files base/conf/a.ini and -/conf/a.ini differ\n0\n')
})

test('-s, -N, -S and --summary work as for folders', async () => {
  const cwd = write(await saved(), {'t/conf/a.ini': '9\n', 't/dir/new': 'n', 't/nothing': ''})
  const only = lines('Only in t: dir', 'Only in t: nothing')
  const summary = 'Summary: 1 identical, 1 different, 0 only in base, 2 only in t; 0 lines removed, 0 added\n'
  const same = 'Files base/表.txt and t/表.txt are identical\n'
  check(await diffHere(cwd, '-s --summary --baseline base t'), 1, CHANGED + only + same + summary)
  check(await diffHere(cwd, '-S dir --baseline base t'), 1, only)
  const added = 'Files base/dir/new and t/dir/new differ\n'
  check(await diffHere(cwd, '-N --baseline base t'), 1, CHANGED + added, /^diff: hint: t\/nothing is on one side only/)
})

test('pipes, sockets and devices are equal if their kinds are', async () => {
  const kinds = ['./a type=fifo', './b type=socket', './c type=char', './d type=block', fileLine('./e', '')]
  const cwd = folder({base: mtree('. type=dir', ...kinds), 't/': ''})
  check(shell(cwd, 'cd t; mkfifo a b e; ln -s /dev/null c; ln -s /dev/null d'), 0, '')
  const expected = lines(
    'File base/b is a socket while file t/b is a fifo',
    'File base/d is a block special file while file t/d is a character special file',
    'File base/e is a regular empty file while file t/e is a fifo',
  )
  check(await diffHere(cwd, '--baseline base t'), 1, expected)
})

test('the exclusions of the save hold again, and more can be added', async () => {
  const files = {'t/a.ini': '', 't/a.txt': '', 't/old.ini': '', 't/log/a.ini': '', 't/tmp/a.ini': '', list: 'tmp\n'}
  const cwd = await saved(files, ['-x', 'old*', '-X', 'list', '--exclude-path=log', '--include=*.ini'])
  rmSync(join(cwd, 'list'))
  write(cwd, {'t/a.txt': 'x', 't/older.ini': '', 't/log/b.ini': '', 't/tmp/b.ini': '', 't/OLD.ini': ''})
  check(await diffHere(cwd, '--baseline base t'), 1, 'Only in t: OLD.ini\n')
  check(await diffHere(cwd, '--baseline base -x OLD.ini t'), 0, '')
})

test('--include can narrow a baseline, but not name files that it never had', async () => {
  const cwd = await saved({'t/a.csv': '', 't/a.ini': '', 't/a.txt': ''}, ['--include=*.csv', '--include=*.ini'])
  check(await diffHere(cwd, '--save-baseline all t'), 0, '')
  check(await diffHere(cwd, '--baseline base t'), 0, '')
  write(cwd, {'t/a.csv': 'x', 't/a.ini': 'x'})
  check(await diffHere(cwd, '--baseline base --include=*.ini t'), 1, 'Files base/a.ini and t/a.ini differ\n')
  check(await diffHere(cwd, '--baseline all --include=*.txt t'), 0, '')
  const refusal =
    "diff: base: it was saved with --include, but not with --include '*.txt', so it cannot tell of those files\n"
  check(await diffHere(cwd, '--baseline base --include=*.txt t'), 2, '', refusal)
})

test('recorded globs keep their own rule for letter case', async () => {
  const cwd = folder({'t/A.LOG': '', base: mtree('# exclude *.log', '# ignore-case', '. type=dir')})
  check(await diffHere(cwd, '--baseline base t'), 0, '')
  write(cwd, {base: mtree('# exclude *.log', '. type=dir')})
  check(await diffHere(cwd, '--baseline base --ignore-file-name-case t'), 1, 'Only in t: A.LOG\n')
})

test('--no-dereference holds again, below a top that is itself a link', async () => {
  const cwd = folder({'v1/a': '', 'v1/b': ''})
  symlinkSync('v1', join(cwd, 't'))
  symlinkSync('a', join(cwd, 't/link'))
  check(await diffHere(cwd, '--no-dereference --save-baseline base t'), 0, '')
  check(await diffHere(cwd, '--save-baseline followed t'), 0, '')
  check(await diffHere(cwd, '--baseline base --metadata t'), 0, '')
  rmSync(join(cwd, 't/link'))
  symlinkSync('b', join(cwd, 't/link'))
  check(await diffHere(cwd, '--baseline base t'), 1, 'Symbolic links base/link and t/link differ\n')
  check(await diffHere(cwd, '--baseline followed t'), 0, '')
})

test('a baseline inside the tree leaves out itself, and no namesake', async () => {
  const cwd = folder({'t/sub/f': '', 't/base': 'a namesake'})
  check(await diffHere(cwd, '--save-baseline t/sub/base t'), 0, '')
  const first = readFileSync(join(cwd, 't/sub/base'), 'utf8')
  check(await diffHere(join(cwd, 't/sub'), '--save-baseline base ..'), 0, '')
  assert.equal(readFileSync(join(cwd, 't/sub/base'), 'utf8'), first)
  check(await diffHere(cwd, '--baseline t/sub/base --metadata=mode,mtime t'), 0, '')
  write(cwd, {'t/base': 'changed'})
  check(await diffHere(cwd, '--baseline t/sub/base t'), 1, 'Files t/sub/base/base and t/base differ\n')
})

test('so does one that is redirected into the tree, or out of it', () => {
  const script = 'D --save-baseline - t >t/base; grep -c "^./base" t/base; D --baseline - t <t/base'
  check(shell(folder(TREE), script), 0, '0\n')
})

test('JSON and the library give one document', async () => {
  const cwd = write(await saved(), {'t/conf/a.ini': '9\n', 't/new': ''})
  const [base, tree] = [join(cwd, 'base'), join(cwd, 't')]
  const document = await compare(base, tree, {baseline: true})
  assert.deepEqual(JSON.parse((await diffHere(cwd, ['--json', '--baseline', base, tree])).stdout), document)
  assert.equal(document.status, 1)
  assert.deepEqual(
    document.pairs.slice(0, 1).map(({verdict, before, after}) => [verdict, before, after]),
    [['different', `${base}/conf/a.ini`, `${tree}/conf/a.ini`]],
  )
  assert.equal((await compare(readFileSync(base), readFileSync(base), {baseline: true})).status, 0)
  assert.equal((await compare(Buffer.from('#mtree\n'), tree, {baseline: true})).status, 2)
  await assert.rejects(compare(base, tree, {baseline: true, unified: 3}), /--unified and --baseline cannot/)
  await assert.rejects(compare(base, tree, {baseline: base}), /'baseline' must be of type boolean/)
  await assert.rejects(compare(base, tree, {saveBaseline: base}), /is for the command only/)
})

test('the report has the digests of both sides', async () => {
  const cwd = write(await saved(), {'t/conf/a.ini': '9\n'})
  check(await diffHere(cwd, '--html=r.html --baseline base t'), 1, CHANGED)
  const report = readFileSync(join(cwd, 'r.html'), 'utf8')
  for (const contents of ['1\n', '9\n', '2\n']) assert.ok(report.includes(digest(contents)), contents)
  check(await diffHere(cwd, '--html=base --baseline base t'), 2, '', /the report would be written over or inside base/)
})

test('every option either works with a baseline or is refused', async () => {
  const cwd = await saved()
  writeFileSync(join(cwd, '1'), '')
  const worksWith = async (use) => {
    const names = []
    for (const {name, argument, optional} of OPTIONS) {
      const value = argument?.includes('|') ? argument.split('|')[0] : '1'
      const option = argument && !optional ? `--${name}=${value}` : `--${name}`
      if (['baseline', 'save-baseline', 'help', 'version'].includes(name)) continue
      const {stderr} = await diffHere(cwd, `${option} ${use} t`)
      if (!stderr.includes('cannot be given together')) names.push(name)
    }
    return names.sort().join(' ')
  }
  assert.equal(
    await worksWith('--save-baseline=-'),
    'encoding exclude exclude-from exclude-path ignore-file-name-case include no-dereference no-hints ' +
      'no-ignore-file-name-case recursive',
  )
  assert.equal(
    await worksWith('--baseline=base'),
    'baseline-root brief color encoding exclude exclude-from exclude-path html ignore-file-name-case include json ' +
      'metadata modify-window new-file no-dereference no-hints no-ignore-file-name-case recursive ' +
      'report-identical-files starting-file summary unidirectional-new-file',
  )
})

test('a command line that is wrong says how', async () => {
  const cwd = await saved()
  for (const [args, message] of [
    [
      '-u --baseline base t',
      '--unified and --baseline cannot be given together: a baseline has the digests of files, not their contents',
    ],
    ['-L x --baseline base t', '--label and --baseline cannot be given together; use one of them'],
    [
      '--baseline base --save-baseline new t',
      '--baseline and --save-baseline cannot be given together; use one of them',
    ],
    ['--baseline-root=x t t', '--baseline-root has a meaning only with --baseline'],
    ['--baseline base --baseline new t', '--baseline can be given only once; a second baseline follows as the operand'],
    ['--baseline base', "missing operand after 'base'"],
    ['--save-baseline new', "missing operand after 'new'"],
    ['--baseline base t u', "extra operand 'u'"],
    ['--baseline= t', '--baseline needs the name of a file, or -'],
    ['--save-baseline= t', '--save-baseline needs the name of a file, or -'],
    ['--baseline - -', "'-' cannot be both baselines"],
    ['--baseline - -X - t', "'-' cannot be both an operand and the list of -X"],
    ['--base base t', 'illegal option -- --base'],
    ['--baseline t t', 't: Is a directory'],
    ['-N --baseline missing t', 'missing: No such file or directory'],
    ['-N --baseline base missing', 'missing: No such file or directory'],
  ]) {
    const {status, stdout, stderr} = await diffHere(cwd, args)
    assert.deepEqual([status, stdout, stderr.split('\n')[0]], [2, '', `diff: ${message}`])
  }
})

const NAME = String.raw`./\350\241\250.txt`

// In EUC-JP, `表` happens to be valid UTF-8, so the locale must speak for it.
for (const [encoding, LANG] of [
  ['utf8', 'C'],
  ['cp932', 'C'],
  ['euc-jp', 'ja_JP.eucJP'],
]) {
  test(`a baseline from Windows matches a UNIX tree whose names are in ${encoding}`, async () => {
    const header = ['# windows', String.raw`# exclude \350\250\255*`]
    const cwd = folder({base: mtree(...header, '. type=dir', fileLine(NAME, '2\n')), 't/': ''})
    const pathOf = (name) => bytesOf(cwd, '/t/', encode(name, encoding))
    writeFileSync(pathOf('表.txt'), '2\n')
    writeFileSync(pathOf('設定'), '')
    check(await diffHere(cwd, '--baseline base t', {env: {LANG}}), 0, '')
    writeFileSync(pathOf('表.txt'), '9\n')
    const changed = bytesOf('Files base/表.txt and t/', encode('表.txt', encoding), ' differ\n')
    check(await diffHere(cwd, '--baseline base t', {env: {LANG}}), 1, changed)
  })
}

test('names in cp932 pair with those of Windows, but never with UNIX names in UTF-8', async () => {
  const cwd = folder({
    legacy: mtree('. type=dir', fileLine(String.raw`./\225\134.txt`, '')),
    unicode: mtree('. type=dir', fileLine(NAME, '')),
    windows: mtree('# windows', '. type=dir', fileLine(NAME, '')),
  })
  check(await diffHere(cwd, '--baseline legacy windows'), 0, '')
  check(await diffHere(cwd, '--baseline windows legacy'), 0, '')
  const {status, stderr} = await diffHere(cwd, '--baseline legacy unicode')
  assert.equal(status, 1)
  assert.match(stderr, /^diff: hint: /)
  assert.doesNotMatch(stderr, /--normalize/)
})

test('a baseline that has the files of a large tree still shows each change', async () => {
  const name = (index) => `t/d${index % 90}/f${index}`
  const cwd = await saved(Object.fromEntries(Array.from({length: 900}, (_, index) => [name(index), `${index}`])))
  write(cwd, {[name(899)]: '998', 't/d0/new': '', 't/big': 'x'.repeat(300_000)})
  const expected = lines('Only in t: big', 'Only in t/d0: new', 'Files base/d89/f899 and t/d89/f899 differ')
  check(await diffHere(cwd, '--baseline base t'), 1, expected)

  check(await diffHere(cwd, '--save-baseline base t'), 0, '')
  assert.ok(readFileSync(join(cwd, 'base'), 'utf8').includes(`size=300000 sha256digest=${digest('x'.repeat(300_000))}`))
  write(cwd, {'t/big': `${'x'.repeat(299_999)}y`})
  check(await diffHere(cwd, '--baseline base t'), 1, 'Files base/big and t/big differ\n')
})

test("a link's target from Windows has its separators turned", async () => {
  const link = String.raw`./link type=link link=conf\134a.ini`
  const cwd = folder({base: mtree('# windows', '# no-dereference', '. type=dir', link), 't/': ''})
  symlinkSync('conf/a.ini', join(cwd, 't/link'))
  check(await diffHere(cwd, '--baseline base t'), 0, '')
})

// Users keep their baselines for years. Never save these fixtures again: a release that can't read them is wrong.
test('the baselines that the first release saved are still read', async () => {
  const cwd = folder({'t/conf/a.ini': '1\n', 't/empty/': '', 't/表.txt': '2\n', 't/x.log': '', 't/var/cache/c': ''})
  cpSync(join(ROOT, 'test/fixtures/baseline-1-windows.mtree'), join(cwd, 'windows'))
  cpSync(join(ROOT, 'test/fixtures/baseline-1-unix.mtree'), join(cwd, 'unix'))
  check(await diffHere(cwd, '--baseline windows t'), 0, '')

  write(cwd, {'t/a b#=\\\n': '3\n'})
  check(shell(cwd, 'mkfifo t/pipe; ln -s "conf/a.ini" t/link; chmod 4750 t/conf/a.ini'), 0, '')
  check(await diffHere(cwd, '--baseline unix t'), 0, '')
  const {stdout} = await diffHere(cwd, '--baseline unix --metadata=mode,mtime t')
  assert.match(stdout, /^Times of unix\/conf\/a.ini and t\/conf\/a.ini differ: 2026-04-01T00:00:00.005Z and /m)
  assert.doesNotMatch(stdout, /^Modes of unix\/conf\/a.ini/m)
  renameSync(join(cwd, 't/表.txt'), join(cwd, 't/conf/a.ini'))
  const changed = lines('Files unix/conf/a.ini and t/conf/a.ini differ', 'Only in unix: 表.txt')
  check(await diffHere(cwd, '--baseline unix t'), 1, changed)
})

test('examples/nightly-drift.sh tells no drift, drift and failure apart, and keeps the report', async () => {
  const cwd = await saved({...TREE, 't/log/today': ''}, ['--exclude-path=**/log'])
  const bin = write(folder(), {adsh: `#!/bin/sh\nexec '${process.execPath}' '${ADSH}' "$@"\n`})
  chmodSync(join(bin, 'adsh'), 0o755)
  for (const [change, status, said, verdict] of [
    [{'t/log/today': 'more'}, 0, /^No drift/, 'No differences'],
    [{'t/new': ''}, 1, /^Drift found/, 'Differences found'],
    [{base: '#mtree\n'}, 2, /comparison failed/, 'The comparison met errors'],
  ]) {
    const reports = folder()
    const args = [join(ROOT, 'examples/nightly-drift.sh'), 'base', 't', reports]
    const result = run(write(cwd, change), 'bash', args, {env: {PATH: `${bin}:${ENV.PATH}`}})
    assert.equal(result.status, status)
    assert.match(result.stdout + result.stderr, said)
    assert.ok(shell(reports, 'cat drift-*.html').stdout.includes(`<h1>${verdict}</h1>`))
  }
})

test('of two baselines, only the files that are alike in all that is compared go unreported', async () => {
  const entries = (mode, size, contents) => [
    '. type=dir mode=755',
    `${fileLine('./same', '')} mode=644`,
    `${fileLine('./mode', '')} mode=${mode}`,
    `${fileLine('./size', '')} mode=644 size=${size}`,
    `${fileLine('./text', contents)} mode=644`,
    `${fileLine(`./only-${size}`, '')} mode=644`,
  ]
  const [top, ...files] = entries(600, 1, 'new')
  const cwd = folder({a: mtree(...entries(644, 0, 'old')), b: mtree(top, ...files.reverse())})
  const only = lines('Only in a: only-0', 'Only in b: only-1')
  const changed = lines('Files a/size and b/size differ', 'Files a/text and b/text differ')
  const modes = 'Modes of a/mode and b/mode differ: 0644 and 0600\n'
  const same = 'Files a/same and b/same are identical\n'
  check(await diffHere(cwd, '--baseline a b'), 1, only + changed)
  check(await diffHere(cwd, '--baseline a --metadata=mode b'), 1, modes + only + changed)
  check(await diffHere(cwd, '--baseline a --metadata=mode -s b'), 1, modes + only + same + changed)
})
