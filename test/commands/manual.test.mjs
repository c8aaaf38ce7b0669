// The examples of the manual page. Its sample files are rebuilt from the outputs that it shows.
import {utimesSync} from 'node:fs'
import {join} from 'node:path'
import {test} from 'node:test'
import {check, diff, diffHere} from '../support/command.mjs'
import {folder, lines} from '../support/files.mjs'

const [A, B, C, D, E, F, G, H, X] = Object.entries({a: 11, b: 8, c: 16, d: 12, e: 12, f: 15, g: 9, h: 18, x: 14}).map(
  ([letter, count]) => letter.repeat(count),
)
const [BIG_A, BIG_B, OTHER_B] = ['aaAAAAAaaaa', 'bbBBBbbb', 'bbbBBBbb']
const OLD_BLANKS = ['\t', ' ', '\t\t', '  \t']
const NEW_BLANKS = ['    ', '\t ', '   ', ' \t\t']

const cwd = folder({
  'abc.txt': lines(A, '', B, '', C, '', ...OLD_BLANKS, D, E),
  'abcd.txt': lines(BIG_A, '', BIG_B, '', C, '', ...NEW_BLANKS, D, `\t${E}`),
  'wxy.txt': lines(A, '', B, X, C, '', D, E, F, G),
  'wxyz.txt': lines(A, '', OTHER_B, X, C, '', D, F, G, H),
  binaryfile1: '\0\x01',
  binaryfile2: '\0\x02',
})
for (const [name, time] of Object.entries({'wxy.txt': '20:17:54', 'wxyz.txt': '20:18:29', 'abcd.txt': '20:36:44'})) {
  utimesSync(join(cwd, name), 0, new Date(`2011-05-12T${time}+09:00`))
}

const each = (prefix, ...rows) => rows.map((row) => prefix + row)
const OLD = 'wxy.txt\tThu May 12 20:17:54 2011'
const NEW = 'wxyz.txt\tThu May 12 20:18:29 2011'
const STARS = '***************'
const CASES = ['1c1', `< ${A}`, '---', `> ${BIG_A}`, '3c3', `< ${B}`, '---', `> ${BIG_B}`]
const BLANKS = ['7,10c7,10', ...each('< ', ...OLD_BLANKS), '---', ...each('> ', ...NEW_BLANKS)]
const INDENT = ['12c12', `< ${E}`, '---', `> \t${E}`]

const tabs = (count) => '\t'.repeat(count)
const common = (line) => (line ? line + tabs(8 - (line.length >> 3)) + line : '')
const CHANGED_ROW = `${B}${tabs(6)}      |\t${OTHER_B}`
const REMOVED_ROW = `${E}${tabs(6)}      <`
const ADDED_ROW = `${tabs(7)}      >\t${H}`

// prettier-ignore
const DIFFERENCES = {
  'abc.txt abcd.txt': [...CASES, ...BLANKS, ...INDENT],
  '-b abc.txt abcd.txt': [...CASES, ...INDENT],
  '-i abc.txt abcd.txt': [...BLANKS, ...INDENT],
  '-w abc.txt abcd.txt': CASES,
  '-q abc.txt abcd.txt': ['Files abc.txt and abcd.txt differ'],
  '-c wxy.txt wxyz.txt': [
    `*** ${OLD}`, `--- ${NEW}`, STARS,
    '*** 1,10 ****', ...each('  ', A, ''), `! ${B}`, ...each('  ', X, C, '', D), `- ${E}`, ...each('  ', F, G),
    '--- 1,10 ----', ...each('  ', A, ''), `! ${OTHER_B}`, ...each('  ', X, C, '', D, F, G), `+ ${H}`,
  ],
  '-u wxy.txt wxyz.txt': [
    `--- ${OLD}`, `+++ ${NEW}`, '@@ -1,10 +1,10 @@',
    ...each(' ', A, ''), `-${B}`, `+${OTHER_B}`, ...each(' ', X, C, '', D), `-${E}`, ...each(' ', F, G), `+${H}`,
  ],
  '-C1 wxy.txt wxyz.txt': [
    `*** ${OLD}`, `--- ${NEW}`,
    STARS, '*** 2,4 ****', '  ', `! ${B}`, `  ${X}`, '--- 2,4 ----', '  ', `! ${OTHER_B}`, `  ${X}`,
    STARS, '*** 7,10 ****', `  ${D}`, `- ${E}`, ...each('  ', F, G), '--- 7,10 ----', ...each('  ', D, F, G), `+ ${H}`,
  ],
  '-U1 wxy.txt wxyz.txt': [
    `--- ${OLD}`, `+++ ${NEW}`,
    '@@ -2,3 +2,3 @@', ' ', `-${B}`, `+${OTHER_B}`, ` ${X}`,
    '@@ -7,4 +7,4 @@', ` ${D}`, `-${E}`, ...each(' ', F, G), `+${H}`,
  ],
  '-y wxy.txt wxyz.txt': [
    common(A), '', CHANGED_ROW, ...[X, C, '', D].map(common), REMOVED_ROW, common(F), common(G), ADDED_ROW,
  ],
  '-y --suppress-common-lines wxy.txt wxyz.txt': [CHANGED_ROW, REMOVED_ROW, ADDED_ROW],
  '-L name1 -c abc.txt abcd.txt': [
    '*** name1', '--- abcd.txt\tThu May 12 20:36:44 2011', STARS,
    '*** 1,12 ****', `! ${A}`, '  ', `! ${B}`, ...each('  ', '', C, ''), ...each('! ', ...OLD_BLANKS), `  ${D}`, `! ${E}`,
    '--- 1,12 ----', `! ${BIG_A}`, '  ', `! ${BIG_B}`, ...each('  ', '', C, ''), ...each('! ', ...NEW_BLANKS), `  ${D}`, `! \t${E}`,
  ],
  'binaryfile1 binaryfile2': ['Binary files binaryfile1 and binaryfile2 differ'],
}

// The headers show local times.
process.env.TZ = 'Asia/Tokyo'

for (const [args, rows] of Object.entries(DIFFERENCES)) {
  test(`diff ${args}`, async () => check(await diffHere(cwd, args), 1, lines(...rows)))
}

test('diff -s', () => check(diff(cwd, '-s abc.txt abc.txt'), 0, 'Files abc.txt and abc.txt are identical\n'))

test('diff -z', () => {
  const usage = lines(
    'usage: diff [-abisw] [-c[number] | -C number | -q | -u[number] | -U number] |',
    '            -y [-W columns] [--suppress-common-lines]] [-L label] file1 file2',
    '       diff [-abirsw] [-c[number] | -C number | -q | -u[number] | -U number] |',
    '            -y [-W columns] [--suppress-common-lines]] [-L label] dir1 dir2',
  )
  check(diff(cwd, '-z'), 2, '', `diff: illegal option -- z\n${usage}`)
})

test('missing files', () => check(diff(cwd, 'file99 file123'), 2, '', 'diff: file99: No such file or directory\n'))
