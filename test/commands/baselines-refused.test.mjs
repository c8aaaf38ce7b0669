// A baseline or a list that can't be trusted gives status 2 with its line, and no result at all.
import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {test} from 'node:test'
import {digest, fileLine, mtree, saved} from '../support/baselines.mjs'
import {check, diffHere} from '../support/command.mjs'
import {encode, folder, lines, raw, write} from '../support/files.mjs'

const TOP = '. type=dir'
const FILE = fileLine('./f', '')
const [SUM, OTHER, MD5] = [digest(''), digest('other'), digest('', 'md5')]
const BAD_LINE = 'not a line that a baseline can have here'
const BAD_ROW = 'neither the start of a baseline nor a digest with a path'
const LEAVES = 'the path leads outside the tree'
const NO_PARENT = 'the directory of this entry is not listed above it'
const CUT = 'the baseline is cut short here'
const twice = (line) => `the path already has another entry, on line ${line}`
const keyword = (word) => [mtree(TOP, `${FILE} ${word}`), 4, `'${word}' is unknown, invalid or repeated`]
const csv = (...rows) => lines('"Algorithm","Hash","Path"', ...rows).replaceAll('\n', '\r\n')
const absolute = (root) =>
  `the path is absolute; name the top of the first list's tree, such as --baseline-root=${root}`

const REFUSED = {
  'nothing at all': ['', 1, 'the baseline is empty'],
  'only comments': ['# a\n\n', 2, 'the baseline is empty'],
  'only a header': [csv(), 1, 'the baseline is empty'],
  'no closing line': [mtree(TOP, FILE).replace('# end 2\n', ''), 4, CUT],
  'a list cut within a line': [`${SUM}  a\n${SUM}  b`, 2, CUT],
  'a later version': [
    mtree(TOP).replace('baseline 1', 'baseline 2'),
    2,
    'the baseline is of version 2, which needs a later release of adsh-diff',
  ],
  'a version that is no number': [mtree(TOP).replace('baseline 1', 'baseline x'), 2, BAD_LINE],
  "another program's mtree": [lines('#mtree', TOP), 2, 'this mtree file was not written by --save-baseline'],
  'a deleted entry': [mtree(TOP, FILE).replace(`${FILE}\n`, ''), 4, 'the baseline was saved with 2 entries, but has 1'],
  'a count that is no number': [mtree(TOP).replace('end 1', 'end one'), 4, BAD_LINE],
  'an entry after the end': [`${mtree(TOP)}\n${FILE}\n`, 6, BAD_LINE],
  'an unknown rule': [mtree('# exclude-owner root', TOP), 3, BAD_LINE],
  'a rule with two globs': [mtree('# exclude a b', TOP), 3, BAD_LINE],
  'a rule with a bad glob': [mtree('# exclude-path a/[b', TOP), 3, BAD_LINE],
  'a flag with a value': [mtree('# no-dereference no', TOP), 3, BAD_LINE],
  'a rule among the entries': [mtree(TOP, '# exclude f'), 4, BAD_LINE],
  'an empty line among the entries': [mtree(TOP, '', FILE), 4, BAD_LINE],
  'a root that is a file': [mtree(fileLine('.', '')), 3, BAD_LINE],
  'no root': [mtree(FILE), 3, NO_PARENT],
  'two roots': [mtree(TOP, TOP), 4, twice(3)],
  'an entry twice': [mtree(TOP, FILE, FILE), 5, twice(4)],
  'a missing directory': [mtree(TOP, fileLine('./d/f', '')), 4, NO_PARENT],
  'a file below a link': [mtree(TOP, './d type=link link=/etc', fileLine('./d/passwd', '')), 5, NO_PARENT],
  'a path with ..': [mtree(TOP, fileLine('./../f', '')), 4, LEAVES],
  'a path with an escaped ..': [mtree(TOP, String.raw`./\056\056 type=dir`), 4, LEAVES],
  'an absolute path': [mtree(TOP, fileLine('/etc/passwd', '')), 4, LEAVES],
  'a path without ./': [mtree(TOP, fileLine('f', '')), 4, BAD_LINE],
  'an empty name': [mtree(TOP, './ type=dir'), 4, BAD_LINE],
  'a bad escape': [mtree(TOP, String.raw`./\400 type=dir`), 4, BAD_LINE],
  'an escaped NUL': [mtree(TOP, String.raw`./\000 type=dir`), 4, BAD_LINE],
  'a name that is not escaped': [mtree(TOP, './表 type=dir'), 4, BAD_LINE],
  'an unknown type': [mtree(TOP, './f type=door'), 4, BAD_LINE],
  'a link without a target': [mtree(TOP, './f type=link'), 4, BAD_LINE],
  'a file with a target': [mtree(TOP, `${FILE} link=a`), 4, BAD_LINE],
  'a directory with a digest': [mtree(`${TOP} sha256digest=${SUM}`), 3, BAD_LINE],
  'a file without a digest': [mtree(TOP, './f type=file size=0'), 4, 'the file has no digest'],
  'a file with two digests': [mtree(TOP, `${FILE} sha256digest=${OTHER}`), 4, 'the file has two digests'],
  'a short digest': [
    mtree(TOP, './f type=file sha256digest=e3'),
    4,
    "'sha256digest=e3' is unknown, invalid or repeated",
  ],
  'a keyword without a value': [mtree(TOP, `${FILE} optional`), 4, BAD_LINE],
  'an unknown keyword': keyword(`md5digest=${MD5}`),
  'a repeated keyword': keyword('type=file'),
  'a bad mode': keyword('mode=0888'),
  'a bad owner': keyword('uid=root'),
  'a bad group': keyword('gid=-1'),
  'a bad size': keyword('size=1k'),
  'too many nanoseconds': keyword('time=1.1000000000'),

  'text before a digest': [lines(`web1: ${SUM}  f`), 1, BAD_ROW],
  'some other text': ['port=80\n', 1, BAD_ROW],
  'an endless line': ['x'.repeat(600_000), 1, BAD_ROW],
  'an error among the rows': [lines(`${SUM}  a`, 'sha256sum: b: Permission denied'), 2, BAD_ROW],
  'a digest of no known length': [lines(`${SUM}0  f`), 1, BAD_ROW],
  'a digest of the wrong length for its tag': [lines(`SHA1 (f) = ${SUM}`), 1, BAD_ROW],
  'a digest that is not hexadecimal': [csv(`"SHA256","${'G'.repeat(64)}","f"`), 2, BAD_ROW],
  'an unknown escape': [lines(`\\${SUM}  a\\tb`), 1, BAD_ROW],
  'a list from sha256sum -z': [`${SUM}  a\0${SUM}  b\0\n`, 1, BAD_ROW],
  'a row for a directory': [lines(`${SUM}  a/`), 1, BAD_ROW],
  'a row with a field missing': [csv(`"${SUM}","f"`), 2, BAD_ROW],
  'a row with an open quote': [csv(`"SHA256","${SUM}","f`), 2, BAD_ROW],
  'a row without a digest': [csv('"SHA256","","f"'), 2, 'the file has no digest'],
  'a file with two rows': [lines(`${SUM}  f`, `${OTHER}  ./f`), 2, twice(1)],
  'a file that is also a folder': [lines(`${SUM}  f`, `${SUM}  f/g`), 2, twice(1)],
  'a folder that is also a file': [lines(`${SUM}  f/g`, `${SUM}  f`), 2, twice(1)],
  'two algorithms': [lines(`${SUM}  a`, `${MD5}  b`), 2, 'the digest is MD5, but those above it are SHA256'],
  'an unknown algorithm': [lines(`SM3 (f) = ${SUM}`), 1, "'SM3' is not MD5, SHA1, SHA224, SHA256, SHA384 or SHA512"],
  'a row that leaves the root': [lines(`${SUM}  a/../../f`), 1, LEAVES],
  'a row that leaves it on Windows': [`${SUM}  ..\\f\r\n`, 1, LEAVES],
  'absolute paths': [lines(`${SUM}  /opt/app/conf/a`, `${SUM}  /opt/app/b`), 1, absolute('/opt/app')],
  'paths on a drive': [csv(`"SHA256","${SUM}","D:\\app\\f"`), 2, absolute('D:\\app')],
  'a path beside the root': [
    lines(`${SUM}  /app/f`, `${SUM}  /app2/f`),
    2,
    'the path is not below --baseline-root=/app',
    '--baseline-root=/app',
  ],
  'a relative path and an absolute root': [
    lines(`${SUM}  app/f`),
    1,
    'the path is not below --baseline-root=/app',
    '--baseline-root=/app',
  ],
  'a path that climbs out of the root': [lines(`${SUM}  /app/../f`), 1, LEAVES, '--baseline-root=/app'],
  'letters lost by Export-Csv': [
    csv(`"SHA256","${SUM}","??.txt"`),
    2,
    "letters of the path were saved as '?'; make the list again in Unicode, as Export-Csv -Encoding UTF8 does",
  ],
  'a list from Windows in another encoding': [
    raw(`${SUM}  a\r\n${SUM}  caf\xe9\r\n`),
    2,
    'a list with CRLF must be in UTF-8, UTF-16 or cp932',
  ],

  'metadata of a list': [
    lines('# web1', `${SUM}  f`),
    2,
    'no mode is recorded, so --metadata cannot compare it',
    '--metadata',
  ],
  'owners from Windows': [
    mtree('# windows', `${TOP} mode=0666`),
    4,
    'no owner is recorded, so --metadata cannot compare it',
    '--metadata',
  ],
  'a group that one entry lacks': [
    mtree(`${TOP} gid=0`, FILE),
    4,
    'no group is recorded, so --metadata cannot compare it',
    '--metadata=group',
  ],
  'a time that a second folder lacks': [
    mtree('# saved-in .', TOP, './d type=dir'),
    5,
    'no mtime is recorded, so --metadata cannot compare it',
    '--metadata=mtime',
  ],
}

const cwd = folder({'t/f': '', good: mtree(TOP, FILE)})

for (const [name, [base, line, message, options = '']] of Object.entries(REFUSED)) {
  test(name, async () => {
    write(cwd, {base})
    check(await diffHere(cwd, `${options} --baseline base t`), 2, '', `diff: base: line ${line}: ${message}\n`)
  })
}

test('the second baseline is checked like the first', async () => {
  write(cwd, {base: lines(`${MD5}  f`), timed: mtree(`${TOP} time=1`)})
  const algorithms = 'diff: base: line 1: the digest is MD5, but those in good are SHA256\n'
  check(await diffHere(cwd, '--baseline good base'), 2, '', algorithms)
  check(await diffHere(cwd, '--baseline base good'), 2, '', algorithms)
  check(await diffHere(cwd, '--baseline good t/f'), 2, '', 'diff: t/f: line 1: the baseline is empty\n')
  check(await diffHere(cwd, '--baseline timed --metadata=mtime good'), 2, '', /^diff: good: line 3: no mtime/)
})

test('two baselines that recorded different exclusions', async () => {
  for (const rule of ['exclude *.log', 'exclude-path a/b', 'include f', 'no-dereference']) {
    write(cwd, {base: mtree(`# ${rule}`, TOP, FILE)})
    const refusal = `diff: base: it was saved with --${rule} and good was not, so they cannot be compared\n`
    check(await diffHere(cwd, '--baseline base good'), 2, '', refusal)
    check(await diffHere(cwd, '--baseline good base'), 2, '', refusal)
    check(await diffHere(cwd, '--baseline base base'), 0, '')
  }
})

test('a root for a saved baseline', async () => {
  const refusal = 'diff: good: --baseline-root is for a list of digests; the paths in a saved baseline have no prefix\n'
  check(await diffHere(cwd, '--baseline good --baseline-root=t t'), 2, '', refusal)
})

test('a baseline still reads after being sent as text, but not when cut at any byte', async () => {
  const home = await saved({'t/f': ''}, ['-x', '*.log'])
  const text = readFileSync(join(home, 'base'), 'utf8')
  const crlf = text.replaceAll('\n', '\r\n')
  for (const base of [crlf, `\ufeff${crlf}\r\n\x1a`, encode(`\ufeff${crlf}`, 'utf-16le')]) {
    check(await diffHere(write(home, {base}), '--baseline base t'), 0, '')
  }
  for (let length = 0; length < crlf.length; length++) {
    write(home, {base: crlf.slice(0, length)})
    check(
      await diffHere(home, '--baseline base t'),
      2,
      '',
      /^diff: base: line \d: the baseline is (cut short here|empty)\n$/,
    )
  }
})
