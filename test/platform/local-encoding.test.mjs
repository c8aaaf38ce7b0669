import assert from 'node:assert/strict'
import {test} from 'node:test'
import {charsetOfLocale, codePageOfLanguage, systemCharset} from '../../dist/platform/locale/local.js'
import {createNames} from '../../dist/platform/locale/names.js'
import {describeTrouble} from '../../dist/commands/messages/errors.js'
import {toTrouble} from '../../dist/platform/fs/system-errors.js'
import {check, diffHere} from '../support/command.mjs'
import {encode, folder} from '../support/files.mjs'

test('a locale is read by its name', () => {
  for (const [name, locales] of Object.entries({
    cp932: ['ja_JP.SJIS', 'ja_JP.PCK', 'ja_JP.IBM-943', 'Ja_JP', 'ja_JP.Shift_JIS@x', 'ja_JP.SHIFT_JISX0213'],
    'EUC-JP': ['ja_JP.eucJP', 'ja_JP.ujis', 'ja_JP', 'ja', 'japanese', 'japanese.euc'],
    'UTF-8': ['C', 'POSIX', 'ja_JP.utf8', 'en_US', 'xx.unheard-of'],
    GBK: ['zh_CN.GBK'],
  })) {
    for (const locale of locales) assert.equal(charsetOfLocale(locale).name, name, locale)
  }
})

test('the first that is set wins: the option, the variable, LC_ALL, LC_CTYPE, LANG', async () => {
  const cwd = folder({a: encode('設定\n', 'cp932'), b: ''})
  const isText = async (option, env) => (await diffHere(cwd, `${option} a b`, {env})).stdout.startsWith('1d0')
  assert.equal(await isText('', {}), false)
  assert.ok(await isText('', {LANG: 'ja_JP.SJIS', LC_ALL: '', ADSH_DIFF_ENCODING: ''}))
  assert.ok(await isText('', {LC_CTYPE: 'ja_JP.SJIS'}))
  assert.ok(await isText('', {LC_ALL: 'ja_JP.SJIS', LC_CTYPE: 'C'}))
  assert.ok(await isText('', {ADSH_DIFF_ENCODING: 'sjis', LC_ALL: 'C'}))
  assert.ok(await isText('--encoding=sjis', {ADSH_DIFF_ENCODING: 'utf8'}))
})

test('an unknown name in the variable is a usage error', async () => {
  const result = await diffHere(folder({a: ''}), 'a a', {env: {ADSH_DIFF_ENCODING: 'elvish'}})
  check(result, 2, '', /^diff: unknown encoding 'elvish' in ADSH_DIFF_ENCODING\nusage: /)
})

test("where Windows does not give its code page, Node's language decides", () => {
  const codePages = {
    'ja-JP': 932,
    'zh-TW': 950,
    'zh-CN': 936,
    ko: 949,
    th: 874,
    pl: 1250,
    ru: 1251,
    'en-US': 1252,
    el: 1253,
    tr: 1254,
    he: 1255,
    ar: 1256,
    lt: 1257,
    vi: 1258,
  }
  assert.deepEqual(Object.keys(codePages).map(codePageOfLanguage), Object.values(codePages))
  const codePage = codePageOfLanguage(new Intl.DateTimeFormat().resolvedOptions().locale)
  assert.equal(systemCharset({isWindows: true, env: {SystemRoot: 'nowhere'}}).name, `cp${codePage}`)
})

test('a UNIX name is in the local encoding, unless it is plainly UTF-8', () => {
  const names = createNames({isWindows: false}, charsetOfLocale('Ja_JP'))
  assert.deepEqual(names.toBytes(names.fromText('表é')), encode('表\\u{E9}', 'cp932'))
  assert.deepEqual([names.fromText('表'), '表', 'ż', 'x\udcff'].map(names.toText), ['表', '表', 'ﾅｼ', undefined])
})

test('Windows names print in the local encoding, with escapes for what it lacks', () => {
  const names = createNames({isWindows: true}, charsetOfLocale('Ja_JP'))
  assert.deepEqual(names.toBytes('表é'), encode('表\\u{E9}', 'cp932'))
})

test('a file in use on Windows is "Permission denied", as its C library says', () => {
  const busy = {code: 'EBUSY', errno: -4082, message: 'EBUSY: resource busy or locked, open'}
  const said = [true, false].map((isWindows) => describeTrouble(toTrouble(busy, 'f', isWindows)))
  assert.deepEqual(said, ['f: Permission denied', 'f: Device or resource busy'])
})
