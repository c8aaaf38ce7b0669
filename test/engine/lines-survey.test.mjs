// How big files are cut into gaps. Here a run is two lines, so that small texts show it.
import assert from 'node:assert/strict'
import {test} from 'node:test'
import {Comparer} from '../../dist/engine/lines/comparer.js'
import {Matcher} from '../../dist/engine/lines/matcher.js'
import {findRecurringRuns} from '../../dist/engine/lines/recurrence.js'
import {review} from '../../dist/engine/lines/review.js'
import {RunFinder} from '../../dist/engine/lines/run-finder.js'
import {DROP_BLANKS} from '../../dist/engine/lines/steps/blanks.js'
import {Survey} from '../../dist/engine/lines/survey.js'
import {cursorsOver} from '../../dist/engine/text/cursor.js'
import {memorySource} from '../../dist/engine/text/sources.js'
import {numbered} from '../support/files.mjs'
import {altered, textOf, WASM, workspaceOf} from '../support/kernels.mjs'

const QUIET = {wants: () => false}

/** Each word is a line, and `a*3` stands for the lines `a0`, `a1` and `a2`. */
const expand = (words) =>
  words
    .split(' ')
    .map((word) => word.split('*'))
    .map(([name, count]) => (count ? numbered(Number(count), (index) => name + index) : `${name}\n`))
    .join('')

const spell = (gaps) =>
  [...gaps].map(({before, after}) => `${before.start}-${before.end}:${after.start}-${after.end}`).join(' ')

function surveyed(a, b, {tuning, equivalence = [], kernels = WASM} = {}) {
  const workspace = workspaceOf({runLines: 2, doubtedLines: 0, ...tuning}, kernels)
  const texts = {before: textOf(expand(a), workspace), after: textOf(expand(b), workspace)}
  const matcher = new Matcher(workspace, equivalence, QUIET)
  const survey = new Survey(cursorsOver(texts), matcher, new RunFinder(workspace, matcher), workspace.tuning)
  return {
    gaps: spell(survey.gaps),
    leaps: [...survey.leaps.subarray(0, survey.gaps.length)],
    hasMoves: survey.movedLines.mayExist,
    recurring: [...findRecurringRuns(survey.gaps, texts, matcher, workspace.tuning)],
    reviewed: spell(review(survey, texts, matcher, workspace.tuning)),
  }
}

const BY_HASHES = altered('bytes', () => ({findNearRun: () => 0}))

for (const [a, b, gaps] of [
  ['a*9 x b*9', 'a*9 b*9', '9-10:9-9'],
  ['a*9 b*9', 'a*9 x b*9', '9-9:9-10'],
  ['x*3 a*9', 'y*2 a*9', '0-3:0-2'],
  ['x*2 a*9', 'y*40 a*9', '0-2:0-40'],
  ['x a y b*9', 'z a w b*9', '0-3:0-3'],
  ['a*9 x b', 'a*9 y b', '9-11:9-11'],
  ['p q p q p', 'q p q p q', '0-1:0-0 5-5:4-5'],
]) {
  test(`a gap ends at the nearest run, however that is found: ${a} against ${b}`, () => {
    for (const options of [{}, {kernels: BY_HASHES}, {equivalence: [DROP_BLANKS]}, {tuning: {windowBytes: 8}}]) {
      assert.equal(surveyed(a, b, options).gaps, gaps)
    }
  })
}

test('far from a difference only a sample of runs is looked at, so a gap may overshoot', () => {
  const [, end] = /^0-(\d+):/.exec(surveyed('x*300 a*900', 'a*900', {tuning: {denseLines: 4}}).gaps)
  assert.ok(end > 300 && end < 900, end)
})

test('leaps double while differences crowd, and halve when they do not', () => {
  const text = (edit) =>
    `${edit}0 a*7 ${edit}1 b*7 ${edit}2 c*7 ${edit}3 d*15 ${edit}4 e*15 ${edit}5 f*15 ${edit}6 g*15 ${edit}7 h*9`
  assert.deepEqual(surveyed(text('x'), text('y')).leaps, [0, 2, 4, 8, 4, 2, 0, 0])
})

test('a line has moved only if it leaves in one gap and arrives in another', () => {
  assert.equal(surveyed('x a*9 b*9', 'a*9 x b*9').hasMoves, true)
  assert.equal(surveyed('a*9 x b*9', 'x a*9 b*9').hasMoves, true)
  assert.equal(surveyed('x a*9 x b*9', 'a*9 b*9').hasMoves, false)
  assert.equal(surveyed('p x q a*9 y b*9', 'r x s a*9 b*9').hasMoves, false)
})

test('gaps are joined if each outweighs the common lines between them, eight to one', () => {
  assert.equal(surveyed('x*2 a*16 b*9', 'a*16 x*2 b*9').reviewed, '0-18:0-18')
  assert.equal(surveyed('x*2 a*17 b*9', 'a*17 x*2 b*9').reviewed, '0-2:0-0 19-19:17-19')
  assert.equal(surveyed('x*3 a*16 b*9', 'a*16 x0 b*9').reviewed, '0-3:0-0 19-19:16-17')
  assert.equal(surveyed('x*2 a*16 b*9', 'a*16 y*2 b*9').reviewed, '0-2:0-0 18-18:16-18')
})

test('but not past the limit on their lines', () => {
  const reviewed = (joinedLines) => surveyed('x*2 a*16 b*9', 'a*16 x*2 b*9', {tuning: {joinedLines}}).reviewed
  assert.deepEqual([reviewed(36), reviewed(35)], ['0-18:0-18', '0-2:0-0 18-18:16-18'])
})

test('a closing run that recurs nearby is doubted, and so are the runs around it', () => {
  const text = (...edits) => `${edits[0]} a*20 ${edits[1]} p q p q b*20 ${edits[2]} c*40 ${edits[3]} d*20`
  const [a, b] = [text('w', 'x', 'y', 'z'), text('z', 'y', 'x', 'w')]
  assert.deepEqual(surveyed(a, b).recurring, [0, 1, 0, 0])
  assert.equal(surveyed(a, b).reviewed, '0-1:0-1 21-47:21-47 87-88:87-88')
  assert.equal(surveyed(a, b, {tuning: {doubtedLines: 21}}).reviewed, '0-47:0-47 87-88:87-88')
  assert.equal(surveyed(a, b, {tuning: {doubtedLines: 25}}).reviewed, '0-88:0-88')
})

test('a copy counts as nearby within twice the longest jump and a run, on either side of the gap', () => {
  const recurs = (a, b) => surveyed(`${a} z*30 end`, `${b} z*30`).recurring[0] === 1
  assert.equal(recurs('x*3 p q a*6 p q', 'p q a*6 p q'), true)
  assert.equal(recurs('x*3 p q a*7 p q', 'p q a*7 p q'), false)
  assert.equal(recurs('p q a*3 x*3 p q', 'p q a*3 p q'), true)
  assert.equal(recurs('p q a*30 p q', 'p q a*30 x*30 p q'), true)
})

for (const [name, line] of Object.entries({fewer: 'a b c\n', more: '\n\n\n\n\n\n'})) {
  test(`a file that has ${name} lines when it is read again is trouble`, () => {
    const bytes = Buffer.alloc(600, 'a\nb\nc\n')
    const rewriting = altered('search', (real) => ({
      openLines(...args) {
        bytes.fill(line)
        return real.openLines(...args)
      },
    }))
    const workspace = workspaceOf({windowBytes: 8}, rewriting)
    const texts = {before: textOf('x\ny\n', workspace), after: textOf(memorySource(bytes), workspace)}
    const changes = new Comparer(workspace, [], false, QUIET).changes(texts, 0)
    assert.throws(() => [...changes], {fault: {kind: 'rewritten'}})
  })
}
