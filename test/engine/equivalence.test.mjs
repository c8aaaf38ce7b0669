import assert from 'node:assert/strict'
import {test} from 'node:test'
import fc from 'fast-check'
import {forAll, KERNELS, lineOf, TINY_WINDOWS} from '../support/arbitraries.mjs'
import {diff, diffHere} from '../support/command.mjs'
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
]) {
  test(`${options} ${JSON.stringify(String(a))} and ${JSON.stringify(String(b))} give ${status}`, () => {
    assert.equal(diff(folder({a, b}), `${options} a b`).status, status)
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
    200,
    async ({a, swapKana, ...options}) => {
      const b = swap(a, swapKana ? {ア: 'ヂ'} : {A: 'a', a: 'A'})
      write(cwd, {a: encode(a, 'cp932'), b: encode(b, 'cp932')})
      assert.equal((await diffHere(cwd, '--encoding=cp932 -i a b', options)).status, Number(swapKana && a !== b))
    },
  )
})
