import assert from 'node:assert/strict'
import {test} from 'node:test'
import {gzipSync} from 'node:zlib'
import {check, diff} from '../support/command.mjs'
import {encode, folder, numbered, raw} from '../support/files.mjs'

const JAPANESE = '# 夜間バッチの設定です\nhost = db1\n出力先 = 共有フォルダー\n'
const WESTERN = '# Réglages généraux\nhost = db1\nstraße = Köln\n'
const PROSE = `${'夜間の処理を開始しました。'.repeat(5)}\n`.repeat(9)
const crlf = (text) => text.replaceAll('\n', '\r\n')
const BINARY = 'Binary files a and b differ\n'

for (const [name, clean, saved, cause] of [
  ['with a BOM', JAPANESE, `\ufeff${JAPANESE}`, /only b starts with a byte order mark/],
  ['with CRLF', JAPANESE, crlf(JAPANESE), /CRLF in b and in LF in a/],
  ['with a BOM and CRLF', JAPANESE, `\ufeff${crlf(JAPANESE)}`, /byte order mark[^]*CRLF/],
  ['as UTF-16LE with CRLF', JAPANESE, encode(`\ufeff${crlf(JAPANESE)}`, 'utf16le'), /b looks like UTF-16LE[^]*CRLF/],
  ['as UTF-16BE', JAPANESE, encode(`\ufeff${JAPANESE}`, 'utf16be'), /b looks like UTF-16BE/],
  ['as UTF-16LE without a BOM', JAPANESE, encode(JAPANESE, 'utf16le'), /b looks like UTF-16LE/],
  ['as cp932', JAPANESE, encode(JAPANESE, 'cp932'), /b looks like cp932 text, not UTF-8/],
  ['as EUC-JP', JAPANESE, encode(JAPANESE, 'euc-jp'), /b looks like EUC-JP/],
  ['as EUC-JP, with one word that also fits cp932', 'name=山田\n', encode('name=山田\n', 'euc-jp'), /like EUC-JP/],
  ['as EUC-JP, with half-width kana', 'a=ﾃｽﾄ\n', encode('a=ﾃｽﾄ\n', 'euc-jp'), /like EUC-JP/],
  ['as cp932, with one rare kanji', 'user=齋藤\n', encode('user=齋藤\n', 'cp932'), /like cp932/],
  ['as cp932, two kanji long', '設定\n', encode('設定\n', 'cp932'), /like cp932/],
  ['as UTF-16LE with neither a BOM nor much ASCII', PROSE, encode(PROSE, 'utf16le'), /like UTF-16LE/],
  ['as cp1252', WESTERN, encode(WESTERN, 'cp1252'), /b looks like cp1252/],
]) {
  test(`a file saved ${name} gets a hint, whose option makes it equal to its clean copy`, () => {
    const cwd = folder({a: clean, b: saved})
    const hinted = diff(cwd, 'a b')
    assert.match(hinted.stderr, cause)
    check(diff(cwd, '--no-hints a b'), 1, hinted.bytes)
    const options = [...hinted.stderr.matchAll(/^diff: hint: .*, use (\S+)$/gm)].map(([, option]) => option)
    check(diff(cwd, [...options, 'a', 'b']), 0, '')
  })
}

test('UTF-8 is named where the local encoding is cp932', () => {
  const cwd = folder({a: encode(JAPANESE, 'cp932'), b: JAPANESE})
  check(diff(cwd, '--encoding=cp932 a b'), 1, BINARY, /b looks like UTF-8 text, not cp932/)
})

test('a control byte is named with its offset', () => {
  const cwd = folder({a: 'job started\n', b: 'job started\n\x1a'})
  const hint = 'diff: hint: b counts as binary for the control byte 0x1A at offset 12; to compare it as text, use -a\n'
  check(diff(cwd, 'a b'), 1, BINARY, hint)
})

test('real binaries get no hint', () => {
  check(diff(folder({a: gzipSync(numbered(999)), b: gzipSync(numbered(1000))}), 'a b'), 1, BINARY)
})

test('nor does a binary that starts as text', () => {
  const document = (count) => Buffer.concat([raw(`%\xe2\xe3\xcf\xd3\n${numbered(2000)}`), gzipSync(numbered(count))])
  check(diff(folder({a: document(9000), b: document(9001)}), 'a b'), 1, BINARY)
})

test('a cause is named once a run', () => {
  const cwd = folder({'a/1': 'x\n', 'a/2': 'y\n', 'b/1': 'x\r\n', 'b/2': 'y\r\n'})
  assert.equal(diff(cwd, 'a b').stderr.match(/hint/g).length, 1)
})

test('there is no hint under -q, or where an option covers the cause', () => {
  const cwd = folder({a: 'x\n1\n', b: 'x\r\n2\r\n'})
  for (const option of ['-q', '-b', '-w', '--strip-trailing-cr']) {
    const {status, stderr} = diff(cwd, `${option} a b`)
    assert.deepEqual([status, stderr], [1, ''], option)
  }
})
