// Files to which several programs wrote, each in its own encoding.
import assert from 'node:assert/strict'
import {test} from 'node:test'
import fc from 'fast-check'
import {forAll, KERNELS} from '../support/arbitraries.mjs'
import {check, diffHere} from '../support/command.mjs'
import {bytesOf, encode, folder, raw, write} from '../support/files.mjs'

const START = '夜間バッチを開始しました\n'
const END = '出力先は共有フォルダーです\n'
const cp932 = (text) => encode(text, 'cp932')

const auto = (files, options = '', more = {}) => diffHere(folder(files), `--decode=auto ${options} a b`, more)

const warning = (first, line, later) =>
  `diff: hint: a starts in ${first}, but line ${line} is in ${later}; each line was read in the encoding that fits it\n`

test('the warning names the first line in the later encoding', async () => {
  const b = `ok\n${START}ok\n${END}`
  check(await auto({a: bytesOf('ok\n', cp932(START), 'ok\n', END), b}), 0, '', warning('cp932', 4, 'UTF-8'))
  check(await auto({a: bytesOf('ok\n', START, 'ok\n', cp932(END)), b}), 0, '', warning('UTF-8', 4, 'cp932'))
  check(await auto({a: `${START}\x1b$B;3ED\x1b(B\n`, b: `${START}山田\n`}), 0, '', warning('UTF-8', 2, 'ISO-2022-JP'))
})

test('the warning is in Japanese too', async () => {
  const result = await auto({a: bytesOf(cp932(START), END), b: START + END}, '', {env: {LANG: 'ja_JP.UTF-8'}})
  const said = 'a は cp932 で始まりますが、2 行目は UTF-8 です。行ごとに適合する文字コードで読み込みました。'
  check(result, 0, '', `diff: hint: ${said}\n`)
})

test('the BOM of the first writer is dropped', async () => {
  const b = `ok\n${START}${END}`
  check(await auto({a: bytesOf('\ufeffok\n', START, cp932(END)), b}), 0, '', warning('UTF-8', 3, 'cp932'))
  check(await auto({a: bytesOf('\ufeffok\n', cp932(START + END)), b}), 0, '')
})

test('JSON names both encodings', async () => {
  const {stdout} = await auto({a: bytesOf(cp932(START), END), b: ''}, '--json')
  assert.deepEqual(JSON.parse(stdout).pairs[0].encodings, {before: 'cp932+UTF-8', after: 'UTF-8'})
})

test('a line that is valid UTF-8 by chance stays in the encoding of its file', async () => {
  check(await auto({a: bytesOf(cp932(START), raw('\xed\x9e\x89\x69\n')), b: `${START}德永\n`}), 0, '')
  check(await auto({a: cp932(`${START}ﾅｼ\n`), b: `${START}ﾅｼ\n`}), 0, '')
})

test('where a file has both encodings, a line that may be in either is refused', async () => {
  const a = bytesOf(cp932(START), END, 'é\n')
  const message =
    'diff: a: has lines in UTF-8 and in cp932, and line 3 may be in either; ' +
    'to read all in one encoding, name it with --decode=NAME and add -a\n'
  for (const last of ['é', 'ﾃｩ']) check(await auto({a, b: `${START}${END}${last}\n`}), 2, '', message)
})

test('lines in EUC-JP are not read as half-width kana in a file in cp932', async () => {
  const a = bytesOf(cp932(START + END + START.replace('開始', '終了')), encode('しました\n', 'euc-jp'))
  check(
    await auto({a, b: `${START}､ｷ､ﾞ､ｷ､ｿ\n`}),
    2,
    '',
    /^diff: a: cannot tell its encoding \(it may be cp932 or EUC-JP\)/,
  )
})

test('a named encoding holds for every line', async () => {
  const cwd = folder({a: bytesOf(cp932(START), '東京\n'), b: START})
  check(await diffHere(cwd, '--decode=cp932,utf8 a b'), 1, '2d1\n< 譚ｱ莠ｬ\n')
})

test('a log with two writers is read line by line, however small the windows', () => {
  const cwd = folder()
  const line = fc.tuple(fc.constantFrom(START, END, 'ok\n'), fc.constantFrom('utf8', 'cp932'))
  return forAll(
    {rows: fc.array(line, {maxLength: 12}), windowBytes: fc.integer({min: 16, max: 99}), kernels: KERNELS},
    100,
    async ({rows, windowBytes, kernels}) => {
      const all = [[START + END, 'cp932'], ...rows, [START + END, 'utf8']]
      write(cwd, {a: bytesOf(...all.map((row) => encode(...row))), b: all.map(([text]) => text).join('')})
      const firstUnicode = rows.findIndex(([text, encoding]) => text !== 'ok\n' && encoding === 'utf8')
      const lineNumber = 3 + (firstUnicode < 0 ? rows.length : firstUnicode)
      const result = await diffHere(cwd, '--decode=auto a b', {kernels, tuning: {windowBytes}})
      check(result, 0, '', warning('cp932', lineNumber, 'UTF-8'))
    },
  )
})

for (const [encoding, name, appended] of [
  ['utf16le', 'UTF-16LE', 'done ok!\r\n'],
  ['utf16le', 'UTF-16LE', 'done ok\r\nx'],
  ['utf16le', 'UTF-16LE', 'done ok\n'],
  ['utf16be', 'UTF-16BE', 'done ok!\r\n'],
  ['utf16be', 'UTF-16BE', 'done ok\n'],
]) {
  test(`${name} with ${JSON.stringify(appended)} appended in single bytes is refused with the offset`, async () => {
    const a = bytesOf(encode('\ufeffstart\r\n', encoding), appended)
    const remedy = 'to compare the bytes as they are, give -a without --decode'
    check(await auto({a, b: ''}), 2, '', `diff: a: single-byte text follows the ${name} at offset 16; ${remedy}\n`)
  })
}

test('UTF-16 whose characters have the byte of a line feed is read', async () => {
  for (const encoding of ['utf16le', 'utf16be']) {
    const text = 'a…ਸਤਿ മലയാളം\n山上'
    check(await auto({a: encode(`\ufeff${text}`, encoding), b: text}), 0, '')
  }
})
