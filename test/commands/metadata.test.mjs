import assert from 'node:assert/strict'
import {describe, test} from 'node:test'
import {Trouble} from '../../dist/engine/model/trouble.js'
import {withMetadata} from '../../dist/engine/tree/metadata.js'
import {compare} from '../../dist/index.js'
import {check, diff, diffHere, shell} from '../support/command.mjs'
import {folder, lines} from '../support/files.mjs'
import {both, trees} from '../support/trees.mjs'

describe('--metadata', () => {
  test('equal bytes do not hide a mode, of a file, a directory or an operand', () => {
    const cwd = trees('chmod 4755 r/d/s; chmod 700 r/d; chmod 750 l')
    const modes = [
      'l and r differ: 0750 and 0755',
      'l/d and r/d differ: 0755 and 0700',
      'l/d/s and r/d/s differ: 0644 and 4755',
    ]
    const shown = lines(...modes.map((rest) => `Modes of ${rest}`))
    for (const args of ['-rs', '-rq']) check(diff(cwd, `${args} --metadata -x f -x gone l r`), 1, shown)
    check(
      diff(cwd, '--metadata -x f -x gone l r'),
      1,
      `${shown.replace(/.*4755\n/, '')}Common subdirectories: l/d and r/d\n`,
    )
  })

  test('the threads that read a large tree do not hide one either', () => {
    const cwd = folder(
      both(Object.fromEntries(Array.from({length: 2500}, (_, index) => [`${index % 50}/${index}`, 'x']))),
    )
    check(
      shell(cwd, 'chmod 644 l/7/2007; chmod 600 r/7/2007; D -rq --metadata l r'),
      1,
      'Modes of l/7/2007 and r/7/2007 differ: 0644 and 0600\n',
    )
  })

  test('times count only when named, to the nanosecond, and JSON has them', async () => {
    const cwd = trees('touch -d 2020-01-02T03:04:05Z l/d/s; touch -d 2020-01-02T03:04:05.000000001Z r/d/s')
    check(diff(cwd, '--metadata l/d/s r/d/s'), 0, '')
    const {pairs, status} = await compare(`${cwd}/l/d/s`, `${cwd}/r/d/s`, {metadata: 'mtime'})
    const metadata = [{aspect: 'mtime', before: '2020-01-02T03:04:05Z', after: '2020-01-02T03:04:05.000000001Z'}]
    assert.deepEqual([status, pairs[0].verdict, pairs[0].metadata], [1, 'different', metadata])
  })

  test('a file that has gone before its metadata is read is trouble', () => {
    const gone = new Trouble({kind: 'system', code: 'ENOENT', detail: ''}, 'a')
    const entry = {metadata: () => assert.fail(gone)}
    const result = {verdict: 'identical', entries: {before: entry, after: entry}, relativePath: 'f'}
    const results = withMetadata([result], {aspects: ['mode']})
    assert.deepEqual([...results], [{verdict: 'trouble', trouble: gone, relativePath: 'f'}])
  })

  test('lists add up', () => {
    const shown = 'Modes of l/d/s and r/d/s differ: 0644 and 0755\n'
    check(diff(trees('chmod 755 r/d/s'), '--metadata=mode --metadata=owner l/d/s r/d/s'), 1, shown)
  })

  test('owners and groups are compared', () => {
    const script = '[ $EUID = 0 ] && chown 1:1 l/gone; D --metadata=owner,group l/gone /dev/null'
    assert.match(shell(trees(), script).stdout, /^Owners of .* differ: \d+ and 0\nGroups of .* differ: \d+ and 0\n$/)
  })

  test('a file that -N takes as empty has none', () => {
    check(diff(trees('echo x >l/gone'), '-N --metadata l/gone r/gone'), 1, '1d0\n< x\n')
  })

  test('what has no metadata is refused', async () => {
    check(diff(trees(), '--metadata l/f -'), 2, '', /standard input, pipes and bytes have no metadata/)
    check(shell(trees(), 'D --metadata l/f <(cat l/f)'), 2, '', /standard input, pipes and bytes have no metadata/)
    check(diff(trees(), '--metadata=size l r'), 2, '', /give mode, owner, group or mtime/)
    check(
      await diffHere(trees(), '--metadata=owner --encoding=utf8 l r', {host: {isWindows: true}}),
      2,
      '',
      /not available on Windows/,
    )
  })
})

describe('times', () => {
  const touched = (before, after) => trees(`touch -d ${before} l/d/s; touch -d ${after} r/d/s`)
  const differ = (before, after) => `Times of l/d/s and r/d/s differ: ${before} and ${after}\n`

  test('one before 1970 prints as it is', async () => {
    const [before, after] = ['1969-12-31T23:59:58.25Z', '2001-02-03T04:05:06.1Z']
    check(await diffHere(touched(before, after), '--metadata=mtime l/d/s r/d/s'), 1, differ(before, after))
  })

  test('--modify-window takes them as equal up to its bound, whichever is later', async () => {
    const [early, late] = ['2020-01-02T03:04:05Z', '2020-01-02T03:04:07.5Z']
    for (const [before, after] of [
      [early, late],
      [late, early],
    ]) {
      const within = (seconds) =>
        diffHere(touched(before, after), `--metadata=mtime --modify-window=${seconds} l/d/s r/d/s`)
      check(await within('2.5'), 0, '')
      check(await within('3'), 0, '')
      check(await within('2.499999999'), 1, differ(before, after))
      check(await within('.5'), 1, differ(before, after))
    }
  })

  test('--modify-window forgives no mode', async () => {
    const result = await diffHere(trees('chmod 645 r/d/s'), '--metadata=mode,mtime --modify-window=60 l/d/s r/d/s')
    check(result, 1, 'Modes of l/d/s and r/d/s differ: 0644 and 0645\n')
  })

  test('the library takes the window as a number', async () => {
    const cwd = touched('2020-01-02T03:04:05Z', '2020-01-02T03:04:07Z')
    const statusWithin = async (modifyWindow) =>
      (await compare(`${cwd}/l/d/s`, `${cwd}/r/d/s`, {metadata: ['mtime'], modifyWindow})).status
    assert.deepEqual([await statusWithin(2), await statusWithin(1.5)], [0, 1])
  })

  test('a window that would do nothing, or is no number, is refused', async () => {
    for (const args of ['--modify-window=2', '--metadata --modify-window=2']) {
      check(
        await diffHere(trees(), `${args} l r`),
        2,
        '',
        /^diff: --modify-window has a meaning only with --metadata=mtime\n/,
      )
    }
    for (const value of ['-1', '2s', '.', '']) {
      const message = `diff: invalid --modify-window '${value}': give seconds, such as 2 or 0.5\n`
      assert.ok((await diffHere(trees(), `--metadata=mtime --modify-window=${value} l r`)).stderr.startsWith(message))
    }
  })
})

test('a file that differs has its metadata before its changes, and entries of two kinds have none', async () => {
  const cwd = trees('chmod 600 r/f; mkdir r/gone; rm -r l/d r/d')
  const shown = lines(
    'Modes of l/f and r/f differ: 0644 and 0600',
    'Files l/f and r/f differ',
    'File l/gone is a regular empty file while file r/gone is a directory',
  )
  check(await diffHere(cwd, '-rq --metadata l r'), 1, shown)
})
