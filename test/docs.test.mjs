import assert from 'node:assert/strict'
import {cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync} from 'node:fs'
import {dirname, join} from 'node:path'
import {test} from 'node:test'
import {OPTIONS} from '../dist/commands/options/table.js'
import {check, run, shell} from './support/command.mjs'
import {folder, ROOT} from './support/files.mjs'

const read = (page) => readFileSync(join(ROOT, page), 'utf8')
const PAGES = ['README.md', 'README.ja.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md'),
)

/** A copy of the examples, in which the package is installed. */
const cwd = folder()
cpSync(join(ROOT, 'examples/recipes'), cwd, {recursive: true})
mkdirSync(join(cwd, 'node_modules'))
symlinkSync(ROOT, join(cwd, 'node_modules/adsh-diff'))

for (const page of PAGES) {
  const examples = [...read(page).matchAll(/^\$ (.*)\n((?:(?!\$ |```).*\n)*)/gm)]
  const env = page.includes('.ja.') ? {LANG: 'ja_JP.UTF-8'} : {}
  for (const [, command, shown] of examples) {
    test(`${page}: ${command}`, () => {
      const {stdout} = shell(cwd, `exec 2>&1; ${command.replace(/^adsh diff/, 'D')}`, {env})
      assert.equal(stdout.replaceAll('\r\n', '\n'), shown)
    })
  }
  for (const [, program, shown] of read(page).matchAll(/^```js\n([^`]*) \/\/ (.*)\n```/gm)) {
    test(`${page}: the program prints ${shown}`, () =>
      check(run(cwd, 'node', ['--input-type=module', '-e', program]), 0, `${shown}\n`))
  }
}

test('the two READMEs start with the same commands', () => {
  const [english, japanese] = ['README.md', 'README.ja.md'].map((page) => /```sh\n[^`]*/.exec(read(page))[0])
  assert.equal(japanese, english)
})

test('the recipe for a nightly check is the example script', () => {
  assert.ok(read('examples/nightly-drift.sh').includes(/```sh\n(report=[^`]*)/.exec(read('docs/recipes.md'))[1]))
})

test('the reference lists every option', () => {
  for (const {name} of OPTIONS) assert.match(read('docs/reference.md'), new RegExp(`^\\|.*\`--${name}[^-\\w]`, 'm'))
})

test('every link leads to a file, and to a heading in it', () => {
  for (const page of PAGES) {
    for (const [, file, anchor] of read(page).matchAll(/\]\(([^#)]*)#?([^)]*)\)/g)) {
      const target = file ? join(dirname(page), file) : page
      assert.ok(existsSync(join(ROOT, target)), `${page}: ${file}`)
      if (!anchor) continue
      const slugs = read(target)
        .match(/(?<=^#+ ).*/gm)
        .map((title) =>
          title
            .toLowerCase()
            .replaceAll(/[^\w -]/g, '')
            .replaceAll(' ', '-'),
        )
      assert.ok(slugs.includes(anchor), `${page}: ${file}#${anchor}`)
    }
  }
})
