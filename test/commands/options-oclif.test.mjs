// The command as oclif runs it. `adsh diff` goes past oclif, but a host CLI does not; test/install has real hosts.
import assert from 'node:assert/strict'
import {createRequire} from 'node:module'
import {test} from 'node:test'
import {Diff} from '../../dist/commands/diff.js'
import {ADSH, check, diff, run, shell} from '../support/command.mjs'
import {folder, ROOT} from '../support/files.mjs'

const OCLIF = createRequire(import.meta.url).resolve('@oclif/core')
const HOST = `require(${JSON.stringify(OCLIF)}).execute({dir: ${JSON.stringify(ROOT)}})`
const cwd = folder({a: 'old\n', b: 'new\n', 'host.cjs': HOST})
const node = (...args) => run(cwd, process.execPath, args)

test('it gives the same output and statuses', () => {
  check(node('host.cjs', 'diff', 'a', 'b'), 1, '1c1\n< old\n---\n> new\n')
  check(node('host.cjs', 'diff', 'a', 'c'), 2, '', 'diff: c: No such file or directory\n')
})

test('an output that takes nothing leaves the status alone, under --json too', () => {
  const intoFullDisk = (args) => shell(cwd, `'${process.execPath}' host.cjs diff ${args} >/dev/full`)
  check(intoFullDisk('a a'), 0, '')
  check(intoFullDisk('--json a a'), 2, '', 'diff: standard output: No space left on device\n')
})

test("help is the command's own, however it is asked for", () => {
  const {stdout} = diff(cwd, '--help')
  assert.match(stdout, /\$ adsh diff -u old\.conf new\.conf/)
  check(node('host.cjs', 'diff', 'a', '--help'), 0, stdout)
  check(node(ADSH, 'help', 'diff'), 0, stdout)
})

test('adsh has no other command, but has its own flags', () => {
  check(node(ADSH, 'dif', 'a', 'b'), 2, '', /Error: command dif not found\. Did you mean diff\?\n$/)
  assert.match(node(ADSH, '--version').stdout, /^adsh-diff\/\d/)
})

test('the entry point of diff.exe takes the arguments directly', () => {
  const standalone = `${ROOT}dist/commands/standalone.js`
  check(node(standalone, '-q', 'a', 'b'), 1, 'Files a and b differ\n')
  assert.match(node(standalone, '--help').stdout, /\$ diff -u old\.conf new\.conf/)
})

test('the manifest is told of each kind of option, and of the operands', () => {
  const factsOf = (name) => {
    const {type, char, helpGroup, helpLabel, helpValue, multiple} = Diff.flags[name]
    return [type, char, helpGroup, helpLabel, helpValue, multiple]
  }
  assert.deepEqual(['text', 'unified', 'mask'].map(factsOf), [
    ['boolean', 'a', 'JP1 MANUAL', undefined, undefined, undefined],
    ['option', 'U', 'JP1 MANUAL', '-u[N], -U N, --unified', 'N', false],
    ['option', undefined, 'IGNORING', undefined, 'RE', true],
  ])
  assert.equal(Diff.flags.help, undefined)
  assert.equal(Diff.usage, '<%= command.id %> [FLAGS] PATH1 PATH2')
  assert.ok(Diff.enableJsonFlag)
  assert.match(Diff.args.path1.description, /first|old/i)
  assert.match(Diff.args.path2.description, /second|new/i)
  assert.equal(Diff.examples[0].command, '<%= config.bin %> <%= command.id %> -u old.conf new.conf')
})
