import assert from 'node:assert/strict'
import {chmodSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {describe, test} from 'node:test'
import fc from 'fast-check'
import {parse} from '../../dist/commands/options/parse.js'
import {compare} from '../../dist/index.js'
import {forAll, lineOf, pairOf, TINY_WINDOWS} from '../support/arbitraries.mjs'
import {ADSH, check, checkAgainstGnu, checkSame, diff, diffHere, gnu, run, shell} from '../support/command.mjs'
import {encode, folder, lines, numbered, ROOT, write} from '../support/files.mjs'
import {needs} from '../support/tools.mjs'

const LINES = fc.oneof(fc.constantFrom('a', 'b', '', '.', 'f()'), lineOf(['a', 'A', ' ', '\t', '   ', '設'], 4))
const WITH_CONTROLS = lineOf(['a', ' ', '\t', '\r', '\b', '設'], 5)

describe('against GNU diff', needs('diff'), () => {
  const cwd = folder()
  const property = (options, line = LINES) =>
    forAll(
      {files: pairOf(line), args: fc.constantFrom(...options), tuning: TINY_WINDOWS},
      8 * options.length,
      ({files, args, tuning}) => checkAgainstGnu(write(cwd, files), args, {tuning}),
    )

  test('the scripts', () => property(['-e', '-f', '-n', '--normal', '-DX', '-et', '-nB', '-eI ^a', '-DX -B']))
  test('headings', () => property(['-p', '-pU1', '-U0 -F a', '-C1 -F ^b -F A', '-pn']))
  test('columns', () =>
    property([
      '-y --left-column',
      '-yt -W 31',
      '-y -W 40 --tabsize=3',
      '--sdiff-merge-assist -B',
      '--sdiff-merge-assist --left-column',
    ]))
  test('tabs', () =>
    property(
      ['-t', '-tT', '-ct --tabsize=3', '-utT', '-uT --suppress-blank-empty', '-c --suppress-blank-empty', '-tDX'],
      WITH_CONTROLS,
    ))
  test('comparing', () =>
    property(['-E', '-EZ', '-Z', '-Ei --tabsize=3', '-EB', '-ZB', '--horizon-lines=3', '-H --binary']))

  test('line and group formats', () => {
    const pieces = [
      '%',
      '%%',
      '%l',
      '%L',
      '%<',
      '%>',
      '%=',
      "%c':'",
      "%c'\\12'",
      '%dn',
      '%-3dF',
      '%04xl',
      '%.0de',
      '%5.3XM',
    ]
    const template = lineOf([...pieces, '%oN', '%(n=1?', '%(e=E?', '%(', ':', ')', 'z', '設', '\n', '%dq', "%c'"], 6)
    const names = ['old', 'new', 'unchanged']
      .flatMap((kind) => [`${kind}-line`, `${kind}-group`])
      .concat('changed-group')
    const formats = fc.dictionary(fc.constantFrom(...names), template, {minKeys: 1})
    return forAll({files: pairOf(LINES), formats}, 80, ({files, formats}) =>
      checkAgainstGnu(
        write(cwd, files),
        Object.entries(formats).map(([name, text]) => `--${name}-format=${text}`),
      ),
    )
  })

  test('ed rebuilds the second file from -e', needs('ed'), () =>
    forAll({files: pairOf(LINES)}, 25, async ({files}) => {
      const [a, b] = [files.a, files.b].map((text) => `${text}\n`)
      const {stdout} = await diffHere(write(cwd, {a, b}), '-e a b')
      assert.equal(run(cwd, 'ed', ['-s', 'a'], {input: `${stdout}w\nq\n`}).status, 0)
      assert.equal(readFileSync(join(cwd, 'a'), 'utf8'), b)
    }),
  )
})

const TREES = folder({
  'l/a': '1\n',
  'r/A': '2\n',
  'l/B': '3\n',
  'l/c/x': '4\n',
  'r/c/x': '5\n',
  'r/c/y': '6\n',
  'r/e': '',
  'l/k': 'k\n',
})
shell(TREES, 'ln -s 1 l/cur; ln -s 2 r/cur; ln -s no l/same; ln -s no r/same; ln -s A r/k')

for (const args of [
  '-rs l r',
  '-r -S c l r',
  '-rP l r',
  '-r --ignore-file-name-case l r',
  '-r --ignore-file-name-case -x C -S b l r',
  '--ignore-file-name-case --no-ignore-file-name-case l r',
  '--ignore-file-name-case l/a r',
  'l/cur r/cur',
  'l/k r/k',
  '--from-file=l/a r/A missing l/B',
  '--to-file r/c l/c/x l/c',
  '-re l r',
  '-DX l r',
]) {
  test(`--no-dereference ${args} is as in GNU diff`, needs('diff'), async () =>
    checkSame(await diffHere(TREES, `--no-dereference ${args}`), gnu(TREES, `--no-dereference ${args}`)),
  )
}

test('-E takes a tab for its spaces, and says that it does not under -Z', async () => {
  const cwd = folder({a: 'ab\tc\n', b: 'ab \tc\n', c: 'ab  c\n'})
  check(await diffHere(cwd, '-E a b'), 0, '')
  check(await diffHere(cwd, '-E --tabsize=4 a c'), 0, '')
  check(await diffHere(cwd, '-qE a c'), 1, 'Files a and c differ\n')
  check(await diffHere(cwd, '-EZ a b'), 1, '1c1\n< ab\tc\n---\n> ab \tc\n', /-E has no effect together with -Z/)
})

test('-E counts the columns after a backspace or a CR as GNU diff does', needs('diff'), async () => {
  for (const start of ['ab\bq', 'r0\rq', 'abcdefg\rq']) {
    for (const blanks of ['\t', ' \t', ...[1, 4, 6, 7].map((count) => ' '.repeat(count))]) {
      const cwd = folder({a: `${start}\tz\n`, b: `${start}${blanks}z\n`})
      assert.equal((await diffHere(cwd, '-E a b')).status, gnu(cwd, '-E a b').status, JSON.stringify(start + blanks))
    }
  }
})

test('standard input is read once for all operands', () => {
  check(
    diff(TREES, '-qs --from-file=- l/a l/B', {input: '3\n'}),
    1,
    lines('Files - and l/a differ', 'Files - and l/B are identical'),
  )
})

test('diff3 and sdiff work through the command', needs('diff', 'diff3', 'sdiff'), () => {
  const old = numbered(9)
  const cwd = folder({
    old,
    mine: old.replace('2', 'm').replace('5', 'x'),
    yours: old.replace('8', 'y').replace('5', 'z'),
  })
  write(cwd, {ours: `#!/bin/sh\nexec '${process.execPath}' '${ADSH}' diff "$@"\n`})
  chmodSync(join(cwd, 'ours'), 0o755)
  for (const script of [
    'diff3 $P -m mine old yours',
    'sdiff $P -l mine yours',
    "printf 'l\\nr\\nl\\n' | sdiff $P -o m mine yours; cat m",
  ]) {
    const [actual, expected] = ['./ours', 'diff'].map((program) => shell(cwd, `P=--diff-program=${program}; ${script}`))
    assert.match(expected.stdout, /m/)
    checkSame(actual, expected)
  }
})

test('the formats print decoded text, and a heading ends on a whole character', async () => {
  const section = `[${'設定'.repeat(10)}]\n`
  const cwd = folder({a: encode(`${section}1\n`, 'cp932'), b: encode(`${section}\t表\n`, 'utf-16')})
  check(diff(cwd, '--decode=cp932,utf-16 -et a b'), 1, '2c\n        表\n.\n')
  const heading = section.slice(0, 14)
  assert.match(diff(cwd, '--decode=cp932,utf-16 -U0 -F 設 a b').stdout, new RegExp(`@@ \\${heading}\n`))
  const {pairs} = await compare(`${cwd}/a`, `${cwd}/b`, {decode: 'cp932,utf-16', showFunctionLine: '設'})
  assert.equal(pairs[0].hunks[0].heading, heading)
})

test('a palette changes the colours, and -v gives the version', () => {
  check(
    diff(TREES, '--color=always --palette=ad=1;34:ln=4 /dev/null l/a'),
    1,
    '\x1b[4m0a1\x1b[0m\n\x1b[1;34m> 1\x1b[0m\n',
  )
  check(
    diff(TREES, '--color=always --palette=de=5:hd=6:rs=: -U0 -L x -L y l/a /dev/null'),
    1,
    lines('\x1b[6m--- x\x1b[m', '\x1b[6m+++ y\x1b[m', '\x1b[36m@@ -1 +0,0 @@\x1b[m', '\x1b[5m-1\x1b[m'),
  )
  check(diff(TREES, '-v'), 0, `diff (adsh-diff) ${JSON.parse(readFileSync(join(ROOT, 'package.json'))).version}\n`)
})

for (const [args, message] of [
  ['-e -u', /--unified and --ed cannot/],
  ['-DX --old-group-format=', /--ifdef and --old-group-format cannot/],
  ['--from-file=l --to-file=r', /cannot be given together/],
  ['-t --table', /cannot be given together/],
  ['--tabsize=1000001', /invalid tabsize/],
  ['--horizon-lines=-1', /invalid horizon length/],
  ['--line-format=%9999999999dn', /more than 1000000/],
  [`--old-group-format=${'%(1=1?'.repeat(5000)}`, /more than 100\n/],
  ['--palette=xx=1', /invalid part 'xx=1'/],
  ['-l', /illegal option/],
]) {
  test(`${args.slice(0, 40)} is refused`, async () => check(await diffHere(TREES, `${args} l/a l/a`), 2, '', message))
}

test('a fault in an option for a report is still told in JSON', () => {
  for (const args of ['-F (', '-e']) {
    assert.equal(JSON.parse(diff(TREES, `--json ${args} l/a l/a`).stdout).errors.length, 1)
  }
})

test("every abbreviation of the manual's names that the first release took keeps its meaning", () => {
  const names = `text ignore-space-change ignore-all-space ignore-case report-identical-files brief context unified
    side-by-side width suppress-common-lines label recursive`.split(/\s+/)
  for (const name of names) {
    const isUnique = (prefix) => names.filter((each) => each.startsWith(prefix)).length === 1
    for (let prefix = name; isUnique(prefix); prefix = prefix.slice(0, -1)) {
      assert.deepEqual(parse([`--${prefix}`, '1', 'a']).settings, parse([`--${name}`, '1', 'a']).settings, prefix)
    }
  }
})
