// The parts that every stage reads through.
import assert from 'node:assert/strict'
import {test} from 'node:test'
import {Area, Heap} from '../../dist/engine/kernel/heap.js'
import {HashIndex} from '../../dist/engine/lines/hash-index.js'
import {Cursor, widen} from '../../dist/engine/text/cursor.js'
import {chunksOf, memorySource, readBytes, sourceFrom, startsWith} from '../../dist/engine/text/sources.js'
import {Kernels} from '../../dist/platform/kernels/loader.js'
import {numbered} from '../support/files.mjs'
import {textOf, workspaceOf} from '../support/kernels.mjs'

const sourceOf = (text) => memorySource(Buffer.from(text))
const stringOf = (bytes) => Buffer.from(bytes).toString()

/** A text of so many bytes, and the offset and length of each read of it. */
function watched(size, tuning) {
  const reads = []
  const source = {size, read: (_target, _at, length, offset) => reads.push([offset, length])}
  return {text: textOf(source, workspaceOf(tuning)), reads}
}

test('reads double while they go straight on, and start at aligned offsets a little behind', () => {
  const {text, reads} = watched(50_000, {windowBytes: 16_384})
  for (let offset = 10_000; offset < text.size; offset += text.ahead(offset, text.size)) text.seek(offset)
  // prettier-ignore
  assert.deepEqual(reads, [[9024, 4096], [12_096, 8192], [19_264, 16_384], [34_624, 15_376]])
})

test('they double going backwards too', () => {
  const {text, reads} = watched(20_000)
  for (let offset = 20_000; offset > 0; offset -= text.behind(offset)) text.seekBack(offset)
  // prettier-ignore
  assert.deepEqual(reads, [[19_008, 992], [14_912, 4096], [6720, 8192], [0, 16_384]])
})

test('four places are kept, and the oldest gives way to a fifth', () => {
  const {text, reads} = watched(1e6)
  const visit = (...places) => places.forEach((place) => text.seek(place * 100_000))
  visit(1, 2, 3, 4, 1, 2, 3, 4)
  assert.equal(reads.length, 4)
  visit(5, 2, 3, 4)
  assert.equal(reads.length, 5)
  visit(1)
  assert.equal(reads.length, 6)
})

test('offsets beyond 32 bits are read', () => {
  const source = {
    size: 2 ** 33,
    read: (target, at, length, offset) => target.fill(offset >= 2 ** 32 ? 7 : 1, at, at + length),
  }
  assert.equal(textOf(source).byteAt(2 ** 32 + 5000), 7)
})

for (const windowBytes of [4, 4096]) {
  test(`lines are found through windows of ${windowBytes} bytes`, () => {
    const text = textOf('one\r\n\nlonger 設定\nend', workspaceOf({windowBytes}))
    assert.deepEqual([text.lineEnd(0), text.lineEnd(5), text.lineEnd(7), text.lineEnd(21)], [5, 6, 20, 23])
    assert.deepEqual([text.lineStart(4), text.lineStart(5), text.lineStart(19)], [0, 5, 6])
    assert.deepEqual([text.contentEnd(0, 5), text.contentEnd(5, 6), text.contentEnd(20, 23)], [3, 5, 23])
    assert.equal(stringOf(text.slice(6, 19)), 'longer 設定')

    const second = new Cursor(text).forward(1).take(1)
    assert.deepEqual(second, {start: 1, end: 2, startOffset: 5, endOffset: 6})
    assert.deepEqual(widen(text, second, 9, 9), {start: 0, end: 4, startOffset: 0, endOffset: 23})
    assert.equal(new Cursor(text).forward(4).backward(2).offset, 6)

    const pieces = []
    text.forEachPiece(
      11,
      20,
      (offset, endOffset) => pieces.push(stringOf(text.slice(offset, endOffset))),
      (_found, offset) => pieces.push(`<${offset}>`),
    )
    assert.equal(pieces.join(''), 'r <13><16>\n')
  })
}

test('a source is read by chunks, which may overlap', () => {
  const chunks = (text, options) =>
    Array.from(chunksOf(sourceOf(text), options), ({bytes, offset, isLast}) => [stringOf(bytes), offset, isLast])
  assert.deepEqual(chunks(''), [])
  // prettier-ignore
  assert.deepEqual(chunks('abcdef', {chunkBytes: 3}), [['abc', 0, false], ['def', 3, true]])
  // prettier-ignore
  assert.deepEqual(chunks('abcdef', {chunkBytes: 3, overlap: () => 1}), [['abc', 0, false], ['cde', 2, false], ['ef', 4, true]])
  assert.equal(
    chunks(numbered(50_000))
      .map(([text]) => text)
      .join(''),
    numbered(50_000),
  )
})

test('a part of a source ends where the source does', () => {
  const rest = sourceFrom(sourceOf('abcdef'), 2)
  assert.equal(stringOf(readBytes(rest, 1, 99)), 'def')
  assert.deepEqual([startsWith(rest, [0x63, 0x64]), startsWith(rest, [0x63, 0x65])], [true, false])
})

test('hashes are numbered as they come, by both their halves', () => {
  const index = new HashIndex()
  for (let id = 0; id < 100; id++) assert.equal(index.add(id % 10, Math.floor(id / 10)), id)
  assert.deepEqual([index.add(3, 4), index.find(4, 3), index.find(10, 0), index.size], [43, 34, -1, 100])
  index.reset(1)
  assert.deepEqual([index.find(3, 4), index.add(3, 4)], [-1, 0])
})

test('an area keeps its bytes when it moves, and a heap that cannot grow is trouble', () => {
  const heap = new Heap(new WebAssembly.Memory({initial: 1, maximum: 20}))
  const area = new Area(heap)
  const first = area.ensure(4)
  heap.bytes.write('kept', first)
  assert.equal(area.ensure(4), first)
  const moved = area.ensure(200_000, 4)
  assert.equal(heap.bytes.toString('latin1', moved, moved + 4), 'kept')
  assert.ok(moved >= first + 4 + 64 && heap.bytes.length >= moved + 200_000 + 64)
  heap.release(moved)
  assert.equal(heap.reserve(1), moved)
  assert.throws(() => heap.reserve(2e6), {fault: {kind: 'memory'}})
})

test('a loader keeps its kernels, but for those that have grown large', () => {
  const kernels = new Kernels()
  const [bytes, search] = [kernels.load('bytes'), kernels.load('search')]
  assert.ok(bytes.memory instanceof WebAssembly.Memory)
  assert.ok(!(new Kernels(false).load('bytes').memory instanceof WebAssembly.Memory))
  search.memory.grow(600)
  kernels.trim()
  assert.equal(kernels.load('bytes'), bytes)
  assert.notEqual(kernels.load('search'), search)
})
