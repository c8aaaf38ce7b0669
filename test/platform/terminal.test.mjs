// util-linux's `script` gives the command a real terminal.
import assert from 'node:assert/strict'
import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {test} from 'node:test'
import {loadColumnWidths} from '../../dist/platform/terminal/column-widths.js'
import {ADSH, run} from '../support/command.mjs'
import {folder, numbered, ROOT, write} from '../support/files.mjs'
import {needs} from '../support/tools.mjs'

const cwd = folder({a: 'old\n', b: 'new\n'})
const D = `'${process.execPath}' '${ADSH}' diff`
const PLAIN = '1c1\r\n< old\r\n---\r\n> new\r\n'

const onTerminal = (command, env) =>
  run(cwd, 'script', ['-qec', command, '/dev/null'], {env: {TERM: 'xterm', ...env}}).stdout

test('a terminal gets colour, unless NO_COLOR, --color=never or TERM says otherwise', needs('script'), () => {
  assert.ok(onTerminal(`${D} a b`).includes('\x1b[31m< old\x1b[0m'))
  assert.equal(onTerminal(`${D} a b`, {NO_COLOR: '1'}), PLAIN)
  assert.equal(onTerminal(`${D} a b`, {TERM: 'dumb'}), PLAIN)
  assert.equal(onTerminal(`${D} --color=never a b`), PLAIN)
  assert.equal(onTerminal(`${D} --color a b | cat`), PLAIN)
})

/** What a progress line writes to a terminal, while the clock moves as `steps` say. */
function progressOf(steps, env) {
  const program = `const {Progress} = require(${JSON.stringify(`${ROOT}dist/platform/terminal/progress.js`)})
    let now = 5000
    Date.now = () => now
    const say = (bytes) => require('node:fs').writeSync(1, bytes)
    const progress = new Progress({env: process.env, isWindows: false}, {write: say}, (seconds) => Buffer.from(seconds + ' s'))
    const at = (milliseconds) => { now = 5000 + milliseconds; say(milliseconds + ';') }
    ${steps}`
  write(cwd, {'progress.cjs': program})
  return onTerminal(`'${process.execPath}' progress.cjs`, env)
}

const ERASE = '\r\x1b[K'
const drawn = (line) => `${ERASE}\x1b[?7l${line}\x1b[?7h`

test('progress starts after a second, is drawn five times a second, and is erased once', needs('script'), () => {
  const steps = `progress.erase()
    for (const time of [999, 1000, 1199, 1200, 2999]) { at(time); progress.tick() }
    progress.erase(); progress.erase()`
  assert.equal(progressOf(steps), `999;1000;${drawn('1 s')}1199;1200;${drawn('1 s')}2999;${drawn('2 s')}${ERASE}`)
  assert.equal(progressOf(steps, {TERM: 'dumb'}), '999;1000;1199;1200;2999;')
})

test('a search looks at the clock every 100,000 steps', needs('script'), () => {
  const steps = `at(1000); progress.onSteps(99_999); at(2000); progress.onSteps(1); at(3000); progress.onSteps(99_999)`
  assert.equal(progressOf(steps), `1000;2000;${drawn('2 s')}3000;`)
})

test('long work shows a progress line on a terminal only, and erases it before the output', needs('script'), () => {
  const slowly = (rest) => `(sleep 2; echo new) | ${D} --color=never a - ${rest}`
  const shown = onTerminal(`${slowly('>piped 2>&1')} & ${slowly('')}; wait`)
  assert.match(shown, /diff: \d+ s, comparing -/)
  assert.ok(shown.endsWith(`${ERASE}${PLAIN}`))
  assert.equal(readFileSync(join(cwd, 'piped'), 'utf8'), '1c1\n< old\n---\n> new\n')
})

test('controls in lines and names are shown to a terminal, and passed to a pipe', needs('script'), () => {
  const name = 'n\u009b'
  write(cwd, {[name]: 'x\x1b[2J\u009b\n'})
  const shown = onTerminal(`${D} -au --color=never a n*`)
  assert.ok(shown.includes('+++ n\\x{9B}\t') && shown.includes('+x\\x{1B}[2J\\x{9B}\r\n'), shown)
  assert.ok(onTerminal(`${D} -a a n* | cat`).includes('> x\x1b[2J\u009b'))
})

test('a pager keeps the terminal modes that it set', needs('script'), () => {
  const pager = '{ read -r first; stty -echo </dev/tty; cat >/dev/null; sleep 0.3; stty -a </dev/tty; }'
  write(cwd, {long: numbered(200_000)})
  assert.match(onTerminal(`${D} long a | ${pager}`), / -echo /)
})

test('a character takes the columns that C gives it, each time that it is asked', async () => {
  const widthOf = await loadColumnWidths()
  const widths = {a: 1, 設: 2, Ａ: 2, ｱ: 1, 𠮷: 2, '\u3099': 0, '\u200b': 0, '\x1b': 0, '\u1161': 0, '\xad': 1}
  for (const [character, width] of Object.entries(widths)) {
    const codePoint = character.codePointAt(0)
    assert.deepEqual([widthOf(codePoint), widthOf(codePoint)], [width, width], character)
  }
})
