import assert from 'node:assert/strict'
import {existsSync, readdirSync, readFileSync} from 'node:fs'
import {dirname, join} from 'node:path'
import {test} from 'node:test'
import {OPTIONS} from '../dist/commands/options/table.js'
import {shell} from './support/command.mjs'
import {ROOT} from './support/files.mjs'

const read = (page) => readFileSync(join(ROOT, page), 'utf8')

for (const page of ['docs/recipes.md', 'docs/json.md']) {
  const examples = [...read(page).matchAll(/^\$ adsh diff (.*)\n((?:(?!\$ |```).*\n)*)/gm)]
  test(`${page} has examples to run`, () => assert.equal(examples.length, read(page).match(/^\$ /gm).length))
  for (const [, command, shown] of examples) {
    test(`${page}: ${command}`, () => {
      const {stdout} = shell(join(ROOT, 'examples/recipes'), `exec 2>&1; D ${command}`)
      assert.equal(stdout.replaceAll('\r\n', '\n'), shown)
    })
  }
}

test('the reference lists every option', () => {
  for (const {name} of OPTIONS) {
    assert.match(read('docs/reference.md'), new RegExp(`^\\|.*\`--${name}\\b`, 'm'))
  }
})

test('every link leads to a file', () => {
  for (const page of ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)]) {
    if (!page.endsWith('.md')) continue
    for (const [, target] of read(page).matchAll(/\]\(([^#)]+)/g)) {
      assert.ok(existsSync(join(ROOT, dirname(page), target)), `${page}: ${target}`)
    }
  }
})
