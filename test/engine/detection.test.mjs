import assert from 'node:assert/strict'
import {test} from 'node:test'
import fc from 'fast-check'
import iconv from 'iconv-lite'
import {forAll, KERNELS} from '../support/arbitraries.mjs'
import {check, diff, diffHere, run} from '../support/command.mjs'
import {encode, folder, numbered, raw, write} from '../support/files.mjs'

const JAPANESE = '夜間バッチを開始しました\n出力先は共有フォルダーです\n'
const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)))
const byIconv = (text, encoding) => run('.', 'iconv', ['-f', 'UTF-8', '-t', encoding], {input: text}).bytes

for (const [encoding, text, name = encoding] of [
  ['ISO-2022-JP', JAPANESE],
  ['EUC-JP-MS', `${JAPANESE}髙橋 ①\n`, 'EUC-JP'],
  ['CP932', 'ﾔﾏﾀﾞ ﾀﾛｳ\n', 'cp932'],
  ['GBK', '无法打开配置文件\n', 'GB18030'],
  ['BIG5', '無法開啟設定檔案\n', 'Big5'],
  ['EUC-KR', '설정 파일을 열 수 없습니다\n', 'cp949'],
  ['KOI8-R', 'не удалось открыть файл\n'],
  ['CP1251', 'не удалось открыть файл\n', 'cp1251'],
  ['CP1252', 'Größe der Datei\n', 'cp1252'],
  ['ISO-8859-2', 'nie można otworzyć źródła\n'],
]) {
  test(`auto reads ${encoding} against its UTF-8 copy, and JSON names it`, () => {
    const cwd = folder({a: byIconv(`${text}port=1\n`, encoding), b: `${text}port=2\n`})
    const [{encodings, hunks}] = JSON.parse(diff(cwd, '--decode=auto --json a b').stdout).pairs
    assert.deepEqual(encodings, {before: name, after: 'UTF-8'})
    assert.deepEqual(
      hunks.flatMap(({lines}) => lines.map((line) => line.text)),
      ['port=1', 'port=2'],
    )
  })
}

test('a single-byte encoding on both sides is refused, with the option that settles it', () => {
  const cwd = folder({a: encode('файл не найден 1\n', 'cp1251'), b: encode('файл не найден 2\n', 'cp1251')})
  check(diff(cwd, '--decode=auto a b'), 2, '', /^diff: a: cannot tell its encoding \(it may be cp1251.*--decode=NAME/)
})

test('a garbled copy is not the same as its original', () => {
  const original = encode(JAPANESE, 'euc-jp')
  assert.equal(diff(folder({a: original, b: original.toString('latin1')}), '-q --decode=auto a b').status, 1)
})

for (const signs of ['α β γ', 'Δ', '1 ½', '¼ ¾', 'Ele é bom', 'и']) {
  test(`UTF-8 that has only ${signs} is not taken for EUC-JP`, async () => {
    const cwd = folder({a: `${signs} 1\n`, b: `${signs} 2\n`, marked: `\ufeff${signs} 1\n`})
    check(await diffHere(cwd, '--decode=auto a b'), 1, `1c1\n< ${signs} 1\n---\n> ${signs} 2\n`)
    check(await diffHere(cwd, '--decode=auto a marked'), 0, '')
  })
}

test('UTF-8 with a control is read as that, where other encodings would be damaged', async () => {
  check(await diffHere(folder({a: 'x\x85\n', b: 'y\x85\n'}), '-a --decode=auto a b'), 1, '1c1\n< x\x85\n---\n> y\x85\n')
})

test('UTF-8 is not the same as a copy that was read as EUC-JP', async () => {
  assert.notEqual((await diffHere(folder({a: 'α β γ\n', b: '留 硫 粒\n'}), '--decode=auto a b')).status, 0)
})

test("cp1252's signs are not taken for half-width kana", async () => {
  for (const signs of ['±0.5', '¥10', '© 2026']) {
    const cwd = folder({a: encode(`${signs}\n`, 'cp1252'), b: 'none\n'})
    check(await diffHere(cwd, '--decode=auto a b'), 2, '', /cannot tell its encoding/)
  }
})

test('codes of one half-width kana are read', async () => {
  for (const encoding of ['cp932', 'euc-jp']) {
    const [a, b] = ['ｳ', 'ｵ'].map((last) => encode(`1,ｱ\n2,ｲ\n3,ﾒ\n4,${last}\n`, encoding))
    check(await diffHere(folder({a, b}), '--decode=auto a b'), 1, '4c4\n< 4,ｳ\n---\n> 4,ｵ\n')
  }
})

test('a few words are enough to tell a garbled copy', async () => {
  for (const [text, own, wrong] of [
    ['1,100円\n2,200円\n', 'euc-jp', 'latin1'],
    ['山田太郎\n大阪府\n', 'euc-jp', 'cp932'],
    ['1,ｽｽﾞｷ\n', 'cp932', 'euc-jp'],
    ['渡邊\n齋藤\n', 'cp932', 'cp1252'],
  ]) {
    const a = encode(text, own)
    assert.notEqual((await diffHere(folder({a, b: iconv.decode(a, wrong)}), '--decode=auto a b')).status, 0, text)
  }
})

test('a line of cp932 that is valid UTF-8 by chance stays cp932', async () => {
  const a = joined(encode(JAPANESE, 'cp932'), raw('\xed\x9e\x89\x69\n'))
  check(await diffHere(folder({a, b: `${JAPANESE}德永\n`}), '--decode=auto a b'), 0, '')
})

test('the warning names the encoding that a file starts in', async () => {
  const cwd = folder({a: `${JAPANESE}\x1b$B;3ED\x1b(B\n`, b: `${JAPANESE}山田\n`})
  check(await diffHere(cwd, '--decode=auto a b'), 0, '', /a starts in UTF-8, but line 3 is in ISO-2022-JP/)
})

test('a log with two writers is read line by line, however small the windows', () => {
  const cwd = folder()
  const line = fc.tuple(fc.constantFrom(...JAPANESE.split(/(?<=\n)/), 'ok\n'), fc.constantFrom('utf8', 'cp932'))
  return forAll(
    {rows: fc.array(line, {maxLength: 12}), windowBytes: fc.integer({min: 16, max: 99}), kernels: KERNELS},
    150,
    async ({rows, windowBytes, kernels}) => {
      const all = [[JAPANESE, 'cp932'], ...rows, [JAPANESE, 'utf8']]
      write(cwd, {a: joined(...all.map((row) => encode(...row))), b: all.map(([text]) => text).join('')})
      const result = await diffHere(cwd, '--decode=auto a b', {kernels, tuning: {windowBytes}})
      check(result, 0, '', /^diff: hint: a starts in cp932, but line \d+ is in UTF-8/)
    },
  )
})

test('under -a a damaged byte equals only itself, and is shown', () => {
  const damaged = (byte) => joined(encode(JAPANESE, 'cp932'), raw(`x${byte}\n`))
  const cwd = folder({a: damaged('\xff'), b: damaged('\xfe'), c: joined(JAPANESE, raw('x\xff\n'))})
  check(diff(cwd, '--decode=auto a b'), 2, '', /^diff: a: byte 0xFF at offset \d+ is not valid cp932; .* -a\n$/)
  check(diff(cwd, '-a --decode=auto a b'), 1, '3c3\n< x\\x{FF}\n---\n> x\\x{FE}\n')
  check(diff(cwd, '-a --decode=cp932,utf8 a c'), 0, '')
})

test('UTF-16 with single bytes appended is refused with the offset', () => {
  const cwd = folder({a: joined(encode('\ufeffstart\r\n', 'utf16le'), 'done ok!\r\n'), b: ''})
  check(diff(cwd, '--decode=auto a b'), 2, '', /^diff: a: single-byte text follows the UTF-16LE at offset 16;/)
})

test('--normalize takes spellings as equal, in lines and names, and prints lines unchanged', () => {
  const cwd = folder({'a/が': 'か\u3099 \u301c\nｱ\n', 'b/か\u3099': 'が \uff5e\nア\n'})
  const {stdout} = diff(cwd, '--normalize --no-hints a b')
  assert.equal(stdout.slice(stdout.indexOf('\n')), '\n2c2\n< ｱ\n---\n> ア\n')
  check(diff(cwd, '--normalize=nfkc a b'), 0, '')
})

const LATE = numbered(3000)

for (const [name, files, cause, args = []] of [
  ['twins', {a: '1\uff5e9\n', b: '1\u301c9\n'}, /U\+FF5E .* U\+301C/],
  ['decomposed kana', {a: 'が\n', b: 'か\u3099\n'}, /U\+304C .* U\+304B U\+3099/],
  ['a no-break space', {a: 'a b\n', b: 'a\xa0b\n'}, /U\+0020 .* U\+00A0/],
  ['CR CR LF', {a: 'k\r\r\n', b: 'k\r\n'}, /CR CR LF/],
  ['CRLF after the first line', {a: 'x\nk\r\n', b: 'x\nk\n'}, /CRLF in a/],
  ['cp932 past the text rule', {a: LATE + JAPANESE, b: encode(LATE + JAPANESE, 'cp932')}, /b looks like cp932/],
  ['UTF-8 that passes as cp932', {a: encode('あい\n', 'cp932'), b: 'あい\n'}, /b .* UTF-8/, ['--encoding=cp932']],
  ['names that look alike', {'a/が': '', 'b/か\u3099': ''}, /look alike/],
]) {
  test(`the hint for ${name} names the cause, and its options work`, () => {
    const cwd = folder(files)
    const {status, stderr} = diff(cwd, [...args, 'a', 'b'])
    assert.equal(status, 1)
    assert.match(stderr, cause)
    check(diff(cwd, [...args, .../ use (.*)/.exec(stderr)[1].split(' '), 'a', 'b']), 0, '')
  })
}

test('what no option can settle is named without a remedy', () => {
  for (const [b, cause] of [
    ['a\u200bb\n', /has nothing where that has U\+200B\n$/],
    ['a\rb\n', /CR without an LF[^;]*\n$/],
  ]) {
    assert.match(diff(folder({a: 'ab\n', b}), 'a b').stderr, cause)
  }
})
