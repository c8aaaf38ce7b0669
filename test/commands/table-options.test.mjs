// The options that say how a table is quoted, and which of its rows and columns count.
import assert from 'node:assert/strict'
import {test} from 'node:test'
import {compare} from '../../dist/index.js'
import {check, diffHere} from '../support/command.mjs'
import {folder, lines} from '../support/files.mjs'

const run = (a, b, args) => diffHere(folder({a, b}), [...(Array.isArray(args) ? args : args.split(' ')), 'a', 'b'])

const STOCK = lines('id,name,price', '1,bolt,100', '2,nut,20')

test('--quoting=none takes quotes as characters', async () => {
  check(await run('k,v\n1,"5 inch\n2,x\n', 'k,v\n2,x\n1,"5 inch\n', '--key k --quoting=none'), 0, '')
  const shown = lines('! 2,2: k=1', '  v: "\\"a\\"" -> "a"')
  check(await run('k,v\n1,"a"\n', 'k,v\n1,a\n', '--key k --quoting=none'), 1, shown)
  check(await run('k,v\n1,"a"\n', 'v,k\na,1\n', '--key k --quoting none'), 1, shown)
})

test('only quoting that nobody named, under one header line, gets a warning', async () => {
  const [a, b] = ['k,v,w\n1,"a",x\n', 'k,v,w\n1,a,x\n']
  check(await run(a, b, '-q --key k'), 0, '', /use --quoting=none\n$/)
  check(await run(a, b, '--key k --ignore-column w'), 0, '', /use --quoting=none\n$/)
  check(await run(a, b, '--key k --ignore-column v'), 0, '')
  check(await run(a, b, '--key k --quoting=csv'), 0, '')
  check(await run(a, b.replace('k', '"k"'), '--key k'), 0, '')
  check(await run(a, `${a}\n`, '--key k'), 0, '')
})

test('--quoting=null tells NULL from the empty string and from the word', async () => {
  const shown = lines('! 2,2: k=1', '  v: null -> ""', '  w: "null" -> null')
  for (const options of ['', ' -w', ' -i --mask x']) {
    check(await run('k,v,w\n1,,null\n', 'k,v,w\n1,""\n', `--key k --quoting=null${options}`), 1, shown)
  }
  assert.equal((await run('k,v\n1,\n', 'k,v\n1,a\n', '--key k --quoting=null --mask .*')).status, 1)
})

test('under --quoting=null a row of NULLs counts, and in one column that is an empty line', async () => {
  check(await run('k,v\n1,a\n,\n\n', 'k,v\n1,a\n', '--table --quoting=null'), 1, '< 3: ,\n')
  check(await run('v\r\n\r\na\r\n', 'v\na\n', '--table --quoting=null'), 1, '< 2: \n')
})

test('a tolerance for a column overrides the general one, wherever the column stands', async () => {
  const [a, b] = ['k,rate,sum,n\n1,0.50,100,7\n', 'n,sum,k,rate\n8,101,1,0.51\n']
  check(
    await run(a, b, '--key k --tolerance rate=0.01'),
    1,
    lines('! 2,2: k=1', '  sum: "100" -> "101"', '  n: "7" -> "8"'),
  )
  check(await run(a, b, '--key k --tolerance SUM=0 --tolerance 1'), 1, lines('! 2,2: k=1', '  sum: "100" -> "101"'))
  check(await run(a, b, '--table --tolerance 0 --tolerance 1 --tolerance rate=0 --tolerance rate=0.01'), 0, '')
})

test('a number is near only a number in the same column', async () => {
  const [a, b] = ['debit,credit\n500,\n', 'debit,credit\n,500\n']
  check(await run(a, b, '--table --tolerance 1'), 1, lines('< 2: 500,', '> 2: ,500'))
  check(await run('v\n#\n', 'v\n1\n', '--table --tolerance 1'), 1, lines('< 2: #', '> 2: 1'))
})

test('--only-column compares those columns and the key', async () => {
  const b = lines('at,price,id', 't,21,2', 't,100,1')
  check(await run(STOCK, b, '--key id --only-column price'), 1, lines('! 3,2: id=2', '  price: "20" -> "21"'))
  check(await run(STOCK, b, '--key id --only-column name,at'), 1, lines('< column: name', '> column: at'))
  check(await run(STOCK, b, '--key id --only-column id'), 0, '')
})

test('--rename pairs two columns, and other options take either name', async () => {
  const b = `Stock list\n${lines('code,name,cost', '2,nut,21', '1,bolt,100')}`
  const renames = '--no-hints --rename id=code --rename price=cost'
  for (const key of ['id', 'code']) {
    check(await run(STOCK, b, `${renames} --key ${key}`), 1, lines('! 3,3: id=2', '  price: "20" -> "21"'))
  }
  for (const option of ['--ignore-column price', '--ignore-column cost', '--tolerance cost=1']) {
    check(await run(STOCK, b, `${renames} --key id ${option}`), 0, '')
  }
  check(await run('', 'code\n1\n', '--rename id=code --key id'), 1, lines('> column: code', '> 2: 1'))
  check(await run('"a=b"\n1\n', 'c\n1\n', '--table --rename "a=b"=c'), 0, '')
})

test('of two names that were exchanged, an option means that of the first file', async () => {
  const args = '--key k --rename x=y --rename y=x --ignore-column x'
  check(await run('k,x,y\n1,a,b\n', 'k,x,y\n1,c,d\n', args), 1, lines('! 2,2: k=1', '  y: "b" -> "c"'))
})

test('an exact name means that column alone', async () => {
  const shown = lines('! 2,2: k=1', '  TIME: "b" -> "y"')
  check(await run('k,Time,TIME\n1,a,b\n', 'k,TIME,Time\n1,y,x\n', '--key k --ignore-column Time'), 1, shown)
  check(
    await run('k,,2\n1,a,b\n', 'k,,2\n1,x,y\n', '--key k --ignore-column 2'),
    1,
    lines('! 2,2: k=1', '  2: "a" -> "x"'),
  )
  check(await run('k,v,v\n1,a,b\n', 'k,V,V\n1,x,y\n', '--key k --ignore-column v'), 0, '')
})

test('-I drops rows as they were saved, before the header is looked for', async () => {
  const b = `"Stock, 5 inch\r\n${STOCK.replaceAll('\n', '\r\n')}3,pin,5\r\n\r\n(3 rows affected)\r\n`
  check(
    await run(`${STOCK}(2 rows affected)\n`, b, ['--table', '-I', '^"Stock', '-I', 'affected\\)$']),
    1,
    '> 5: 3,pin,5\n',
  )
  check(await run(STOCK, `${STOCK}9,"old\nrow"\n`, '--key id --quoting=csv -I ^9,'), 0, '')
})

test('-I drops neither a line inside a field, nor rows that a quote in a comment swallowed', async () => {
  const shown = lines('! 2,2: k=1', '  v: "a\\n#1" -> "a\\n#2"')
  check(await run('k,v\n1,"a\n#1"\n', 'k,v\n1,"a\n#2"\n', '--key k -I ^#'), 1, shown)
  assert.equal((await run('k,v\n#,"x\n1,a"\n', 'k,v\n#,"x\n1,b"\n', '--key k -I ^#')).status, 1)
})

for (const [args, a, message] of [
  [
    '--key k',
    'k\n"1\n',
    'b: the quote that opens a field on line 2 is not closed; if quotes are characters there, use --quoting=none',
  ],
  [
    '--key k',
    '1\n"2\nk\n',
    'a: the quote that opens a field on line 2 is not closed; if quotes are characters there, use --quoting=none',
  ],
  [
    '--key id',
    '\nk,v\n',
    "a: no column 'id'; the columns are k, v; if line 2 is no header, use --no-header, or leave it out with -I",
  ],
  [
    '--key 3 --no-header',
    'k,v\n',
    "a: no column '3'; the columns are 1, 2; if there are more, name the separator with --table=SEP",
  ],
  ['--layout k:1 --only-column v', 'x\n', "a: no column 'v'; the columns are k"],
  ['--layout k:1 --tolerance v=1', 'x\n', "a: no column 'v'; the columns are k"],
  ['--layout k:1 --rename k=v', 'x\n', "b: no column 'v'; the columns are k"],
  [
    '--key time',
    'Time,TIME\n',
    "a: 'time' may mean Time or TIME; spell it exactly in --key, --ignore-column and their like",
  ],
  ['--key k --ignore-column K', 'k\n', "a: column 'K' is a key, so --ignore-column cannot apply to it"],
  ['--key k --tolerance k=1', 'k\n', "a: column 'k' is a key, so --tolerance cannot apply to it"],
  ['--table --tolerance =1', '', "invalid tolerance '=1': give a number that is not negative, alone or as COL=X"],
  ['--table --only-column v --ignore-column v', '', "column 'v' cannot be both in --only-column and ignored"],
  ['--table --rename k=', '', "invalid --rename 'k=': give OLD=NEW"],
  ['--table --only-column k,', '', "invalid --only-column 'k,': give names of columns, with commas between them"],
  [
    '--layout k:1:zoned',
    '',
    "invalid field 'k:1:zoned' in --layout: give NAME:BYTES or NAME:BYTES:packed, with BYTES from 1 to 16777216",
  ],
]) {
  test(`${args} is refused: ${message}`, async () => {
    const {status, stderr} = await run(a, a, args)
    assert.deepEqual([status, stderr.split('\n')[0]], [2, `diff: ${message}`])
  })
}

test('options for tables are refused where they have no meaning', async () => {
  for (const args of [
    '--quoting=none',
    '--only-column k',
    '--rename a=b',
    '--layout k:1 --quoting=csv',
    '--table --quoting=sql',
  ]) {
    check(await run('', '', args), 2, '', /^diff: .*--(quoting|only-column|rename)/)
  }
})

test('the library takes a tolerance as a number, a string or a list', async () => {
  const [a, b] = ['k,x,y\n1,1,1\n', 'k,x,y\n1,1.5,3\n'].map((text) => Buffer.from(text))
  const changedUnder = async (tolerance) => {
    const {pairs} = await compare(a, b, {key: 'k', tolerance})
    return pairs[0].table.records.flatMap(({fields}) => fields.map(({column}) => column))
  }
  assert.deepEqual(await changedUnder(0.5), ['y'])
  assert.deepEqual(await changedUnder('y=2'), ['x'])
  assert.deepEqual(await changedUnder([0.5, 'y=2']), [])
})
