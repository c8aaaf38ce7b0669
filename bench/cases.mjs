// What is timed, and against what. A target is the least that the peer's time over adsh's should be. `net` first takes
// an empty Node script's time off adsh's. `reference` prints an output that adsh's must equal, or be as short as.
import {HARD} from './workloads.mjs'

export const EMPTY = {name: 'an empty Node script', script: 'node "$BENCH/empty.js"'}
const READ = {name: 'Node reading both', script: 'node "$BENCH/read.mjs" a b'}
const SORT = {name: '`sort`, `comm`', script: 'export LC_ALL=C; comm -3 <(sort a) <(sort b)'}
const git = (options) => ({name: 'git', script: `git diff --no-index ${options} a b`})
const piped = (tool, first, second) => ({name: `\`${tool}\`, GNU diff`, script: `diff <(${first}) <(${second})`})

const CUT = piped('cut', "cut -d' ' -f2- a", "cut -d' ' -f2- b")
const FROM_UTF16 = piped('iconv', 'iconv -f utf-16 a', 'iconv -f utf-16 b')
const FROM_CP932 = piped('iconv', 'iconv -f cp932 a', 'cat b')

export const CASES = [
  {name: 'log', options: '-u', peer: READ, target: 0.4},
  {name: 'log', options: '-uw', peer: READ, target: 0.36},
  {name: 'appended', options: '-u', peer: READ, target: 0.67},
  {name: 'small', options: '-u', peer: EMPTY, target: 0.71},
  {name: 'config', options: '-u', target: 3},
  {name: 'shuffled', options: '-u', peer: git(''), target: 1.5},
  {name: 'japanese', options: '-y', target: 2.5},
  {name: 'colour', options: '-u --color=always', peer: git('--color-words'), target: 1},
  {name: 'rerun', options: String.raw`--mask '^\S+'`, peer: CUT, reference: CUT.script, target: 2},
  {name: 'utf-16', options: '--decode=auto', peer: FROM_UTF16, reference: FROM_UTF16.script, target: 2.5},
  {name: 'cp932', options: '--decode=auto', peer: FROM_CP932, reference: FROM_CP932.script, target: 2},
  {name: 'tree', options: '-ru', target: 0.85},
  {name: 'share', options: '-ru', isRemote: true, target: 15},
  {name: 'table', options: '--key id', peer: SORT, reference: SORT.script, target: 1.25},
  {name: 'table', options: '--unordered', peer: SORT, reference: SORT.script, target: 1.25},
  ...[...Object.keys(HARD), 'crlf'].map((name) => ({name, options: '-u', net: true, target: 1})),
].map((each) => {
  const script = `diff ${each.options} a b`
  return {peer: {name: 'GNU diff', script}, reference: script, ...each}
})
