// Trees large or slow enough for helper threads. Nothing in the output may depend on which thread did what.
import assert from 'node:assert/strict'
import {createHash} from 'node:crypto'
import {symlinkSync} from 'node:fs'
import {join} from 'node:path'
import {describe, test} from 'node:test'
import {check, diff} from '../support/command.mjs'
import {folder, lines, numbered} from '../support/files.mjs'

/** 80 folders of folders, a flat one of 300 files, and some files too large for a helper's buffer. All have one size. */
const PATHS = [
  ...Array.from({length: 1600}, (_, index) => `deep/${index % 80}/${index % 3}/${index}`),
  ...Array.from({length: 300}, (_, index) => `flat/${index}`),
  ...['large/0', 'large/5'],
]
const isChanged = (path) => Number(path.split('/').at(-1)) % 97 === 5
const textOf = (path, side) => (path.startsWith('large') ? numbered(50_000) : '') + (isChanged(path) ? side : '=')

const cwd = folder({
  ...Object.fromEntries(PATHS.flatMap((path) => ['a', 'b'].map((side) => [`${side}/${path}`, textOf(path, side)]))),
  'a/deep/7/0/only': '',
  'b/deep/8/empty/': '',
  // Makes each file slow to open, as on a share.
  'slow.cjs': `const fs = require('node:fs'), {openSync} = fs
    fs.openSync = (...args) => (Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1), openSync(...args))`,
})

/** What `-q` prints, in the walk's order. `first` is the name of the first operand. */
function expected(first, {listsIdentical = false} = {}) {
  const found = [
    ['deep/7/0/only', `Only in ${first}/deep/7/0: only`],
    ['deep/8/empty', 'Only in b/deep/8: empty'],
    ...PATHS.filter((path) => listsIdentical || isChanged(path)).map((path) => [
      path,
      `Files ${first}/${path} and b/${path} ${isChanged(path) ? 'differ' : 'are identical'}`,
    ]),
  ]
  found.sort(([one], [other]) => (one < other ? -1 : 1))
  return lines(...found.map(([, line]) => line))
}

for (const [where, env] of [
  ['on a disk', {}],
  ['on a share', {NODE_OPTIONS: '-r ./slow.cjs'}],
]) {
  describe(where, () => {
    test('the differences come in order', () => check(diff(cwd, '-rq a b', {env}), 1, expected('a')))

    test('so do the identical files', () => {
      check(diff(cwd, '-rqs a b', {env}), 1, expected('a', {listsIdentical: true}))
    })

    test('a baseline gives the same differences', () => {
      check(diff(cwd, '--save-baseline base a', {env}), 0, '')
      check(diff(cwd, '--baseline base b', {env}), 1, expected('base'))
    })

    test('the report has the digest of each file', () => {
      const {stdout} = diff(cwd, '-r --metadata --html=- a b', {env})
      const count = (text) => stdout.split(createHash('sha256').update(text).digest('hex')).length - 1
      const small = PATHS.filter((path) => !path.startsWith('large'))
      const changed = small.filter(isChanged).length
      assert.deepEqual(['=', 'a', 'b', '', textOf('large/0')].map(count), [
        small.length - changed,
        changed,
        changed,
        1,
        1,
      ])
    })
  })
}

test('without -r, no job goes into a subdirectory', () => {
  const {stdout} = diff(cwd, 'a/deep b/deep')
  assert.equal(stdout.match(/^Common subdirectories/gm).length, 80)
})

test('trouble deep in an otherwise equal subtree is reported', () => {
  for (const side of ['a', 'b']) symlinkSync('nowhere', join(cwd, side, 'deep/79/2/link'))
  check(diff(cwd, '-rq a b'), 2, expected('a'), 'diff: a/deep/79/2/link: No such file or directory\n')
})
