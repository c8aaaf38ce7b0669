import assert from 'node:assert/strict'
import {readdirSync} from 'node:fs'
import {join} from 'node:path'
import {describe, test} from 'node:test'
import {gzipSync} from 'node:zlib'
import fc from 'fast-check'
import {forAll, lineOf, TINY_WINDOWS} from '../support/arbitraries.mjs'
import {check, diff, diffHere} from '../support/command.mjs'
import {bytesOf, encode, folder, numbered, raw, write} from '../support/files.mjs'

const OLD = '# 設定ファイル\n処理 = 開始\n'
const NEW = '# 設定ファイル\n処理 = 停止\n'
const CHANGE = '2c2\n< 処理 = 開始\n---\n> 処理 = 停止\n'
const BINARY = 'Binary files a and b differ\n'

const compare = (files, options, more) => diffHere(folder(files), `${options} a b`, more)
const fromHex = (digits) => Buffer.from(digits.replaceAll(' ', ''), 'hex')

const badByte = (path, byte, offset, encoding) =>
  `diff: ${path}: byte 0x${byte} at offset ${offset} is not valid ${encoding}; to compare such bytes as they are, add -a\n`

for (const encoding of ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be', 'cp932', 'euc-jp']) {
  test(`${encoding} is decoded by name and by auto`, async () => {
    const files = {a: encode(OLD, encoding), b: `\ufeff${NEW}`}
    for (const value of ['auto', `${encoding},utf8`]) check(await compare(files, `--decode=${value}`), 1, CHANGE)
  })
}

test('a name that leaves the byte order open takes either, with a BOM or without', async () => {
  for (const [name, encoding] of [
    ['utf-16', 'utf16le'],
    ['utf-16', 'utf16be'],
    ['ucs4', 'utf32le'],
    ['ucs4', 'utf32be'],
  ]) {
    check(await compare({a: encode(OLD, encoding), b: encode(`\ufeff${NEW}`, encoding)}, `--decode=${name}`), 1, CHANGE)
  }
})

test('standard input and the files of a tree are decoded, each for itself', () => {
  const cwd = folder({'a/1': encode(OLD, 'cp932'), 'a/2': encode(OLD, 'euc-jp'), 'b/1': OLD, 'b/2': NEW})
  check(diff(cwd, '--decode=auto a b'), 1, `diff --decode=auto a/2 b/2\n${CHANGE}`)
  check(diff(cwd, '--decode=auto a/1 -', {input: encode(`\ufeff${NEW}`, 'utf16le')}), 1, CHANGE)
})

test('the same bytes are other characters in the second encoding', async () => {
  const bytes = raw('\xbb\xb3\xc5\xc4\n')
  check(await compare({a: bytes, b: bytes}, '--decode=cp932,eucjp'), 1, '1c1\n< ｻｳﾅﾄ\n---\n> 山田\n')
})

test('output is in the local encoding, with escapes for what that lacks', async () => {
  const result = await compare({a: '設定😀¥\n', b: ''}, '--decode=utf8 --encoding=cp932')
  check(result, 1, encode('1d0\n< 設定\\u{1F600}\\u{A5}\n', 'cp932'))
})

describe('vendor and user-defined characters', () => {
  for (const [encoding, digits, text] of [
    ['cp932', 'f040 f07e f080 f0fc f140 f9fc', '\ue000\ue03e\ue03f\ue0bb\ue0bc\ue757'],
    ['cp932', '8740 fbfc', '①髙'],
    ['eucjp', 'ada1 fce2 f5a1 8ff5a1 8ffefe', '①髙\ue000\ue3ac\ue757'],
    ['eucjp-ms', 'f9a1 fefe 8ff5a1', '\ue178\ue3ab\ue3ac'],
    ['eucjp-ms', '8ff4fb 8ff4fe 8ff4a9 8ff4aa', '髙黑＇＂'],
  ]) {
    test(`${encoding} reads and writes ${digits}`, async () => {
      const bytes = fromHex(`${digits} 0a`)
      check(await compare({a: bytes, b: ''}, `--decode=${encoding}`), 1, `1d0\n< ${text}\n`)
      const written = await compare({a: `${text}\n`, b: ''}, `--decode=utf8 --encoding=${encoding}`)
      check(written, 1, bytesOf('1d0\n< ', bytes))
    })
  }

  test('EUC-JP and eucJP-ms disagree on rows F9 to FC, and on the broken bar', async () => {
    const bytes = fromHex('f9a1 8fa2c3 8ff3f3 0a')
    const result = await compare({a: bytes, b: bytes}, '--decode=eucjp,eucjp-ms')
    check(result, 1, '1c1\n< 纊¦ⅰ\n---\n> \ue178￤ⅰ\n')
  })

  test("EUC-JP's wave dash equals either spelling, and the spellings differ from each other", async () => {
    const cwd = folder({
      euc: fromHex('a1c1 a1c2 a1dd a1f1 a1f2 a2cc 0a'),
      sjis: fromHex('8160 8161 817c 8191 8192 81ca 0a'),
      mail: '\x1b$B!A!B!]!q!r"L\x1b(B\n',
      jis: '\u301c\u2016\u2212¢£¬\n',
      microsoft: '\uff5e\u2225\uff0d￠￡￢\n',
      both: '\u301c\uff5e\n',
    })
    for (const args of [
      'eucjp,utf8 euc jis',
      'utf8,eucjp microsoft euc',
      'eucjp,cp932 euc sjis',
      'utf8,jis jis mail',
    ]) {
      check(await diffHere(cwd, `--decode=${args}`), 0, '')
    }
    check(await diffHere(cwd, '-q --decode=utf8 jis microsoft'), 1, 'Files jis and microsoft differ\n')
    check(await diffHere(cwd, '--normalize jis microsoft'), 0, '')
    check(
      await diffHere(cwd, '--decode=eucjp,utf8 euc both'),
      1,
      '1c1\n< \uff5e\u2225\uff0d￠￡￢\n---\n> \u301c\uff5e\n',
    )
    const written = await diffHere(cwd, '--decode=utf8 --encoding=eucjp jis /dev/null')
    check(written, 1, bytesOf('1d0\n< ', fromHex('a1c1 a1c2 a1dd a1f1 a1f2 a2cc 0a')))
  })
})

describe('ISO-2022-JP', () => {
  for (const [name, stored, text] of [
    ['kanji by either escape', '\x1b$B;3 \x1b$@ED\x1b(B;3', '山 田;3'],
    ['JIS X 0212', '\x1b$(D0!\x1b(B', '丂'],
    ['kana in three ways', '\x1b(I!_\x1b(B\x0e12\x0f3\xb4', '｡ﾟｱｲ3ｴ'],
    ['the Roman set', '\x1b(J\\a~\x1b(B\\~', '¥a‾\\~'],
    ['a colour', '\x1b[1m\x1b$B;3\x1b(B', '\x1b[1m山'],
  ]) {
    test(`has ${name}`, async () => {
      for (const tuning of [{}, {windowBytes: 16}]) {
        const files = {a: raw(`${stored}\n`.repeat(9)), b: `${text}\n`.repeat(9)}
        check(await compare(files, '-a --decode=iso-2022-jp,utf8', {tuning}), 0, '')
      }
    })
  }

  test('starts each file in ASCII', async () => {
    check(await compare({a: '\x1b$B;3', b: ';3'}, '-q --decode=jis'), 1, 'Files a and b differ\n')
  })
})

describe('bytes that do not fit', () => {
  for (const [name, stored, byte, offset] of [
    ['UTF-8', `${'x\n'.repeat(150_000)}\xff`, 'FF', 300_000],
    ['cp932', `${'x\n'.repeat(150_000)}\xff`, 'FF', 300_000],
    ['UTF-8', 'ok \xe0\x9f\xbf', 'E0', 3],
    ['UTF-8', 'ok \xed\xa0\x80', 'ED', 3],
    ['UTF-8', 'ok \xf0\x8f\xbf\xbf', 'F0', 3],
    ['UTF-8', 'ok \xf4\x90\x80\x80', 'F4', 3],
    ['UTF-8', 'ok \xe3\x81x', 'E3', 3],
    ['UTF-8', 'ok \xc1\xbf', 'C1', 3],
    ['cp932', 'ok \xf0\x3f', 'F0', 3],
    ['cp932', 'ok \xf9\xfd', 'F9', 3],
    ['cp932', 'ok \x90', '90', 3],
    ['EUC-JP', 'ok \xf5\xa0', 'F5', 3],
    ['EUC-JP', 'ok \x8f\xf3\xf2', '8F', 3],
    ['ISO-2022-JP', 'ok \x1b$A;3', '1B', 3],
    ['ISO-2022-JP', 'ok \x1b(I`', '60', 6],
    ['ISO-2022-JP', 'ok \x1b$B;\xb3', '3B', 6],
    ['UTF-16LE', '\xff\xfea\0\n\0\0\xd8a\0', '00', 6],
    ['UTF-16BE', '\xfe\xff\0a\0\n\xdc\0\0a', 'DC', 6],
    ['UTF-32BE', '\0\0\xfe\xff\0\0\0a\0\x11\0\0', '00', 8],
  ]) {
    test(`in ${name}, ${JSON.stringify(stored.slice(-5))} is an error with its offset`, async () => {
      check(await compare({a: '', b: raw(stored)}, `--decode=${name}`), 2, '', badByte('b', byte, offset, name))
    })
  }

  test('the first and last characters of each length fit', async () => {
    const text = '~\xa0\u07ff\u0800\ud7ff\ue000\uffef\u{10000}\u{10ffff}\n'
    for (const encoding of ['utf16be', 'utf32le', 'cesu8', 'gb18030']) {
      check(await compare({a: encode(text, encoding), b: text}, `--decode=${encoding},utf8`), 0, '')
    }
    check(
      await compare({a: bytesOf(text, raw('\xff')), b: ''}, '--decode=utf8'),
      2,
      '',
      badByte('a', 'FF', 26, 'UTF-8'),
    )
  })

  test('under -a a damaged byte equals only itself, and is shown', async () => {
    const damaged = (byte) => bytesOf(encode(OLD, 'cp932'), raw(`x${byte}\n`))
    const files = {a: damaged('\xff'), b: damaged('\x80')}
    check(await compare(files, '--decode=auto'), 2, '', badByte('a', 'FF', 28, 'cp932'))
    check(await compare(files, '-a --decode=cp932'), 1, '3c3\n< x\\x{FF}\n---\n> x\\x{80}\n')
    check(await compare({...files, b: bytesOf(OLD, raw('x\xff\n'))}, '-a --decode=cp932,utf8'), 0, '')
  })

  test('under -a a damaged unit of UTF-16 is shown as its two bytes', async () => {
    const a = raw('\xff\xfea\0\x01\xd8b\0\n\0')
    check(await compare({a, b: ''}, '-a --decode=utf16'), 1, '1d0\n< a\\x{01}\\x{D8}b\n')
  })
})

describe('a name that does not suit the file', () => {
  for (const [a, name, message] of [
    [encode(`\ufeff${OLD}`, 'utf16be'), 'utf16le', 'has the BOM of UTF-16BE, not UTF-16LE'],
    [`\ufeff${OLD}`, 'cp932', 'has the BOM of UTF-8, not cp932'],
    ['host=a\nport=1\n', 'utf-16', 'looks like UTF-8, not UTF-16LE'],
    [encode('host=a\nport=1\n', 'utf16le'), 'cp932', 'looks like UTF-16LE, not cp932'],
  ]) {
    test(message, async () => {
      check(await compare({a, b: ''}, `--decode=${name}`), 2, '', `diff: a: ${message}\n`)
      check(await compare({a, b: ''}, `--table --decode=${name}`), 2, '', `diff: a: ${message}\n`)
    })
  }

  for (const [option, message] of [
    ['--decode=elvish', "unknown encoding 'elvish' in --decode"],
    ['--decode=utf-7', "encoding 'utf-7' in --decode is not supported"],
    ['--decode=auto,auto,auto', 'too many encodings in --decode: give one, or one for each file'],
    ['--encoding=hex', "unknown encoding 'hex' in --encoding"],
    ...['utf16le', 'cesu8'].map((name) => [
      `--encoding=${name}`,
      `encoding '${name}' in --encoding is not compatible with ASCII; to compare such files, use --decode`,
    ]),
  ]) {
    test(`${option} is a usage error`, async () => {
      const {status, stderr} = await compare({a: '', b: ''}, option)
      assert.deepEqual([status, stderr.split('\n')[0]], [2, `diff: ${message}`])
    })
  }
})

describe('control characters', () => {
  test('real binaries stay binary', async () => {
    const files = {a: gzipSync(numbered(999)), b: gzipSync(numbered(1000))}
    for (const options of ['--decode=auto', '--decode=latin1', '--decode=utf16le', '--table']) {
      check(await compare(files, options), 1, BINARY)
    }
    check(await compare({a: `id\n${'\0'.repeat(99)}`, b: 'id\n'}, '--table'), 1, BINARY)
  })

  for (const [name, header, rows, options] of [
    ['NUL for empty strings', 'id\tv\tw\tx', ['1\t\0\t\0\t\0', '2\t\0\t\0\t\0', '3\t日本語の文章です\t\0\t\0'], ''],
    ['colours', 'id,v', ['1,\x1b[1mx\x1b[0m', '2,y'], ''],
    ["Hive's separators", 'id\x01v', ['1\x01a\x02b\x03c', '2\x01日本語の文章です'], '--table=\x01'],
  ]) {
    test(`a table with ${name} is decoded`, async () => {
      const table = (body) => `${[header, ...body].join('\n')}\n`
      for (const [encoding, value] of [
        ['cp932', 'auto'],
        ['cp932', 'utf8,cp932'],
        ['utf16le', 'auto'],
      ]) {
        const files = {a: table(rows), b: encode(table(rows.toReversed()), encoding)}
        check(await compare(files, `${options} --key id --decode=${value}`), 0, '')
      }
    })
  }
})

test('a file too large for memory passes through a temporary file, which does not stay', () => {
  const text = numbered(400_000, (index) => `${index} 行目😀`)
  const cwd = folder({a: encode(`\ufeff${text}`, 'utf16le'), b: `${text}終\n`, 'tmp/': ''})
  check(diff(cwd, '--decode=auto a b', {env: {TMPDIR: 'tmp'}}), 1, '400000a400001\n> 終\n')
  assert.deepEqual(readdirSync(join(cwd, 'tmp')), [])
})

test('--normalize takes spellings as equal, in lines and names, and prints lines unchanged', async () => {
  const files = {'a/が': 'か\u3099 \u301c \u2014¥\u203e\nｱ\n', 'b/か\u3099': 'が \uff5e \u2015￥￣\nア\n'}
  const {stdout} = await compare(files, '--normalize --no-hints')
  assert.equal(stdout.slice(stdout.indexOf('\n')), '\n2c2\n< ｱ\n---\n> ア\n')
  check(await compare(files, '--normalize=nfkc'), 0, '')
})

test('decoded files give the output of their UTF-8 copies', () => {
  const cwd = folder()
  const text = lineOf(['設', '表', 'ア', 'ｱ', 'a', ' ', '\\', '\n', '\r\n'], 20)
  const encoding = fc.constantFrom('utf8', 'utf16le', 'utf16be', 'cp932', 'eucjp')
  const format = fc.constantFrom('', '-y -W 30', '-iw', '--json')
  return forAll(
    {a: text, b: text, first: encoding, second: encoding, format, tuning: TINY_WINDOWS},
    150,
    async ({a, b, first, second, format, tuning}) => {
      const expected = await diffHere(write(cwd, {a, b}), `--no-hints ${format} a b`)
      write(cwd, {a: encode(a, first), b: encode(b, second)})
      const actual = await diffHere(cwd, `--no-hints --decode=${first},${second} ${format} a b`, {tuning})
      actual.stdout = actual.stdout.replace(/"encodings":\{.*?\},/, '')
      check(actual, expected.status, expected.stdout)
    },
  )
})
