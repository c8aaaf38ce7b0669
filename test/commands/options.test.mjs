import assert from 'node:assert/strict'
import {describe, test} from 'node:test'
import fc from 'fast-check'
import {operandPairs, parse} from '../../dist/commands/options/parse.js'
import {compileExpression, fromBasicSyntax} from '../../dist/commands/options/regular-expressions.js'
import {OPTIONS} from '../../dist/commands/options/table.js'
import {forAll, KERNELS, TINY_EVERYTHING} from '../support/arbitraries.mjs'
import {check, diff, diffHere} from '../support/command.mjs'
import {checkAgainstFile} from '../support/expected.mjs'
import {folder, numbered, write} from '../support/files.mjs'

const cwd = folder({a: numbered(40), b: numbered(40).replace('20\n', 'x\n'), same: numbered(40), '-q': 'q\n'})

for (const [args, position] of Object.entries({
  '-u a b': '-17,7',
  '-u2 a b': '-18,5',
  '-rbu2 a b': '-18,5',
  '-u2r a b': '-18,5',
  '-U 1 a b': '-19,3',
  'a -U1 b': '-19,3',
  'a b --unified=0': '-20',
  '--unified a b': '-17,7',
  '--unif=1 a b': '-19,3',
  '-u12 a b': '-8,25',
  '-rU2 a b': '-18,5',
  '-rU 2 a b': '-18,5',
  '-U9 -U1 a b': '-19,3',
  '-U1 -u a b': '-17,7',
  '-q -y -C9 -u1 a b': '-19,3',
  '-U 99999999999999999999999 a b': '-1,40',
})) {
  test(`${args} shows lines ${position}`, async () => {
    assert.equal((await diffHere(cwd, args)).stdout.split('\n')[2], `@@ ${position} ${position.replace('-', '+')} @@`)
  })
}

test('a value or an operand may start with a dash', () => {
  assert.match(diff(cwd, '-u -L -old --label -new a -- -q').stdout, /^--- -old\n\+\+\+ -new\n[^]*\n\+q\n$/)
})

test('only the first = ends a name, and a second -- is an operand', () => {
  const {settings, operands, optionWords} = parse(['--label=a=b', '-L', '', '--label=', '-', '--', '--'])
  assert.deepEqual(settings, {label: ['a=b', '', '']})
  assert.deepEqual(operands, ['-', '--'])
  assert.deepEqual(optionWords, ['--label=a=b', '-L', '', '--label=', '--'])
})

test("a shortened name means the manual's option first, and then GNU diff's", () => {
  const keyOf = (word) => Object.entries(parse([word]).settings).find(([, value]) => value)?.[0]
  const shortened = ['--c', '--su', '--uni', '--unid', '--new-f', '--summ', '--s']
  const meant = ['context', 'suppressCommonLines', 'unified', 'unidirectionalNewFile', 'newFile', undefined, undefined]
  assert.deepEqual(shortened.map(keyOf), meant)
})

test('an option takes back only those that it overrides', () => {
  const given = Object.entries(parse(['--ignore-file-name-case', '-riq', '-y']).settings).filter(([, value]) => value)
  assert.deepEqual(given.map(([key]) => key).sort(), ['ignoreCase', 'ignoreFileNameCase', 'recursive', 'sideBySide'])
})

test('a number may stand at its bounds, and a choice without a value is the first', () => {
  assert.deepEqual(parse(['-W1', '--tabsize=1000000', '--color']).settings, {width: 1, tabsize: 1e6, color: 'auto'})
})

test('--from-file and --to-file give their file its side in every pair', () => {
  assert.deepEqual(operandPairs(parse(['--from-file=x', 'a', 'b'])), [
    {before: 'x', after: 'a'},
    {before: 'x', after: 'b'},
  ])
  assert.deepEqual(operandPairs(parse(['--to-file=x', 'a'])), [{before: 'a', after: 'x'}])
})

test('-W and --suppress-common-lines do nothing without -y', () => {
  check(diff(cwd, '-W 9 --suppress-common-lines a b'), 1, '20c20\n< 20\n---\n> x\n')
})

for (const [args, message] of Object.entries({
  '': 'missing operands',
  a: "missing operand after 'a'",
  '-u 2 a b': "extra operand 'b'",
  '--nope=1 a b': 'illegal option -- --nope=1',
  '--ignore a b': 'illegal option -- --ignore',
  '--decod=auto a b': 'illegal option -- --decod=auto',
  '--brief=1 a b': 'option takes no argument -- --brief',
  'a b -C': 'option requires an argument -- C',
  'a b --width': 'option requires an argument -- --width',
  '-rz -Q a b': 'illegal option -- z',
  '-r𠮷 a b': 'illegal option -- 𠮷',
  '-r2 a b': 'illegal option -- 2',
  '--horizon-lines=x a b': "invalid horizon length 'x'",
  '-W 1e2 a b': "invalid width '1e2': give a number from 1 to 1000000",
  '-C x1 a b': "invalid context length 'x1'",
  '-C 1x a b': "invalid context length '1x'",
  '-U -1 a b': "invalid context length '-1'",
  '-W 0 a b': "invalid width '0': give a number from 1 to 1000000",
  '-W 1000001 a b': "invalid width '1000001': give a number from 1 to 1000000",
  '-L 1 -L 2 -L 3 a b': 'too many labels: give at most two',
  '-w -b a b': '-b and -w cannot be given together; use one of them',
  '--color=red a b': "invalid --color 'red': give auto, always or never",
  '--encoding=elvish a b': "unknown encoding 'elvish' in --encoding",
  '--encoding=utf-16 a b':
    "encoding 'utf-16' in --encoding is not compatible with ASCII; to compare such files, use --decode",
  '--decode=utf8,elvish a b': "unknown encoding 'elvish' in --decode",
  '--decode=utf-7 a b': "encoding 'utf-7' in --decode is not supported",
  '--decode=utf8,utf8,utf8 a b': 'too many encodings in --decode: give one, or one for each file',
  '--mask ( a b': "invalid --mask pattern '(': Unterminated group",
  '-I * a b': "invalid -I pattern '*': Nothing to repeat",
})) {
  test(`'${args}' is a usage error`, async () => {
    const {status, stdout, stderr} = await diffHere(cwd, args)
    const [first, second] = stderr.split('\n')
    assert.deepEqual([status, stdout, first], [2, '', `diff: ${message}`])
    assert.match(second, /^usage: diff /)
  })
}

for (const [language, LANG] of Object.entries({en: 'C', ja: 'ja_JP.UTF-8'})) {
  test(`the whole help, in ${language}`, async () => {
    const {status, stdout, stderr} = await diffHere(cwd, '--help', {env: {LANG}})
    assert.deepEqual([status, stderr], [0, ''])
    checkAgainstFile(`help-${language}`, stdout)
  })
}

describe('patterns', () => {
  for (const [pattern, matched, missed] of [
    ['^[[:digit:]x]$', '5', 'd'],
    ['^[^[:space:]]$', 'a', '\u3000'],
    ['^[[:digit:]-z]$', '-', 'a'],
    ['^[[=a=][.^.]]$', '^', '='],
    ['^[]a]$', ']', 'b'],
    ['^[^]]$', 'a', ']'],
    ['^[^]*]?$', 'a\nb', undefined],
    [String.raw`^\[[a\]]$`, '[]', '[b'],
    ['^.$', '\r', 'ab'],
    ['^.$', '𠮷', ''],
    [String.raw`^\-[[:upper:]]{$`, '-É{', '-é{'],
    [String.raw`^\-[[:digit:]]+$`, '-09', '-:'],
    ['^[:a:]$', ':', 'b'],
  ]) {
    test(`${pattern} matches ${JSON.stringify(matched)}`, () => {
      assert.match(matched, compileExpression(pattern))
      if (missed !== undefined) assert.doesNotMatch(missed, compileExpression(pattern))
    })
  }

  test('what cannot be read as it was meant is refused', () => {
    assert.throws(() => compileExpression('[:digit:]'), {
      message: "a class stands inside brackets: write '[[:digit:]]'",
    })
    assert.throws(() => compileExpression('[[:word:]]'), {message: "there is no class '[:word:]'"})
    assert.throws(() => compileExpression(String.raw`\p{L}\-`), /Invalid escape/)
  })

  test("grep's basic syntax is rewritten, if there is a sign of it", () => {
    assert.equal(fromBasicSyntax(String.raw`\<\(a\|b\)\+\> (c+) [+(] \.`), String.raw`\b(a|b)+\b \(c\+\) [+(] \.`)
    assert.equal(fromBasicSyntax(String.raw`(a|b)+ \. [\+]`), undefined)
  })
})

const OPTION_WORDS = OPTIONS.flatMap(({name, letter}) => [`--${name}`, `-${letter ?? 'u'}`])

test('random arguments never give an internal error, or status 1 for equal files', () => {
  const value = fc.constantFrom(
    '0',
    '3',
    'auto',
    'sjis',
    'always',
    '.',
    '[',
    '--',
    '--json',
    '',
    '__proto__',
    'constructor',
  )
  const word = fc.oneof(
    {arbitrary: fc.constantFrom(...OPTION_WORDS), weight: 4},
    {arbitrary: value, weight: 2},
    fc.tuple(fc.constantFrom(...OPTION_WORDS), value).map((parts) => parts.join('=')),
    fc.string({unit: 'binary', minLength: 1, maxLength: 4}).map((letters) => `-${letters}`),
  )
  return forAll({words: fc.array(word, {maxLength: 4})}, 800, async ({words}) => {
    const {status, stderr} = await diffHere(cwd, ['a', 'same', ...words])
    assert.doesNotMatch(stderr, /internal error|\n +at /)
    assert.equal(status, /^(diff: hint: .*\n)*$/.test(stderr) ? 0 : 2)
  })
})

test('random bytes give status 1 exactly when they differ, in any format and encoding', () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0x0a, 0x0d, 0x41, 0x83, 0xa4, 0xe3))
  const bytes = fc.array(byte, {maxLength: 40}).map((values) => Buffer.from(values))
  const parts = [
    fc.constantFrom('', '-a', '-ay', '-au --color=always', '-ay --color=always', '-a --json', '-q'),
    fc.constantFrom('utf8', 'cp932', 'euc-jp', 'gb18030', 'latin1').map((name) => `--encoding=${name}`),
  ]
  const directory = folder()
  return forAll(
    {a: bytes, b: fc.option(bytes), args: fc.tuple(...parts), kernels: KERNELS, tuning: TINY_EVERYTHING},
    600,
    async ({a, b, args, ...options}) => {
      const {status, stderr} = await diffHere(write(directory, {a, b: b ?? a}), `${args.join(' ')} a b`, options)
      assert.match(stderr, /^(diff: hint: .*\n)*$/)
      assert.equal(status, a.equals(b ?? a) ? 0 : 1)
    },
  )
})
