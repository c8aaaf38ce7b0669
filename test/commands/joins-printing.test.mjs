// The text that is printed for records. The kernel prints plain ones and JavaScript the others, to the same effect.
import assert from 'node:assert/strict'
import {describe, test} from 'node:test'
import fc from 'fast-check'
import {forAll, KERNELS, lineOf} from '../support/arbitraries.mjs'
import {check, diffHere} from '../support/command.mjs'
import {encode, folder, lines, numbered, raw, write} from '../support/files.mjs'
import {altered, SCRIPT, WASM} from '../support/kernels.mjs'

const cwd = folder()

const run = (files, args, options) => diffHere(write(cwd, files), `${args} a b`, options)

const WITHOUT_KERNEL = altered('records', () => ({printChanges: (...args) => args.at(-2)}))

const PRINTERS = {WebAssembly: WASM, 'the kernel in JavaScript': SCRIPT, 'no kernel': WITHOUT_KERNEL}

for (const [name, kernels] of Object.entries(PRINTERS)) {
  describe(`printed by ${name}`, () => {
    test('columns come first, a record as it was saved, and a change field by field', async () => {
      const a = lines('shop,品番,note,price,stock', '東京,1,n,100,5', '"大阪",2,"a, b",20,')
      const b = lines('stock\tshop\t品番\tprice\tnew', '1\t京都\t4\t5\tn', '\t東京\t1\t120円\tn')
      const expected = lines(
        '< column: note',
        '> column: new',
        '! 2,3: shop=東京, 品番=1',
        '  price: "100" -> "120円"',
        '  stock: "5" -> ""',
        '< 3: "大阪",2,"a, b",20,',
        '> 2: 1\t京都\t4\t5\tn',
      )
      check(await run({a, b}, '--key shop,品番', {kernels}), 1, expected)
    })

    test('line numbers have as many digits as they need', async () => {
      const removed = [1, 9, 10, 99, 100, 999, 1000, 1234]
      const a = numbered(1234, (index) => (removed.includes(index + 1) ? 'x' : ''))
      const b = '\n'.repeat(1234 - removed.length)
      check(await run({a, b}, '--unordered', {kernels}), 1, lines(...removed.map((line) => `< ${line}: x`)))
    })

    test('a line keeps its CRLF, and the last needs no ending', async () => {
      const files = {a: 'one\r\n\r\n\ntwo\rthree\nlast', b: 'other\n'}
      const expected = '< 1: one\r\n< 2: \r\n< 3: \n< 4: two\\x{0D}three\n< 5: last\n> 1: other\n'
      check(await run(files, '--unordered', {kernels}), 1, expected, /^(diff: hint: .*\n)*$/)
    })

    for (const [saved, inRecord, inField] of [
      ['a\tb', 'a\tb', 'a\\tb'],
      ['a\\b', 'a\\b', 'a\\\\b'],
      ['a"b', 'a"b', 'a\\"b'],
      ['a\x1fb', 'a\\x{1F}b', 'a\\u001fb'],
      ['a\x7fb', 'a\\x{7F}b', 'a\\u007fb'],
      ['a\x80b', 'a\\x{80}b', 'a\\u0080b'],
      ['a\x9fb', 'a\\x{9F}b', 'a\\u009fb'],
      ['a\xa0~ b', 'a\xa0~ b', 'a\xa0~ b'],
      ['"a\n> 9: b"', '"a\\x{0A}> 9: b"', 'a\\n> 9: b'],
      ['beyond the first vector\x1b[0m', 'beyond the first vector\\x{1B}[0m', 'beyond the first vector\\u001b[0m'],
    ]) {
      test(`${JSON.stringify(saved)} can forge no line`, async () => {
        const compare = (a, b) =>
          run({a: `k,v\n${a}`, b: `k,v\n${b}`}, '-a --table=, --key k --decode=utf-8', {kernels})
        check(await compare(`1,${saved}\n`, ''), 1, `< 2: 1,${inRecord}\n`)
        check(await compare(`1,${saved}\n`, '1,x\n'), 1, `! 2,2: k=1\n  v: "${inField}" -> "x"\n`)
        check(await compare('1,x\n', `1,${saved}\n`), 1, `! 2,2: k=1\n  v: "x" -> "${inField}"\n`)
      })
    }

    test('controls are escaped in a key and in the name of a column', async () => {
      const files = {a: lines('k,"v\nw"', '"1\n2",x', '3,x'), b: lines('k,"v\nw"', '"1\n2",y', '3,y')}
      const field = '  v\\x{0A}w: "x" -> "y"'
      check(await run(files, '--key k', {kernels}), 1, lines('! 3,3: k=1\\x{0A}2', field, '! 5,5: k=3', field))
    })

    test('a field beyond the columns is named by its place', async () => {
      const [short, long] = [lines('k,v', '1,x'), lines('k,v', '1,x,extra')]
      assert.equal((await run({a: short, b: long}, '--key k', {kernels})).stdout, '! 2,2: k=1\n  3: "" -> "extra"\n')
      assert.equal((await run({a: long, b: short}, '--key k', {kernels})).stdout, '! 2,2: k=1\n  3: "extra" -> ""\n')
    })

    test('fields print as they were saved, and not at all if an option makes them equal', async () => {
      const files = {a: lines('k,n,v', 'A,10,Old'), b: lines('k,n,v', 'A,11,New')}
      const [head, n, v] = ['! 2,2: k=A', '  n: "10" -> "11"', '  v: "Old" -> "New"']
      check(await run(files, '--key k -i', {kernels}), 1, lines(head, n, v))
      check(await run(files, '--key k --tolerance 1', {kernels}), 1, lines(head, v))
    })

    test('a NULL and a packed decimal print as what they stand for', async () => {
      const nulls = {a: lines('k,v', '1,', '2,""'), b: lines('k,v', '1,""', '2,x')}
      const expected = lines('! 2,2: k=1', '  v: null -> ""', '! 3,3: k=2', '  v: "" -> "x"')
      check(await run(nulls, '--key k --quoting=null', {kernels}), 1, expected)
      const packed = {a: raw('A\x45\x4c'), b: raw('A\x45\x4d')}
      const args = '--layout k:1,n:2:packed --record-length 3 --key k'
      check(await run(packed, args, {kernels}), 1, lines('! 1,1: k=A', '  n: "454" -> "-454"'))
    })

    test('records are written in the local encoding', async () => {
      const files = {a: lines('k,v', '1,表', '2,予'), b: lines('k,v', '1,能')}
      const expected = lines('! 2,2: k=1', '  v: "表" -> "能"', '< 3: 2,予')
      const env = {ADSH_DIFF_ENCODING: 'cp932'}
      check(await run(files, '--key k --decode=utf-8', {env, kernels}), 1, encode(expected, 'cp932'))
    })

    test('a byte that is no UTF-8 is escaped if a terminal could take it for a control', async () => {
      const files = {a: raw('plain\n\x9b2J\nafter\n'), b: ''}
      const {stdout} = await run(files, '-a --unordered', {kernels})
      assert.equal(stdout, lines('< 1: plain', '< 2: \\x{9B}2J', '< 3: after'))
    })
  })
}

test('in colour, each side has its own, and a line ends after its colour does', async () => {
  const [red, green, cyan] = [31, 32, 36].map((code) => (text) => `\x1b[${code}m${text}\x1b[0m`)
  const files = {a: lines('k,v,old', '1,x,', '2,y,'), b: lines('k,v,new', '3,z,', '1,w,')}
  const expected = lines(
    red('< column: old'),
    green('> column: new'),
    cyan('! 2,3: k=1'),
    `  v: ${red('"x"')} -> ${green('"w"')}`,
    red('< 3: 2,y,'),
    green('> 2: 3,z,'),
  )
  check(await run(files, '--key k --color=always'), 1, expected)
  const unordered = await run({a: 'x\r\n', b: 'y\r\n'}, '--unordered --color=always')
  check(unordered, 1, `${red('< 1: x')}\r\n${green('> 1: y')}\r\n`)
})

test('plain records are all printed by the kernel, many to a call', async () => {
  const printed = {bytes: 0, calls: 0}
  const kernels = altered('records', ({printChanges}) => ({
    printChanges(...args) {
      const end = printChanges(...args)
      printed.bytes += end - args.at(-2)
      printed.calls++
      return end
    },
  }))
  const rows = (first, value) => `k,v\n${numbered(100, (index) => `${first + index},${value}`)}`
  const {bytes} = await run({a: rows(0, '旧'), b: rows(50, '新')}, '--key k', {kernels})
  assert.deepEqual(printed, {bytes: bytes.length, calls: 2})
})

test('the kernel prints what JavaScript does, whatever the size of its windows', () => {
  const field = lineOf(['a', 'a', '表', 'é', ' ', '\\', '\t', '\x85', 'sixteen and more bytes'], 3)
  const row = fc
    .tuple(fc.nat(12), fc.array(field, {minLength: 1, maxLength: 3}))
    .map((fields) => fields.flat().join(','))
  const rows = fc.array(row, {maxLength: 15, size: 'max'})
  const tuning = fc.record({windowBytes: fc.integer({min: 8, max: 300}), outputBytes: fc.integer({min: 30, max: 500})})
  const args = fc.constantFrom('--table=, --key k', '--table=, --key k,p', '--table=,', '--unordered')
  const arbitraries = {a: rows, b: rows, ending: fc.constantFrom('\n', '\r\n'), args, tuning, kernels: KERNELS}
  return forAll(arbitraries, 150, async ({a, b, ending, args, ...options}) => {
    const files = {a: ['k,p,q', ...a].join(ending), b: ['k,q,p', ...b, ''].join(ending)}
    const {status, stdout, stderr} = await run(files, `-a ${args} --decode=utf-8`, {kernels: WITHOUT_KERNEL})
    assert.notEqual(status, 2, stderr)
    check(await run(files, `-a ${args} --decode=utf-8`, options), status, stdout, stderr)
  })
})
