// One example for each rule of each text format. The last test shows that GNU diff prints the same.
import {test} from 'node:test'
import {check, diffHere, gnu} from '../support/command.mjs'
import {folder, lines, numbered} from '../support/files.mjs'
import {SCRIPT} from '../support/kernels.mjs'
import {needs} from '../support/tools.mjs'

/** A line is added, two are replaced by one, and one is removed. */
const EDITS = {a: lines('a', 'b', 'c', 'd', 'e', 'f'), b: lines('new', 'a', 'X', 'd', 'f')}
const pair = (a, b) => ({a, b})
const without = (...numbers) =>
  pair(numbered(12), numbered(12).replaceAll(new RegExp(`^(${numbers.join('|')})\n`, 'gm'), ''))

const UNIFIED = '-L old -L new -U'
const CONTEXT = '-L old -L new -C'
const unified = (...rows) => lines('--- old', '+++ new', ...rows)
const context = (...rows) => lines('*** old', '--- new', '***************', ...rows)
const NO_NEWLINE = '\\ No newline at end of file'
const SOURCE = lines('int f()', '  1', '  2', '_g', '  3', '  4', '  5')
const group = (format) => [
  '--unchanged-group-format=',
  '--old-group-format=',
  '--new-group-format=',
  `--changed-group-format=${format}`,
]

// prettier-ignore
const EXAMPLES = [
  ['the normal format', '', EDITS, lines('0a1', '> new', '2,3c3', '< b', '< c', '---', '> X', '5d4', '< e')],
  ['a missing last newline is told on its own side', '', pair('a\nb', 'a\nb\n'), lines('2c2', '< b', NO_NEWLINE, '---', '> b')],
  ['and of a common line', `${UNIFIED}1`, pair('a\nz', 'b\nz'), unified('@@ -1,2 +1,2 @@', '-a', '+b', ' z', NO_NEWLINE)],
  ['common bytes at the end may start inside a line', '', pair('1 x\ny\n', 'x\ny\n'), lines('1c1', '< 1 x', '---', '> x')],
  ['of repeated lines, the last goes', '', pair('x\na\na\nb\n', 'y\na\nb\n'), lines('1,2c1', '< x', '< a', '---', '> y')],
  ['an added stretch rests as low as it can', '', pair('1\na\nb\n2\n', 'a\nb\na\nb\n'), lines('1d0', '< 1', '4c3,4', '< 2', '---', '> a', '> b')],

  ['unified ranges', `${UNIFIED}0`, EDITS, unified('@@ -0,0 +1 @@', '+new', '@@ -2,2 +3 @@', '-b', '-c', '+X', '@@ -5 +4,0 @@', '-e')],
  ['hunks whose contexts touch are one', `${UNIFIED}1`, without(3, 6), unified('@@ -2,6 +2,4 @@', ' 2', '-3', ' 4', ' 5', '-6', ' 7')],
  ['a line between contexts parts them', `${UNIFIED}1`, without(3, 7), unified('@@ -2,3 +2,2 @@', ' 2', '-3', ' 4', '@@ -6,3 +5,2 @@', ' 6', '-7', ' 8')],
  ['context ends with the file', `${UNIFIED}2`, without(2, 11), unified('@@ -1,4 +1,3 @@', ' 1', '-2', ' 3', ' 4', '@@ -9,4 +8,3 @@', ' 9', ' 10', '-11', ' 12')],
  ['context comes from the first file', `-w ${UNIFIED}1`, pair('a b\n1\nc\n', 'ab\n2\n c\n'), unified('@@ -1,3 +1,3 @@', ' a b', '-1', '+2', ' c')],
  ['but -c shows each side its own', `-w ${CONTEXT}1`, pair('a  b\n1\n', 'ab\n2\n'), context('*** 1,2 ****', '  a  b', '! 1', '--- 1,2 ----', '  ab', '! 2')],
  ['context marks', `${CONTEXT}1`, EDITS, context('*** 1,6 ****', '  a', '! b', '! c', '  d', '- e', '  f', '--- 1,5 ----', '+ new', '  a', '! X', '  d', '  f')],
  ['a side without changes shows no lines', `${CONTEXT}1`, without(3), context('*** 2,4 ****', '  2', '- 3', '  4', '--- 2,3 ----')],

  ['an ignored change inside the context is shown', `-I 5 ${UNIFIED}2`, without(3, 5), unified('@@ -1,7 +1,5 @@', ' 1', ' 2', '-3', ' 4', '-5', ' 6', ' 7')],
  ['one beyond it is not', `-I 6 ${UNIFIED}2`, without(3, 6), unified('@@ -1,5 +1,4 @@', ' 1', ' 2', '-3', ' 4', ' 5')],
  ['an ignored change before one that counts', `-I 3 ${UNIFIED}1`, without(3, 9), unified('@@ -8,3 +7,2 @@', ' 8', '-9', ' 10')],
  ['a change is ignored only if all its lines are', '-I #', pair('#1\nx\n#2\n', '#3\nx\n#4\ny\n'), lines('3c3,4', '< #2', '---', '> #4', '> y')],
  ['-B ignores empty lines, not blank ones', '-B', pair('a\n\nb\n \n', 'a\nb\n'), lines('4d2', '<  ')],
  ['with -b it ignores those too', '-Bb', pair('a\n \t\nb\n x\n', 'a\nb\n'), lines('4d2', '<  x')],

  ['-p names the function before each hunk', `-p ${UNIFIED}0`, pair(SOURCE, SOURCE.replaceAll(/ {2}[135]\n/g, '')),
    unified('@@ -2 +1,0 @@ int f()', '-  1', '@@ -5 +3,0 @@ _g', '-  3', '@@ -7 +4,0 @@ _g', '-  5')],
  ['a heading is trimmed, and has 40 bytes', `-F x ${UNIFIED}0`, pair(`\t${'x'.repeat(41)}\n1\n`, `\t${'x'.repeat(41)}\n`), unified(`@@ -2 +1,0 @@ ${'x'.repeat(40)}`, '-1')],
  ['a heading in -c', `-F x ${CONTEXT}0`, pair('x \t\n1\n', 'x \t\n'), lines('*** old', '--- new', '*************** x', '*** 2 ****', '- 1', '--- 1 ----')],

  ['an ed script goes backwards', '-e', EDITS, lines('5d', '2,3c', 'X', '.', '0a', 'new', '.')],
  ['a lone dot goes in doubled', '-e', pair('', '.\nx\n..\n.\n'), lines('0a', '..', '.', 's/.//', 'a', 'x', '..', '..', '.', 's/.//')],
  ['input goes on after it', '-e', pair('', '.\ny\n'), lines('0a', '..', '.', 's/.//', 'a', 'y', '.')],
  ['a forward script', '-f', EDITS, lines('a0', 'new', '.', 'c2 3', 'X', '.', 'd5')],
  ['an RCS script', '-n', EDITS, lines('a0 1', 'new', 'd2 2', 'a3 1', 'X', 'd5 1')],
  ['it may end inside a line', '-n', pair('a\n', 'a\nb'), 'a1 1\nb'],

  ['-D merges', '-D X%d', EDITS, lines('#ifdef X%d', 'new', '#endif /* X%d */', 'a', '#ifndef X%d', 'b', 'c', '#else /* X%d */', 'X', '#endif /* X%d */', 'd', '#ifndef X%d', 'e', '#endif /* ! X%d */', 'f')],
  ['line formats', ['--old-line-format=-%dn %L', '--new-line-format=+%dn(%l)\n', '--unchanged-line-format==%dn\n'], EDITS,
    lines('+1(new)', '=1', '-2 b', '-3 c', '+3(X)', '=4', '-5 e', '=6')],
  ['%l leaves out only a line feed', '--line-format=[%l]', pair('a\r\nb', 'c'), '[a\r][b][c]'],
  ['the changed format serves the others', '--changed-group-format=(%<|%>) --unchanged-group-format=%dn', EDITS, '(|new\n)1(b\nc\n|X\n)1(e\n|)1'],
  ['the others make the changed one', '--old-group-format=-%dn --new-group-format=+%dN --unchanged-line-format=', EDITS, '+1-2+1-1'],
  ['the numbers of a group', group('%de %df %dl %dm %dn, %dE %dF %dL %dM %dN'), EDITS, '1 2 3 4 2, 2 3 3 4 1'],
  ['printf conversions', group('%ol %xl %Xl [%4dl] [%-4dl] [%04dl] [%05.3dl] [%.0de] [%de]'), pair(numbered(12), 'x\n'), '14 c C [  12] [12  ] [0012] [  012] [] [0]'],
  ['choices', group('%(n=2?two:other) %(N=n?same:%(1=N?one:many))'), EDITS, 'two one'],
  ['characters, and what is no directive', group("%% %c':' %c'\\101' %q %L %"), EDITS, '% : A %q %L %'],

  ['-t expands from the start of the text', '-t --tabsize=4', pair('a\tb\t\tc\n', ''), lines('1d0', '< a   b       c')],
  ['a backspace moves back, and a CR starts again', '-t --tabsize=4', pair('\bab\b\tc\rd\te\r\n', ''), lines('1d0', '< ab\b   c\r< d   e\r')],
  ['-T puts a tab after the marker', '-T', pair('a\n', 'b\n'), lines('1c1', '<\ta', '---', '>\tb')],
  ['and in the place of a space', `-T ${UNIFIED}1`, pair('a\nb\n', 'a\n'), unified('@@ -1,2 +1 @@', '\ta', '-\tb')],
  ['empty lines may go without their blank', `--suppress-blank-empty ${CONTEXT}1`, pair('\n\nx\n', '\nx\n'), context('*** 1,3 ****', '', '-', '  x', '--- 1,2 ----')],

  ['columns', '-y -W 14', EDITS, lines('      >\tnew', 'a\ta', 'b     |\tX', 'c     <', 'd\td', 'e     <', 'f\tf')],
  ['cells are cut', '-yt -W 13', pair('abcdefg\n123456\n', 'abcdefg\n654321\n'), lines('abcde   abcde', '12345 | 65432')],
  ['but never inside a character', '-yt -W 13', pair('設定値\n設定値\n', '設定値\nx設定値\n'), lines('設定    設定', '設定  | x設定')],
  ['a combining mark takes no column', '-yt -W 9', pair('abe\u0301d\n', 'x\n'), lines('abe\u0301 | x')],
  ['tabs in cells', '-y -W 40 --tabsize=4', pair('a\tb\n', 'a\t\t\t\t\tb\n'), lines('a\tb\t\t\t  |\ta\t\t\t\t')],
  ['expanded tabs in cells', '-yt -W 15 --tabsize=4', pair('a\tb\n', 'a\t\tb\n'), lines('a   b  | a     ')],
  ['a backspace and a CR in cells', '-yt -W 13', pair('\bab\bc\n', 'x\ry\n'), lines('ab\bc    | x\r        y')],
  ['a backspace that comes back into a cell', '-yt -W 9', pair('abcd\b\b\bx\n', 'z\n'), lines('abc\b\bx  | z')],
  ['a form feed at the edge of a cell', '-yt -W 9', pair('a\fbc\f\n', 'z\n'), lines('a\fbc | z')],
  ['an unterminated line on the right', '-yt -W 9', pair('a\n', 'b'), 'a   / b\n'],
  ['on the left', '-yt -W 9', pair('a', 'b\n'), 'a   \\ b\n'],
  ['on both sides', '-yt -W 9', pair('a', 'b'), 'a   | b'],
  ['no room for cells', '-y -W 3', pair('a\n', 'b\n'), ' | \n'],
  ['--left-column', '-yt -W 9 --left-column', pair('a\nb\n', 'a\nc\n'), lines('a   (', 'b   | c')],
  ['ignored lines get a parenthesis', '-yt -W 9 -I #', pair('1\na\n', '2\na\n#\n'), lines('1   | 2', 'a     a', '    ) #')],
  ['counts for sdiff', '-t -W 9 --sdiff-merge-assist', pair('a\nb\nc\nd\n', 'X\nc\nd\n'), lines('c2,1', 'a   | X', 'b   <', 'i2,2', 'c     c', 'd     d')],
  ['without common lines', '-t -W 9 --sdiff-merge-assist --suppress-common-lines', pair('a\nb\nc\n', 'a\nc\n'), lines('c1,0', 'b   <')],
]

const argsOf = (options) => [...(Array.isArray(options) ? options : options.split(' ').filter(Boolean)), 'a', 'b']

/** With no room in the output, the kernels leave every line to the general code. */
const CRAMPED = {kernels: SCRIPT, tuning: {windowBytes: 5, keyBytes: 3, outputBytes: 2}}

for (const [name, options, files, expected] of EXAMPLES) {
  test(name, async () => {
    const cwd = folder(files)
    const args = ['--no-hints', ...argsOf(options)]
    check(await diffHere(cwd, args), 1, expected)
    check(await diffHere(cwd, args, CRAMPED), 1, expected)
  })
}

test('equal files are printed by the formats that show common lines', async () => {
  const cwd = folder(pair('x\n', 'x\n'))
  check(await diffHere(cwd, '-yt -W 9 a b'), 0, 'x     x\n')
  check(await diffHere(cwd, '-D X a b'), 0, 'x\n')
  check(await diffHere(cwd, '-y --suppress-common-lines a b'), 0, '')
})

test('an ed script supplies a missing last newline, and then says so', async () => {
  const cwd = folder(pair('x\n', 'y'))
  check(await diffHere(cwd, '-e a b'), 2, '1c\ny\n.\n', 'diff: b: No newline at end of file\n')
  check(await diffHere(cwd, '-f b a'), 2, 'c1\nx\n.\n', 'diff: b: No newline at end of file\n')
})

test('thousands of changes keep their places', async () => {
  const cwd = folder(
    pair(
      numbered(6000),
      numbered(3000, (index) => 2 * index + 1),
    ),
  )
  check(
    await diffHere(cwd, '-e a b'),
    1,
    numbered(3000, (index) => `${6000 - 2 * index}d`),
  )
  const rows = numbered(6000, (index) => `${index % 2 === 0 ? ' ' : '-'}${index + 1}`)
  check(await diffHere(cwd, `${UNIFIED}1 a b`), 1, unified('@@ -1,6000 +1,3000 @@') + rows)
})

test('GNU diff prints the same examples', needs('diff'), async (t) => {
  for (const [name, options, files, expected] of EXAMPLES) {
    await t.test(name, () => check(gnu(folder(files), argsOf(options)), 1, expected))
  }
})
