// util-linux's `script` gives the command a real terminal.
import assert from 'node:assert/strict'
import {test} from 'node:test'
import {ADSH, run} from '../support/command.mjs'
import {folder, numbered, write} from '../support/files.mjs'
import {needs} from '../support/tools.mjs'

const cwd = folder({a: 'old\n', b: 'new\n'})
const D = `'${process.execPath}' '${ADSH}' diff`
const PLAIN = '1c1\r\n< old\r\n---\r\n> new\r\n'
const SLOW_INPUT = '(sleep 2; echo new)'

const onTerminal = (command, env) =>
  run(cwd, 'script', ['-qec', command, '/dev/null'], {env: {TERM: 'xterm', ...env}}).stdout

test('a terminal gets colour, unless NO_COLOR, --color=never or TERM says otherwise', needs('script'), () => {
  assert.ok(onTerminal(`${D} a b`).includes('\x1b[31m< old\x1b[0m'))
  assert.equal(onTerminal(`${D} a b`, {NO_COLOR: '1'}), PLAIN)
  assert.equal(onTerminal(`${D} a b`, {TERM: 'dumb'}), PLAIN)
  assert.equal(onTerminal(`${D} --color=never a b`), PLAIN)
  assert.equal(onTerminal(`${D} --color a b | cat`), PLAIN)
})

test('long work shows a progress line, which is erased before the output', needs('script'), () => {
  const shown = onTerminal(`${SLOW_INPUT} | ${D} --color=never a -`)
  assert.match(shown, /diff: \d+ s, comparing -/)
  assert.ok(shown.endsWith(`\r\x1b[K${PLAIN}`))
})

test('there is no progress line where standard error is no terminal', needs('script'), () => {
  assert.equal(onTerminal(`${SLOW_INPUT} | ${D} a - 2>&1 | cat`), PLAIN)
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
