import assert from 'node:assert/strict'
import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {describe, test} from 'node:test'
import fc from 'fast-check'
import {Numbering} from '../../dist/engine/structure/numbering.js'
import {Strings} from '../../dist/engine/structure/strings.js'
import {forAll} from '../support/arbitraries.mjs'
import {check, run} from '../support/command.mjs'
import {folder, ROOT} from '../support/files.mjs'
import {DICE, DOCUMENT, layOut, LAYOUTS} from '../support/structure-documents.mjs'
import {checkChanges, compareAs} from '../support/structure.mjs'
import {needs} from '../support/tools.mjs'

const UTF8 = '--decode=utf-8'

const PUNCTUATION = [
  ...'"\'\\#;=,{}[]<>&/*!?-@\r\n\0',
  '/*',
  '<!--',
  '<![CDATA[',
  '<!DOCTYPE',
  '\\u',
  'hex(7):',
  'unit=',
]

/** Cuts a text, splices it, or puts something into it. */
const DAMAGE = fc
  .tuple(fc.nat(3), fc.nat(9999), fc.nat(9999), fc.constantFrom(...PUNCTUATION))
  .map(([kind, first, second, piece]) => (text) => {
    const [from, to] = [first, second].map((place) => place % (text.length + 1))
    const tails = ['', text.slice(to), piece + text.slice(from), piece + text.slice(from + 1)]
    return text.slice(0, from) + tails[kind]
  })

for (const [format, {pathOf}] of Object.entries(LAYOUTS)) {
  describe(format, () => {
    test('one document in two layouts is the same', () =>
      forAll({groups: DOCUMENT, first: DICE, second: DICE}, 25, ({groups, first, second}) =>
        checkChanges(format, layOut(format, groups, first).text, layOut(format, groups, second).text, [], UTF8),
      ))

    test('one change gives exactly that change', () =>
      forAll(
        {groups: DOCUMENT, first: DICE, second: DICE, place: fc.nat()},
        25,
        async ({groups, first, second, place}) => {
          const edited = structuredClone(groups)
          const {name, settings} = edited[place % edited.length]
          const setting = settings[(place >> 2) % settings.length]
          const old = JSON.stringify(setting.value)
          setting.value += ';x'
          const [a, b] = [layOut(format, groups, first), layOut(format, edited, second)]
          const where = [a, b].map(({lines}) => lines[`${name}.${setting.key}`])
          const path = pathOf(name, setting.key)
          await checkChanges(
            format,
            a.text,
            b.text,
            [`! ${where}: ${path}: ${old} -> ${JSON.stringify(setting.value)}`],
            UTF8,
          )

          settings.splice(settings.indexOf(setting), 1)
          const shorter = layOut(format, edited, second)
          await checkChanges(format, a.text, shorter.text, [`< ${where[0]}: ${path}: ${old}`], UTF8)
        },
      ))

    test('a damaged file gives a result or a clean error', () =>
      forAll(
        {groups: DOCUMENT, dice: DICE, damages: fc.array(DAMAGE, {minLength: 1, maxLength: 3})},
        60,
        async ({groups, dice, damages}) => {
          const {text} = layOut(format, groups, dice)
          const damaged = damages.reduce((result, damage) => damage(result), text)
          const {status, stdout, stderr} = await compareAs(format, text, damaged, ['--no-hints', UTF8])
          assert.match(stderr, status === 2 ? /^diff: b: not valid as \w+ on line [1-9]\d*: [^\n]+\n$/ : /^$/)
          assert.match(stdout, status === 1 ? /^(?:[!<>~] \d+(?:,\d+)?: \/[^\n\r]*\n)+$/ : /^$/)
        },
      ))
  })
}

for (const format of ['json', 'xml']) {
  test(`${format} that is cut short is always an error`, () =>
    forAll({groups: DOCUMENT, dice: DICE, place: fc.nat()}, 40, async ({groups, dice, place}) => {
      const {text} = layOut(format, groups, dice)
      const cut = text.slice(0, 1 + (place % (text.length - 1)))
      assert.match((await compareAs(format, text, cut, UTF8)).stderr, /^diff: b: not valid as /)
    }))
}

describe('any two JSON values', () => {
  // Few names and values, so that lists often have items in common.
  const {value: VALUE} = fc.letrec((tie) => ({
    value: fc.oneof(
      {maxDepth: 3},
      fc.constantFrom(1, 2, '1', null),
      fc.array(tie('value'), {maxLength: 4}),
      fc.dictionary(fc.constantFrom('id', 'a/', '@'), tie('value')),
    ),
  }))
  const LIST = fc.array(VALUE, {maxLength: 5})

  function canonical(value, unordered) {
    if (typeof value !== 'object' || value === null) return JSON.stringify(value)
    const parts = Object.entries(value).map(
      ([key, each]) => (Array.isArray(value) ? '' : key) + canonical(each, unordered),
    )
    return Array.isArray(value) ? `[${unordered ? parts.sort() : parts}]` : `{${parts.sort()}}`
  }

  function reversed(value) {
    if (typeof value !== 'object' || value === null) return value
    const entries = Object.entries(value).map(([key, each]) => [key, reversed(each)])
    return Array.isArray(value) ? entries.map(([, each]) => each).reverse() : Object.fromEntries(entries.reverse())
  }

  const PAIR = fc
    .tuple(LIST, LIST, fc.nat(2))
    .map(([a, b, kind]) => [a, [b, reversed(a), [...a.slice(1), ...b.slice(0, 1)]][kind]])
  const compareValues = ([a, b], options) => compareAs('json', JSON.stringify(a), ` ${JSON.stringify(b)}`, options)

  test('are the same exactly if their canonical forms are', () =>
    forAll({pair: PAIR, unordered: fc.boolean()}, 150, async ({pair, unordered}) => {
      const {status} = await compareValues(pair, unordered ? '--unordered' : '')
      assert.equal(status, Number(canonical(pair[0], unordered) !== canonical(pair[1], unordered)))
    }))

  test('a printed path, given to --ignore-item, hides its line', () =>
    forAll({pair: PAIR, place: fc.nat()}, 80, async ({pair, place}) => {
      const pathsOf = async (options) => {
        const {stdout} = await compareValues(pair, ['--json', ...options])
        return JSON.parse(stdout).pairs[0].structure.changes.map(({path}) => path)
      }
      const paths = await pathsOf([])
      fc.pre(paths.length > 0)
      const path = paths[place % paths.length]
      assert.ok(!(await pathsOf([`--ignore-item=${path}`])).includes(path))
    }))
})

test('strings with one hash are told apart', () => {
  // Among this many, some thirty pairs share a 32-bit hash.
  const strings = new Strings()
  const texts = Array.from({length: 500_000}, (_, index) => `${(index * 7919).toString(36)}-${index}`)
  assert.ok(texts.every((text, index) => strings.ofText(text) === index + 1))
  assert.ok(
    texts.every(
      (text, index) => index % 97 > 0 || (strings.ofText(text) === index + 1 && strings.textOf(index + 1) === text),
    ),
  )
})

test('a numbering keeps its numbers as it grows', () => {
  const numbering = new Numbering(0)
  const indexes = Array.from({length: 5000}, (_, index) => index)
  const numbers = () => indexes.map((index) => numbering.numberOf(index % 7, Math.floor(index / 7)))
  assert.deepEqual([numbers(), numbers()], [indexes, indexes])
})

test('XML equals what xmllint makes of it', needs('xmllint'), async () => {
  const original = readFileSync(join(ROOT, 'examples/recipes/structure/node1/web.config'))
  for (const option of ['--format', '--noblanks', '--c14n']) {
    const {bytes} = run(folder(), 'xmllint', [option, '-'], {input: original})
    assert.notDeepEqual(bytes, original)
    check(await compareAs('auto', original, bytes), 0, '')
  }
})
