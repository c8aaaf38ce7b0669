import assert from 'node:assert/strict'
import {test} from 'node:test'
import fc from 'fast-check'
import {FIRST_FREE_ADDRESS, loadByteKernel} from '../../dist/engine/kernel/kernel.js'
import {SCRIPT, WASM} from '../support/kernels.mjs'
import {forAll} from '../support/arbitraries.mjs'
import {ADSH, check, run, shell} from '../support/command.mjs'
import {folder} from '../support/files.mjs'

const [A, B, RESULTS, STATE, LEADS] = [1, 2, 3, 4, 5].map((area) => FIRST_FREE_ADDRESS * area + 16)
const kernels = [WASM, SCRIPT].map(loadByteKernel)

const bytesOf = (kernel, start, end) => [...kernel.memory.subarray(start, end)]

/** Each gives all that the contract promises about one call on the `length` bytes at A and at B. */
const CALLS = {
  commonPrefix: (k, length) => k.commonPrefix(A, B, length),
  commonSuffix: (k, length) => k.commonSuffix(A + length, B + length, length),
  countLines: (k, length, n) => [k.countLines(A, A + length, n), k.stoppedAt()],
  copyLines: (k, length, n) => bytesOf(k, RESULTS, k.copyLines(A, A + length, RESULTS, 0x203e, 1 + (n % 2))),
  afterLines: (k, length, n) => k.afterLines(A, A + length, n % 9),
  afterLinesBack: (k, length, n) => k.afterLinesBack(A, A + length, 1 + (n % 9)),
  findControl: (k, length) => k.findControl(A, A + length),
  decodeUtf16: (k, length, n) => [bytesOf(k, RESULTS, k.decodeUtf16(A, A + length, n % 2, RESULTS)), k.stoppedAt()],
  skipPlain: (k, length) => k.skipPlain(A, A + length),
  skipAscii: (k, length) => k.skipAscii(A, A + length),
  dropBlanks: (k, length) => bytesOf(k, A, k.dropBlanks(A, A + length)),
  squeezeBlanks: (k, length) => bytesOf(k, A, k.squeezeBlanks(A, A + length)),
  foldCase: (k, length) => [k.foldCase(A, A + length), bytesOf(k, A, A + length)],
  skipPrintable: (k, length) => k.skipPrintable(A, A + length),
  skipUnremarkable: (k, length) => k.skipUnremarkable(A, A + length),
  findDisguise: (k, length) => k.findDisguise(A, A + length),
  copyWithoutCr: (k, length) => bytesOf(k, RESULTS, k.copyWithoutCr(A, A + length, RESULTS)),
  foldCaseSparing: (k, length, n) => [
    k.foldCaseSparing(A, A + length, LEADS, (n >> 1) % 2, n % 2),
    bytesOf(k, A, A + length),
  ],
  hashLines(k, length, n) {
    const count = k.hashLines(A, A + length, n, STATE, RESULTS)
    return [k.stoppedAt(), bytesOf(k, RESULTS, RESULTS + 8 * count), bytesOf(k, STATE, STATE + 16)]
  },
}

const byte = fc.oneof({arbitrary: fc.constantFrom(...Buffer.from('aZ@[ \t\r\n')), weight: 9}, fc.nat(255))

for (const [name, call] of Object.entries(CALLS)) {
  test(`both kernels agree on ${name}`, () =>
    forAll(
      {bytes: fc.array(byte, {maxLength: 300, size: 'max'}), spare: fc.nat(20), flip: fc.nat(300), n: fc.nat(40)},
      300,
      ({bytes, spare, flip, n}) => {
        const [simd, scalar] = kernels.map((kernel) => {
          const {memory} = kernel
          memory.fill(0, A, LEADS).fill(1, LEADS + 0x80, LEADS + 0x100)
          for (const area of [A, B]) memory.set(bytes, area)
          memory[B + flip] ^= 1
          return call(kernel, Math.max(0, bytes.length - spare), n)
        })
        assert.deepEqual(simd, scalar)
      },
    ))
}

const cwd = folder({a: 'old\n', b: 'new\n'})
const CHANGE = '1c1\n< old\n---\n> new\n'

test('the JavaScript kernel takes over under --jitless', () => {
  check(run(cwd, process.execPath, ['--jitless', ADSH, 'diff', 'a', 'b']), 1, CHANGE, /^(Warning: .*\n)?$/)
})

test('the JavaScript kernel takes over where address space is capped', () => {
  check(shell(cwd, 'ulimit -v 2000000; D a b'), 1, CHANGE)
})
