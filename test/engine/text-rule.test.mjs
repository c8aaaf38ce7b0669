import assert from 'node:assert/strict'
import {test} from 'node:test'
import {check, diff, diffHere} from '../support/command.mjs'
import {folder, raw} from '../support/files.mjs'

const filler = (length) => 'x'.repeat(length)

for (const [verdict, name, encoding, bytes] of [
  ['text', 'blanks and a backspace', 'utf8', ' \t\r\v\f\b\n'],
  ['text', 'a BOM and U+FFFD', 'utf8', '\xef\xbb\xbf\xef\xbf\xbd'],
  ['text', 'a NUL after byte 8,192', 'utf8', `${filler(8192)}\0`],
  ['text', 'a character cut by byte 8,192', 'utf8', `${filler(8191)}\xe3\x81\x82`],
  ['text', 'vendor and user-defined characters', 'cp932', '\x87\x40\xf0\x40\xf9\xfc\xfa\x40\xb1'],
  ['text', 'half-width kana and JIS X 0212', 'euc-jp', '\x8e\xb1\x8f\xb0\xa1'],
  ['text', 'accents', 'cp1252', '\xe9\x80'],
  ...['\0', '\x1b', '\x7f', '\x1a'].map((byte) => ['binary', JSON.stringify(byte), 'utf8', `a${byte}`]),
  ['binary', 'a NUL as byte 8,192', 'utf8', `${filler(8191)}\0`],
  ['binary', 'a character cut by the end', 'utf8', 'a\xe3\x81'],
  ['binary', 'a character cut by the end at byte 8,192', 'utf8', `${filler(8191)}\xe3`],
  ['binary', 'an overlong form', 'utf8', '\xc0\xaf'],
  ['binary', 'a surrogate', 'utf8', '\xed\xa0\x80'],
  ['binary', 'a C1 control', 'utf8', '\xc2\x85'],
  ['binary', 'cp932', 'utf8', '\x90\xdd\x92\xe8'],
  ['binary', 'byte 0x80', 'cp932', '\x80'],
  ['binary', 'a lead byte before a line feed', 'cp932', '\x90\n'],
  ['binary', 'an unassigned byte', 'cp1252', '\x81'],
]) {
  test(`under ${encoding}, ${name}: ${verdict}`, async () => {
    const cwd = folder({a: raw(bytes), b: ''})
    for (const tuning of [{}, {windowBytes: 5}]) {
      const {status, stdout} = await diffHere(cwd, `--encoding=${encoding} a b`, {tuning})
      assert.match(stdout, verdict === 'text' ? /^1d0\n/ : /^Binary files a and b differ\n$/)
      assert.equal(status, 1)
    }
  })
}

test('binary files are compared as bytes, whatever is ignored, unless -a makes them text', () => {
  const cwd = folder({a: '\0 a\n', copy: '\0 a\n', b: '\0A\n'})
  check(diff(cwd, '-s a copy'), 0, 'Files a and copy are identical\n')
  check(diff(cwd, '-qwi a b'), 1, 'Files a and b differ\n')
  check(diff(cwd, '-awi a b'), 0, '')
  check(diff(cwd, '-a a b'), 1, '1c1\n< \0 a\n---\n> \0A\n')
})
