// What `--decode=auto` reads, and what it refuses.
import assert from 'node:assert/strict'
import {describe, test} from 'node:test'
import {check, diffHere} from '../support/command.mjs'
import {bytesOf, decode, encode, folder, numbered, raw} from '../support/files.mjs'

const JAPANESE = '夜間バッチを開始しました\n出力先は共有フォルダーです\n'

const auto = (files, options = '') => diffHere(folder(files), `--decode=auto ${options} a b`)

/** Two files in one encoding, which differ in a last line of ASCII. */
const edited = (text, encoding) => ({
  a: encode(`${text}\nport=1\n`, encoding),
  b: encode(`${text}\nport=2\n`, encoding),
})

const unclear = (path, names) =>
  `diff: ${path}: cannot tell its encoding (it may be ${names}); name it with --decode=NAME or --decode=NAME,NAME\n`
const UNCLEAR = /^diff: a: cannot tell its encoding/

async function encodingsOf(files, options = '') {
  const {stdout, stderr} = await auto(files, `--json ${options}`)
  const [pair] = JSON.parse(stdout).pairs
  assert.ok(pair, stderr)
  return [pair.encodings.before, pair.encodings.after]
}

describe('against its copy in UTF-8', () => {
  for (const [encoding, text] of [
    ['cp932', '東京'],
    ['cp932', 'ﾔﾏﾀﾞ ﾀﾛｳ'],
    ['cp932', 'ﾀｶﾊｼ'],
    ['EUC-JP', '山田'],
    ['EUC-JP', '山田太郎'],
    ['EUC-JP', '髙橋さんの手順 ①'],
    ['GB18030', '无法打开配置文件'],
    ['Big5', '無法開啟設定檔案'],
    ['cp949', '설정 파일을 열 수 없습니다'],
    ['KOI8-R', 'не удалось открыть файл'],
    ['KOI8-U', 'не вдалося відкрити файл'],
    ['cp1251', 'не удалось открыть файл'],
    ['cp866', 'не удалось открыть файл'],
    ['ISO-8859-5', 'не удалось открыть файл'],
    ['cp1252', 'Größe der Datei'],
    ['cp1252', 'la línea «uno» no es válida'],
    ['cp850', 'Größe für Änderungen'],
    ['ISO-8859-2', 'nie można otworzyć źródła'],
    ['cp1250', 'nie można otworzyć źródła'],
    ['cp1254', 'dosya açılamadı, değişiklik yok'],
    ['cp1257', 'nepavyko įkelti rinkmenų sąrašo'],
    ['cp1253', 'το αρχείο δεν βρέθηκε'],
    ['cp1255', 'לא ניתן לפתוח את הקובץ'],
    ['cp1256', 'تعذر فتح الملف'],
    ['cp874', 'ไม่สามารถเปิดแฟ้ม'],
  ]) {
    test(`${text} in ${encoding} is the same, and JSON names the encoding`, async () => {
      const a = encode(`name=${text}\n`, encoding)
      check(await auto({a, b: `name=${text}\n`}), 0, '')
      assert.deepEqual(await encodingsOf({a, b: `name=${text}\nmore\n`}), [encoding, 'UTF-8'])
      assert.deepEqual(await encodingsOf({a: `name=${text}\nmore\n`, b: a}), ['UTF-8', encoding])
    })
  }

  test('a likely reading shows a difference, but does not make the files the same', async () => {
    const a = encode('name=ИМЯ\n', 'cp1251')
    check(await auto({a, b: 'name=ИМЯ\nmore\n'}), 1, '1a2\n> more\n')
    check(await auto({a, b: 'name=ИМЯ\n'}), 2, '', UNCLEAR)
    check(await auto({a, b: 'name=ИМЯ\r\n'}), 1, '1c1\n< name=ИМЯ\n---\n> name=ИМЯ\r\n', /CRLF/)
    for (const [option, b] of [
      ['--strip-trailing-cr', 'name=ИМЯ\r\n'],
      ['-w', 'name= ИМЯ\n'],
      ['-i', 'NAME=ИМЯ\n'],
      ['-B', 'name=ИМЯ\n\n'],
      ['-I more', 'name=ИМЯ\nmore\n'],
    ]) {
      check(await auto({a, b}, option), 2, '', UNCLEAR)
    }
  })
})

describe('a garbled copy', () => {
  test('of a whole text is read as what it is', async () => {
    const a = encode(JAPANESE, 'euc-jp')
    check(await auto({a, b: a.toString('latin1')}, '-q'), 1, 'Files a and b differ\n')
  })

  for (const [text, own, wrong] of [
    ['1,100円\n2,200円', 'euc-jp', 'latin1'],
    ['山田太郎', 'euc-jp', 'cp932'],
    ['山田', 'euc-jp', 'cp932'],
    ['山田', 'euc-jp', 'gbk'],
    ['古謝', 'euc-jp', 'cp949'],
    ['1,ｽｽﾞｷ', 'cp932', 'euc-jp'],
    ['ﾀｶﾊｼ', 'cp932', 'euc-jp'],
    ['ﾐｶ', 'cp932', 'euc-jp'],
    ['ｻ', 'cp932', 'cp1252'],
    ['渡邊\n齋藤', 'cp932', 'cp1252'],
    ['α β γ', 'utf8', 'euc-jp'],
    ['değişiklik', 'cp1254', 'cp1252'],
    ['открыть', 'cp1251', 'koi8-r'],
  ]) {
    test(`of ${JSON.stringify(text)} in ${own}, read as ${wrong}, is not the same`, async () => {
      const a = encode(`${text}\n`, own)
      assert.notEqual((await auto({a, b: decode(a, wrong)})).status, 0)
    })
  }
})

describe('two legacy files', () => {
  test('whose readings have no evidence but each other are refused', async () => {
    const files = {a: raw('id,v\n1,\xa9\n'), b: raw('id,v\n1,\xe9\n')}
    check(await auto(files), 2, '', UNCLEAR)
    check(await auto(files, '--table'), 2, '', UNCLEAR)
    check(await auto({a: encode('он\n', 'cp1251'), b: encode('он\n', 'koi8-r')}), 2, '', UNCLEAR)
  })

  test('are the same if one has evidence of its own', async () => {
    check(await auto({a: encode('山田\n', 'euc-jp'), b: encode('山田\n', 'cp932')}), 0, '')
    const text = 'Не удалось открыть файл конфигурации. Проверьте права доступа и повторите попытку.\n'
    check(await auto({a: encode(text, 'cp1251'), b: encode(text, 'koi8-r')}), 0, '')
    check(await auto(edited(text, 'cp1251')), 2, '', unclear('a', 'cp1251'))
  })

  test('with the same bytes are the same, whatever their encoding', async () => {
    const a = raw('k\n\xba\xbd\n')
    check(await auto({a, b: a}), 0, '')
    check(await auto({a, b: a}, '--key k'), 0, '')
  })

  test('with no word in common: a sure file settles the other, if that is its likeliest encoding', async () => {
    const b = encode('平均\n', 'euc-jp')
    assert.deepEqual(await encodingsOf({a: encode(JAPANESE, 'euc-jp'), b}), ['EUC-JP', 'EUC-JP'])
    check(await auto({a: JAPANESE, b}), 2, '', unclear('b', 'EUC-JP or cp932 or GB18030'))
  })

  for (const [encoding, text] of [
    ['cp932', '設定'],
    ['cp932', '100円'],
    ['cp932', 'sz=10×8;'],
    ['EUC-JP', 'sz=10×8;'],
    ['cp932', 'ファイル'],
    ['EUC-JP', 'ファイル'],
    ['EUC-JP', 'ﾃｽﾄ'],
    ['GB18030', '无法打开配置文件，请检查权限'],
    ['Big5', '無法開啟設定檔案，請檢查權限'],
    ['cp949', '설정 파일을 열 수 없습니다'],
  ]) {
    test(`${text} in ${encoding} is read on its own evidence`, async () => {
      assert.deepEqual(await encodingsOf(edited(text, encoding)), [encoding, encoding])
    })
  }

  for (const [encoding, ...words] of [
    ['koi8-r', 'Файл', 'в', 'при', 'тип', 'образа', 'использ'],
    ['cp1251', 'Не', 'ЧИСЛО', 'В'],
    ['cp1252', '»', '±0.5', '¥10', '© 2026', 'Ø', '×', 'È', 'STRÄNG', 'Ägypten'],
    ['cp850', 'für', 'Lösch'],
    ['cp1254', 'İçeri', 's’i'],
    ['iso-8859-2', 'wartość'],
    ['cp1253', 'Μη', 'ΓΡΑΜΜΗ'],
    ['cp1256', 'إعدادات'],
    ['cp874', 'ถาดกระด'],
    ['gbk', '模板', '佳能'],
    ['big5', '失敗', '文件'],
  ]) {
    test(`a word in ${encoding} is refused, and not read as Japanese`, async () => {
      for (const word of words) {
        const {status, stderr} = await auto(edited(word, encoding))
        assert.deepEqual([word, status, UNCLEAR.test(stderr)], [word, 2, true])
      }
    })
  }

  test('the local encoding needs less evidence', async () => {
    assert.deepEqual(await encodingsOf(edited('Größe', 'cp1252'), '--encoding=cp1252'), ['cp1252', 'cp1252'])
    assert.deepEqual(await encodingsOf(edited('打开文件', 'gbk'), '--encoding=GBK'), ['GBK', 'GBK'])
    check(await auto(edited('横', 'euc-jp')), 2, '', UNCLEAR)
    assert.deepEqual(await encodingsOf(edited('横', 'euc-jp'), '--encoding=eucjp'), ['EUC-JP', 'EUC-JP'])
  })
})

describe('half-width kana, as banks write them', () => {
  for (const name of ['ﾀｶﾊｼ', 'ﾔﾏﾀﾞ ﾀﾛｳ', 'ｶ)ﾋﾀﾁｼﾖｳｶｲ', 'ｻﾄｳ ﾕｳｺ', 'ﾐｽﾞﾎ ﾄｳｷﾖｳ', 'ﾓﾘﾓﾄ', 'ｷｬﾝｾﾙ', 'ﾓﾓ', 'ﾇﾍﾗ7']) {
    test(`${name} is read`, async () => {
      const [a, b] = [100, 200].map((yen) => encode(`20001${name}   ${yen}\r\n`, 'cp932'))
      check(await auto({a, b}), 1, `1c1\n< 20001${name}   100\r\n---\n> 20001${name}   200\r\n`)
    })
  }

  test('codes of one kana are read', async () => {
    for (const encoding of ['cp932', 'euc-jp']) {
      const [a, b] = ['ｳ', 'ｵ'].map((last) => encode(`1,ｱ\n2,ｲ\n3,ﾒ\n4,${last}\n`, encoding))
      check(await auto({a, b}), 1, '4c4\n< 4,ｳ\n---\n> 4,ｵ\n')
    }
  })
})

describe('options that forgive need more evidence', () => {
  test('a sign and a bar are not taken for a kanji, which would move a value into an ignored column', async () => {
    const [a, b] = [100, 999].map((amount) => encode(`id|in|out|at|amount\n1|‰|‰|t1|${amount}\n`, 'cp1252'))
    check(await auto({a, b}, '-q'), 1, 'Files a and b differ\n')
    check(await auto({a, b}, '--key id --ignore-column out,at'), 2, '', UNCLEAR)
    check(await auto({a, b: 'id|in|out|at|amount\n'}, '--key id --ignore-column out,at'), 2, '', UNCLEAR)
  })

  test('a pattern counts characters, so two kanji must not be four kana', async () => {
    const [a, b] = ['ﾓﾘｶﾜ', 'ﾓﾘﾔﾏ'].map((name) => encode(`${name}\n`, 'cp932'))
    check(await auto({a, b}), 1, '1c1\n< ﾓﾘｶﾜ\n---\n> ﾓﾘﾔﾏ\n')
    check(await auto({a, b}, '--mask ^.{4}'), 2, '', /cannot tell/)
    check(await auto({a, b}, '-I ^.{4}$'), 2, '', /cannot tell/)
    check(await auto({a, b: bytesOf(a, ' ')}, '-iwB'), 0, '')
  })

  test('a copy in another encoding is evidence enough', async () => {
    check(await auto({a: encode('山田 1\n', 'euc-jp'), b: '山田 2\n'}, '--mask \\d'), 0, '')
  })
})

describe('UTF-8', () => {
  for (const signs of ['α β γ', 'Δ', '1 ½', '¼ ¾', 'Ele é bom', 'и', 'café 20°', 'да нет', '한글', '😀']) {
    test(`that has only ${signs} is not taken for a Japanese encoding`, async () => {
      check(await auto({a: `${signs} 1\n`, b: `${signs} 2\n`}), 1, `1c1\n< ${signs} 1\n---\n> ${signs} 2\n`)
      check(await auto({a: `${signs} 1\n`, b: `${signs} 2\n`}, '--mask \\d'), 0, '')
      check(await auto({a: `${signs} 1\n`, b: `\ufeff${signs} 1\n`}), 0, '')
    })
  }

  test('with a control is read as that, where other encodings would be damaged', async () => {
    check(await auto({a: 'x\x85\n', b: 'y\x85\n'}, '-a'), 1, '1c1\n< x\x85\n---\n> y\x85\n')
  })

  test('is not assumed for half-width kana that fit it by chance', async () => {
    check(await auto({a: encode('name=ﾅｼ\n', 'cp932'), b: 'café 20°\n'}), 2, '', /it may be .*UTF-8/)
  })

  test('with one bad byte is damaged, and not in another encoding', async () => {
    const a = bytesOf(JAPANESE, raw('k\xff\n'))
    check(await auto({a, b: JAPANESE}, '-a'), 1, '3d2\n< k\\x{FF}\n')
  })
})

describe('UTF-16 and UTF-32 without a BOM', () => {
  const KANJI = '東京都中央区日本橋本町三丁目営業本部第一課長山田太郎'

  for (const [name, text] of [
    ['ASCII', 'host=a\r\n'],
    ['an empty line', '\n'],
    ['Japanese', JAPANESE],
    ['long lines of kanji', `${KANJI}\n`.repeat(3)],
    ['Russian', 'файл не найден\n'],
    ['Hindi', 'फ़ाइल नहीं मिली\n'],
  ]) {
    test(`${name} is read`, async () => {
      for (const encoding of ['utf16le', 'utf16be', 'utf32le', 'utf32be']) {
        check(await auto({a: encode(text, encoding), b: text}), 0, '')
      }
    })
  }

  test('kanji without a line end are read if there are eight, and refused if there are few', async () => {
    check(await auto({a: encode('営業本部山田太郎', 'utf16le'), b: '営業本部山田太郎'}), 0, '')
    check(await auto({a: encode('山田太郎', 'utf16le'), b: 'none\n'}), 2, '', unclear('a', 'UTF-16LE'))
  })
})

describe('the sample of a large file', () => {
  const FILLER = 'INFO ok\n'.repeat(40_000)

  for (const [name, text, encoding] of [
    ['evidence that lies far apart', `# 山田\n${FILLER}${JAPANESE}`, 'euc-jp'],
    ['one line without an end', numbered(9000, (index) => `${index} 処理を開始`).replaceAll('\n', ' '), 'cp932'],
    ['a foreign language', numbered(150, (index) => `файл${index % 10}открыт${'а'.repeat(index / 10)}`), 'cp1251'],
    ['one endless word', '処理を開始しました'.repeat(9000), 'euc-jp'],
    ['one endless word of UTF-8', 'しました😀'.repeat(30_000), 'utf8'],
    ['a word after a long run of letters', `${'x'.repeat(5000)}夜間バッチを開始${'x'.repeat(5000)}`, 'cp932'],
  ]) {
    test(`finds ${name}`, async () => {
      check(await auto({a: encode(text, encoding), b: `\ufeff${text}`}), 0, '')
    })
  }

  test('finds one legacy line among many in UTF-8', async () => {
    const many = JAPANESE.repeat(5000)
    const a = bytesOf(many, encode('処理を終了しました\n', 'cp932'), many)
    check(
      await auto({a, b: `${many}処理を終了しました\n${many}`}),
      0,
      '',
      /starts in UTF-8, but line 10001 is in cp932/,
    )
  })

  test('finds an escape of ISO-2022-JP wherever it lies', async () => {
    for (const length of [4093, 4094, 4095, 4096]) {
      const filler = `${'x'.repeat(length - 1)}\n`
      check(await auto({a: `${filler}\x1b$B;3ED\x1b(B\n`, b: `${filler}山田\n`}), 0, '')
    }
  })
})
