import assert from 'node:assert/strict'
import {utimesSync} from 'node:fs'
import {join} from 'node:path'
import {test} from 'node:test'
import fc from 'fast-check'
import {ctime} from '../../dist/engine/reports/text/ctime.js'
import {forAll, KERNELS, lineOf, MIXED_LINES, pairOf, TINY_WINDOWS} from '../support/arbitraries.mjs'
import {check, checkSame, diff, diffHere} from '../support/command.mjs'
import {encode, folder, lines, numbered, write} from '../support/files.mjs'

test('a header has the local time as ctime writes it', () => {
  const cwd = folder({a: 'a\n', b: 'b\n'})
  utimesSync(join(cwd, 'a'), 0, new Date('2011-05-04T16:02:03.999Z'))
  for (const TZ of ['Asia/Tokyo', 'JST-9']) {
    assert.equal(diff(cwd, '-u a b', {env: {TZ}}).stdout.split('\n')[0], '--- a\tThu May  5 01:02:03 2011')
  }
})

test('every day and month has its name', () => {
  const firsts = Array.from({length: 12}, (_, month) => ctime(new Date(2011, month, 1)).slice(0, 7))
  const names = 'Sat Jan,Tue Feb,Tue Mar,Fri Apr,Sun May,Wed Jun,Fri Jul,Mon Aug,Thu Sep,Sat Oct,Tue Nov,Thu Dec'
  assert.equal(firsts.join(), names)
})

test('the totals count the lines of each side, but not those that are ignored', async () => {
  const cwd = folder({a: lines('#', 'a', 'b', 'c', 'd'), b: lines('a', 'X', 'd')})
  const {removed, added} = JSON.parse((await diffHere(cwd, '--json --summary -I # a b')).stdout).summary
  assert.deepEqual({removed, added}, {removed: 2, added: 1})
})

test('a name with a control character is quoted wherever it is printed', async () => {
  const cwd = folder({'a/x\n"y"': '1\n', 'b/x\n"y"': '2\n', 'b/\x1b': ''})
  const rows = [String.raw`Only in b: "\033"`, String.raw`Files "a/x\n\"y\"" and "b/x\n\"y\"" differ`]
  check(await diffHere(cwd, '-q a b'), 1, lines(...rows))
  check(await diffHere(cwd, ['a', 'no\nsuch']), 2, '', 'diff: "no\\nsuch": No such file or directory\n')
})

for (const encoding of ['cp932', 'euc-jp']) {
  test(`-y in ${encoding} gives JIS X 0208 two columns and half-width kana one`, async () => {
    const cwd = folder({a: encode('α設定値\nxｱｲｳｴｵｶ\n', encoding), b: '1\n2\n'})
    check(await diffHere(cwd, `--encoding=${encoding} -y -W 14 a b`), 1, encode('α設  |\t1\nxｱｲｳｴ |\t2\n', encoding))
  })
}

test('-y ends a row as its last line ends, and writes no CR before that', async () => {
  const cwd = folder({a: 'same\r\nold\r\ngone\r\n', b: 'same\r\nnew\n'})
  check(await diffHere(cwd, '--no-hints -y -W 14 a b'), 1, 'same\tsame\r\nold   |\tnew\ngone  <\r\n')
})

const [RED, GREEN, CYAN, RESET, ON, OFF] = [31, 32, 36, 0, 7, 27].map((code) => `\x1b[${code}m`)

test('colour marks the changed words, and Japanese words by their script', async () => {
  const cwd = folder({a: 'port 80 を開始する\n', b: 'port 443 を停止する\n'})
  const rows = [
    `${CYAN}1c1${RESET}`,
    `${RED}< port ${ON}80${OFF} を${ON}開始${OFF}する${RESET}`,
    '---',
    `${GREEN}> port ${ON}443${OFF} を${ON}停止${OFF}する${RESET}`,
  ]
  check(await diffHere(cwd, '--color=always a b'), 1, lines(...rows))
})

/** The changed lines in colour, with brackets around what is marked. */
async function marked(a, b, options = '') {
  const {stdout} = await diffHere(folder({a, b}), `--no-hints --color=always ${options} a b`)
  const rows = stdout.replaceAll(ON, '[').replaceAll(OFF, ']').split('\n')
  const changed = rows.filter((row) => row.startsWith(RED) || row.startsWith(GREEN))
  return changed.map((row) => row.slice(RED.length + 2, -RESET.length)).join('\n')
}

for (const [name, a, b] of [
  ['letters, digits and underscores make a word', 'set [max_Size9]=1', 'set [max_Size8]=1'],
  ['so do accented letters', 'le [café] noir', 'le [cafè] noir'],
  ['a sign stands alone', 'a=[+]-b', 'a=[*]-b'],
  ['blanks make a word', 'a[ \t]b', 'a[  ]b'],
  ['each script makes its own', '[ジョブ]を[人々]が[ｱｲ]。', '[ジョズ]を[人間]が[ｱｳ]。'],
  ['hiragana is one', '設定[します]。', '設定[しない]。'],
  ['an emoji is one character', 'ok [😀]😀', 'ok [😁]😀'],
  ['a word may only come', 'a c', 'a [b ]c'],
  ['words that stay may lie in the middle', '[a] is [b] ', '[c] is [d] '],
  ['where only blanks stay, nothing is marked', 'a b\u3000c', 'x y\u3000z'],
]) {
  test(name, async () => {
    const [plainA, plainB] = [a, b].map((line) => `${line.replaceAll(/[[\]]/g, '')}\n`)
    assert.equal(await marked(plainA, plainB), `${a}\n${b}`)
  })
}

test('a mark goes on into the next line', async () => {
  for (const options of ['', '-T']) {
    assert.equal(await marked('keep a\nb end\n', 'keep c end\n', options), 'keep [a\n[b] end\nkeep [c] end')
  }
})

test('words are found in cp932, where a second byte may look like a letter', async () => {
  const cwd = folder({a: encode('アアA 1\n', 'cp932'), b: encode('アアB 1\n', 'cp932')})
  const rows = [
    `${CYAN}1c1${RESET}`,
    `${RED}< アア${ON}A${OFF} 1${RESET}`,
    '---',
    `${GREEN}> アア${ON}B${OFF} 1${RESET}`,
  ]
  check(await diffHere(cwd, '--color=always --encoding=cp932 a b'), 1, encode(lines(...rows), 'cp932'))
})

test('colour in a unified diff ends before each line does', async () => {
  const cwd = folder({a: 'f\nsame\nold\r\n', b: 'f\nsame\nnew'})
  const rows = [`\x1b[1m--- x${RESET}`, `\x1b[1m+++ y${RESET}`, `${CYAN}@@ -2,2 +2,2 @@${RESET} f`, ' same']
  rows.push(`${RED}-old${RESET}\r`, `${GREEN}+new${RESET}`, '\\ No newline at end of file')
  check(await diffHere(cwd, '--no-hints --color=always -pU1 -L x -L y a b'), 1, lines(...rows))
})

test('colour in columns', async () => {
  const cwd = folder({a: 'x 1\ngone\nsame\n', b: 'x 2\nsame\nnew\n'})
  const rows = [
    `${RED}x ${ON}1${RESET}  ${CYAN}|${RESET} ${GREEN}x ${ON}2${RESET}`,
    `${RED}gone${RESET} ${RED}<${RESET}`,
    'same   same',
    `     ${GREEN}>${RESET} ${GREEN}new${RESET}`,
  ]
  check(await diffHere(cwd, '--color=always -yt -W 11 a b'), 1, lines(...rows))
})

test('colour adds escapes and changes nothing else, in every format', () => {
  const cwd = folder()
  const format = fc.constantFrom('', '-u', '-c', '-y', '-y -W 24')
  return forAll({pair: pairOf(MIXED_LINES), format, tuning: TINY_WINDOWS}, 80, async ({pair, format, tuning}) => {
    const plain = await diffHere(write(cwd, pair), `${format} a b`)
    const {stdout} = await diffHere(cwd, `--color=always ${format} a b`, {tuning})
    const [first, ...styled] = stdout.split('\x1b')
    assert.equal(styled.length > 0, plain.status === 1)
    assert.equal(first + styled.map((part) => part.replace(/^\[\d+m/, '')).join(''), plain.stdout)
  })
})

test('the kernels paint and lay out lines as the slow way does', () => {
  const cwd = folder()
  const line = lineOf(['ab', 'ab ', '設定', 'ｶﾅ', 'é', '\u0301', '😀', '\t', '\r', '\b', '0123456789 abcdef'], 6)
  const args = fc.constantFrom(
    '-y -W 30',
    '-y -W 61',
    '-yt -W 40',
    '-y --color=always',
    '-u --color=always',
    '-c --color=always',
  )
  const encoding = fc.constantFrom('utf8', 'cp932', 'euc-jp')
  return forAll(
    {files: pairOf(line), args, encoding, kernels: KERNELS},
    150,
    async ({files, args, encoding, kernels}) => {
      write(cwd, {a: encode(files.a, encoding), b: encode(files.b, encoding)})
      // With no room for a line in the output, the kernels leave every one.
      const all = `${args} -a --encoding=${encoding} -L x -L y a b`
      checkSame(await diffHere(cwd, all, {kernels}), await diffHere(cwd, all, {tuning: {outputBytes: 1}}))
    },
  )
})

test('a large change is marked line against line, on both sides', async () => {
  const rows = (year) =>
    numbered(2000, (index) => `${year}-01 ジョブ${index} ${index === 700 ? 'x'.repeat(20_000) : 'ok'}`)
  const {stdout} = await diffHere(folder({a: rows(2025), b: rows(2026)}), '--color=always a b')
  for (const year of [2025, 2026]) assert.equal(stdout.split(`\x1b[7m${year}\x1b[27m-01 ジョブ`).length - 1, 1999)
  assert.equal(stdout.split('\x1b[7m').length - 1, 2 * 1999)
})
