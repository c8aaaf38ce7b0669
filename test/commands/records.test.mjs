import assert from 'node:assert/strict'
import {readdirSync} from 'node:fs'
import {test} from 'node:test'
import {compare} from '../../dist/index.js'
import {check, diff, diffHere, shell} from '../support/command.mjs'
import {encode, folder, lines, numbered, raw} from '../support/files.mjs'

const STOCK = lines('code,品名,qty', '7,ポンプ,10', '8,"ソース, 大",2', '9,"two\nlines",')
const run = (a, b, args, options) => diffHere(folder({a, b}), `${args} a b`, options)

test('records print in the first order, then the additions, with the lines on which they start', () => {
  const b = lines('code,品名,qty', '5,"new\nrow",1', '9,"two\nlines",', '7,ポンプ,11')
  const shown = lines('! 2,6: code=7', '  qty: "10" -> "11"', '< 3: 8,"ソース, 大",2', '> 2: 5,"new\\x{0A}row",1')
  check(diff(folder({a: STOCK, b}), '--key code a b'), 1, shown)
  check(diff(folder({a: STOCK}), '--key code a -', {input: b}), 1, shown)
})

const SAVED = {
  cp932: encode(STOCK, 'cp932'),
  'EUC-JP': encode(STOCK, 'euc-jp'),
  'UTF-16 with tabs': encode(
    '\ufeffcode\t品名\tqty\r\n7\tポンプ\t10\r\n8\tソース, 大\t2\r\n9\t"two\nlines"\t\r\n',
    'utf-16le',
  ),
  'a BOM and CRLF': `\ufeff${STOCK.replaceAll('\n', '\r\n')}`,
  'CR alone': STOCK.replaceAll('\n', '\r'),
  'a sep= line': lines('sep=^', 'code^品名^qty', '7^ポンプ^10', '8^ソース, 大^2', '9^"two\nlines"'),
  'a bar after each field': lines('code|品名|qty|', '7|ポンプ|10|', '8|ソース, 大|2|', '9|"two\nlines"||'),
  'columns moved and renamed': lines(' QTY ;Code;品名', '10;7;ポンプ', ';9;"two\nlines"', '2;8;ソース, 大'),
  'empty rows': `\n${STOCK},,\n\n"",""`,
}
for (const [name, b] of Object.entries(SAVED)) {
  test(`a table saved with ${name} is the same table`, async () => {
    for (const args of ['--key code', '--table']) check(await run(STOCK, b, args), 0, '')
  })
}

test('a title is skipped only where the keys show the header, and a warning says so even under -q', async () => {
  const b = `Stock; March\n\n${STOCK}`
  check(await run(STOCK, b, '-q --key code'), 0, '', /^diff: hint: the header of b is on line 3/)
  assert.equal((await run(STOCK, b, '--table')).status, 1)
})

test('each file whose title is skipped is named', () => {
  const cwd = folder({'l/1': `One\n${STOCK}`, 'r/1': STOCK, 'l/2': STOCK, 'r/2': `Two\n${STOCK}`})
  check(diff(cwd, '-r --key code l r'), 0, '', /of l\/1 is on line 2.*\n.*of r\/2 is on line 2/)
})

test('without a header, a column counts though it is empty, or is filled only late', async () => {
  check(await run('1,a,\n', '1,a,NG\n', '--key 1 --no-header'), 1, lines('! 1,1: 1=1', '  3: "" -> "NG"'))
  const late = (last) => `${numbered(150, (index) => `${index},a`)}x,a,${last}\n`
  check(await run(late('p'), late('q'), '--key 1 --no-header --ignore-column 3'), 0, '')
  check(await run(late('p'), late('q'), '--key 1 --no-header --ignore-column 4'), 2, '', /no column '4'/)
})

test('columns that only look alike get a hint', async () => {
  assert.match((await run('k,1～2\n', 'k,1〜2\n', '--key k')).stderr, /line 1 of a only looks .* use --normalize\n$/)
})

test('a control character can be the separator', async () => {
  check(await run('k\x01v\n1\x012\n2\x013\n', 'k\x01v\n2\x013\n1\x012\n', '--table=\x01 --key k'), 0, '')
})

test('columns are named in any spelling under --normalize, and in quotes if they have a comma', async () => {
  const shown = lines('! 2,2: が=1', '  始～終: "2" -> "3"')
  check(await run('が,始～終\n1,2\n', 'か\u3099,始〜終\n1,3\n', '--key が --normalize'), 1, shown)
  check(await run('k,"a,b",c\n1,2,3\n', 'k,"a,b",c\n1,4,5\n', '--key k --ignore-column "a,b",c'), 0, '')
})

test('with no column in common, no row is the same by default', async () => {
  check(await run('k\n1\n', 'v\n2\n', '--table'), 1, lines('< column: k', '> column: v', '< 2: 1', '> 2: 2'))
})

test('a field is escaped so that a terminal does not obey it', async () => {
  check(
    await run('k,v\n1,a\n', 'k,v\n1,\u009b\x7f\n', '-a --decode=utf8 --key k'),
    1,
    lines('! 2,2: k=1', '  v: "a" -> "\\u009b\\u007f"'),
  )
})

test('an extra field that an option empties is no field', async () => {
  check(await run('k,v\n1,a, \n', 'k,v\n1,a\n', '-w --key k'), 0, '')
  check(await run('k,v\n1, a\n', 'k,v\n1,a\n', '-bq --key k'), 1, 'Files a and b differ\n')
  assert.equal((await run('k,v\n1, a\n', 'k,v\n1,a\n', '-b --key k')).stderr, '')
})

test('unordered lines from Windows may lack the last CRLF, and share a BOM', async () => {
  check(await run('a\r\nb', 'b\r\na', '--unordered'), 0, '')
  check(await run('a', 'a\r\n', '--unordered'), 0, '')
  check(await run('\ufeffa\nb\n', '\ufeffb\na\n', '--unordered'), 0, '')
  check(await run('\ufeffa\nb\n', 'b\na\n', '--unordered'), 1, '< 1: \ufeffa\n> 2: a\n', /BOM.* use --decode=auto/)
})

test("a packed decimal's minus sign is no CR", async () => {
  const shown = lines('! 1,1: k=A', "  v: x'00120D' -> x'00120C'")
  check(await run('A\0\x12\r\n', 'A\0\x12\f\n', '--layout k:1,v:3 --key k'), 1, shown)
  check(await run('A12\r\n', 'A12\n', '--layout k:1,v:3 --key k'), 0, '')
  check(await run('A\r', 'A\f', '--record-length 2 -b'), 1, lines('1c1', '< A\\x{0D}', '---', '> A\f'))
})

test('a layout in another encoding gets a hint that holds', async () => {
  const [a, b] = ['1東京支店\n', '1大阪支店\r\n'].map((each) => encode(each, 'cp932'))
  assert.match(
    (await run(a, b, '--layout k:1,v:8 --key k')).stderr,
    /^diff: hint: a looks like cp932.* use --decode=auto\n$/,
  )
  check(
    await run(a, b, '--layout k:1,v:8 --key k --decode=auto'),
    1,
    lines('! 1,1: k=1', '  v: "東京支店" -> "大阪支店"'),
  )
})

test('short rows, extra fields and trailers are compared', async () => {
  const shown = lines('! 2,2: k=1', '  v: "" -> "x"', '! 3,3: k=2', '  4: "p" -> "q"', '< 4: END 2', '> 4: END 3')
  check(
    await run('k,v\n1\n2,a,,p\nEND 2\n', 'k,v\n1,x\n2,a,,q\nEND 3\n', '--key k'),
    1,
    shown,
    /line 3 of a has more fields/,
  )
})

test('an empty file has no rows and no columns', async () => {
  check(await run('', 'k,v\n1,2\n', '--key k'), 1, lines('> column: k', '> column: v', '> 2: 1,2'))
  check(await run('', '', '--key k'), 0, '')
})

test('without a header, a column is missing only if no row has it', async () => {
  check(await run('1,a,x\n', '1,a\n', '--table --no-header'), 1, '< column: 3\n')
  const narrow = numbered(150, (index) => `${index},a`)
  check(await run(`x,y,z\n${narrow}`, `${narrow}x,y,z\n`, '--table --no-header'), 0, '')
})

test('the comparing options apply to each field', async () => {
  const [a, b] = ['k,v,w\nA1,x  y,at 10:00\n', 'k,v,w\na1,x y ,at 11:30\n']
  check(await run(a, b, '--key k -i -b --mask ^at.*'), 0, '')
  check(await run(a, b, '--key k -i -b'), 1, lines('! 2,2: k=A1', '  w: "at 10:00" -> "at 11:30"'))
  check(await run('k\nｶﾞ\n', 'k\nガ\n', '--table --normalize=nfkc'), 0, '')
})

test('a tolerance is exact, leaves keys alone, and does not take empty for 0', async () => {
  check(await run('v\n0.3\n5e1\n', 'v\n50\n0.4\n', '--table --tolerance 0.1'), 0, '')
  for (const other of ['0.1', '0.5']) {
    check(
      await run('k,v\n1,0.3\n', `k,v\n1,${other}\n`, '--key k --tolerance 0.1'),
      1,
      lines('! 2,2: k=1', `  v: "0.3" -> "${other}"`),
    )
  }
  check(await run('k,v\n1,\n', 'k,v\n1,0\n', '--key k --tolerance 1'), 1, lines('! 2,2: k=1', '  v: "" -> "0"'))
  check(await run('k\n01\n', 'k\n1\n', '--key k --tolerance 1'), 1, lines('< 2: 01', '> 2: 1'), /spreadsheet/)
})

for (const [row, remedy, cause] of [
  ['が,1～2, 1.5', '-w', 'only in blanks'],
  ['が,1～2,1.50', '--tolerance=0', 'how a number is spelt'],
  ['が,1〜2,1.5', '--normalize', 'U.FF5E where that has U.301C'],
  ['か\u3099,1～2,1.5', '--normalize', 'U.304C where that has U.304B U.3099'],
]) {
  for (const args of ['--key k', '--table']) {
    test(`${args}: the hint to use ${remedy} for ${row} holds`, async () => {
      const [a, b] = ['が,1～2,1.5', row].map((each) => lines('k,range,v', each))
      assert.match((await run(a, b, args)).stderr, new RegExp(`^diff: hint: .*line 2 .*${cause}.* use ${remedy}\n$`))
      check(await run(a, b, `${args} ${remedy}`), 0, '')
    })
  }
}

test('a repeated key is named', async () => {
  check(await run('k,v\n7,a\n7,b\n', 'k,v\n7,b\n7,a\n', '--key k'), 0, '', /the key k=7 repeats in a;/)
  check(await run('k,v\n7,a\n', 'k,v\n7,b\n7,a\n', '--key k'), 1, '> 2: 7,b\n', /the key k=7 repeats in b;/)
})

test('unordered lines keep their bytes, and -I and -B leave lines out', async () => {
  check(await run(raw('x\r\n\xff\ny'), 'y\n', '--unordered -a --no-hints'), 1, raw('< 1: x\r\n< 2: \xff\n'))
  check(await run('# 1\nx\n\ny\n', 'y\nz\n# 2\n', '--unordered -B -I ^#'), 1, lines('< 2: x', '> 2: z'))
})

test('a layout compares bytes unless it decodes, and leftover bytes are a column', async () => {
  const [a, b] = [raw('1\x81\xe6+\n'), raw('1\x87\x9a-\n')]
  const layout = '--layout id:1,sign:2 --key id'
  assert.match((await run(a, b, `${layout} --encoding cp932`)).stdout, /^ {2}sign: /m)
  check(await run(a, b, `${layout} --decode=cp932`), 1, lines('! 1,1: id=1', '  3: "+" -> "-"'))
})

test('a line feed inside a record stays inside it', async () => {
  check(await run('a\nbc', 'a\nbd', '--record-length 4'), 1, lines('1c1', '< a\\x{0A}bc', '---', '> a\\x{0A}bd'))
  check(await run('a\nbc', 'bca\n', '--record-length 2 --unordered'), 0, '')
})

for (const [args, a, message] of [
  ['--key k', 'k,v\n1,"p\nq"\n2,"r\n3,s\n', /^diff: b: .*line 4 is not closed/],
  ['--key k', 'k,v\n1,"p\n2,"q"\n', /^diff: b: .*line 2 is not closed/],
  ['--key id', 'k,v\n', /^diff: a: no column 'id'; the columns are k, v; if line 1 /],
  ['--table --ignore-column id', 'k,v\n', /no column 'id'/],
  ['--table', `${'x,'.repeat(70_000)}\n`, /more than 65536 fields/],
  ['--layout p:4,q:4', 'abc\n', /layout does not fit/],
  ['--layout p:4 --record-length 3', 'abc', /layout does not fit/],
  ['--layout p', '', /NAME:BYTES/],
  ['--layout p:2 --decode=utf-16', '', /cannot be cut by bytes/],
  ['--record-length 2', 'abc', /^diff: a: .*3 bytes.* 2\n$/],
  ['--table=ab', '', /invalid separator/],
  ['--table --tolerance -1', '', /invalid tolerance/],
  ['--tolerance 1', '', /only with --table/],
  ['--key k --ignore-column k', '', /both a key and ignored/],
  ['--unordered -y', '', /cannot be given together/],
]) {
  test(`${args} on equal files is refused: ${message}`, async () => check(await run(a, a, args), 2, '', message))
}

test('trees, JSON and the library give the same records', async () => {
  const cwd = folder({'a/t': raw('A\x01\x0cB\x02\x0c'), 'b/t': raw('A\x01\x0d')})
  const {pairs} = JSON.parse(diff(cwd, '-r --json --layout id:1,n:2 --record-length 3 --key id a b').stdout)
  const options = {layout: 'id:1,n:2', recordLength: 3, key: 'id'}
  assert.deepEqual((await compare(`${cwd}/a/t`, `${cwd}/b/t`, options)).pairs[0].table, pairs[0].table)
  assert.deepEqual(pairs[0].table.counts, {same: 0, changed: 1, removed: 1, added: 0})
  assert.deepEqual(pairs[0].table.records[1], {
    kind: 'removed',
    before: 2,
    after: null,
    key: ['B'],
    fields: [
      {column: 'id', before: 'B', after: null},
      {column: 'n', before: "x'020C'", after: null, beforeBase64: 'Agw='},
    ],
  })
})

test('no scratch file stays behind a join that spilled and then failed', () => {
  const rows = (mark) => `k,v\n${numbered(200_000, (index) => `${index},${mark}`)}`
  const cwd = folder({a: `${rows('x')}1,"`, b: rows('y'), 'tmp/': ''})
  check(shell(cwd, 'TMPDIR=tmp D --key k a b'), 2, '', /line 200002 is not closed/)
  assert.deepEqual(readdirSync(`${cwd}/tmp`), [])
  check(shell(cwd, 'TMPDIR=missing D --key k a b'), 2, '', /missing/)
})

test('unordered lines get the hints that lines get, and -I sees each line alone', async () => {
  check(await run('a\r\n', 'a\n', '--unordered'), 1, '< 1: a\r\n> 1: a\n', /use --strip-trailing-cr\n$/)
  check(await run('a\n', 'b\n', '--unordered --no-hints'), 1, '< 1: a\n> 1: b\n')
  check(await run('#\nx\n', 'x\n', '--unordered -I ^#'), 0, '')
})
