// What is guessed about a table, and that no guess makes two files equal.
import assert from 'node:assert/strict'
import {test} from 'node:test'
import {gzipSync} from 'node:zlib'
import {check, diffHere} from '../support/command.mjs'
import {encode, folder, lines, numbered} from '../support/files.mjs'

const run = (a, b, args) => diffHere(folder({a, b}), [...(Array.isArray(args) ? args : args.split(' ')), 'a', 'b'])
const statusOf = async (...files) => (await run(...files)).status

const STOCK = lines('id,name,price', '1,bolt,100', '2,nut,20')

test('a row that is wider than its header is compared whole', async () => {
  const table = (amount, at) => lines('id,name,amount,at', `1,Acme, Ltd.,${amount},t1`, `2,Bolt,5,${at}`)
  const args = '--key id --ignore-column at'
  check(
    await run(table(100, 't1'), table(999, 't2'), args),
    1,
    lines('! 2,2: id=1', '  at: "100" -> "999"'),
    /line 2 of a has more fields/,
  )
  check(await run(table(100, 't1'), table(100, 't2'), args), 0, '')
})

test('a row is wide though its last field is empty, unless every row ends in a separator', async () => {
  const args = '--key id --ignore-column at'
  const cut = (amount) => lines('id,name,amount,at,note', `1,Acme, Ltd.,${amount},t,`, '2,Doe, J,5,t,')
  assert.equal(await statusOf(cut(100), cut(999), args), 1)
  assert.equal(await statusOf('id,name,at\n1,Doe,J,\n', 'id,name,at\n1,Doe,K,\n', args), 1)
  assert.equal(await statusOf('id,at\n1,t1,\n2,t,\n3,t,\nEND\n', 'id,at\n1,t2,\n2,t,\n3,t,\nEND\n', args), 0)
  assert.equal(await statusOf('id,at,\n1,t1,\n', 'id,at,\n1,t2,\n', args), 0)
})

test('two rows that end in a separator are not wide against a file that has no wide row', async () => {
  const args = '--key id --ignore-column at'
  assert.equal(await statusOf('id,v,at\n1,a,t1,\n2,b,t1,\n', 'id,v,at\n1,a,t2\n2,b,t2\n', args), 0)
  assert.equal(await statusOf('id,v,at\n1,a,x,\n2,b,x,\n', 'id,v,at\n1,a,y,\n2,b,x,\n', args), 1)
  assert.equal(await statusOf('id,v,at\n1,a,x,\n', 'id,v,at\n1,a,\n', args), 1)
})

test('against a whole row, a row that is not wide shows its ignored fields too', async () => {
  const shown = lines('! 2,2: id=1', '  at: "t1" -> "t2"', '  4: "" -> "x"')
  check(await run('id,at,v\n1,t1,a\n', 'id,at,v\n1,t2,a,x\n', '--key id --ignore-column at'), 1, shown, /line 2 of b/)
  const oneSided = lines('! 2,2: id=1', '  at: "" -> "t2"', '  4: "" -> "x"')
  check(await run('id,v\n1,a\n', 'id,v,at\n1,a,t2,x\n', '--key id --ignore-column at'), 1, oneSided, /line 2 of b/)
})

test('no tolerance applies to the parts of a number that a comma cut', async () => {
  for (const header of ['id,sum', 'id,sum,note']) {
    const ending = header.endsWith('note') ? ',' : ''
    assert.equal(
      await statusOf(lines(header, `1,1,000${ending}`), lines(header, `1,2,000${ending}`), '--key id --tolerance 1'),
      1,
    )
  }
})

test('a row that only one file saves in doubt still equals its copy', async () => {
  check(await run('id,v,at\n1,a,t,,\n', 'id,v,at\n1,a,t\n', '--key id --ignore-column at'), 0, '')
  assert.equal(await statusOf('id,v,at\n1,a,t,,\n', 'id,v,at\n1,b,t\n', '--key id --ignore-column at'), 1)
})

test('without a header, a row that is wider than the usual one is compared whole', async () => {
  const args = '--table --no-header --ignore-column 3'
  assert.equal(await statusOf('1,a,t\n2,Doe,J,t\n', '1,a,t\n2,Doe,K,t\n', args), 1)
  const cut = numbered(5, (index) => `${index},Acme, Ltd.,t`)
  assert.equal(await statusOf(`9,a,t\n${cut}`, `9,a,t\n${cut.replace('Ltd', 'Inc')}`, args), 1)
  const trailed = (at) => `${numbered(3, (index) => `${index},a,${at},x`)}END,3,rows\n`
  assert.equal(await statusOf(trailed('t1'), trailed('t2'), args), 0)
})

test('a quote that swallows what could be rows hides nothing in an ignored column', async () => {
  const [a, b] = ['b', 'c'].map((value) => `k\tv\tnote\n1\ta\t"x\n2\t${value}\ty"\n`)
  const args = '--key k --ignore-column note'
  check(
    await run(a, b, args),
    1,
    lines('! 2,2: k=1', '  note: "x\\n2\\tb\\ty" -> "x\\n2\\tc\\ty"'),
    /quotes on line 2 of a/,
  )
  check(await run(a, b, `${args} --quoting=csv`), 0, '')
  check(await run(a, b, `${args} --quoting=none`), 1, lines('! 3,3: k=2', '  v: "b" -> "c"'))
  check(await run('k,v,note\n1,a,"x\ny, z"\n', 'k,v,note\n1,a,"p\nq, r"\n', args), 0, '')
  assert.equal(await statusOf('k,note,n,size\n1,"x,5,7"\n', 'k,note,n,size\n1,"x,6,7"\n', args), 1)
})

for (const title of [
  'Stock list',
  'Stock, March',
  'Stock list,,',
  '在庫一覧,,',
  'stock,,\n,,',
  'Printed:,today,',
  '# a\n# b',
]) {
  test(`${JSON.stringify(title)} above the header is a title`, async () => {
    check(await run(STOCK, `${title}\n${STOCK}`, '--key id'), 0, '', /taken for a title/)
  })
}

for (const [above, below] of [
  ['1,a,10\n', ''],
  ['1,a\n', ''],
  ['1,,\n', ''],
  ['a1,x\n', 'w1,y\n'],
  ['1,a\n', 'w1,y,2\n'],
  ['a1,,\n', 'w1,y,2\n'],
  ['Ann,,\n', 'Zoe,y,2\n'],
  ['a1,x,1\n\n', 'w1,y,2\n'],
  ['A1,,1\n', '7,y,2\n'],
  ['Stock list\na1,x, y,1\n', 'w1,y,2\n'],
]) {
  test(`${JSON.stringify(above)} above the header could be a record, and is compared`, async () => {
    const a = `${above}id,name,price\n${below}`
    const b = a.replace(/[1n],/, 'm,')
    assert.equal(await statusOf(a, b, '--key id'), 1)
    check(await run(a, `id,name,price\n${below}${above}`, '--key id'), 0, '', /could be records/)
  })
}

test('records above and below the header keep their line numbers', async () => {
  const [a, b] = [80, 81].map((port) => lines(`app1,${port}`, 'host,"the', 'port"', `web1,4${port}`))
  const shown = lines(
    '! 1,1: host=app1',
    '  the\\x{0A}port: "80" -> "81"',
    '! 4,4: host=web1',
    '  the\\x{0A}port: "480" -> "481"',
  )
  check(await run(a, b, '--key host'), 1, shown, /header of a is on line 2/)
})

test('a key by place finds no header, unless the first row leaves that column unnamed', async () => {
  check(
    await run('1,abc\n2,x\n', '2,x\n1,ABC\n', '--key 1'),
    1,
    lines('! 1,2: 1=1', '  2: "abc" -> "ABC"'),
    /--no-header/,
  )
  check(await run(',name\n0,a\n', ',name\n0,b\n', '--key 1'), 1, lines('! 2,2: 1=0', '  name: "a" -> "b"'))
  check(
    await run('x,100\na,1\n', 'x,100\nb,1\n', '--key 100'),
    1,
    lines('! 2,2: 100=1', '  x: "a" -> "b"'),
    /may be data/,
  )
})

for (const [first, changed, others] of [
  ['1,abc', '1,ABC', '2,x\n'],
  ['web1,up', 'WEB1,UP', 'web2,down\n'],
  ['ann,a@b.jp', 'ANN,A@B.JP', 'bob,none\n'],
  ['ann,tokyo', 'ANN,TOKYO', 'bob,tokyo\n'],
  ['ann,tokyo', 'Ann,tokyo', 'bob,osaka\n'],
  ['ann,2025', 'ANN,2025', 'bob,2026\n'],
  ['ann,3rd', '3rd,ann', ''],
]) {
  test(`the first row ${first} may be data, so ${changed} differs`, async () => {
    const shown = lines(`< 1: ${first}`, `> 1: ${changed}`)
    check(await run(`${first}\n${others}`, `${changed}\n${others}`, '--table'), 1, shown, /use --no-header\n$/)
  })
}

test('a first row that is a header may change its case and order', async () => {
  check(await run('item,2025\nbolt,7\n', '2025,ITEM\n7,bolt\n', '--table'), 0, '')
  check(await run('name,qty\nbolt,7\n', 'Name,qty\nbolt,7\n', '--table'), 0, '')
  check(
    await run('name,city\nann,x\nname,city\n', 'CITY,NAME\nx,ann\ncity,name\n', '--table --ignore-column city'),
    0,
    '',
  )
  check(await run('name,city\nann,x\n', 'NAME,CITY\nann,x\n', '--table'), 0, '')
})

test('a place is not taken for a name in a first row that is data', async () => {
  assert.equal(await statusOf('3,a,t\n4,b,t\n', '3,a,t\n5,b,t\n', '--table --ignore-column 3'), 1)
})

test('a separator that the first row lacks may be data', async () => {
  check(await run('to\na;b\n', 'to\na,b\n', '--table'), 1, lines('< 2: a;b', '> 2: a,b'))
  check(await run('to\na,b\n', 'to\n"a,b"\n', '--key to --quoting=csv'), 0, '')
  check(
    await run('to\na;b\nc;d\n', 'to\na;b;\nc;d\n', '--table'),
    1,
    lines('< 2: a;b', '> 2: a;b;'),
    /first row of a has no ";"/,
  )
  check(await run('to\na;b\nc;d\n', 'to\na;b;\nc;d\n', '--table=;'), 0, '')
  assert.equal(await statusOf('x\na;b\nc;d\n', 'x\na,b\nc,d\n', '--table --no-header'), 1)
})

test('where two separators fit, the other header decides, or the files must be equal under both', async () => {
  check(await run('Name, first;Price, net\nA, b;2,5\n', '"Name, first","Price, net"\n"A, b","2,5"\n', '--table'), 0, '')
  const [a, b] = ['1,100,a;b;c;d\n', '1,999,a;b;c;d\n']
  const args = '--no-header --ignore-column 1'
  check(await run(a, b, `--table ${args}`), 1, lines('< 1: 1,100,a;b;c;d', '> 1: 1,999,a;b;c;d'), /--table=SEP\n$/)
  check(await run(a, b, `--table=; ${args}`), 0, '')
  assert.equal(await statusOf('1,5,a;b,"5 inch\n', '1,6,a;b,"5 inch\n', `--table ${args}`), 1)
})

test('a separator is no rival if it stands only inside quotes, or lacks a column that was named', async () => {
  check(await run('t1;"a,b";x\n', 't2;"a,b";x\n', '--table --no-header --ignore-column 1'), 0, '')
  check(await run('1;2,5;t1\n', '1;2,5;t2\n', '--table --no-header --ignore-column 3'), 0, '')
})

const SAVED = {
  "PowerShell's #TYPE line": `#TYPE Selected.System.Object\r\n${STOCK}`,
  'a #TYPE line that a spreadsheet padded': `#TYPE Stock,,\n${STOCK}`,
  'a closing Ctrl-Z': `${STOCK.trimEnd()}\x1a`,
  'a Ctrl-Z on a line of its own': `${STOCK}\x1a\r\n`,
  'rows of blanks': `  \n${STOCK} ,\u3000,\t\n`,
}
for (const [way, b] of Object.entries(SAVED)) {
  test(`a table saved with ${way} is the same table`, async () => check(await run(STOCK, b, '--table'), 0, ''))
}

test('the lines that frame a table are counted', async () => {
  const b = `#TYPE Stock\r\nsep=;\r\n${STOCK.replaceAll(',', ';').replace('20', '21')}`
  check(await run(STOCK, b, '--key id'), 1, lines('! 3,5: id=2', '  price: "20" -> "21"'))
})

test('a control character in a field is a character', async () => {
  const a = 'id,v\n1,\0\n2,\x1b[0m \u0096\n'
  check(await run(a, encode(`\ufeff${a}`, 'utf-16le'), '--key id'), 0, '')
  check(await run(a, a.replace('\0', ''), '--key id'), 1, lines('! 2,2: id=1', '  v: "\\u0000" -> ""'))
  check(await run(a, a, '--key code'), 2, '', /no column 'code'/)
})

test('a real binary is no table', async () => {
  const [a, b] = [900, 901].map((count) => gzipSync(numbered(count)))
  check(await run(a, b, '--key id'), 1, 'Binary files a and b differ\n')
})

test('a row that is empty but for an ignored column is an empty row', async () => {
  check(await run('id,v,at\n1,a,t\n,,t\n', 'id,v,at\n1,a,t\n,,\n', '--key id --ignore-column at'), 0, '')
})

for (const [title, below] of [
  ['Stock list,,', 'bolt,x,y'],
  ['printed:,today,', 'bolt,x,y'],
  ['stock,,', '1,x,y'],
]) {
  test(`${title} has two signs of a title over ${below}`, async () => {
    check(await run(lines('id,v,w', below), lines(title, 'id,v,w', below), '--key id'), 0, '', /taken for a title/)
  })
}

test('the last column can be a key by place', async () => {
  check(await run('a,1\nb,2\n', 'b,2\na,1\n', '--key 2'), 0, '', /as under --no-header/)
})

test('a separator that splits only half of the rows, and not the first, is none', async () => {
  check(await run('to\na;b\n', 'to\n"a;b"\n', '--table --quoting=csv'), 0, '')
})

test('a column or an extra field that only the first file has makes the files differ', async () => {
  check(await run('k,v\n1,\n', 'k\n1\n', '--key k'), 1, '< column: v\n')
  check(await run('k,v\n1,a,x\n', 'k,v\n1,a\n', '--key k'), 1, lines('! 2,2: k=1', '  3: "x" -> ""'), /line 2 of a/)
})

test('a lone field above the header is a record if it is like those of its column', async () => {
  assert.equal(await statusOf('app1\nid,v\napp7,x\n', 'app2\nid,v\napp7,x\n', '--key id'), 1)
})
