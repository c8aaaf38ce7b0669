// What is timed, and against what. A case has:
//
//   name, options   What chooses it, and what adsh is given.
//   workload        Its input, if that has another name. `operands` are in its folder, and are `a b` by default.
//   peers           What adsh is timed beside; by default GNU diff with the same options. Of a peer's `scripts`, the
//                   quickest counts. A peer that `isLimit` does only a part of adsh's work, and so should not lose.
//   target          The least that the first peer's time over adsh's should be. `net` first takes Node's start off adsh's.
//   megabytes       The most memory that adsh should take.
//   check           One of verify.mjs, which judges adsh's output beside that of the `reference` script.
//   status          The one that adsh should end with; by default 1.
//   isRemote        Whether each look-up of a path takes a millisecond.
import {asManyChanges, asManyLines, asManyRecords, patchApplies, sameBytes} from './verify.mjs'
import {HARD} from './workloads.mjs'

export const ADSH = 'node "$BENCH/../bin/run.js" diff'

const peer = (name, script) => ({name, scripts: [script]})
const gnu = (options) => peer('GNU diff', `diff ${options} a b`)
const git = (options) => peer('git', `git diff --no-index ${options} a b`)
const piped = (tool, first, second) => peer(`\`${tool}\`, GNU diff`, `diff <(${first}) <(${second})`)

/** A peer whose output is the reference too. */
const judgedBy = (judge, check) => ({peers: [judge], reference: judge.scripts[0], check})

export const EMPTY = peer('an empty Node script', 'node "$BENCH/empty.js"')

const READING = {
  name: 'Node reading both',
  scripts: ['aligned 128', 'aligned 1024', 'buffer 256'].map((way) => `node "$BENCH/read.cjs" ${way} a b`),
  isLimit: true,
}

const bigLog = (options) => ({options, peers: [READING, gnu(options)], megabytes: 100})

const CUT = judgedBy(piped('cut', "cut -d' ' -f2- a", "cut -d' ' -f2- b"), asManyChanges)
const FROM_UTF16 = judgedBy(piped('iconv', 'iconv -f utf-16 a', 'iconv -f utf-16 b'), asManyChanges)
const FROM_CP932 = judgedBy(piped('iconv', 'iconv -f cp932 a', 'cat b'), asManyChanges)
const SORT = judgedBy(peer('`sort`, `comm`', 'export LC_ALL=C; comm -3 <(sort a) <(sort b)'), asManyRecords)
const SHARE = {workload: 'share', peers: [gnu('-ru')], reference: 'diff -ru a b', isRemote: true, megabytes: 200}

/** Both files are put in one form and compared as lines. Each changed setting is one line on each side. */
function tidied(tool, options) {
  const tidy = piped(tool, `${tool} ${options} a`, `${tool} ${options} b`)
  return {peers: [tidy], reference: `${tidy.scripts[0]} | grep '^<'`, check: asManyLines, megabytes: 500}
}

/** No other tool reads these formats, so the peer only compares their lines. Each changed value is 0 in the second file. */
const withChangesAt = (reference) => ({peers: [gnu('-a')], reference, check: asManyLines, megabytes: 500})

const EVERYDAY = [
  {name: 'log', ...bigLog('-u'), target: 0.33},
  {name: 'log-w', workload: 'log', ...bigLog('-uw'), target: 0.31},
  {name: 'appended', ...bigLog('-u'), target: 0.67},
  {name: 'small', options: '-u', peers: [EMPTY], target: 0.71},
  {name: 'config', options: '-u', target: 2.5},
  {name: 'shuffled', options: '-u', peers: [git('')], target: 2},
  {name: 'japanese', options: '-y', check: sameBytes, target: 3},
  {name: 'colour', options: '-u --color=always', peers: [git('--color-words')], check: asManyChanges, target: 1.25},
  {name: 'rerun', options: String.raw`--mask '^\S+'`, ...CUT, target: 2},
  {name: 'utf-16', options: '--decode=auto', ...FROM_UTF16, target: 2.25},
  {name: 'cp932', options: '--decode=auto', ...FROM_CP932, target: 2},
  {name: 'tree', options: '-ru', target: 1},
  {name: 'share', options: '-ru', ...SHARE, target: 15},
  {name: 'share-html', options: '-ru --metadata --html=../report.html', ...SHARE, check: asManyChanges, target: 10},
  {
    name: 'baseline',
    workload: 'tree',
    options: '--baseline',
    operands: 'sums b',
    peers: [peer('`sha256sum -c`', '(cd b; sha256sum --quiet -c) <sums')],
    reference: 'diff -rq a b',
    check: asManyLines,
    target: 1,
    megabytes: 200,
  },
  {
    name: 'save',
    workload: 'tree',
    options: '--save-baseline',
    operands: '- a',
    status: 0,
    peers: [peer('`find`, `sha256sum`', 'find a -type f -exec sha256sum {} +')],
    // A line for each entry, two before them and one after.
    reference: 'find a; seq 3',
    check: asManyLines,
    target: 1,
    megabytes: 200,
  },
  {name: 'table', options: '--key id', ...SORT, target: 1.25, megabytes: 300},
  {name: 'unordered', workload: 'table', options: '--unordered', ...SORT, target: 1.5, megabytes: 300},
  {name: 'tenfold', options: '--key id', ...SORT, target: 1.25, megabytes: 1000},
  {
    name: 'unrelated',
    workload: 'tenfold',
    options: '--key id',
    operands: 'a unrelated',
    peers: [peer('adsh on `tenfold`', `${ADSH} --key id a b`)],
    reference: 'tail -q -n +2 a unrelated',
    check: asManyRecords,
    target: 0.33,
    megabytes: 1000,
  },
  {name: 'json', options: '--structure=json', ...tidied('jq', '-S .'), target: 1.25},
  {name: 'xml', options: '--structure=xml', ...tidied('xmllint', '--c14n'), target: 0.5},
  {name: 'ajs', options: '--structure=ajs', ...withChangesAt("grep 'tho=0;' b")},
  {name: 'reg', options: '--structure=reg', ...withChangesAt("iconv -f utf-16 b | grep 'dword:00000000'")},
]

const withDefaults = (given) => ({
  workload: given.name,
  operands: 'a b',
  status: 1,
  peers: [gnu(given.options)],
  reference: `diff ${given.options} a b`,
  check: patchApplies,
  megabytes: Infinity,
  ...given,
})

/** Each group is printed as a table. */
export const GROUPS = {
  everyday: EVERYDAY.map(withDefaults),
  hard: [...Object.keys(HARD), 'crlf'].map((name) => withDefaults({name, options: '-u', net: true, target: 1})),
}
