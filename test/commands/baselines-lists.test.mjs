// The lists of digests that other programs make.
import assert from 'node:assert/strict'
import {readFileSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {test} from 'node:test'
import {digest, saved, TREE} from '../support/baselines.mjs'
import {check, diffHere, shell} from '../support/command.mjs'
import {bytesOf, encode, folder, lines, write} from '../support/files.mjs'

const CHANGED = 'Files base/conf/a.ini and t/conf/a.ini differ\n'

/** Asserts that the list `base` matches the tree `t`, and no longer does once a file has changed. */
async function checkList(cwd, options = []) {
  check(await diffHere(cwd, [...options, '--baseline', 'base', 't']), 0, '')
  write(cwd, {'t/conf/a.ini': '9\n'})
  check(await diffHere(cwd, [...options, '--baseline', 'base', 't']), 1, CHANGED)
}

for (const command of [
  'sha256sum',
  'sha256sum -b',
  'sha256sum --tag',
  'sha512sum',
  'sha384sum --tag',
  'sha224sum',
  'sha1sum',
  'md5sum',
  'md5sum --tag',
]) {
  test(`a list from ${command}, with odd names`, async () => {
    const cwd = folder({...TREE, 't/a\\b\nc\r': '', 't/ *x) = 0': '', 't/#': ''})
    writeFileSync(bytesOf(cwd, '/t/', encode('表ソ', 'cp932')), '')
    check(shell(cwd, `cd t; find . -type f -exec ${command} {} + >../base`), 0, '')
    await checkList(cwd)
  })
}

const [ONE, TWO] = [digest('1\n').toUpperCase(), digest('2\n').toUpperCase()]
const crlf = (...rows) => lines(...rows).replaceAll('\n', '\r\n')
const SUMS = crlf(`${ONE} *conf\\a.ini`, `${TWO} *.\\表.txt`)
const csv = (top) =>
  crlf(
    '#TYPE Microsoft.Powershell.Utility.FileHash',
    '"Algorithm","Hash","Path"',
    `"SHA256","${ONE}","${top}\\conf\\a.ini"`,
    `"SHA256","${TWO}","${top}\\表.txt"`,
  )

for (const [name, list, root] of [
  ['in UTF-8', SUMS],
  ['in UTF-8 with a BOM', `\ufeff${SUMS}`],
  ['in cp932', encode(SUMS, 'cp932')],
  ['in UTF-16LE', encode(`\ufeff${SUMS}`, 'utf-16le')],
  ['in UTF-16BE', encode(`\ufeff${SUMS}`, 'utf-16be')],
  ['in UTF-16LE without a BOM', encode(SUMS, 'utf-16le')],
  ['in UTF-16BE without a BOM or CRs', encode(SUMS.replaceAll('\r', ''), 'utf-16be')],
  ['with comments, empty lines, a repeat and Ctrl-Z', `# web1\r\n\r\n${SUMS}${SUMS}\r\n\x1a`],
  ["from Git's sha256sum", crlf(`\\${ONE} *conf\\\\a.ini`, `${TWO} *表.txt`)],
  ['from OpenSSL', crlf(`SHA2-256(conf/a.ini)= ${ONE}`, `SHA256(表.txt)= ${TWO}`)],
  ['from Get-FileHash', csv('D:\\app'), 'D:\\app'],
  ['with the root typed another way', csv('D:\\App'), 'd:/app/'],
  ['of a whole drive', csv('D:'), 'D:\\'],
  ['in cp932 with a Japanese root', encode(csv('D:\\表'), 'cp932'), 'D:\\表'],
  ['of a share', csv('\\\\web1\\app'), '\\\\web1\\app'],
  ['with long paths', csv('\\\\?\\D:\\app'), 'D:\\app'],
  ['with long paths on a share', csv('\\\\?\\UNC\\web1\\app'), '\\\\web1\\app'],
  ['that has lost its CRs', csv('D:\\app').replaceAll('\r', ''), 'D:\\app'],
  ['with semicolons', csv('D:\\a,b').replaceAll('","', '";"'), 'D:\\a,b'],
  ['with other columns, unquoted', crlf('Path,Host,Hash', `conf\\a.ini,,${ONE}`, `表.txt,"a ""b""",${TWO}`)],
]) {
  test(`a list from Windows ${name}`, () =>
    checkList(folder({...TREE, base: list}), root ? [`--baseline-root=${root}`] : []))
}

test('a list from PowerShell on UNIX keeps backslashes and quotes in names', async () => {
  const rows = [`"${ONE}","/app/conf/a.ini"`, `"${ONE}","/app/a\\""b"`]
  const cwd = folder({'t/conf/a.ini': '1\n', 't/a\\"b': '1\n', base: lines('"Hash","Path"', ...rows)})
  await checkList(cwd, ['--baseline-root=/app'])
})

test('a list knows no folders, but hides no added file', async () => {
  const cwd = folder({...TREE, base: SUMS, 't/empty/too/': '', 't/logs/a.log': ''})
  check(await diffHere(cwd, '--baseline base -x *.log t'), 0, '')
  write(cwd, {'t/conf/new': '', 't/empty/too/new': ''})
  check(await diffHere(cwd, '--baseline base -x *.log t'), 1, lines('Only in t/conf: new', 'Only in t: empty'))
})

test('a list that was written into its own tree leaves itself out', async () => {
  const cwd = folder({...TREE, 't/SUMS': SUMS + crlf(`${digest('')}  SUMS`)})
  check(await diffHere(cwd, '--baseline t/SUMS t'), 0, '')
})

test('a list is compared with another, or with a baseline under its exclusions', async () => {
  const cwd = await saved({...TREE, 't/a.log': ''}, ['-x', '*.log'])
  write(cwd, {list: SUMS + crlf(`${ONE}  a.log`), other: lines(`${TWO}  ./conf/a.ini`, `${TWO}  表.txt`)})
  check(await diffHere(cwd, '--baseline list base'), 0, '')
  check(await diffHere(cwd, '--baseline base list'), 0, '')
  const differences = lines('Only in list: a.log', 'Files list/conf/a.ini and other/conf/a.ini differ')
  check(await diffHere(cwd, '--baseline list other'), 1, differences)
})

test('the root is for the first list, even if a saved baseline comes before it', async () => {
  const cwd = write(await saved(), {list: csv('app')})
  check(await diffHere(cwd, '--baseline base --baseline-root=app list'), 0, '')
  assert.match((await diffHere(cwd, '--baseline base list')).stderr, /use --baseline-root=app\n$/)
  assert.equal((await diffHere(cwd, '--baseline list --baseline-root=app list')).status, 1)
})

test('the report names the algorithm of a list', async () => {
  const cwd = folder({'t/f': 'new', base: lines(`${digest('old', 'md5')}  f`)})
  check(await diffHere(cwd, '--html=r.html --baseline base t'), 1, 'Files base/f and t/f differ\n')
  const report = readFileSync(join(cwd, 'r.html'), 'utf8')
  assert.match(report, new RegExp(`MD5.*${digest('old', 'md5')}`, 'is'))
  assert.ok(report.includes(digest('new')))
})

test('where no path matches, a hint offers the root', async () => {
  const cwd = folder({'t/conf/a.ini': '1\n', base: lines(`${ONE}  opt/app/conf/a.ini`)})
  const only = lines('Only in t: conf', 'Only in base: opt')
  const english =
    'no path in base matches, and they all start with opt/app; to take that off, use --baseline-root=opt/app'
  const japanese =
    'base のパスが 1 つも一致しません。どのパスも opt/app で始まっています。この部分を取り除くには、--baseline-root=opt/app を指定してください。'
  check(await diffHere(cwd, '--baseline base t'), 1, only, `diff: hint: ${english}\n`)
  check(await diffHere(cwd, '--baseline base t', {env: {LANG: 'ja_JP.UTF-8'}}), 1, only, `diff: hint: ${japanese}\n`)
  const tooShort = await diffHere(cwd, '--baseline base --baseline-root=opt/ t')
  check(tooShort, 1, lines('Only in base: app', 'Only in t: conf'), `diff: hint: ${english}\n`)
  await checkList(cwd, ['--baseline-root=./opt/app/'])
})

test('a root may lie above the place where the list was made', () =>
  checkList(folder({'t/conf/a.ini': '1\n', base: lines(`${ONE}  ../t/conf/a.ini`)}), ['--baseline-root=../t']))
