// The hints about encodings, line ends and characters that look alike.
import assert from 'node:assert/strict'
import {writeFileSync} from 'node:fs'
import {describe, test} from 'node:test'
import {gzipSync} from 'node:zlib'
import {check, diffHere} from '../support/command.mjs'
import {bytesOf, encode, folder, numbered, raw} from '../support/files.mjs'

const JAPANESE = '# 夜間バッチの設定です\nhost = db1\n出力先 = 共有フォルダー\n'
const WESTERN = '# Réglages généraux\nhost = db1\nstraße = Köln\n'
const PROSE = `${'夜間の処理を開始しました。'.repeat(5)}\n`.repeat(9)
const PAST_THE_TEXT_RULE = numbered(3000)
const BINARY = 'Binary files a and b differ\n'

const crlf = (text) => text.replaceAll('\n', '\r\n')

async function hintsFor(files, options = '', LANG = 'C.UTF-8') {
  const {stderr} = await diffHere(folder(files), `${options} a b`, {env: {LANG}})
  return stderr.replaceAll('diff: hint: ', '').trimEnd()
}

describe('the options that a hint offers make the files equal', () => {
  const saved = (text, encoding) => ({a: text, b: encode(text, encoding)})

  for (const [name, files, cause, args = []] of [
    ['a BOM', {a: JAPANESE, b: `\ufeff${JAPANESE}`}, /only b starts with a byte order mark/],
    ['CRLF', {a: JAPANESE, b: crlf(JAPANESE)}, /CRLF in b and in LF in a/],
    ['CRLF after the first line', {a: 'x\nk\r\n', b: 'x\nk\n'}, /CRLF in a and in LF in b/],
    ['CR CR LF', {a: 'k\r\r\n', b: 'k\r\n'}, /CR CR LF/],
    ['CR CR LF under --strip-trailing-cr', {a: 'k\r\r\n', b: 'k\r\n'}, /CR CR LF/, ['--strip-trailing-cr']],
    ['a BOM and CRLF', {a: JAPANESE, b: `\ufeff${crlf(JAPANESE)}`}, /byte order mark[^]*CRLF/],
    ['UTF-16LE with CRLF', {a: JAPANESE, b: encode(`\ufeff${crlf(JAPANESE)}`, 'utf16le')}, /like UTF-16LE[^]*CRLF/],
    ['UTF-16BE', {a: JAPANESE, b: encode(`\ufeff${JAPANESE}`, 'utf16be')}, /b looks like UTF-16BE/],
    ['UTF-16LE without a BOM', saved(JAPANESE, 'utf16le'), /b looks like UTF-16LE/],
    ['UTF-16LE with neither a BOM nor much ASCII', saved(PROSE, 'utf16le'), /b looks like UTF-16LE/],
    ['UTF-16LE with colours', saved('\x1b[1mstarted\n', 'utf16le'), /use --decode=auto -a\n/],
    ['cp932', saved(JAPANESE, 'cp932'), /b looks like cp932 text, not UTF-8/],
    ['cp932 with one rare kanji', saved('user=齋藤\n', 'cp932'), /b looks like cp932/],
    ['cp932 past the text rule', saved(PAST_THE_TEXT_RULE + JAPANESE, 'cp932'), /b looks like cp932/],
    [
      'cp932 with damage',
      {a: bytesOf(JAPANESE, raw('k\xff')), b: bytesOf(encode(JAPANESE, 'cp932'), raw('k\xff'))},
      /b looks like cp932.*use --decode=auto -a\n/,
    ],
    ['EUC-JP', saved(JAPANESE, 'euc-jp'), /b looks like EUC-JP/],
    ['EUC-JP with one word that also fits cp932', saved('name=山田\n', 'euc-jp'), /b looks like EUC-JP/],
    ['EUC-JP with half-width kana', saved('a=ﾃｽﾄ\n', 'euc-jp'), /b looks like EUC-JP/],
    [
      'ISO-2022-JP past the text rule',
      {a: `${PAST_THE_TEXT_RULE}山田\n`, b: `${PAST_THE_TEXT_RULE}\x1b$B;3ED\x1b(B\n`},
      /b looks like ISO-2022-JP/,
    ],
    ['cp1252', saved(WESTERN, 'cp1252'), /b looks like cp1252/],
    ['a word of cp1251', saved('name=ИМЯ\n', 'cp1251'), /may be cp1251 text.* use --decode=UTF-8,cp1251\n/],
    ['UTF-8 in cp932', saved(JAPANESE, 'cp932'), /a looks like UTF-8 text, not cp932/, ['--encoding=cp932']],
    ['UTF-8 that passes as cp932', saved('あい\n', 'cp932'), /a looks like UTF-8/, ['--encoding=cp932']],
    [
      'EUC-JP that passes as cp932',
      {a: encode('しました\n', 'cp932'), b: encode('しました\n', 'euc-jp')},
      /b looks like EUC-JP/,
      ['--encoding=cp932'],
    ],
    ['twins', {a: '1\uff5e9\n', b: '1\u301c9\n'}, /has U\+FF5E where that has U\+301C;/],
    ['decomposed kana', {a: 'が\n', b: 'か\u3099\n'}, /has U\+304C where that has U\+304B U\+3099;/],
    ['a no-break space', {a: 'a b\n', b: 'a\xa0b\n'}, /has U\+0020 where that has U\+00A0;.* --normalize=nfkc\n/],
    ['names that look alike', {'a/が': '', 'b/か\u3099': ''}, /look alike/],
  ]) {
    test(name, async () => {
      const cwd = folder(files)
      const hinted = await diffHere(cwd, [...args, 'a', 'b'])
      assert.match(hinted.stderr, cause)
      check(await diffHere(cwd, [...args, '--no-hints', 'a', 'b']), 1, hinted.bytes)
      const offered = [...hinted.stderr.matchAll(/, use (.*)$/gm)].flatMap(([, options]) => options.split(' '))
      check(await diffHere(cwd, [...args, ...offered, 'a', 'b']), 0, '')
    })
  }
})

describe('the words, in English and in Japanese', () => {
  for (const [name, files, english, japanese, options] of [
    [
      'a BOM',
      {a: 'k\n', b: '\ufeffk\n'},
      'only b starts with a byte order mark (BOM); to drop it, use --decode=auto',
      'b だけ、先頭に BOM があります。BOM を無視するには、--decode=auto を指定してください。',
    ],
    [
      'another encoding',
      {a: encode(JAPANESE, 'cp932'), b: ''},
      'a looks like cp932 text, not UTF-8; to compare characters, use --decode=auto',
      'a の文字コードは UTF-8 ではなく、cp932 のようです。文字として比較するには、--decode=auto を指定してください。',
    ],
    [
      'a guess',
      {a: encode('файл не найден\n', 'cp1251'), b: encode('файл найден\n', 'cp1251')},
      'a is not UTF-8, and may be cp1251 text; to compare characters on that guess, use --decode=cp1251',
      'a の文字コードは UTF-8 ではありません。cp1251 の可能性があります。この推定で比較するには、--decode=cp1251 を指定してください。',
    ],
    [
      'a guess in a tree',
      {'a/f': encode('файл не найден\n', 'cp1251'), 'b/f': ''},
      'a/f is not UTF-8, and may be cp1251 text; --decode can be given names for this pair alone',
      'a/f の文字コードは UTF-8 ではありません。cp1251 の可能性があります。この 2 ファイルだけを比較する場合は、--decode で文字コードを指定できます。',
    ],
    [
      'a control byte',
      {a: 'job started\n', b: 'job started\n\x1a'},
      'b counts as binary for the control byte 0x1A at offset 12; to compare it as text, use -a',
      'b は、オフセット 12 に制御文字 0x1A があるため、バイナリとみなしました。テキストとして比較するには、-a を指定してください。',
    ],
    [
      'a control in decoded text',
      {a: encode('\ufeffjob started\x85\n', 'utf16le'), b: ''},
      'a counts as binary for the byte 0xC2 at offset 11 of its decoded text, which is not printable UTF-8; to compare it as text, use -a',
      'a は、変換後のオフセット 11 に UTF-8 で表示できないバイト 0xC2 があるため、バイナリとみなしました。テキストとして比較するには、-a を指定してください。',
      '--decode=auto',
    ],
    [
      'an invisible character',
      {a: 'k\nab\n', b: 'k\na\u200bb\n'},
      "line 2 of a only looks like the other file's: it has nothing where that has U+200B",
      'a の 2 行目は、見た目は同じでも文字が異なります（文字なし と U+200B）。',
    ],
    [
      'a yen sign',
      {a: 'C:\\job\n', b: 'C:¥job\n'},
      "line 1 of a only looks like the other file's: it has U+005C where that has U+00A5",
      'a の 1 行目は、見た目は同じでも文字が異なります（U+005C と U+00A5）。',
    ],
    [
      'an overline',
      {a: '\u203e/job\n', b: '~/job\n'},
      "line 1 of a only looks like the other file's: it has U+203E where that has U+007E",
      'a の 1 行目は、見た目は同じでも文字が異なります（U+203E と U+007E）。',
    ],
    [
      'a compatibility ideograph, on a later line than a wave dash',
      {a: '\uff5e\n\u795e田\n', b: '\u301c\n\ufa19田\n'},
      "line 2 of a only looks like the other file's: it has U+795E where that has U+FA19; U+FA19 is a compatibility " +
        "ideograph, which in a person's name is another letter; to take them as equal even so, use --normalize",
      'a の 2 行目は、見た目は同じでも文字が異なります（U+795E と U+FA19）。U+FA19 は CJK 互換漢字で、人名では別の文字として扱われます。' +
        'それでも同じ文字とみなすには、--normalize を指定してください。',
    ],
    [
      'a compatibility ideograph that both lines have',
      {a: '\ufa19田\uff5e\n', b: '\ufa19田\u301c\n'},
      "line 1 of a only looks like the other file's: it has U+FF5E where that has U+301C; to take them as equal, use --normalize",
      'a の 1 行目は、見た目は同じでも文字が異なります（U+FF5E と U+301C）。同じ文字とみなすには、--normalize を指定してください。',
    ],
    [
      'names',
      {'a/\uff5e': '', 'a/x': '', 'b/\u301c': '', 'b/x': ''},
      '\uff5e in a and \u301c in b look alike, but one has U+FF5E where the other has U+301C; to pair them, use --normalize',
      'a の \uff5e と b の \u301c は、見た目は同じでも文字が異なります（U+FF5E と U+301C）。同じ名前とみなすには、--normalize を指定してください。',
    ],
    [
      'names with a compatibility ideograph',
      {'a/\ufa19': '', 'b/\u795e': ''},
      '\ufa19 in a and \u795e in b look alike, but one has U+FA19 where the other has U+795E; U+FA19 is a compatibility ' +
        "ideograph, which in a person's name is another letter; to pair them even so, use --normalize",
      'a の \ufa19 と b の \u795e は、見た目は同じでも文字が異なります（U+FA19 と U+795E）。U+FA19 は CJK 互換漢字で、人名では別の文字として扱われます。' +
        'それでも同じ名前とみなすには、--normalize を指定してください。',
    ],
    [
      'a pattern on a line in another encoding',
      {a: raw('x\xba\xbd\n'), b: 'x\n'},
      'line 1 of a is not UTF-8 text, so the options may have hidden a real difference; name its encoding with --encoding or --decode',
      'a の 1 行目は UTF-8 のテキストではないため、オプションによって差異を見落としたおそれがあります。--encoding または --decode で文字コードを指定してください。',
      '-a --mask x.*',
    ],
  ]) {
    test(name, async () => {
      assert.equal(await hintsFor(files, options), english)
      assert.equal(await hintsFor(files, options, 'ja_JP.UTF-8'), japanese)
    })
  }

  test('one name in two encodings', async () => {
    for (const encoding of ['cp932', 'euc-jp']) {
      const cwd = folder({'a/': '', 'b/設定': ''})
      writeFileSync(bytesOf(`${cwd}/a/`, encode('設定', encoding)), '')
      const said = async (LANG) => (await diffHere(cwd, 'a b', {env: {LANG}})).stderr
      assert.match(
        await said('C'),
        / in a and 設定 in b look alike, but are in different encodings; to pair them, use --normalize\n$/,
      )
      assert.match(
        await said('ja_JP.UTF-8'),
        /b の 設定 は、見た目は同じでも文字コードが異なります。同じ名前とみなすには/,
      )
      check(await diffHere(cwd, '--normalize a b'), 0, '')
    }
  })
})

test('a lone CR is named without a remedy, if only one file has it', async () => {
  assert.match(await hintsFor({a: 'ab\n', b: 'a\rb\n'}), /^b .*CR without an LF[^;]*$/)
  assert.equal(await hintsFor({a: 'a\rc\n', b: 'a\rb\n'}), '')
})

test('what plainly differs gets no hint', async () => {
  assert.equal(await hintsFor({a: '\ufeff開始\r\n', b: '\ufeff停止\r\n'}), '')
  assert.equal(await hintsFor({'a/開始': '', 'b/停止': ''}), '')
})

test('a cause is found at either end of a large change, and in a later pair after many changes', async () => {
  const many = (word) => numbered(20_000, (index) => `${word} ${index}`)
  assert.match(await hintsFor({a: `k\r\n${many('old')}`, b: many('new')}), /CRLF in a/)
  assert.match(await hintsFor({a: `${many('old')}k\r\n`, b: many('new')}), /CRLF in a/)

  const scattered = (word) => numbered(300, (index) => `${word}\n${index}`)
  const tree = {'a/1': scattered('旧'), 'b/1': scattered('新'), 'a/2': 'k\r\n', 'b/2': 'k\n'}
  assert.match(await hintsFor(tree), /CRLF in a\/2/)
})

test('no option is offered that would be refused', async () => {
  const a = bytesOf(encode('\ufeffstart\n', 'utf16le'), 'done ok!\r\n')
  assert.equal(await hintsFor({a, b: 'start\n'}), 'a looks like UTF-16LE text, not UTF-8')
})

test('real binaries get no hint, even if they start as text', async () => {
  check(await diffHere(folder({a: gzipSync(numbered(999)), b: gzipSync(numbered(1000))}), 'a b'), 1, BINARY)
  const document = (count) => bytesOf(raw(`%\xe2\xe3\xcf\xd3\n${numbered(2000)}`), gzipSync(numbered(count)))
  check(await diffHere(folder({a: document(9000), b: document(9001)}), 'a b'), 1, BINARY)
})

test('a cause is named once a run', async () => {
  const hints = await hintsFor({'a/1': 'x\n', 'a/2': 'y\n', 'b/1': 'x\r\n', 'b/2': 'y\r\n'})
  assert.match(hints, /^[^\n]*CRLF in b\/1[^\n]*$/)
})

test('there is no hint under -q, or where an option covers the cause', async () => {
  for (const option of ['-q', '-b', '-w', '--strip-trailing-cr']) {
    assert.equal(await hintsFor({a: 'x\n1\n', b: 'x\r\n2\r\n'}, option), '', option)
  }
})
