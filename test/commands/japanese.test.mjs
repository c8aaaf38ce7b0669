import assert from 'node:assert/strict'
import {readdirSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {test} from 'node:test'
import {languageOf} from '../../dist/platform/locale/language.js'
import {ADSH, check, diff, run, shell} from '../support/command.mjs'
import {decode, encode, folder, raw, ROOT} from '../support/files.mjs'
import {needs} from '../support/tools.mjs'

const cwd = folder({a: 'k\r\n', b: 'k\n', 't.csv': '品番,数量\n甲,1\n甲,2\n'})
const LOCALES = {'ja_JP.UTF-8': 'utf8', 'ja_JP.SJIS': 'cp932', 'ja_JP.eucJP': 'euc-jp'}

test('every Japanese message can be encoded in cp932 and in EUC-JP', needs('iconv'), () => {
  const home = join(ROOT, 'src/commands/messages/ja')
  const source = readdirSync(home)
    .map((name) => readFileSync(join(home, name), 'utf8'))
    .join('')
  assert.match(source, /終了コード/)
  for (const encoding of ['cp932', 'euc-jp']) {
    const {bytes, status} = run(home, 'iconv', ['-f', 'utf8', '-t', encoding], {input: source})
    assert.deepEqual([status, decode(bytes, encoding)], [0, source])
  }
})

for (const [LANG, encoding] of Object.entries(LOCALES)) {
  test(`${LANG}: help is Japanese, and fits 80 columns`, () => {
    const help = decode(diff(cwd, '--help', {env: {LANG}}).bytes, encoding)
    assert.match(help, /終了コード[^]*標準入力/)
    // In cp932 a character has as many bytes as columns.
    for (const line of help.split('\n')) assert.ok(encode(line, 'cp932').length <= 80 && !/^ *[、。]/.test(line), line)
  })

  test(`${LANG}: hints and the names of columns are in the local encoding`, () => {
    const said = (args) => decode(shell(cwd, `D ${args} 2>&1 >/dev/null`, {env: {LANG}}).bytes, encoding)
    assert.match(said('a b'), /^diff: hint: 改行コード.*--strip-trailing-cr を指定してください。\n$/)
    assert.match(said('--key 品番 t.csv t.csv'), /^diff: hint: t.csv でキー 品番=甲 が/)
    assert.match(said('--key id t.csv t.csv'), /^diff: t.csv: no column 'id'; the columns are 品番, 数量;/)
  })
}

test('a name keeps its bytes in a hint, even if they could pass for UTF-8', () => {
  const {bytes} = shell(cwd, "cp a $'\\xc3\\xb1'; D $'\\xc3\\xb1' b 2>&1", {env: {LANG: 'ja_JP.SJIS'}})
  assert.ok(bytes.includes(Buffer.concat([raw('\xc3\xb1'), encode(' は CRLF', 'cp932')])))
})

test('hints are English where the local encoding has no Japanese', () => {
  assert.match(diff(cwd, '--encoding=latin1 a b', {env: {LANG: 'ja_JP.UTF-8'}}).stderr, /lines end in CRLF/)
})

test('the first variable that is set chooses the language', () => {
  for (const [env, language] of [
    [{LANG: 'Ja_JP'}, 'ja'],
    [{LANG: 'japanese.euc'}, 'ja'],
    [{LANG: 'jam_JM'}, 'en'],
    [{LC_ALL: '', LC_MESSAGES: 'ja', LANG: 'C'}, 'ja'],
    [{LC_ALL: 'C', LC_MESSAGES: 'ja'}, 'en'],
    [{LC_CTYPE: 'ja_JP.SJIS'}, 'en'],
  ]) {
    assert.equal(languageOf({env, isWindows: false}), language, JSON.stringify(env))
  }
})

test('a run loads only the catalogue that it speaks from', () => {
  const probe = folder({'probe.cjs': "process.on('exit', () => console.log(Object.keys(require.cache).join()))"})
  const languagesLoaded = (LANG) => {
    const {stdout} = diff(cwd, 'a b', {env: {LANG, NODE_OPTIONS: `-r ${probe}/probe.cjs`}})
    return [...new Set(stdout.match(/(?<=messages\/)(en|ja)\b/g))]
  }
  assert.deepEqual([languagesLoaded('C'), languagesLoaded('ja_JP.UTF-8')], [['en'], ['ja']])
})

test('adsh suggests its command, and gives its help', () => {
  check(run(cwd, 'node', [ADSH, 'dif', 'a', 'b']), 2, '', /command dif not found\. Did you mean diff\?/)
  check(run(cwd, 'node', [ADSH, 'help', 'diff']), 0, diff(cwd, '--help').stdout)
})
