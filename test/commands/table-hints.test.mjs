// Every hint and warning about tables, word for word.
import assert from 'node:assert/strict'
import {test} from 'node:test'
import {diffHere} from '../support/command.mjs'
import {folder} from '../support/files.mjs'

async function hintsOf(a, b, args, LANG = 'C.UTF-8') {
  const {stderr} = await diffHere(folder({a, b}), `${args} a b`, {env: {LANG}})
  return stderr
    .split('\n')
    .filter(Boolean)
    .map((line) => line.replace(/^diff: hint: /, ''))
}

// prettier-ignore
const HINTS = [
  ['k,v\n1,a\n', 'Stock\nk,v\n1,a\n', '--key k',
    'the header of b is on line 2; the rows above it were taken for a title, and not compared',
    'b の見出し行は 2 行目です。それより前の行は表題とみなし、比較していません。'],
  ['k,v\n1,a\n', '1,a\nk,v\n', '--key k',
    'the header of b is on line 2; the rows above it could be records, and were compared; leave out a title with -I RE',
    'b の見出し行は 2 行目です。それより前の行はデータの可能性があるため、比較しました。表題を除くには -I RE を指定してください。'],
  ['1,5,a;b;c;d\n', '1,6,a;b;c;d\n', '--table --no-header --ignore-column 1',
    'both "," and ";" split the rows of a, and the files differ if it is ","; name the separator with --table=SEP',
    'a は "," でも ";" でも区切れます。"," を区切り文字とすると差異があります。--table=SEP で区切り文字を指定してください。'],
  ['k\n"1"\n', 'k\n1\n', '--key k',
    'a and b have the same header line, but quote their fields differently; to compare quotes as characters, use --quoting=none',
    'a と b は見出し行が同一ですが、項目の引用符の有無が異なります。引用符も文字として比較するには、--quoting=none を指定してください。'],
  ['k,v\n', '\n1,a\n', '--table',
    'line 2 of b may be data and not a header; to compare it as a record, use --no-header',
    'b の 2 行目は、見出し行ではなくデータの可能性があります。データとして比較するには、--no-header を指定してください。'],
  ['1,a\n', '1,b\n', '--key 1',
    "--key gives a column's place and no name, so a was read as under --no-header",
    '--key に列名ではなく列の位置が指定されたため、a を --no-header 指定時と同様に読み込みました。'],
  ['to\na;b\nc;d\n', 'to\na;b;\nc;d\n', '--table',
    'the first row of a has no ";", so in the other rows it may be data; name a separator with --table=SEP, or leave out a title with -I RE',
    'a の先頭行に ";" がないため、ほかの行の ";" はデータの可能性があります。--table=SEP で区切り文字を指定するか、-I RE で表題を除いてください。'],
  ['k,v\n1,a,b\n', 'k,v\n1,a,b\n2,c,d\n', '--key k',
    'the row on line 3 of b has more fields than the table has columns, so it was compared whole; a field may hold a separator without quotes',
    'b の 3 行目は項目数が列数より多いため、行全体を比較しました。引用符で囲まれていない項目に区切り文字が含まれている可能性があります。'],
  ['k,v\n1,"a\n2,b"\n', 'k,v\n1,c\n', '--key k --ignore-column v',
    'the quotes on line 2 of a may be characters, so that row was compared whole, which --quoting=csv prevents; to read quotes as characters, use --quoting=none',
    'a の 2 行目の引用符は通常の文字の可能性があるため、行全体を比較しました。囲み文字であれば、--quoting=csv を指定してください。引用符を文字として読み込むには、--quoting=none を指定してください。'],
  ['k,j\n1,x\n1,x\n', 'k,j\n1,x\n', '--key k,j',
    'the key k=1, j=x repeats in a; equal rows cancel first, and the rest pair in order',
    'a でキー k=1, j=x が重複しています。同じ内容の行を除いたあと、残りを出現順に対応付けます。'],
  ['k,v\n\n1,a b\n', 'k,v\n1,ab\n', '--key k',
    'a field on line 3 of a differs only in blanks; to ignore blanks, use -w',
    'a の 3 行目に、空白だけが異なる項目があります。空白を無視するには、-w を指定してください。'],
  ['k,v\n1,1.0\n', 'k,v\n1,1\n', '--key k',
    'a field on line 2 of a differs only in how a number is spelt, as after a spreadsheet has saved it; to compare numbers by value, use --tolerance=0',
    'a の 2 行目に、数値の表記だけが異なる項目があります。表計算ソフトで保存すると、表記が変わることがあります。数値として比較するには、--tolerance=0 を指定してください。'],
  ['k,v\n0012,a\n', 'k,v\n12,a\n', '--key k',
    'a field on line 2 of a differs as a spreadsheet respells dates and numbers; compare the files as they were exported',
    'a の 2 行目に、表計算ソフトが日付や数値の表記を変えたと思われる項目があります。エクスポートしたままのファイルを比較してください。'],
]

for (const [a, b, args, english, japanese] of HINTS) {
  test(english, async () => {
    assert.deepEqual(await hintsOf(a, b, args), [english])
    assert.deepEqual(await hintsOf(a, b, args, 'ja_JP.UTF-8'), [japanese])
  })
}

const blamesSpreadsheet = async (first, second, args) =>
  (await hintsOf(`k\tv\nx\t${first}\n`, `k\tv\nx\t${second}\n`, args)).some((hint) => hint.includes('spreadsheet'))

for (const [exported, respelt] of [
  ['2026-01-03', '2026/1/3'],
  ['2026-01-03', '1/3/2026'],
  ['2026-01-03', '03.01.26'],
  ['2026-01-03T09:05:00', '2026/1/3 9:05'],
  ['2026-01-03 00:00:00', '2026/1/3'],
  ['09:05:00', '9:05'],
  ['1200', '1,200'],
  ['1.5', '1,5'],
  ['1200.5', '1.200,50'],
  ['0012', '12'],
  ['0012', '="0012"'],
  ['true', 'TRUE'],
]) {
  test(`${exported} against ${respelt} is blamed on a spreadsheet, in a field, in a key and without a key`, async () => {
    for (const args of ['--key k', '--key v', '--table']) {
      assert.ok(await blamesSpreadsheet(exported, respelt, args), args)
    }
  })
}

test('so is a date that became a count of days, or has its month by name', async () => {
  for (const respelt of ['46025', '3-Jan-26']) assert.ok(await blamesSpreadsheet('2026-01-03', respelt, '--key k'))
  for (const other of ['46026', '046025', '3 Feb 2026']) {
    assert.ok(!(await blamesSpreadsheet('2026-01-03', other, '--key k')))
  }
})

test('a long number that lost its digits is blamed on a spreadsheet', async () => {
  assert.ok(await blamesSpreadsheet('4901234567894', '4.90123E+12', '--key k'))
  assert.ok(await blamesSpreadsheet('4,90123E+12', '4901234567894', '--key k'))
})

for (const [before, after] of [
  ['2026-01-03', '2026/3/1'],
  ['01/03/2026', '03/01/2026'],
  ['2026-01-03 09:05:30', '2026/1/3 9:06'],
  ['1200', '1,201'],
  ['12', '120'],
  ['4901234567894', '4.90124E+12'],
  ['1', ' 1'],
]) {
  test(`${before} against ${after} is not`, async () => assert.ok(!(await blamesSpreadsheet(before, after, '--key k'))))
}
