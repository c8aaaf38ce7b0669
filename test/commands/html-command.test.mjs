// The command that the report records is the one that ran.
import assert from 'node:assert/strict'
import {test} from 'node:test'
import fc from 'fast-check'
import {bytesToName} from '../../dist/platform/fs/raw-names.js'
import {forAll} from '../support/arbitraries.mjs'
import {shell} from '../support/command.mjs'
import {bytesOf, encode, folder, raw} from '../support/files.mjs'
import {partsOf, reportOf, textOf} from '../support/report.mjs'

const cwd = folder({a: '', b: ''})

/** How the report writes one word of the command, which is given as a label. */
async function recorded(label, options) {
  const report = await reportOf(cwd, ['-L', label, 'a', 'b'], options)
  const [command] = partsOf(report, '<dt>Command</dt><dd>', '</dd>')
  return textOf(command)
    .replace(/^diff --html=- -L /, '')
    .replace(/ a b$/, '')
}

for (const [word, typed] of [
  ['/opt/app-1.0/a_b,c:d+e@f%=', '/opt/app-1.0/a_b,c:d+e@f%='],
  ['', "''"],
  [String.raw`\d{1,3}`, String.raw`'\d{1,3}'`],
  ['#', "'#'"],
  ['~', "'~'"],
  ['=ls', "'=ls'"],
  ['a!b', "'a!b'"],
  ['a  b', "'a  b'"],
  ["it's", String.raw`'it'\''s'`],
  ['設定\u3000一覧', "'設定\u3000一覧'"],
  ["a\tb\r\n'\\ ~\x7f", String.raw`$'a\tb\r\n\'\\ ~\177'`],
  ['\x01a', String.raw`$'\001a'`],
  ['a\xa0b', String.raw`$'a\302\240b'`],
  ['\u202e', String.raw`$'\342\200\256'`],
  ['\ufe0f', String.raw`$'\357\270\217'`],
  [bytesToName(raw('\x83a')), String.raw`$'\203a'`],
]) {
  test(`on UNIX, ${typed}`, async () => assert.equal(await recorded(word), typed))
}

test('a word in the local encoding is shown as characters, if typing them gives the same bytes', async () => {
  const env = {LANG: 'ja_JP.SJIS', LC_MESSAGES: 'C'}
  assert.equal(await recorded(bytesToName(encode('表示', 'cp932')), {env}), "'表示'")
  assert.equal(await recorded(bytesToName(raw('\x87\x90')), {env}), String.raw`$'\207\220'`)
  assert.equal(await recorded('表示', {env}), "'表示'")
  assert.equal(await recorded(bytesToName(raw('caf\xe9')), {env: {LANG: 'fr_FR.ISO-8859-1'}}), "'café'")
})

test('bash reads any word back as the bytes that were given', () => {
  const piece = fc.oneof(
    fc.integer({min: 1, max: 255}).map((byte) => [byte]),
    fc.constantFrom(...' \'"\\$`!*?{},#~設\u3000\u200b'),
  )
  const word = fc.array(piece, {maxLength: 5}).map((pieces) => bytesOf(...pieces))
  return forAll({words: fc.array(word, {minLength: 20, maxLength: 20})}, 10, async ({words}) => {
    const typed = []
    for (const each of words) typed.push(await recorded(bytesToName(each)))
    const {bytes} = shell(cwd, `printf '%s\\0' ${typed.join(' ')}`)
    assert.deepEqual(bytes, bytesOf(...words.flatMap((each) => [each, '\0'])))
  })
})

for (const [word, typed] of [
  [String.raw`C:\jobs\a-1.txt`, String.raw`C:\jobs\a-1.txt`],
  ['', '""'],
  ["it's", `"it's"`],
  ['^a|b&c', '"^a|b&c"'],
  ['C:\\My Jobs\\', String.raw`"C:\My Jobs\\"`],
  [String.raw`say \"a"`, String.raw`"say \\""a"""`],
  ['%PATH%', '^%"PATH"^%'],
  ['a\\%%', String.raw`"a\\"^%^%`],
]) {
  test(`on Windows, ${typed}`, async () => {
    assert.equal(await recorded(word, {host: {isWindows: true}, env: {ADSH_DIFF_ENCODING: 'utf8'}}), typed)
  })
}

test('a command of 100,000 characters is whole, and a longer one says that it is not', async () => {
  const longest = 'x'.repeat(100_000 - 'diff --html=- -L  a b'.length)
  assert.equal(await recorded(longest), longest)
  const note = 'The command is too long to show whole, so this is only its start.'
  assert.equal(await recorded(`${longest}x`), `${longest}x a …${note}`)
})
