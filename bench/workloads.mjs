// The inputs of the benchmark. Each workload writes `a` and `b` into its folder.
import {createHash} from 'node:crypto'
import {appendFileSync, mkdirSync, readFileSync, writeFileSync} from 'node:fs'
import {dirname, join} from 'node:path'
import iconv from 'iconv-lite'
import {Random} from './random.mjs'
import {writeStructurePair} from './structure-workloads.mjs'

const WORDS = 'backup restore spool queue agent unit batch nightly export import ledger payroll audit sync purge'.split(
  ' ',
)
const MESSAGES = [
  'ジョブを開始しました',
  '正常に終了しました',
  '設定を読み込みます',
  '応答がありません',
  '表示を更新します',
]
const LINES_PER_WRITE = 50_000

let random

const below = (limit) => random.below(limit)
const word = () => random.pick(WORDS)
const many = (count, line) => Array.from({length: Math.round(count)}, (_, index) => line(index))

function logLine(index) {
  const start = `${new Date(1.7e12 + 250 * index).toISOString()} host${below(40)} ${random.pick(['INFO ', 'WARN ', 'ERROR'])}`
  return `${start} job=${word()}-${below(9000)} step=${word()} rc=${below(3)} took=${below(90_000)}ms`
}

function japaneseLine(index) {
  return `${index} KNAX${below(9000)}-I ${random.pick(MESSAGES)} ジョブ=${word()}-${below(9000)}`
}

function configLine() {
  const kind = below(5)
  if (kind < 3) return ['', '}', '  enabled = true'][kind]
  return kind === 3 ? `${word()} {` : `  ${word()}_${below(300)} = ${below(200)}`
}

const oneOf = (count) => () => `state ${below(count)}`

/** Drops, replaces or adds to about one line in `every`. */
function edited(lines, every, line) {
  return lines.flatMap((old, index) => (below(every) ? [old] : random.pick([[], [line(index)], [old, line(index)]])))
}

/** The lines between each two fractions of the whole, one part after another. */
function parts(lines, ...fractions) {
  return fractions.flatMap(([from, to]) => lines.slice(from * lines.length, to * lines.length))
}

function tableRow(id) {
  const names = `${word()}-${below(9000)},"${word()}, ${word()}",${random.pick(MESSAGES)}`
  return `${id},${names},${below(90_000)},${below(10_000) / 100},2026-10-${10 + below(20)},host${below(40)},${below(3)}`
}

const TABLE_HEADER = 'id,job,steps,message,amount,rate,date,host,rc'

/** A million rows; and the same in another order, with one in 1,000 edited. No id occurs twice on a side. */
function tableRows(scale) {
  const a = many(1_000_000 * scale, tableRow)
  const edit = (row, id) => random.pick([[], [tableRow(id)], [row, tableRow(a.length + id)]])
  const b = a.flatMap((row, id) => (below(1000) ? [row] : edit(row, id)))
  return {a, b: random.shuffled(b)}
}

function table(folder, scale) {
  for (const [side, rows] of Object.entries(tableRows(scale))) save(join(folder, side), [TABLE_HEADER].concat(rows))
}

/** Ten copies of `table`, each with a number before its ids. A third file, `unrelated`, has no id of the first. */
function tenfold(folder, scale) {
  const {a, b} = tableRows(scale)
  const copies = many(10, (index) => index + 1)
  const files = {a: [a, copies], b: [b, copies.toReversed()], unrelated: [b, copies.map((copy) => copy + 10)]}
  for (const [name, [rows, numbers]] of Object.entries(files)) {
    save(join(folder, name), [TABLE_HEADER])
    for (const number of numbers) append(join(folder, name), rows, `${number}-`)
  }
}

/** 150,000 settings, one in 1,000 changed, with the fields of each in another order. `spell` makes a file's lines. */
const settings = (spell) => (folder, scale) => {
  const setting = (index) => ({
    name: `${word()}-${index}`,
    host: `host${below(40)}`,
    message: random.pick(MESSAGES),
    path: `/opt/${word()}/${below(9000)}`,
    limit: `${below(90_000)}`,
  })
  const before = many(150_000 * scale, setting)
  const changed = before.map((each) => (below(1000) ? each : {...each, limit: 'none'}))
  const after = changed.map((each) => Object.fromEntries(random.shuffled(Object.entries(each))))
  save(join(folder, 'a'), spell(before))
  save(join(folder, 'b'), spell(after))
}

function asXml(all) {
  const attributes = (setting) => Object.entries(setting).map(([name, value]) => `${name}="${value}"`)
  return ['<settings>', ...all.map((setting) => `  <add ${attributes(setting).join(' ')}/>`), '</settings>']
}

/** A workload, with each side saved in an encoding. */
const encoded = (make, encodings) => (folder, scale) => {
  make(folder, scale)
  for (const [side, encoding] of Object.entries(encodings)) {
    writeFileSync(join(folder, side), iconv.encode(readFileSync(join(folder, side), 'utf8'), encoding))
  }
}

function save(path, lines) {
  writeFileSync(path, '')
  append(path, lines, '')
}

function append(path, lines, prefix) {
  for (let at = 0; at < lines.length; at += LINES_PER_WRITE) {
    appendFileSync(path, `${prefix}${lines.slice(at, at + LINES_PER_WRITE).join(`\n${prefix}`)}\n`)
  }
}

const pair = (count, line, change) => (folder, scale) => {
  const lines = many(count * scale, line)
  save(join(folder, 'a'), lines)
  save(join(folder, 'b'), change(lines))
}

const editedPair = (count, line, every) => pair(count, line, (lines) => edited(lines, every, line))

/** `branches` is how many of its top folders to make. A third entry, `sums`, is `sha256sum`'s list of `a`. */
function tree(folder, scale, branches = WORDS.length) {
  const sums = []
  for (let index = 0; index < 20_000 * scale; index++) {
    if (index % WORDS.length >= branches) continue
    const lines = many(20 + below(500), configLine)
    for (const side of ['a', 'b']) {
      if (below(500) === 0) continue
      const isEdited = side === 'b' && below(50) === 0
      const text = `${(isEdited ? edited(lines, 30, configLine) : lines).join('\n')}\n`
      const path = `${WORDS[index % WORDS.length]}/${index % 97}/${index}.conf`
      mkdirSync(dirname(join(folder, side, path)), {recursive: true})
      writeFileSync(join(folder, side, path), text)
      if (side === 'a') sums.push(`${createHash('sha256').update(text).digest('hex')}  ./${path}`)
    }
  }
  save(join(folder, 'sums'), sums)
}

/** An export: records of a heading and fifty fields, nearly all alike, of which runs are dropped and added. */
const records = (count, rareEvery, heading) => (folder, scale) => {
  const field = (index) => `  <f${index}>${below(rareEvery) ? 'the default value' : below(3)}</f${index}>`
  const record = () => ({id: below(1e9), fields: many(50, field)})
  const before = many(count * scale, record)
  const after = [...before]
  for (let edit = 0; edit < before.length / 150; edit++) {
    const [at, length] = [below(after.length), 1 + below(15)]
    if (edit % 2 === 1) after.splice(at, length)
    else after.splice(at, 0, ...many(length, record))
  }
  for (const [side, all] of Object.entries({a: before, b: after})) {
    save(
      join(folder, side),
      all.flatMap(({id, fields}, index) => [heading(id, index), ...fields]),
    )
  }
}

const japanese = editedPair(1_000_000, japaneseLine, 1000)

/** The same job a year later. */
const rerun = (count) =>
  pair(count, logLine, (lines) => edited(lines, 1000, logLine).map((line) => `2024${line.slice(4)}`))

/** What nightly jobs compare. */
const EVERYDAY = {
  log: editedPair(2_000_000, logLine, 1000),
  appended: pair(2_000_000, logLine, (lines) => [...lines, ...many(1000, logLine)]),
  japanese,
  'utf-16': encoded(japanese, {a: 'utf-16', b: 'utf-16'}),
  cp932: encoded(japanese, {a: 'cp932'}),
  rerun: rerun(1_000_000),
  colour: rerun(200_000),
  crlf: pair(2_000_000, logLine, (lines) => lines.map((line) => `${line}\r`)),
  table,
  tenfold,
  json: settings((all) => [JSON.stringify(all, undefined, 1)]),
  xml: settings(asXml),
  share: (folder, scale) => tree(folder, scale, 2),
  config: editedPair(1_000_000, configLine, 50),
  shuffled: pair(100_000, logLine, (lines) => random.shuffled(lines)),
  tree,
  small: editedPair(200, configLine, 20),
}

/** Shapes that defeat one kind of search or another. */
export const HARD = {
  reversed: pair(100_000, logLine, (lines) => lines.toReversed()),
  moved: pair(1_000_000, logLine, (lines) => parts(lines, [0, 0.1], [0.3, 0.9], [0.1, 0.3], [0.9, 1])),
  inserted: pair(1_000_000, logLine, (lines) =>
    edited(
      lines.slice(0, lines.length / 2).concat(many(lines.length / 2, logLine), parts(lines, [0.5, 1])),
      1000,
      logLine,
    ),
  ),
  recurring: pair(1_000_000, logLine, (lines) => edited(parts(lines, [0, 0.2], [0.7, 0.75], [0.2, 1]), 1000, logLine)),
  rewritten: pair(1_000_000, logLine, (lines) => lines.map((line) => `${line};`)),
  'config-moved': pair(1_000_000, configLine, (lines) =>
    edited(parts(lines, [0, 0.1], [0.2, 0.9], [0.1, 0.2], [0.9, 1]), 200, configLine),
  ),
  'config-shuffled': pair(100_000, configLine, (lines) => random.shuffled(lines)),
  'few-edited': editedPair(1_000_000, oneOf(4), 50),
  'few-unrelated': pair(100_000, oneOf(4), (lines) => many(lines.length, oneOf(4))),
  periodic: editedPair(1_000_000, (index) => `step ${(index + (below(5000) ? 0 : 1)) % 7}`, 200),
  records: records(8000, 1e9, (id) => `<record id="${id}">`),
  renumbered: records(8000, 33, (_, index) => `<record id="${index}">`),
  skewed: editedPair(1_000_000, () => (below(100) ? 'ok' : `failed ${below(10)}`), 100),
}

const structured = (format) => (folder, scale) => writeStructurePair(folder, format, 20e6 * scale)

export const WORKLOADS = {...EVERYDAY, ajs: structured('ajs'), reg: structured('reg'), ...HARD}

export function makeWorkload(name, folder, {seed = 1, scale = 1} = {}) {
  random = new Random(seed)
  mkdirSync(folder, {recursive: true})
  WORKLOADS[name](folder, scale)
}
