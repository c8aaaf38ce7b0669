import assert from 'node:assert/strict'
import {test} from 'node:test'
import fc from 'fast-check'
import {forAll, KERNELS, lineOf, TINY_WINDOWS} from '../support/arbitraries.mjs'
import {check, diffHere} from '../support/command.mjs'
import {encode, folder, raw, write} from '../support/files.mjs'

for (const [options, a, b, status] of [
  ['', 'x\r\n', 'x\n', 1],
  ['', 'x', 'x\n', 1],
  ['-b', 'a \t b \r\n', 'a b', 0],
  ['-b', ' a\n', 'a\n', 1],
  ['-w', ' a\v\fb\n', 'ab', 0],
  ['-w', 'a\u3000b\n', 'ab\n', 1],
  ['-i', 'É\n', 'é\n', 1],
  ['-i', 'A', 'a\n', 1],
  ['-i', '@[\n', '`{\n', 1],
  ['--encoding=cp932', raw('\x87\x90'), raw('\x81\xe0'), 1],
  ['--encoding=cp932 -i', raw('\x83\x41'), raw('\x83\x61'), 1],
  ['--encoding=cp932 -i', raw('\x83\x83A'), raw('\x83\x83a'), 0],
  ['-a --encoding=cp932 -i', raw('x\n\x83\x83A\xff\ny\n'), raw('x\n\x83\x83a\xff\ny\n'), 1],
  ['-a --encoding=cp932 -i', raw('X\n\x83\x83A\n\xff\nY'), raw('x\n\x83\x83a\n\xff\ny'), 0],
  ['-ai', raw('\xe9A\n'), raw('\xe9a\n'), 1],
  ['-i', '設A\n', '設a\n', 0],
  ['-Z', 'a \t\r\n b \n \nc ', 'a\n b\n\nc\n', 0],
  ['-Z', ' a\n', 'a\n', 1],
  ['-E', 'ab\tc d\n', 'ab      c d\n', 0],
  ['-E', 'ab\tc\n', 'ab     c\n', 1],
  ['-E', '1234567\tx\n', '1234567 x\n', 0],
  ['-E', 'abc\n\t\tx\n', `abc\n${' '.repeat(16)}x\n`, 0],
  ['-E', `${' '.repeat(12)}x\n`, `${' '.repeat(21)}x\n`, 1],
  ['-E', 'a\n', 'a', 1],
  ['-E', 'ab\b\tz\n', 'ab\b \tz\n', 0],
  ['-E', 'ab\b\tz\n', 'ab\b     z\n', 1],
  ['-E', 'ab\b\tz\n', 'ab\b       z\n', 1],
  ['-E', '1234567\r\tz\n', '1234567\r        z\n', 0],
  ['-E', 'abcde\b\b\b\b\tz\n', 'abcde\b\b\b\b       z\n', 0],
  ['-E --tabsize=1000000', `${'\tx'.repeat(99)}\n`, `${' \tx'.repeat(99)}\n`, 0],
  ['--normalize=nfc', 'か\u3099\n', 'が\n', 0],
  ['--normalize=nfc', 'ｱ\n', 'ア\n', 1],
  ['--normalize=nfkc -i --encoding=cp932', encode('ｱＡ\n', 'cp932'), encode('アa\n', 'cp932'), 0],
  ['--normalize=nfc -a', raw('\xfe\n'), raw('\xff\n'), 1],
  ['--strip-trailing-cr', 'first line\nab\r\nc\r\n', 'first line\r\nab\nc\n', 0],
  ['--strip-trailing-cr', 'a\r\r\n', 'a\r\n', 1],
  ['--strip-trailing-cr', 'a\r', 'a', 1],
  ['--unordered', 'a\r\nb', 'b\r\na\r\n', 0],
  ['--unordered', 'b', 'b\r\n', 0],
  ['--unordered', 'a\nb', 'a\nb\r\n', 1],
  ['--unordered', 'a\r\nb\r', 'b\r\na\r\n', 0],
  ['-I ^#', '\ufeff#1\n', '\ufeff#2\n', 0],
  ['-I ^#', '\ufeff#1\n', '#2\n', 1],
  ['-I 1$', 'x\n1', 'x\n', 0],
  ['--mask ^\\d', '\ufeff1 x\n', '\ufeff2 x\n', 0],
  ['--mask ^\\d', '\ufeff1 x\n', '2 x\n', 1],
  ['--mask ^\\d', 'a\n\ufeff1 x\n', 'a\n\ufeff2 x\n', 1],
  ['--mask \\d*', '😀1\n', '😀2\n', 0],
  ['--mask \\d', 'a\n1', 'a\n2\n', 1],
]) {
  test(`${options} ${JSON.stringify(String(a).slice(0, 30))} and ${JSON.stringify(String(b).slice(0, 30))} give ${status}`, async () => {
    const cwd = folder({a, b})
    for (const tuning of [{}, {windowBytes: 4, keyBytes: 1}]) {
      assert.equal((await diffHere(cwd, `${options} a b`, {tuning})).status, status)
      assert.equal((await diffHere(cwd, `${options} -q b a`, {tuning})).status, status)
    }
  })
}

const blindly = (path, line) =>
  new RegExp(`^diff: \\w+: line ${line} of ${path} is not \\S+ text, so the options may have hidden a real difference`)

for (const [name, options, a, b, warning] of [
  ['UTF-16 with a BOM', '-i', raw('\xff\xfe\x42\x30\x41\x30'), raw('\xff\xfe\x42\x30\x61\x30'), blindly('a', 1)],
  ['UTF-16LE', '-i', raw('x\0\n\0\x41\x30'), raw('x\0\n\0\x61\x30'), blindly('a', 2)],
  ['UTF-16BE', '-i', raw('\x30\x41\0\n'), raw('\x30\x61\0\n'), blindly('a', 1)],
  ['ISO-2022-JP', '-i', 'X\nsame\n\x1b$B%A\x1b(B\n', 'x\nsame\n\x1b$B%a\x1b(B\n', blindly('a', 3)],
  ['a bad byte under a mask', '--mask =.*', '=1\n', raw('=\xff\n'), blindly('b', 1)],
  ['a bad byte under -I', '-I #', 'x\n', raw('x\n#\xff\n'), blindly('b', 2)],
  ['a bad byte under -i', '-i', raw('\xff A\n'), raw('\xff a\n'), ''],
  ['a NUL inside a line', '-i', 'one\0line\n', 'one\0LINE\n', ''],
]) {
  test(`${name} is found equal ${warning ? 'with' : 'without'} a warning`, async () => {
    check(await diffHere(folder({a, b}), `-a ${options} a b`), 0, '', warning)
  })
}

test('-i steps by cp932 characters wherever a window ends', () => {
  const cwd = folder()
  // In cp932 the second bytes of these two kana are A and a.
  const swap = (text, pairs) => [...text].map((letter) => pairs[letter] ?? letter).join('')
  return forAll(
    {
      a: lineOf(['ア', 'ヂ', 'ャ', 'A', 'a', 'ｱ', '\n'], 30),
      swapKana: fc.boolean(),
      kernels: KERNELS,
      tuning: TINY_WINDOWS,
    },
    100,
    async ({a, swapKana, ...options}) => {
      const b = swap(a, swapKana ? {ア: 'ヂ'} : {A: 'a', a: 'A'})
      write(cwd, {a: encode(a, 'cp932'), b: encode(b, 'cp932')})
      assert.equal((await diffHere(cwd, '--encoding=cp932 -i a b', options)).status, Number(swapKana && a !== b))
    },
  )
})
