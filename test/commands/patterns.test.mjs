import assert from 'node:assert/strict'
import {test} from 'node:test'
import fc from 'fast-check'
import {compileExpression} from '../../dist/commands/options/regular-expressions.js'
import {KeyReader} from '../../dist/engine/lines/key-reader.js'
import {LinePattern} from '../../dist/engine/lines/pattern.js'
import {Spans} from '../../dist/engine/lines/spans.js'
import {maskStep} from '../../dist/engine/lines/steps/masks.js'
import {Cursor} from '../../dist/engine/text/cursor.js'
import {forAll, KERNELS, lineOf} from '../support/arbitraries.mjs'
import {check, checkSame, diff, diffHere, gnu} from '../support/command.mjs'
import {encode, folder, lines} from '../support/files.mjs'
import {textOf, workspaceOf} from '../support/kernels.mjs'
import {needs} from '../support/tools.mjs'

const LOGS = {a: lines('09:00 [12] start', '09:01 [12] rc=0'), b: lines('21:30 [7] start', '21:42 [7] rc=8')}
const MASKS = ['--mask', '^\\S+', '--mask', '\\[\\d+\\]']

test('--mask leaves its matches out of the comparison, and lines print unchanged', async () => {
  check(await diffHere(folder(LOGS), [...MASKS, 'a', 'b']), 1, '2c2\n< 09:01 [12] rc=0\n---\n> 21:42 [7] rc=8\n')
  check(await diffHere(folder(LOGS), [...MASKS, '--mask', '\\d$', '-qs', 'a', 'b']), 0, 'Files a and b are identical\n')
})

test('a mask sees no line ending, and may match nothing', async () => {
  check(await diffHere(folder({a: 'x 1\r\n', b: 'x 22\r\n'}), '--mask \\d*$ a b'), 0, '')
  check(await diffHere(folder({a: 'x\ny\n', b: 'xy\n'}), '-q --mask \\s a b'), 1, 'Files a and b differ\n')
})

test('masks leave out what they match in each line alone, however the lines are grouped', () => {
  const atom = fc.constantFrom(
    ...String.raw`a 設 . \S \s \d \W \b \B ^ $ [a-z] [^a] [\b-a] [\t-a] \n \r \12 | (?!a) (?<!.) (?=$)`.split(' '),
  )
  const quantified = fc
    .tuple(atom, fc.constantFrom('', '', '*', '+', '?'))
    .map(([each, times]) => (times ? `(?:${each})${times}` : each))
  const mask = fc.array(quantified, {minLength: 1, maxLength: 3}).map((parts) => parts.join(''))
  const piece = fc.oneof(
    {arbitrary: fc.constantFrom('a', 'b', '1', ' ', '設', '\n', '\n', '\r\n'), weight: 30},
    fc.constantFrom('\r', '\u2028'),
  )
  const inputs = {
    masks: fc.array(mask, {minLength: 1, maxLength: 3}),
    pieces: fc.array(piece, {maxLength: 30, size: 'max'}),
    kernels: KERNELS,
  }
  return forAll(inputs, 600, ({masks, pieces, kernels}) => {
    const text = `${pieces.join('')}\n`
    const expressions = masks.map(compileExpression)
    const expected = text.split(/(\r?\n)/).map((part, index) => (index % 2 ? part : withoutMatches(part, expressions)))
    assert.equal(keysOf(text, expressions, kernels), expected.join(''))
  })
})

function withoutMatches(line, expressions) {
  const kept = line.split('')
  for (const {source, flags} of expressions) {
    for (const {0: match, index} of line.matchAll(new RegExp(source, `${flags}g`))) {
      kept.fill('', index, index + match.length)
    }
  }
  return kept.join('')
}

/** What the comparison sees of a text under these masks. */
function keysOf(text, expressions, kernels) {
  const workspace = workspaceOf({}, kernels)
  const patterns = expressions.map((expression) => new LinePattern('--mask', '', expression))
  const keys = new KeyReader(workspace, [maskStep(patterns, workspace)])
  const pieces = []
  keys.open(new Cursor(textOf(text, workspace)))
  while (keys.more()) {
    pieces.push(workspace.kernel.memory.slice(keys.at, keys.end))
    keys.at = keys.end
  }
  return Buffer.concat(pieces).toString()
}

test('what follows a mask is kept whole, however short or long the mask', () => {
  const rest = ' and a rest that is longer than a block or two of the kernel\n'
  for (const digits of [1, 15, 16, 17]) {
    assert.equal(keysOf(`${'7'.repeat(digits)}${rest}`.repeat(20), [/\d+/su]), rest.repeat(20))
  }
})

test('a line that is too long to mask is trouble', () => {
  const line = Buffer.alloc(64 * 2 ** 20 + 1, 'x')
  assert.throws(() => keysOf(line, [/y/su]), {fault: {kind: 'line too long', mebibytes: 64}})
})

const SAMPLES = 'aFgé設7１_+\u0301\t\v \xa0\u2003\u3000\u2028\x01'

for (const [name, members] of Object.entries({
  alnum: 'aFgé設7１',
  alpha: 'aFgé設',
  blank: '\t \u2003\u3000',
  cntrl: '\t\v\u2028\x01',
  digit: '7',
  graph: 'aFgé設7１_+\u0301\xa0',
  lower: 'agé',
  print: 'aFgé設7１_+\u0301 \xa0\u2003\u3000',
  punct: '_+',
  space: '\t\v \u2003\u3000\u2028',
  upper: 'F',
  xdigit: 'aF7',
})) {
  test(`the members of [[:${name}:]]`, () => {
    const expression = compileExpression(`[[:${name}:]]`)
    assert.equal([...SAMPLES].filter((each) => expression.test(each)).join(''), members)
  })
}

test('a pattern that runs out of stack is trouble, and names the file', () => {
  const pattern = new LinePattern('-I', 'as typed', /^(?:a|(b))*$/su)
  const line = 'ab'.repeat(5e6)
  const trouble = {fault: {kind: 'pattern overflow', option: '-I', pattern: 'as typed'}, path: 'log'}
  assert.throws(() => pattern.test(line, 'log'), trouble)
  assert.throws(() => pattern.findMatches(line, 'log', new Spans()), trouble)
})

test('a pattern that takes every line is warned of', async () => {
  const cwd = folder(LOGS)
  check(await diffHere(cwd, '--mask .* a b'), 0, '', /the --mask pattern '\.\*' matches every line/)
  check(await diffHere(cwd, '-I x* a b'), 0, '', /the -I pattern 'x\*' matches every line/)
  check(await diffHere(cwd, '--mask [^設]* a b'), 0, '')
})

test("a pattern in grep's syntax is explained if it never matched and the files differ", async () => {
  const cwd = folder({a: '1\n', b: '2\n', plus: '1+\n'})
  const hint = /pattern '\[0-9\]\\\+' never matched; .* so write '\[0-9\]\+'/
  for (const option of ['--mask', '-I']) {
    check(await diffHere(cwd, `${option} [0-9]\\+ a b`), 1, '1c1\n< 1\n---\n> 2\n', hint)
    check(await diffHere(cwd, `${option} [0-9]\\+ plus b`), 1, '1c1\n< 1+\n---\n> 2\n')
    check(await diffHere(cwd, `${option} [0-9]\\+ a a`), 0, '')
  }
})

test('-I sees the CR of a CRLF, and says so if that is all that it fails by', async () => {
  const cwd = folder({a: 'x\r\n1\r\n', b: 'x\r\n'})
  check(
    await diffHere(cwd, '-I 1$ a b'),
    1,
    '2d1\n< 1\r\n',
    /the -I pattern '1\$' fails only because a line ends in CRLF/,
  )
  check(await diffHere(cwd, '-I 2$ a b'), 1, '2d1\n< 1\r\n')
})

test('a very long line is masked like any other', async () => {
  const line = (number, end) => `${number} ${'設x'.repeat(9000)} ${number} ${end}\n`
  const cwd = folder({a: line(1, 'ok'), b: line(234, 'ok'), c: line(234, 'no')})
  check(await diffHere(cwd, '-q --mask \\d+ a b'), 0, '')
  check(await diffHere(cwd, '-q --mask \\d+ a c'), 1, 'Files a and c differ\n')
})

test('a mask matches characters, and what it leaves is compared as bytes', async () => {
  const sjis = (a, b, mask) => diffHere(folder({a, b}), `-q --encoding=cp932 --mask ${mask} a b`)
  check(await sjis(encode('月曜 開始\n', 'cp932'), encode('火曜 開始\n', 'cp932'), '.曜'), 0, '')
  check(await sjis(encode('ア\n', 'cp932'), encode('イ\n', 'cp932'), '[A-Z]'), 1, 'Files a and b differ\n')
  check(await sjis(Buffer.of(0x87, 0x90), Buffer.of(0x81, 0xe0), 'x'), 1, 'Files a and b differ\n')
})

test('masks combine with --decode, --strip-trailing-cr, -i, -B and -I in every format', async () => {
  const cwd = folder({a: encode('\ufeff# 月曜\r\n1 開始 OK\r\n\r\n2 終了\r\n', 'utf16le'), b: '7 開始 ok\n8 終了\n'})
  const options = '--decode=auto --strip-trailing-cr --mask ^\\d+ -iB -I ^#'
  for (const format of ['', '-u', '-c', '-q', '-y --suppress-common-lines']) {
    check(await diffHere(cwd, `${options} ${format} a b`), 0, '')
  }
})

const TREE = {'a/x.log': '', 'a/.hidden.log': '', 'a/tmp/1': '', 'a/keep[1]': '', 'a/表.bak': '', 'b/': ''}
const only = (...names) => lines(...names.map((name) => `Only in a: ${name}`))

test('-x matches names as fnmatch does', async () => {
  check(await diffHere(folder(TREE), '-r -x *.log -x t[a-m]p -x ?.bak a b'), 1, only('keep[1]'))
  check(await diffHere(folder(TREE), '-r -x [!k]* -x keep\\[1] a b'), 0, '')
})

test('-X reads its list however it was saved', async () => {
  const list = '*.log\r\n\r\ntmp\r\n表.*\r\n'
  for (const saved of [list, `\ufeff${list}`, encode(`\ufeff${list}`, 'utf16le')]) {
    check(await diffHere(folder({...TREE, list: saved}), '-r -X list a b'), 1, only('keep[1]'))
  }
})

test('a bad glob or list is trouble', async () => {
  const cwd = folder(TREE)
  check(await diffHere(cwd, '-x [a a b'), 2, '', /^diff: invalid glob '\[a': '\[' is not closed/)
  check(await diffHere(cwd, '-x [z-a] a b'), 2, '', "diff: invalid glob '[z-a]': the range 'z-a' runs backwards\n")
  check(await diffHere(cwd, '-X nothing a b'), 2, '', 'diff: nothing: No such file or directory\n')
  check(await diffHere(cwd, '-X a a b'), 2, '', 'diff: a: Is a directory\n')
})

test('-X reads standard input, unless an operand does', () => {
  check(diff(folder(TREE), '-X - a b', {input: '*.*\ntmp\n'}), 1, only('keep[1]'))
  check(diff(folder(TREE), '-X - - a/x.log'), 2, '', /^diff: '-' cannot be both an operand and the list of -X\n/)
})

test('a pattern that needs the u flag is not read without it', async () => {
  check(
    await diffHere(folder(LOGS), '--mask \\:\\p{L} a b'),
    2,
    '',
    /^diff: invalid --mask pattern '.*': Invalid escape\n/,
  )
})

test('globs exclude what they exclude in GNU diff', needs('diff'), () => {
  const names = ['bin', 'b', '1-old', '~$x', '.n', 'a b', ']', '-', '*', 'B.n', 'n\\']
  const cwd = folder({...Object.fromEntries(names.map((name) => [`a/${name}`, ''])), 'b/': ''})
  const brackets = ['[[:digit:]]', '[[:punct:]]', '[![:print:]]', '[]a-c]', '[^b-]', '[\\]n]', '[[:upper:] ]']
  const glob = lineOf(['*', '*', '*', '?', 'b', 'n', '\\n', '\\*', '\\\\', '-', '.', ' ', '$', '/../', ...brackets], 4)
  return forAll({glob}, 80, async ({glob}) =>
    checkSame(await diffHere(cwd, ['-x', glob, 'a', 'b']), gnu(cwd, ['-x', glob, 'a', 'b'])),
  )
})
