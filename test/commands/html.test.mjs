// What the HTML report says. Where it is written is in reports.test.mjs, and how it behaves in a browser in test/browser.
import assert from 'node:assert/strict'
import {createHash} from 'node:crypto'
import {hostname} from 'node:os'
import {describe, test} from 'node:test'
import {REPORT as ENGLISH_WORDS} from '../../dist/commands/messages/en/report.js'
import {REPORT as JAPANESE_WORDS} from '../../dist/commands/messages/ja/report.js'
import {Changes} from '../../dist/engine/reports/html/changes.js'
import {HtmlReport} from '../../dist/engine/reports/html/html-report.js'
import {PairList} from '../../dist/engine/reports/html/pair-list.js'
import {html, Html} from '../../dist/engine/reports/html/markup.js'
import {Tally} from '../../dist/engine/reports/tally.js'
import {VERSION} from '../../dist/platform/version.js'
import {shell} from '../support/command.mjs'
import {checkAgainstFile} from '../support/expected.mjs'
import {encode, folder, lines, numbered, raw} from '../support/files.mjs'
import {JAPANESE, partsOf, reportOf, rowsOf, textOf} from '../support/report.mjs'

const code = (name) => `<span class="code">${name}</span>`
const notesOf = (report) => partsOf(report, '<p class="note">', '</p>')
const rowsFor = async (a, b, ...args) => rowsOf(await reportOf({a, b}, ['-a', ...args, 'a', 'b']))

/** A page with a line for each part, and placeholders for what changes from run to run or is tested in a browser. */
function stable(report) {
  return report
    .replace(/(?<=<style>)[^]*(?=<\/style>)/, 'STYLE')
    .replace(/(?<=<script>)[^]*(?=<\/script>)/, 'SCRIPT')
    .replaceAll(/sha256-[^']+/g, 'sha256-HASH')
    .replace(/\d{4}-\d\d-\d\d \d\d:\d\d:\d\d [+-]\d\d:\d\d/, 'TIME')
    .replace(`<dd>${hostname()}</dd>`, '<dd>HOST</dd>')
    .replace(`adsh-diff ${VERSION}`, 'adsh-diff VERSION')
    .replaceAll(/<(meta|title|style|script|div|dl|dt|section|li|details|table|tr|input|button)\b/g, '\n$&')
}

describe('the whole page', () => {
  const cwd = folder({
    'l/conf/job': `${numbered(9)}start = 02:00\nretry\n`,
    'r/conf/job': `${numbered(9)}start = 02:30\nretry\nmail\nend`,
    'l/conf/same': 'x\n',
    'r/conf/same': 'x\n',
    'l/lib/run': 'x\n',
    'r/lib/run': 'x\n',
    'l/logo': '\0\x01',
    'r/logo': '\0\x02',
    'l/gone': '',
    'r/new1': 'n\n',
    'r/new2': 'n\n',
    'l/kind/': '',
    'r/kind': '',
    'a.csv': lines('id,name,city', '1,Sato,Tokyo', '2,Ito,Nara', '3,Abe,Kobe'),
    'b.csv': lines('id,name,phone', '4,Mori,04', '3,Abe,03', '1,Satou,01', '5,Ono,05'),
  })
  shell(cwd, 'chmod -R u=rwX,go=rX l r; chmod 755 r/lib/run; ln -s nowhere l/broken; ln -s nowhere r/broken')

  for (const [language, options] of Object.entries({en: {}, ja: JAPANESE})) {
    test(`of a tree, in ${language}`, async () => {
      checkAgainstFile(`report-tree-${language}`, stable(await reportOf(cwd, '-r --metadata=mode l r', options)))
    })
  }

  test('of a table', async () => {
    checkAgainstFile('report-csv', stable(await reportOf(cwd, '--key id a.csv b.csv')))
  })

  test('of equal files', async () => {
    checkAgainstFile('report-same', stable(await reportOf(cwd, '-L old -L new l/conf/same r/conf/same')))
  })

  test('a bad command line has none', async () => assert.equal(await reportOf(cwd, '--mask ( l r'), ''))

  test('its policy allows exactly its own script and style', async () => {
    const report = await reportOf(cwd, 'l/gone r/new1')
    for (const tag of ['script', 'style']) {
      const [source] = partsOf(report, `<${tag}>`, `</${tag}>`)
      const hash = createHash('sha256').update(source).digest('base64')
      assert.ok(source.length > 1000)
      assert.deepEqual(partsOf(report, `${tag}-src 'sha256-`, "'"), [hash])
    }
  })
})

test('every word of the report, in both languages', () => {
  const spell = (words) => ({
    ...words,
    onlyColumns: words.onlyColumns('A'),
    records: [1, 1000].map((same) => words.records({same, changed: 2, removed: 3, added: 4})),
    structure: {
      ...words.structure,
      counts: words.structure.counts('json', {changed: 1, removed: 2, added: 3, moved: 4}),
    },
    commonLines: [1, 1234].map(words.commonLines),
    changesLeftOut: [1, 1234].map(words.changesLeftOut),
    warningsLeftOut: [1, 2].map(words.warningsLeftOut),
    pairsLeftOut: [words.pairsLeftOut(1, 1234), words.pairsLeftOut(1234, 1)],
  })
  checkAgainstFile('report-words', `${JSON.stringify([ENGLISH_WORDS, JAPANESE_WORDS].map(spell), null, 1)}\n`)
})

test('a count has commas', () => {
  assert.equal(html`${0} ${999} ${1000} ${12_034_005}`.source, '0 999 1,000 12,034,005')
})

describe('changed lines', () => {
  test('each side has its own line numbers, and a gap counts the lines between hunks', async () => {
    const changed = numbered(20).replace('3\n', '').replace('15\n', 'fifteen\n')
    assert.deepEqual(await rowsFor(numbered(20), changed, '-U1'), [
      '1 line not shown, with no change',
      '2 | 2 | 2 | 2',
      '3 − | 3 |  | ',
      '4 | 4 | 3 | 4',
      '9 lines not shown, with no change',
      '14 | 14 | 13 | 14',
      '15 − | 15 | 14 + | fifteen',
      '16 | 16 | 15 | 16',
    ])
  })

  test('a line number has no comma, though a count has', async () => {
    assert.deepEqual(await rowsFor(numbered(1234), numbered(1235), '-U1'), [
      '1,233 lines not shown, with no change',
      '1234 | 1234 | 1234 | 1234',
      ' |  | 1235 + | 1235',
    ])
  })

  test('common lines show what each file has', async () => {
    assert.deepEqual(await rowsFor('KEY\n1\n', 'key\n', '-i'), ['1 | KEY | 1 | key', '2 − | 1 |  | '])
  })

  for (const [what, a, b, row] of [
    ['CRLF against LF', 'k\r\n', 'k\n', `1 − | k${code('CR')} | 1 + | k`],
    ['LF against CRLF', 'k\n', 'k\r\n', `1 − | k | 1 + | k${code('CR')}`],
    ['CRLF on both sides', 'k 1\r\n', 'k 2\r\n', '1 − | k <del>1</del> | 1 + | k <ins>2</ins>'],
    ['no newline', 'k', 'k\n', `1 − | k${code('no newline')} | 1 + | k`],
    ['markup', '<b a="&">\n', '', '1 − | &lt;b a=&quot;&amp;&quot;&gt; |  | '],
    ['spaces at the end', '', 'a b  \n', ' |  | 1 + | a b<span class="space">  </span>'],
    ['a space before a changed word', 'a 1\n', 'a 2\n', '1 − | a <del>1</del> | 1 + | a <ins>2</ins>'],
    ['a tab', '', 'a\tb\n', ' |  | 1 + | a<span class="tab">\t</span>b'],
    ['a lone CR and an escape', '', 'a\r\x1bb\n', ` |  | 1 + | a${code('CR')}${code('U+001B')}b`],
    [
      'spaces that look alike',
      '',
      '\u3000\xa0\u200b\n',
      ` |  | 1 + | ${['U+3000', 'U+00A0', 'U+200B'].map(code).join('')}`,
    ],
    ['bytes that are no character', '', raw('a\x80\xff\n'), ` |  | 1 + | a${code('x80')}${code('xFF')}`],
    ['a character beyond the basic plane', '', '𠮷\u{e0100}\n', ` |  | 1 + | 𠮷${code('U+E0100')}`],
  ]) {
    test(what, async () => assert.deepEqual(await rowsFor(a, b), [row]))
  }

  test('a common line keeps its tabs and wide spaces, but not its controls', async () => {
    const [row] = await rowsFor('\t\u3000<\u202e\nx\n', '\t\u3000<\u202e\n')
    assert.equal(row, `1 | \t\u3000&lt;${code('U+202E')} | 1 | \t\u3000&lt;${code('U+202E')}`)
  })

  test('text in the local encoding is shown as characters', async () => {
    assert.deepEqual(await rowsFor(encode('表示\n', 'cp932'), '', '--encoding=cp932'), ['1 − | 表示 |  | '])
  })
})

describe('long lines', () => {
  const x = (length) => 'x'.repeat(length)

  test('3,000 bytes are shown whole, and one more is cut', async () => {
    const whole = await reportOf({a: `${x(3000)}\n`, b: ''}, 'a b')
    assert.deepEqual([rowsOf(whole), notesOf(whole)], [[`1 − | ${x(3000)} |  | `], []])
    const cut = await reportOf({a: `${x(3001)}\n`, b: ''}, 'a b')
    assert.deepEqual([rowsOf(cut), notesOf(cut)], [[`1 − | ${x(3000)}${code('…')} |  | `], [ENGLISH_WORDS.linesCut]])
  })

  test('the excerpt starts 300 bytes before the change, however small the windows', async () => {
    const files = {a: `${x(5000)} old ${x(5000)}\n`, b: `${x(5000)} new ${x(5000)}\n`}
    const excerpt = (word) => `${code('…')}${x(299)} ${word} ${x(2696)}${code('…')}`
    for (const tuning of [{}, {windowBytes: 64}]) {
      const rows = rowsOf(await reportOf(files, 'a b', {tuning}))
      assert.deepEqual(rows, [`1 − | ${excerpt('<del>old</del>')} | 1 + | ${excerpt('<ins>new</ins>')}`])
    }
  })

  test('a change at the very end is shown, with a note', async () => {
    const report = await reportOf({a: x(4000), b: `${x(4000)} y`}, 'a b')
    assert.deepEqual(rowsOf(report).map(textOf), [`1 − | …${x(300)}no newline | 1 + | …${x(300)} yno newline`])
    assert.deepEqual(notesOf(report), [ENGLISH_WORDS.linesCut])
  })

  test('a short line does not hide the change in a long one', async () => {
    const [row] = await rowsFor(`${x(2900)}\n`, `${x(2900)} ${x(200)} y\n`)
    assert.equal(textOf(row), `1 − | ${x(2900)} | 1 + | …${x(300)} ${x(200)} y`)
  })

  test('no character is cut in two', async () => {
    const line = (digit) => `${'設'.repeat(2000)} ${digit} ${'定'.repeat(2000)}\n`
    const excerpt = (digit) => `…${'設'.repeat(100)} ${digit} ${'定'.repeat(899)}…`
    assert.deepEqual((await rowsFor(line(1), line(2))).map(textOf), [`1 − | ${excerpt(1)} | 1 + | ${excerpt(2)}`])
  })
})

describe('names', () => {
  const nameOf = async (name) => partsOf(await reportOf({[`l/${name}`]: '', 'r/': ''}, 'l r'), '</b><p>', '</p>')

  test('a name stays inside its attribute and its element', async () => {
    const escaped = '&quot; onclick=&quot;x&quot;&gt;&lt;i&gt;&amp;amp;'
    assert.deepEqual(await nameOf('" onclick="x"><i>&amp;'), [`<span title="l/${escaped}">${escaped}</span>`])
  })

  test('a control is named in the text, and replaced in the attribute', async () => {
    assert.deepEqual(await nameOf('a\n\u202e'), [
      `<span title="l/a\ufffd\ufffd">a${code('LF')}${code('U+202E')}</span>`,
    ])
  })

  test('a label is cut after 4,096 characters, but not inside one', async () => {
    const titleOf = async (label) => partsOf(await reportOf({a: '1\n', b: ''}, ['-L', label, 'a', 'b']), '">A: ', '<')
    const x = 'x'.repeat(4092)
    assert.deepEqual(await titleOf(`${x}y`), [`${x}y`])
    assert.deepEqual(await titleOf(`${x}yz`), [`${x}y…`])
    assert.deepEqual(await titleOf(`${x}𠮷`), [`${x}…`])
  })
})

describe('what the list says of a pair', () => {
  /** Each item's text, without hashes. */
  const itemsOf = (report) =>
    partsOf(report, '<b>', '</li>').map((item) =>
      textOf(item.replaceAll(/<code>\w+<\/code>/g, 'HASH').replaceAll(/<(p|i|small)>/g, '|')),
    )

  test('links, folders that were not entered, and a file that -N takes as empty', async () => {
    const cwd = folder({'l/d/': '', 'r/d/': '', 'l/f': 'x\n', 'r/g': 'y\n'})
    shell(cwd, 'ln -s old l/link; ln -s new r/link; ln -s same l/twin; ln -s same r/twin')
    assert.deepEqual(itemsOf(await reportOf(cwd, '-N --no-dereference l r')), [
      'Not entered|d|',
      'Different|f|−1 +0|A: 2 bytes HASHB: missing',
      'Different|g|−0 +1|A: missingB: 2 bytes HASH',
      'Different|link|link to old → new|',
      'Identical|twin|',
    ])
  })

  test('a folder on one side has no hash, and decoded files name their encodings', async () => {
    const report = await reportOf(
      {'l/d/': '', 'l/f': encode('設定', 'cp932'), 'r/f': '設定'},
      '--decode=cp932,utf8 l r',
    )
    assert.deepEqual(itemsOf(report), ['Only in A|d|', 'Identical|f| cp932 → UTF-8|A: 4 bytes HASHB: 6 bytes HASH'])
  })

  test('an unreadable file on one side does not change the verdict', async () => {
    const cwd = folder({'l/': '', 'r/': ''})
    shell(cwd, 'ln -s nowhere l/f')
    const report = await reportOf(cwd, 'l r')
    assert.deepEqual(
      [itemsOf(report), partsOf(report, '<h1>', '<')],
      [['Only in A|f|A: could not be read'], ['Differences found']],
    )
  })

  test('a missing operand, and an error with no file', async () => {
    assert.deepEqual(itemsOf(await reportOf({a: ''}, 'a b')), ['Error|b|b: No such file or directory|'])
    assert.deepEqual(itemsOf(await reportOf({'d/': ''}, 'd -')), ["Error|Error|cannot compare '-' to a directory|"])
  })

  test('several pairs of operands are each a folder', async () => {
    const report = await reportOf({'l/f': '', 'r/f': '', 's/f': ''}, '--from-file=l r s')
    assert.deepEqual(partsOf(report, '<summary><span>', '<'), ['l : r/', 'l : s/'])
    assert.deepEqual(partsOf(report, '<dd>', '<').slice(0, 2), ['l', 'r, s'])
  })
})

describe('the notes at the top', () => {
  const itemsIn = (report, kind) =>
    partsOf(partsOf(report, `<section class="notes ${kind}">`, '</section>')[0], '<li>', '</li>')

  test('they repeat the first ten errors', async () => {
    const cwd = folder({'l/': '', 'r/': ''})
    shell(cwd, 'for name in {a..k}; do ln -s nowhere l/$name; : >r/$name; done')
    const expected = [...'abcdefghij'].map((name) => `l/${name}: No such file or directory`)
    assert.deepEqual(itemsIn(await reportOf(cwd, 'l r'), 'error'), expected)
  })

  /** A report that is given its warnings and results directly. */
  function reportWith(warnings, results = []) {
    let written
    const report = new HtmlReport({
      words: ENGLISH_WORDS,
      run: {command: '', time: '', host: '', version: ''},
      operands: [{before: 'l', after: 'r'}],
      labels: {},
      tally: new Tally(),
      hashOf: () => '',
      toText: (name) => name,
      describe: ({path}) => path,
      warnings: () => warnings,
      write(bytes) {
        written = bytes.toString()
      },
    })
    for (const result of results) report.add(result)
    report.end(0)
    return written
  }

  test('they repeat fifty warnings, and count the rest', () => {
    const warnings = Array.from({length: 52}, (_, index) => `warning ${index}`)
    const fifty = warnings.slice(0, 50)
    assert.deepEqual(itemsIn(reportWith(fifty), 'warning'), fifty)
    assert.deepEqual(itemsIn(reportWith(warnings), 'warning'), [...fifty, 'Standard error has 2 more warnings.'])
  })

  test('they count the pairs that the list had no room for', () => {
    const report = reportWith([], Array(300).fill({verdict: 'trouble', trouble: {path: 'x'.repeat(4000)}}))
    const listed = partsOf(report, '<li class="error">', '</li>').length
    assert.deepEqual(itemsIn(report, 'warning'), [ENGLISH_WORDS.pairsLeftOut(0, 300 - listed)])
  })
})

describe('the list of pairs', () => {
  const details = (proof = '') => ({link: undefined, title: '', remarks: '', proof: new Html(proof)})
  const summariesOf = (list) =>
    partsOf(list.render().source, '<details', '</summary>').map((part) => textOf(`<${part}`))

  test('a folder counts all that is below it', () => {
    const list = new PairList(ENGLISH_WORDS)
    list.add(['a', 'b', '1'], 'identical', details)
    list.add(['a', 'b', '2'], 'different', details)
    list.add(['a', '3'], 'identical', details)
    assert.deepEqual(summariesOf(list), ['a/Identical 2Different 1', 'b/Identical 1Different 1'])
  })

  test('below twelve folders, a pair is named by the rest of its path', () => {
    const list = new PairList(ENGLISH_WORDS)
    list.add([...'abcdefghijklmno'], 'before', details)
    assert.deepEqual(partsOf(list.render().source, '<span title="">', '<'), ['m/n/o'])
  })

  test('past 200 pairs, what is identical starts folded and hidden', async () => {
    const stateOf = async (identical, other) => {
      const names = Array.from({length: identical}, (_, index) => [`l/same/${index}`, `r/same/${index}`]).flat()
      const files = {...Object.fromEntries(names.map((name) => [name, ''])), 'l/x/1': '', 'r/x/1': other}
      const report = await reportOf(files, '-r l r')
      return [...partsOf(report, '<li class="folder', '<summary>'), ...partsOf(report, 'type="checkbox"', '>')]
    }
    assert.deepEqual(await stateOf(199, 'x'), [' agrees"><details open>', '"><details open>', ''])
    assert.deepEqual(await stateOf(200, 'x'), [' agrees"><details>', '"><details open>', ' checked'])
    assert.deepEqual(await stateOf(200, ''), [' agrees"><details>', ' agrees"><details>', ''])
  })

  test('identical pairs cannot crowd out the others, and what is left out is still counted', () => {
    const list = new PairList(ENGLISH_WORDS)
    const megabyte = () => details('x'.repeat(1e6))
    for (const standing of ['identical', 'different']) {
      for (let index = 0; index < 10; index++) list.add(['d', `${index}`], standing, megabyte)
    }
    list.add(['d', 'new', 'f'], 'after', () => assert.fail('there is no room to describe it'))
    assert.deepEqual(list.leftOut, {identical: 2, others: 7})
    assert.deepEqual(summariesOf(list), ['d/Identical 10Different 10Only in B 1'])
  })

  test('folders take room too', () => {
    const list = new PairList(ENGLISH_WORDS)
    for (let index = 0; index < 2000; index++) list.add([`${index}`.padEnd(4000, 'x'), 'f'], 'before', details)
    assert.ok(list.leftOut.others > 0)
    assert.ok(list.render().bytes < 3_500_000)
  })
})

describe('the room for changes', () => {
  const LEFT_OUT = (pairs) => `<li>${ENGLISH_WORDS.changesLeftOut(pairs)}</li>`

  for (const [what, args, most] of [
    ['two files', 'l/f r/f', 5000],
    ['a pair in a tree', 'l r', 1000],
  ]) {
    test(`${what} may have ${most} rows`, async () => {
      const whole = await reportOf({'l/f': numbered(most), 'r/f': ''}, args)
      assert.deepEqual([rowsOf(whole).length, notesOf(whole), whole.includes('left out')], [most, [], false])
      const cut = await reportOf({'l/f': numbered(most + 1), 'r/f': ''}, args)
      assert.deepEqual([rowsOf(cut).length, notesOf(cut)], [most, [ENGLISH_WORDS.changesCut]])
      assert.ok(cut.includes(LEFT_OUT(1)))
    })
  }

  test('after 40,000 rows, a pair is listed without a link', async () => {
    const files = Array.from({length: 42}, (_, index) => [`l/${index}`, numbered(1000)])
    const report = await reportOf({...Object.fromEntries(files), 'r/': ''}, '-N l r')
    assert.equal(partsOf(report, '<a href="#c', '"').at(-1), '40')
    assert.ok(report.includes(LEFT_OUT(2)))
  })

  test('and so it is after 7 MB', () => {
    const changes = new Changes(ENGLISH_WORDS, 3)
    const subject = {name: 'f', totals: html`${'x'.repeat(3_500_000)}`}
    const ids = [1, 2, 3].map(() => changes.add(undefined, subject))
    assert.deepEqual([ids, changes.leftOut], [['c1', 'c2', undefined], 1])
  })
})
