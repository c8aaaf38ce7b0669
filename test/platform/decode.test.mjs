import assert from 'node:assert/strict'
import {readdirSync} from 'node:fs'
import {join} from 'node:path'
import {test} from 'node:test'
import {gzipSync} from 'node:zlib'
import fc from 'fast-check'
import {forAll, lineOf, TINY_WINDOWS} from '../support/arbitraries.mjs'
import {check, diff, diffHere} from '../support/command.mjs'
import {encode, folder, numbered, raw, write} from '../support/files.mjs'

const OLD = '# 設定ファイル\n処理 = 開始\n'
const NEW = '# 設定ファイル\n処理 = 停止\n'
const CHANGE = '2c2\n< 処理 = 開始\n---\n> 処理 = 停止\n'

for (const encoding of ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'cp932', 'euc-jp']) {
  test(`${encoding} is decoded by name and by auto`, () => {
    const cwd = folder({a: encode(OLD, encoding), b: `\ufeff${NEW}`})
    for (const value of ['auto', `${encoding},utf8`]) check(diff(cwd, `--decode=${value} a b`), 1, CHANGE)
  })
}

test('standard input and the files of a tree are decoded, each for itself', () => {
  const cwd = folder({'a/1': encode(OLD, 'cp932'), 'a/2': encode(OLD, 'euc-jp'), 'b/1': OLD, 'b/2': NEW})
  check(diff(cwd, '--decode=auto a b'), 1, `diff --decode=auto a/2 b/2\n${CHANGE}`)
  check(diff(cwd, '--decode=auto a/1 -', {input: encode(`\ufeff${NEW}`, 'utf16le')}), 1, CHANGE)
})

test('output is in the local encoding, with escapes for what that lacks', () => {
  const result = diff(folder({a: '設定😀¥\n', b: ''}), '--decode=utf8 --encoding=cp932 a b')
  check(result, 1, encode('1d0\n< 設定\\u{1F600}\\u{A5}\n', 'cp932'))
})

test('bytes that do not fit are an error with their offset, however late they come', () => {
  const cwd = folder({a: raw(`${'x\n'.repeat(50_000)}\xff`), half: raw('\xff\xfea\0\n\0\0\xd8a\0'), b: ''})
  const refuses = (args, message) =>
    check(diff(cwd, args), 2, '', `diff: ${message}; to compare such bytes as they are, add -a\n`)
  refuses('--decode=utf8 a b', 'a: byte 0xFF at offset 100000 is not valid UTF-8')
  refuses('--decode=sjis a b', 'a: byte 0xFF at offset 100000 is not valid cp932')
  refuses('--decode=utf16 half b', 'half: byte 0x00 at offset 6 is not valid UTF-16LE')
})

test('a BOM that contradicts the name is an error', () => {
  const cwd = folder({a: encode(`\ufeff${OLD}`, 'utf16be'), b: ''})
  check(diff(cwd, '--decode=utf16le a b'), 2, '', 'diff: a: has the BOM of UTF-16BE, not UTF-16LE\n')
})

test('auto asks for a name where the evidence is weak', () => {
  const result = diff(folder({a: raw('\xba\xbd\n'), b: ''}), '--decode=auto a b')
  check(result, 2, '', /^diff: a: cannot tell its encoding \(it may be .*\); name it with --decode=NAME/)
})

test('auto does not take half-width kana for a letter of UTF-8', () => {
  const cwd = folder({a: encode('name=ﾅｼ\n', 'cp932'), b: 'café 20°\n'})
  check(diff(cwd, '--decode=auto a b'), 2, '', /^diff: a: cannot tell its encoding \(it may be UTF-8 or .*cp932/)
  check(diff(cwd, '--decode=auto b /dev/null'), 1, '1d0\n< café 20°\n')
})

test('auto weighs evidence that lies far apart', () => {
  const log = `# 山田\n${'INFO ok\n'.repeat(20_000)}${'処理を開始しました\n'.repeat(9)}`
  check(diff(folder({a: encode(log, 'euc-jp'), b: log}), '--decode=auto a b'), 0, '')
})

test('UTF-16 named for a narrow file is an error', () => {
  const cwd = folder({a: 'host=a\nport=1\n', b: ''})
  check(diff(cwd, '--decode=utf-16 a b'), 2, '', 'diff: a: looks like UTF-8, not UTF-16LE\n')
})

test("EUC-JP's wave dash equals either spelling, and the spellings differ from each other", () => {
  const cwd = folder({euc: raw('\xa1\xc1\n'), sjis: raw('\x81\x60\n'), jis: '\u301c\n', microsoft: '\uff5e\n'})
  for (const other of ['utf8 jis', 'utf8 microsoft', 'cp932 sjis'])
    check(diff(cwd, `--decode=eucjp,${other.replace(' ', ' euc ')}`), 0, '')
  check(diff(cwd, '--decode=utf8 jis microsoft'), 1, '1c1\n< \u301c\n---\n> \uff5e\n', /U\+301C .* U\+FF5E/)
  check(diff(cwd, '--decode=utf8 --encoding=eucjp jis /dev/null'), 1, raw('1d0\n< \xa1\xc1\n'))
})

test('real binaries stay binary', () => {
  const cwd = folder({a: gzipSync(numbered(999)), b: gzipSync(numbered(1000))})
  for (const value of ['auto', 'latin1', 'utf16le']) {
    check(diff(cwd, `--decode=${value} a b`), 1, 'Binary files a and b differ\n')
  }
})

test('a file too large for memory passes through a temporary file, which does not stay', () => {
  const text = numbered(400_000, (index) => `${index} 行目😀`)
  const cwd = folder({a: encode(`\ufeff${text}`, 'utf16le'), b: `${text}終\n`, 'tmp/': ''})
  check(diff(cwd, '--decode=auto a b', {env: {TMPDIR: 'tmp'}}), 1, '400000a400001\n> 終\n')
  assert.deepEqual(readdirSync(join(cwd, 'tmp')), [])
})

test('decoded files give the output of their UTF-8 copies', () => {
  const cwd = folder()
  const text = lineOf(['設', '表', 'ア', 'ｱ', 'a', ' ', '\\', '\n', '\r\n'], 20)
  const encoding = fc.constantFrom('utf8', 'utf16le', 'utf16be', 'cp932', 'eucjp')
  const format = fc.constantFrom('', '-y -W 30', '-iw', '--json')
  return forAll(
    {a: text, b: text, first: encoding, second: encoding, format, tuning: TINY_WINDOWS},
    300,
    async ({a, b, first, second, format, tuning}) => {
      const expected = await diffHere(write(cwd, {a, b}), `--no-hints ${format} a b`)
      write(cwd, {a: encode(a, first), b: encode(b, second)})
      const actual = await diffHere(cwd, `--no-hints --decode=${first},${second} ${format} a b`, {tuning})
      actual.stdout = actual.stdout.replace(/"encodings":\{.*?\},/, '')
      check(actual, expected.status, expected.stdout)
    },
  )
})
