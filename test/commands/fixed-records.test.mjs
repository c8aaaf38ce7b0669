// `--layout` and `--record-length`.
import assert from 'node:assert/strict'
import {test} from 'node:test'
import {check, diffHere} from '../support/command.mjs'
import {bytesOf, encode, folder, lines, raw} from '../support/files.mjs'

const run = (a, b, args) => diffHere(folder({a, b}), `${args} a b`)

const PACKED = '--record-length 3 --layout k:1,sum:2:packed --key k'

test('a packed decimal is compared and printed as a number', async () => {
  const shown = lines('! 1,1: k=A', '  sum: "454" -> "-656"')
  check(await run(raw('A\x45\x4cB\x00\x1fC\x00\x0d'), raw('A\x65\x6dB\x00\x1cC\x00\x0c'), PACKED), 1, shown)
  check(await run(raw('A\x45\x4c'), raw('A\x45\x5c'), `${PACKED} --tolerance sum=1`), 0, '')
})

test('no text option touches a packed decimal', async () => {
  const shown = lines('! 1,1: k=a', '  sum: "454" -> "656"')
  check(await run(raw('a\x45\x4c'), raw('A\x65\x6c'), `${PACKED} -i -w --mask \\d+`), 1, shown)
})

test('bytes that are no packed decimal stay bytes, though they are text or a short line cuts them', async () => {
  check(await run('A12', raw('A\x01\x2c'), PACKED), 1, lines('! 1,1: k=A', `  sum: x'3132' -> "12"`))
  const shown = lines('! 1,1: k=A', `  sum: x'1C' -> "1"`)
  check(await run('A\x1c\n', 'A\0\x1c\n', '--layout k:1,sum:2:packed --key k'), 1, shown)
})

test('the minus sign of a last packed field is no CR', async () => {
  check(
    await run('A1\r\n', 'A1\f\n', '--layout k:1,sum:2:packed --key k'),
    1,
    lines('! 1,1: k=A', '  sum: "-310" -> "310"'),
  )
})

test('a layout fits only if some line reaches its last field', async () => {
  const message = 'diff: a: the layout does not fit: it has 4 bytes, and the longest record has 2\n'
  check(await run('ab\n', 'abcd\n', '--layout p:2,q:2'), 2, '', message)
  check(await run('abc\na\n', 'a\nabc\n', '--layout p:2,q:2'), 0, '')
  check(await run('abcd', 'abcd', '--layout p:2,q:2 --record-length 4'), 0, '')
})

test('a layout drops blank lines, a closing Ctrl-Z, rows that -I matches, and under --only-column leftover bytes', async () => {
  check(await run('1a\n', '\ufeff  \n1a\r\n#x\n\x1a', '--layout k:1,v:1 -I ^#'), 0, '')
  check(await run('1a#x', '1a', '--layout k:1,v:1 --record-length 2 -I ^#'), 0, '')
  check(await run('1a+\n', '1a-\n', '--layout k:1,v:1 --key k --only-column v'), 0, '')
  assert.equal((await run('1\x1a', '1', '--layout k:1,v:1 --key k')).status, 2)
})

test('-i does not fold the second byte of a character that the layout cuts', async () => {
  const [a, b] = ['ア', 'チ'].map((kana) => encode(`${kana}x\n`, 'cp932'))
  assert.equal((await run(a, b, '--layout p:1,q:2 -i --encoding cp932')).status, 1)
  check(await run(a, encode('アX\n', 'cp932'), '--layout p:2,q:1 -i --encoding cp932'), 0, '')
})

for (const [way, b] of Object.entries({
  'CRLF after each': 'ab\r\ncd\r\nef\r\n',
  'LF after each': 'ab\ncd\nef\n',
  'CRLF between them': 'ab\r\ncd\r\nef',
  'LF between them': 'ab\ncd\nef',
  'a closing Ctrl-Z': 'abcdef\x1a',
  'CRLF and Ctrl-Z': 'ab\r\ncd\r\nef\r\n\x1a',
})) {
  test(`records with ${way} are the same records`, async () => {
    for (const layout of ['', ' --layout k:2']) check(await run('abcdef', b, `--record-length 2${layout}`), 0, '')
  })
}

test('line ends that do not follow every record are data', async () => {
  check(await run('ab\ncde', 'ab\ncdf', '--record-length 2'), 1, lines('3c3', '< de', '---', '> df'))
  check(await run('ab', 'ab\nc\n', '--record-length 2'), 2, '', /5 bytes, is not a multiple/)
})

test('a record that spells an escape is not the record that the escape stands for', async () => {
  const shown = lines('1c1', '< \\x{5C}x{0A}', '---', '> \\x{0A}.....')
  check(await run('\\x{0A}', '\n.....', '--record-length 6'), 1, shown)
})

test('a second byte of 5C is no backslash, and a line feed stays in its record', async () => {
  const [a, b] = ['表x{1', '表x{2'].map((text) => encode(`\n\\x{\n${text}`, 'cp932'))
  const shown = lines('2c2', '< 表x{1', '---', '> 表x{2')
  check(await run(a, b, '--record-length 5 --decode=cp932'), 1, shown)
  check(await run(a, b, '--record-length 5 --encoding cp932'), 1, encode(shown, 'cp932'))
})

test('a damaged byte is reported at its offset in the file', async () => {
  for (const [ending, offset] of [
    ['', 17],
    ['\n', 19],
    ['\r\n', 21],
  ]) {
    const good = bytesOf(encode('東京支店', 'cp932'), ending)
    const b = bytesOf(good, good, raw('a\xfdbcdefg'), ending)
    check(await run(good, b, '--record-length 8 --decode=cp932'), 2, '', new RegExp(`^diff: b: .*offset ${offset}\\b`))
  }
})
