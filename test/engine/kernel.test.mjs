/* eslint-disable no-control-regex -- the loops look for control characters */
import assert from 'node:assert/strict'
import {test} from 'node:test'
import fc from 'fast-check'
import {FIRST_FREE_ADDRESS, loadByteKernel} from '../../dist/engine/kernel/kernel.js'
import {SCRIPT, WASM} from '../support/kernels.mjs'
import {forAll} from '../support/arbitraries.mjs'
import {ADSH, check, run, shell} from '../support/command.mjs'
import {bytesOf, encode, folder, raw} from '../support/files.mjs'

const [A, B, RESULTS, STATE, LEADS] = [1, 2, 3, 4, 5].map((area) => FIRST_FREE_ADDRESS * area + 16)
const kernels = [WASM, SCRIPT].map(loadByteKernel)

/** One character for each byte. */
const textAt = (kernel, start, end) => Buffer.from(kernel.memory.subarray(start, end)).toString('latin1')

/** The places after each line feed. */
const lineEnds = (text) => [...text.matchAll(/\n/g)].map(({index}) => index + 1)
const commonLength = (a, b) => [...a, undefined].findIndex((each, at) => each === undefined || each !== b[at])
const lowerCase = (text) => text.replaceAll(/[A-Z]/g, (letter) => letter.toLowerCase())

/** A loop that finds the first match of a pattern. It may see a byte past its end. */
const finder = (name, pattern) => ({
  call: (k, length) => k[name](A, A + length) - A,
  model: ({a, next}) => Math.min(`${a}${next}`.search(pattern) >>> 0, a.length),
})

/**
 * For each loop, a call on the `length` bytes at A and at B, and what its contract says of the same bytes as the strings
 * `a` and `b`. `n` is a small number, and `next` the byte after `a`.
 */
const LOOPS = {
  commonPrefix: {call: (k, length) => k.commonPrefix(A, B, length), model: ({a, b}) => commonLength(a, b)},
  commonSuffix: {
    call: (k, length) => k.commonSuffix(A + length, B + length, length),
    model: ({a, b}) => commonLength([...a].reverse(), [...b].reverse()),
  },
  countLines: {
    call: (k, length, n) => [k.countLines(A, A + length, n), k.stoppedAt() - A],
    model({a, n}) {
      const counted = lineEnds(a).slice(0, n)
      return [counted.length, counted.at(-1) ?? 0]
    },
  },
  countCommonLines: {
    call: (k, length, n) => [k.countCommonLines(A, B, length, n + 1), k.stoppedAt() - A],
    model({a, b, n}) {
      const ends = lineEnds(a.slice(0, commonLength(a, b)))
      return ends.length > n ? [n + 1, ends[n]] : [ends.length, commonLength(a, b)]
    },
  },
  afterLines: {
    call: (k, length, n) => k.afterLines(A, A + length, n % 9),
    model: ({a, n}) => A + ([0, ...lineEnds(a)][n % 9] ?? -A),
  },
  afterLinesBack: {
    call: (k, length, n) => k.afterLinesBack(A, A + length, 1 + (n % 9)),
    model: ({a, n}) => A + (lineEnds(a).at(-1 - (n % 9)) ?? -A),
  },
  copyLines: {
    call: (k, length, n) => textAt(k, RESULTS, k.copyLines(A, A + length, RESULTS, 0x203e, 1 + (n % 2))),
    model: ({a, n}) => a.replaceAll('\n', n % 2 ? '\n> ' : '\n>'),
  },
  skipPlain: finder('skipPlain', /[^\b-\r -~]/),
  skipPrintable: finder('skipPrintable', /[^ -~]/),
  skipAscii: finder('skipAscii', /[\x80-\xff]/),
  skipUnremarkable: finder('skipUnremarkable', /[\r\x1b\x80-\xff]/),
  findControl: finder('findControl', /[\0-\b\n-\x1f\x7f]|\xc2[\x80-\x9f]/),
  findDisguise: finder('findDisguise', /\0|\x1b\$/),
  dropBlanks: {
    call: (k, length) => textAt(k, A, k.dropBlanks(A, A + length)),
    model: ({a}) => a.replaceAll(/[ \t\v\f\r]/g, ''),
  },
  squeezeBlanks: {
    call: (k, length) => textAt(k, A, k.squeezeBlanks(A, A + length)),
    model: ({a}) => a.replaceAll(/[ \t\v\f\r]+/g, ' ').replaceAll(/ (?=\n|$)/g, ''),
  },
  copyWithoutCr: {
    call: (k, length) => textAt(k, RESULTS, k.copyWithoutCr(A, A + length, RESULTS)),
    model: ({a}) => a.replaceAll('\r\n', '\n'),
  },
  foldCase: {
    call(k, length) {
      k.foldCase(A, A + length)
      return textAt(k, A, A + length)
    },
    model: ({a}) => lowerCase(a),
  },
  foldCaseSparing: {
    call(k, length, n) {
      k.foldCaseSparing(A, A + length, LEADS, n % 2, 0)
      return textAt(k, A, A + length)
    },
    model({a, n}) {
      const spared = n % 2 ? /([\x80-\xff][^])/ : /([\x80-\xff]+[^])/
      return a.split(spared).reduce((all, part, index) => all + (index % 2 ? part : lowerCase(part)), '')
    },
  },
  // These have no simpler model, so the two forms of the kernel must only agree.
  decodeUtf16: {
    call: (k, length, n) => [textAt(k, RESULTS, k.decodeUtf16(A, A + length, n % 2, RESULTS)), k.stoppedAt()],
  },
  hashLines: {
    call(k, length, n) {
      const count = k.hashLines(A, A + length, n, STATE, RESULTS)
      return [k.stoppedAt(), textAt(k, RESULTS, RESULTS + 8 * count), textAt(k, STATE, STATE + 16)]
    },
  },
}

/** Mostly ordinary text, so that what a loop looks for is often far in. The rest lie at the edges of ranges. */
const PIECE = fc.oneof(
  {arbitrary: fc.constantFrom('a', 'AZ@[', ' ', 'some words~', '\t', '\n', '\n', '\r\n'), weight: 6},
  fc.constantFrom(
    ...'\0\x07\b\v\f\r\x0e\x1b\x1f\x7f\x80\xc2\xff',
    '\x1b$',
    '\xc2\x80',
    '\xc2\x9f',
    '\xc2\xa0',
    '\x83A',
  ),
)
const INPUTS = {
  pieces: fc.array(PIECE, {maxLength: 90, size: 'max'}),
  spare: fc.nat(20),
  flip: fc.nat(300),
  n: fc.nat(40),
}

for (const [name, {call, model}] of Object.entries(LOOPS)) {
  test(`both forms of ${name} keep its contract`, () =>
    forAll(INPUTS, 200, ({pieces, spare, flip, n}) => {
      const bytes = raw(pieces.join(''))
      const length = Math.max(0, bytes.length - spare)
      let given
      const [simd, scalar] = kernels.map((kernel) => {
        const {memory} = kernel
        memory.fill(0, A, LEADS).fill(1, LEADS + 0x80, LEADS + 0x100)
        for (const area of [A, B]) memory.set(bytes, area)
        memory[B + flip] ^= 1
        const [a, b] = [A, B].map((area) => textAt(kernel, area, area + length))
        given = {a, b, n, next: textAt(kernel, A + length, A + length + 1)}
        return call(kernel, length, n)
      })
      assert.deepEqual(simd, scalar)
      if (model) assert.deepEqual(simd, model(given))
    }))
}

for (const [index, kernel] of kernels.entries()) {
  const form = ['WebAssembly', 'JavaScript'][index]
  const put = (bytes) => {
    kernel.memory.set(bytes, A)
    return A + bytes.length
  }

  test(`UTF-16 becomes UTF-8 up to a surrogate, in ${form}`, () => {
    const text = 'plain ASCII, 設定を読み込みます。a設b定c\x7f\x80é\u07ff\u0e00\uffff and the rest'
    for (const [low, encoding] of ['utf-16le', 'utf-16be'].entries()) {
      const end = kernel.decodeUtf16(A, put(encode(`${text}😀 and some more`, encoding)), low, RESULTS)
      assert.equal(textAt(kernel, RESULTS, end), Buffer.from(text).toString('latin1'))
      assert.equal(kernel.stoppedAt() - A, 2 * text.length)
    }
  })

  test(`the first line of UTF-8 is found among others, in ${form}`, () => {
    const others = bytesOf(
      'only ASCII in this line\n',
      encode('設定 and a long rest of the line\n', 'cp932'),
      raw('\xc1\x80\n\xe3\x81x\n\xf5\x80\x80\x80\n'),
    )
    assert.equal(kernel.findUtf8Line(A, put(others)), A + others.length)
    for (const line of ['é', '設定', '😀']) {
      assert.equal(kernel.findUtf8Line(A, put(bytesOf(others, `> ${line}\n`))), A + others.length + 2)
    }
  })
}

const cwd = folder({a: 'old\n', b: 'new\n'})
const CHANGE = '1c1\n< old\n---\n> new\n'

test('the JavaScript kernel takes over under --jitless', () => {
  check(run(cwd, process.execPath, ['--jitless', ADSH, 'diff', 'a', 'b']), 1, CHANGE, /^(Warning: .*\n)?$/)
})

test('the JavaScript kernel takes over where address space is capped', () => {
  check(shell(cwd, 'ulimit -v 2000000; D a b'), 1, CHANGE)
})
