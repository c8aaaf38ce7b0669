import assert from 'node:assert/strict'
import {mkdirSync, readFileSync, symlinkSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {test} from 'node:test'
import fc from 'fast-check'
import {forAll} from '../support/arbitraries.mjs'
import {digest, fileLine, mtree, saved, TREE} from '../support/baselines.mjs'
import {check, diffHere} from '../support/command.mjs'
import {bytesOf, encode, folder, lines, numbered, raw, write} from '../support/files.mjs'

const NAMES = [
  ...['a', 'A', 'a.b', 'a b', '...', '#', 'k=v', '\\', '\\040', 'l\nf', 'cr\r', '*', '-', '表', '😀', '\ufffd'],
  ...[encode('表', 'cp932'), encode('表', 'euc-jp'), raw('\xff')],
]

/** For each name, what the two trees have there: contents, a link, nothing, or a folder. */
const {entries: ENTRIES} = fc.letrec((tie) => {
  const leaf = fc.constantFrom('', 'x', 'y', {link: 'a b'}, {link: '表'}, {folder: true}, undefined)
  const node = fc.oneof(
    {maxDepth: 3},
    leaf.map((same) => ({sides: [same, same]})),
    fc.record({sides: fc.tuple(leaf, leaf)}),
    fc.record({sides: fc.constant([{folder: true}, {folder: true}]), inside: tie('entries')}),
  )
  const entry = fc.tuple(fc.constantFrom(...NAMES), node)
  return {entries: fc.uniqueArray(entry, {selector: ([name]) => name, maxLength: 5})}
})

function plant(directory, entries, side) {
  mkdirSync(directory)
  for (const [name, {sides, inside = []}] of entries) {
    const [path, what] = [bytesOf(directory, '/', name), sides[side]]
    if (typeof what === 'string') writeFileSync(path, what)
    else if (what?.link) symlinkSync(what.link, path)
    else if (what?.folder) plant(path, inside, side)
  }
}

test('a baseline names the same entries as -rq against a copy', () =>
  forAll({entries: ENTRIES, options: fc.subarray(['-s', '-N', '-x a*'])}, 60, async ({entries, options}) => {
    const [copies, baselines] = [folder(), folder()]
    plant(join(copies, 'old'), entries, 0)
    plant(join(copies, 'new'), entries, 1)
    const save = (name) => diffHere(baselines, ['--no-dereference', '--save-baseline', name, join(copies, name)])
    const {status, bytes} = await diffHere(copies, `-rq --no-dereference --no-hints ${options.join(' ')} old new`)
    const compare = () => diffHere(baselines, `--no-hints ${options.join(' ')} --baseline old new`)

    check(await save('old'), 0, '')
    check(await save('new'), 0, '')
    check(await compare(), status, bytes)

    const live = write(folder(), {old: readFileSync(join(baselines, 'old'))})
    plant(join(live, 'new'), entries, 1)
    check(await diffHere(live, `--no-hints ${options.join(' ')} --baseline old new`), status, bytes)
  }))

test('a damaged baseline or list gives a result or a clean error, and never hides a change', async () => {
  const cwd = await saved(TREE, ['-x', '*.log'])
  const [one, two] = [digest('1\n'), digest('2\n')]
  const csv = `"Algorithm","Hash","Path"\r\n"SHA256","${one}","conf\\a.ini"\r\n"SHA256","${two}","表.txt"\r\n`
  const samples = [
    readFileSync(join(cwd, 'base')),
    Buffer.from(lines(`${one}  ./conf/a.ini`, `\\SHA256 (表.txt) = ${two}`)),
    encode(csv, 'cp932'),
    encode(`\ufeff${csv}`, 'utf-16le'),
  ]
  write(cwd, {'t/conf/a.ini': '9\n'})

  const pieces = [
    '',
    '\n',
    '\r',
    '\0',
    ' ',
    '\\',
    '"',
    ',',
    '/',
    '..',
    '=',
    '#',
    '0',
    '\\377',
    raw('\x81'),
    raw('\xff'),
  ]
  const edit = fc.record({at: fc.nat(800), removed: fc.nat(3), added: fc.constantFrom(...pieces)})
  const edits = fc.array(edit, {minLength: 1, maxLength: 3})
  await forAll({sample: fc.constantFrom(...samples), edits}, 400, async ({sample, edits}) => {
    let base = sample
    for (const {at, removed, added} of edits) {
      const start = at % base.length
      base = bytesOf(base.subarray(0, start), added, base.subarray(start + removed))
    }
    const result = await diffHere(write(cwd, {base}), '--no-hints --baseline base t')
    if (result.status === 2) check(result, 2, '', /^diff: base: line \d+: [^\n]+\n$/)
    else assert.deepEqual([result.status, result.stderr], [1, ''])
  })
})

test('a baseline of many entries, in any order, loses none', async () => {
  const count = 20_000
  const name = (index) => `d${index % 7}/${'n'.repeat(60)}${index}`
  const folders = Array.from({length: 7}, (_, index) => `./d${index} type=dir`)
  const files = Array.from({length: count}, (_, index) => fileLine(`./${name(index)}`, `${index}`))
  const row = (index) => `${digest(index === count - 1 ? 'changed' : `${index}`)}  ${name(index)}`
  const list = encode(`\ufeff${numbered(count, row)}`, 'utf-16le')
  const cwd = folder({base: mtree('. type=dir', ...folders, ...files), list})
  const expected = lines(
    `Files base/${name(count - 1)} and list/${name(count - 1)} differ`,
    `Summary: ${count - 1} identical, 1 different, 0 only in base, 0 only in list; 0 lines removed, 0 added`,
  )
  check(await diffHere(cwd, '--summary --baseline base list'), 1, expected)
})

test('metadata and targets survive being packed', async () => {
  const others = Array.from({length: 300}, (_, index) => `./${index} type=fifo mode=644 uid=0 gid=0 time=1`)
  const baseline = (link) => mtree('. type=dir mode=755 uid=0 gid=0 time=1', `./link type=link ${link}`, ...others)
  const cwd = folder({
    a: baseline('mode=4755 uid=1 gid=22 time=-2.250000000 link=x'),
    b: baseline(String.raw`mode=0644 uid=333 gid=4444 time=1.5 link=\377`),
  })
  const expected = lines(
    'Modes of a/link and b/link differ: 4755 and 0644',
    'Owners of a/link and b/link differ: 1 and 333',
    'Groups of a/link and b/link differ: 22 and 4444',
    'Times of a/link and b/link differ: 1969-12-31T23:59:58.25Z and 1970-01-01T00:00:01.000000005Z',
    'Symbolic links a/link and b/link differ',
  )
  check(await diffHere(cwd, '--baseline a --metadata=mode,owner,group,mtime b'), 1, expected)
})
