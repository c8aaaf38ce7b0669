// --structure as a whole: auto, the hints, the other options, the reports and the library.
import assert from 'node:assert/strict'
import {readFileSync, truncateSync} from 'node:fs'
import {join} from 'node:path'
import {describe, test} from 'node:test'
import {gzipSync} from 'node:zlib'
import {WORKS_WITH_STRUCTURE} from '../../dist/commands/options/groups/structure.js'
import {OPTIONS} from '../../dist/commands/options/table.js'
import {compare} from '../../dist/index.js'
import {ADSH, check, diff, diffHere, run, shell} from '../support/command.mjs'
import {bytesOf, encode, folder, lines, numbered, raw} from '../support/files.mjs'
import {compareAs, net, reg} from '../support/structure.mjs'

const r = String.raw
const JAPANESE = {env: {LANG: 'ja_JP.UTF-8'}}

describe('auto', () => {
  /** The format that a file is compared in, against itself with one more line break. */
  async function formatOf(name, text) {
    const cwd = folder({[`a/${name}`]: text, [`b/${name}`]: `${text}\n`})
    const {stdout, stderr} = await diffHere(cwd, '--structure --json a b')
    assert.equal(stderr, '')
    return JSON.parse(stdout).pairs[0].structure?.format ?? 'lines'
  }

  const CASES = {
    ajs: [`/* a */\n/* b */ ${net()}`],
    reg: [
      reg(),
      '; a\nREGEDIT4\n',
      lines('[JP1_DEFAULT]', r`[HOST\JP1BASE]`, '"A"=dword:1'),
      lines('[JP1_DEFAULT]', '@="1"'),
    ],
    xml: ['<?xml version="1.0"?><html/>', '<!-- a --><r/>', '<!DOCTYPE r><r/>', '\n<設定\n a="1"/>'],
    json: ['{}', '// a\n/* b */{"a":1}', '[]', '[1]', '[ "a" ]', '[-1.5e3, 2]', '[true]', '[[1]]', '[{}]'],
    ini: ['; a\n[s] # b\nread only = yes\nflag\n', '[1]\na=1\n', '[s]\n"a"="1"\n'],
    lines: [
      'a=1\nb=2\n',
      '[2024-01-31] started\n',
      '[INFO]\nx=1\nit has started\n',
      '[todo]\nmilk\n',
      'a=1\n[s]\nb=1\n',
      '[ -f x ]\na=1\n',
      '{a}',
      '"a"',
      'unit=kg\n',
      '[Service]\nEnvironment=A=1 \\\nB=2\n',
      '<Directory /var/www>\n',
      '<html><b>1</b> <i>2</i></html>',
      '<!DOCTYPE html>\n<p/>',
    ],
  }
  for (const [format, texts] of Object.entries(CASES)) {
    for (const text of texts) {
      test(`${JSON.stringify(text)} is ${format}`, async () => assert.equal(await formatOf('x', text), format))
    }
  }

  for (const [name, text, format] of [
    ['x.properties', 'a=1', 'properties'],
    ['X.INI', 'a=1', 'ini'],
    ['x.json', '1', 'json'],
    ['x.reg', '[K]', 'reg'],
    ['x.config', '<html/>', 'xml'],
    ['x.ini', '{"a":1}', 'json'],
  ]) {
    test(`${name} with ${text} is ${format}`, async () => assert.equal(await formatOf(name, text), format))
  }

  test('a long file is known by its start', async () => {
    assert.equal(await formatOf('x', `[s]\n${'some key = 1\n'.repeat(5042)}`), 'ini')
  })

  test('where contents and extension disagree, the files must be equal in both', async () => {
    const cwd = folder({'a.properties': '[s]\na=1\n;b=1\n', 'b.properties': '[s]\na=1\n'})
    check(await diffHere(cwd, '--structure a.properties b.properties'), 1, '< 3: /;b: "1"\n')
  })

  test('a guess must fit both files', async () => {
    check(await compareAs('auto', '[s]\na=1\n', '[s]\na=1\nit is done\n'), 1, '2a3\n> it is done\n')
  })

  test("one file's extension will do", async () => {
    check(await diffHere(folder({'a.bak': 'a=1\n', 'a.ini': 'a = 1\n'}), '--structure a.bak a.ini'), 0, '')
  })

  test('lines keep their order under --unordered', async () => {
    check(await compareAs('auto', '1\n2\n', '2\n1\n', '--unordered -q'), 1, 'Files a and b differ\n')
  })

  test('a tree of many formats, with a hint for each file that does not parse', async () => {
    const cwd = folder({
      ...{
        'a/1.json': '{"a":1,"b":2}',
        'b/1.json': '{"b":2,"a":1}',
        'a/2.config': '<r a="1"/>',
        'b/2.config': '<r a="2"/>',
      },
      ...{
        'a/3': '{}\n',
        'b/3': '{\n',
        'a/4': '<r>\n\n',
        'b/4': '<r/>\n\n',
        'a/5': raw('\0\0\0\x01'),
        'b/5': raw('\0\0\0\x02'),
        'b/6': '[s]\na=1',
      },
    })
    const header = (name) => `diff -rN --structure --summary a/${name} b/${name}`
    check(
      await diffHere(cwd, '-rN --structure --summary a b'),
      1,
      lines(
        ...[header('2.config'), '! 1,1: /r/@a: "1" -> "2"'],
        ...[header(3), '1c1', '< {}', '---', '> {', header(4), '1c1', '< <r>', '---', '> <r/>'],
        ...['Binary files a/5 and b/5 differ', header(6), '> 1: /s', '> 2: /s/@a: "1"'],
        'Summary: 1 identical, 5 different, 0 only in a, 0 only in b; 3 lines removed, 5 added',
      ),
      lines(
        'diff: hint: b/3 seems to be json, but line 1 does not parse, so it was compared as lines',
        'diff: hint: a/4 seems to be xml, but line 2 does not parse, so it was compared as lines',
      ),
    )
  })
})

describe('a named format', () => {
  test('equal bytes are the same unparsed', async () => {
    check(await compareAs('json', '{', '{', '-s'), 0, 'Files a and b are identical\n')
    check(await compareAs('json', '{', '{', '--decode=cp932'), 0, '')
  })

  test('an error ends one pair, not the walk', async () => {
    const cwd = folder({'a/1': '[', 'b/1': '[]', 'a/2': '1', 'b/2': '2'})
    const error = 'diff: a/1: not valid as json on line 1: the file is cut short\n'
    check(
      await diffHere(cwd, '--structure=json a b'),
      2,
      lines('diff --structure=json a/2 b/2', '! 1,1: /: 1 -> 2'),
      error,
    )
  })

  test('the error names the binary file, not the one in UTF-16', async () => {
    const [binary, wide] = [bytesOf('\n', gzipSync(numbered(999))), encode(`\ufeff${reg()}`, 'utf16le')]
    const error = (name) => `diff: ${name}: not valid as reg on line 2: bytes that are not text\n`
    check(await compareAs('reg', binary, wide), 2, '', error('a'))
    check(await compareAs('reg', wide, binary), 2, '', error('b'))
    check(await compareAs('reg', encode('[設定]', 'cp932'), binary), 2, '', error('b'))
  })

  test('a file past the limit is refused unread, under a cap on memory', () => {
    const cwd = folder({a: '[]', b: '['})
    truncateSync(join(cwd, 'b'), 500 * 2 ** 20 + 1)
    const error = 'diff: b: larger than 500 MiB, the most that --structure reads\n'
    check(shell(cwd, 'ulimit -v 2000000; D --structure=json a b'), 2, '', error)
  })

  test('standard input', () => {
    check(diff(folder({a: '{"a":1}'}), '--structure a -', {input: '{"a":2}'}), 1, '! 1,1: /a: 1 -> 2\n')
  })

  test('output is in the local encoding', async () => {
    const result = await compareAs('json', '{}', '{"表😀":"表😀\\u001b"}', '--encoding=cp932')
    check(result, 1, encode(lines(r`> 1: /表\u{1F600}: "表\ud83d\ude00\u001b"`), 'cp932'))
  })
})

describe('hints', () => {
  const icons = [net('el=A,j,+1+1;', 'sz=1x1;'), net('el=A,j,+2+1;')]
  const iconChanges = lines('! 3,3: /NET/@el[A]: "j,+1+1" -> "j,+2+1"', '< 4: /NET/@sz: "1x1"')
  const remedy = '--ignore-item=**/@el --ignore-item=**/@sz'

  test('only the icons differ', async () => {
    const hint = `diff: hint: b differs only in the icons of the jobnet editor; to ignore them, use ${remedy}\n`
    check(await compareAs('ajs', ...icons), 1, iconChanges, hint)
    check(await compareAs('ajs', ...icons, remedy), 0, '')
  })

  test('more than the icons differ', async () => {
    check(await compareAs('ajs', net('sz=1x1;'), net('ty=n;')), 1, lines('< 3: /NET/@sz: "1x1"', '> 3: /NET/@ty: "n"'))
    assert.equal((await compareAs('ajs', net('el=A,j,+1+1;'), net('el=A,n,+1+1;'))).stderr, '')
    assert.equal((await compareAs('ajs', net('el=A,j,+1+1;'), net())).stderr, '')
    check(await compareAs('ajs', 'unit=el;{}', ''), 1, '< 1: /el\n')
  })

  test('only the order differs', async () => {
    const hint = 'diff: hint: b differs only in the order of items; to ignore the order of lists, use --unordered\n'
    check(await compareAs('ini', '[x]\n[y]', '[y]\n[x]'), 1, '~ 1,2: /x\n', hint)
    assert.equal((await compareAs('json', '[[1,2],[3,4]]', '[[4,3],[2,1]]')).stderr, hint)
  })

  test('no hint where --unordered would not do', async () => {
    check(await compareAs('reg', '[-K]\n[K]', '[K]\n[-K]'), 1, '~ 1,2: /K\n')
    assert.equal((await compareAs('json', '{"a":[1],"b":[2]}', '{"a":[2],"b":[1]}')).stderr, '')
  })

  test('in Japanese', async () => {
    const hintOf = async (...args) => (await compareAs(...args, JAPANESE)).stderr
    assert.match(
      await hintOf('ajs', ...icons, ''),
      /^diff: hint: b はジョブネットエディタのアイコンの配置だけが異なります。配置を無視する.*--ignore-item=\*\*\/@el /,
    )
    assert.match(
      await hintOf('json', '[1,2]', '[2,1]', ''),
      /^diff: hint: b は項目の順序だけが異なります。リストの順序を無視する.*--unordered/,
    )
    assert.equal(
      await hintOf('auto', '{}\n', '{\n\n', ''),
      'diff: hint: b は json 形式のようですが、2 行目を解析できないため、行単位で比較しました。\n',
    )
    assert.equal(
      await hintOf('json', '1', '2', '--ignore-item=a --ignore-item=b'),
      "diff: hint: --ignore-item の 'a'、'b' に一致する項目は、解析したファイルにありませんでした。\n",
    )
  })
})

describe('other options', () => {
  const firstError = async (args) => (await diffHere(folder(), `${args} a b`)).stderr.split('\n')[0]

  for (const option of [
    '--unified',
    '--side-by-side',
    '--ed',
    '--normal',
    '--table',
    '--key=id',
    '--record-length=1',
    '--ignore-blank-lines',
  ]) {
    test(`${option} is refused`, async () => {
      assert.equal(
        await firstError(`--structure ${option}`),
        `diff: ${option.split('=')[0]} and --structure cannot be given together; use one of them`,
      )
    })
  }

  test('--ignore-item needs --structure', async () =>
    assert.match(await firstError('--ignore-item=a'), /--ignore-item has a meaning only with --structure$/))

  test('each option that is said to work exists', () => {
    assert.deepEqual(
      WORKS_WITH_STRUCTURE.filter((key) => !OPTIONS.some((option) => option.key === key)),
      [],
    )
  })

  test('a run without --structure loads none of it', () => {
    const spy =
      "process.on('exit', () => console.log(Object.keys(require.cache).some((path) => /engine.structure./.test(path))))"
    const cwd = folder({a: '1', b: '2', 'spy.cjs': spy})
    const loads = (option) =>
      run(cwd, process.execPath, ['-r', './spy.cjs', ADSH, 'diff', '-q', option, 'a', 'b']).stdout
    assert.equal(loads('--decode=auto'), 'Files a and b differ\nfalse\n')
    assert.equal(loads('--structure'), 'Files a and b differ\ntrue\n')
  })
})

describe('reports', () => {
  const a = '{"v":"<b>",\n"l":[1,2,3],\n"<i>":{"x":1}}'
  const b = '\n{"l":[2,3,1],"v":2,"n":null}'
  const CHANGES = [
    {kind: 'changed', path: '/v', before: {line: 1, value: '"<b>"'}, after: {line: 2, value: '2'}},
    {kind: 'moved', path: '/l[1]', before: {line: 2, value: null}, after: {line: 2, value: null}},
    {kind: 'removed', path: '/<i>', before: {line: 3, value: null}, after: null},
    {kind: 'removed', path: '/<i>/x', before: {line: 3, value: '1'}, after: null},
    {kind: 'added', path: '/n', before: null, after: {line: 2, value: 'null'}},
  ]

  test('colour, and the summary', async () => {
    const [red, green, cyan] = [31, 32, 36].map((code) => (text) => `\x1b[${code}m${text}\x1b[0m`)
    const expected = lines(
      `${cyan('! 1,2: /v')}: ${red('"<b>"')} -> ${green('2')}`,
      cyan('~ 2,2: /l[1]'),
      red('< 3: /<i>'),
      red('< 3: /<i>/x: 1'),
      green('> 2: /n: null'),
      'Summary: 0 identical, 1 different, 0 only in a, 0 only in b; 4 lines removed, 3 added',
    )
    check(await compareAs('json', a, b, '--color=always --summary'), 1, expected)
  })

  test('JSON', async () => {
    const [pair] = JSON.parse((await compareAs('auto', a, b, '--json')).stdout).pairs
    const encodings = {before: 'UTF-8', after: 'UTF-8'}
    assert.deepEqual(pair, {
      before: 'a',
      after: 'b',
      verdict: 'different',
      encodings,
      hunks: [],
      structure: {format: 'json', changes: CHANGES},
    })
  })

  test('the library', async () => {
    const {pairs, status} = await compare(Buffer.from(a), Buffer.from(b), {
      structure: true,
      ignoreItem: ['/n'],
      unordered: true,
    })
    assert.deepEqual(pairs[0].structure, {format: 'json', changes: [CHANGES[0], CHANGES[2], CHANGES[3]]})
    assert.equal(status, 1)
    await assert.rejects(compare('a', 'b', {structure: 'yaml'}), /yaml/)
  })

  async function section(first, second, surroundings) {
    const cwd = folder({a: first, b: second})
    await diffHere(cwd, '-q --structure --html=report.html a b', surroundings)
    return /<\/summary>(<p>[^<]*<\/p><table class="records">.*?)<\/details>/s.exec(
      readFileSync(join(cwd, 'report.html'), 'utf8'),
    )[1]
  }
  const row = (tone, title, ...cells) =>
    `<tr class="${tone}"><th scope="row">${title}</th>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`

  test('HTML, even under -q', async () => {
    const expected = [
      '<p>Compared by structure, as json: 1 changed, 2 removed, 1 added, 1 moved.</p><table class="records"><thead><tr><td></td>',
      ...['A line', 'B line', 'Path', 'Value'].map((title) => `<th scope="col">${title}</th>`),
      '</tr></thead><tbody>',
      row('changed', '≠ changed', 1, 2, '/v', '<del>&quot;&lt;b&gt;&quot;</del> → <ins>2</ins>'),
      row('changed', '~ moved', 2, 2, '/l[1]', ''),
      row('before', '− removed', 3, '', '/&lt;i&gt;', ''),
      row('before', '− removed', 3, '', '/&lt;i&gt;/x', '1'),
      row('after', '+ added', '', 2, '/n', 'null'),
      '</tbody></table>',
    ]
    assert.equal(await section(a, b), expected.join(''))
  })

  test('HTML in Japanese', async () => {
    const words = (await section(a, b, JAPANESE)).match(/(?<=<p>|scope="\w+">)[^<]+/g)
    const counts = 'json 形式の構造で比較しました。変更 1 件、削除 2 件、追加 1 件、移動 1 件。'
    assert.deepEqual(words, [counts, 'A 行', 'B 行', 'パス', '値', '≠ 変更', '~ 移動', '− 削除', '− 削除', '+ 追加'])
  })

  test('HTML says that a long value is cut', async () => {
    assert.match(await section('[]', `["${'x'.repeat(5000)}"]`), /&quot;x{4095}…<\/td>.*shown in part/)
  })
})
