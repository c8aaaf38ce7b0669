// A "same" is earned, and caution costs the ordinary file nothing.
import assert from 'node:assert/strict'
import {test} from 'node:test'
import fc from 'fast-check'
import {forAll, KERNELS} from '../support/arbitraries.mjs'
import {diffHere} from '../support/command.mjs'
import {encode, folder, write} from '../support/files.mjs'

const cwd = folder()

const VALUES = {
  name: ['bolt', 'Nut', 'Acme, Ltd.', 'Doe,J', '日立, 東京', 'a;b', 'x|y', ''],
  amount: ['100', '20', '1,000', '12,345,678', '-3.5', '0', ''],
  size: ['5" disk', '"5 inch', '7"', '"big"', 'M', ''],
  day: ['2026-01-03', '2026-11-30', '1999-12-31'],
  note: ['ok', 'see above, below', 'NG', ' padded ', ''],
}

const KEYS = [(row) => `${row + 1}`, (row) => `${'awhz'[row % 4]}pp${row}`, (row) => `K-${100 - row}`]

/** Rows of fields under a header. The key is the column `id`, which stands anywhere. */
const tables = (values) =>
  fc
    .record({
      names: fc.shuffledSubarray(Object.keys(values), {minLength: 2}),
      keyOf: fc.constantFrom(...KEYS),
      keyAt: fc.constantFrom(0, 0, 0, 1, 2),
      picks: fc.array(fc.array(fc.nat(99), {minLength: 5, maxLength: 5}), {minLength: 1, maxLength: 8}),
    })
    .map(({names, keyOf, keyAt, picks}) => {
      const valueOf = (name, pick) => values[name][pick % values[name].length]
      const rows = picks.map((pick, row) =>
        names.map((name, at) => valueOf(name, pick[at])).toSpliced(keyAt, 0, keyOf(row)),
      )
      return {header: names.toSpliced(keyAt, 0, 'id'), rows}
    })

const quoted = (field) => `"${field.replaceAll('"', '""')}"`

const QUOTERS = {
  minimal: (field, separator) => (field.includes(separator) || /["\n]/.test(field) ? quoted(field) : field),
  all: quoted,
  never: (field) => field,
  'after a blank': (field, separator) => (field.includes(separator) ? ` ${quoted(field)}` : field),
  'without doubling': (field, separator) => (field.includes(separator) ? `"${field}"` : field),
}

const TITLES = {
  none: () => [],
  plain: () => ['Stock list'],
  'set apart': () => ['Stock, March', ''],
  padded: (separators) => [`Stock list${separators}`, separators],
}

function save({header, rows}, {quoter, separator, title, arrangement = 'header first', closing = '', eol = '\n'}) {
  const toLine = (row) => row.map((field) => QUOTERS[quoter](field, separator)).join(separator) + closing
  const lines = [...(arrangement === 'no header' ? [] : [header]), ...rows].map(toLine)
  if (arrangement === 'sorted') lines.sort()
  return [...TITLES[title](separator.repeat(header.length - 1)), ...lines].map((line) => line + eol).join('')
}

const CARELESS = fc.record({
  quoter: fc.constantFrom(...Object.keys(QUOTERS), 'never', 'never'),
  separator: fc.constantFrom(',', ',', ',', '\t', ';', '|'),
  title: fc.constantFrom('none', 'none', ...Object.keys(TITLES)),
  arrangement: fc.constantFrom('header first', 'header first', 'sorted', 'no header'),
})

const CHANGES = [
  (field) => `${field}9`,
  (field) => `x${field}`,
  (field) => (field === field.toUpperCase() ? field.toLowerCase() : field.toUpperCase()),
  (field) => field.replace(/\d/, (digit) => (Number(digit) + 5) % 10),
  (field) => field.replace(/\w(?=\W*$)/, 'Q'),
  () => '',
]

/** What a user would type who knows the table, but not how carelessly it was saved. */
function optionsFor({header, rows}, dialect, {keyed, leavesOut, saysNoHeader}, ignored) {
  const isHeaderless = dialect.arrangement === 'no header'
  const nameOf = (column) => (isHeaderless ? `${column + 1}` : header[column])
  const options = [keyed ? `--key=${nameOf(header.indexOf('id'))}` : '--table']
  if (isHeaderless && saysNoHeader) options.push('--no-header')
  // Without a header, only a row that was saved right can show that another is too wide.
  const isCut = (row) =>
    dialect.quoter !== 'minimal' && dialect.quoter !== 'all' && row.join('').includes(dialect.separator)
  if (isHeaderless && rows.every(isCut)) return options
  if (leavesOut === 'ignore') options.push(`--ignore-column=${nameOf(ignored)}`)
  const others = [...header.keys()].filter((column) => column !== ignored)
  if (leavesOut === 'only') options.push(`--only-column=${others.map(nameOf)}`)
  return options
}

test('a real change in a carelessly saved table never gives 0', async (t) => {
  const statuses = [0, 0, 0]
  const arbitraries = {
    table: tables(VALUES),
    dialect: CARELESS,
    usage: fc.record({
      keyed: fc.constantFrom(true, true, true, false),
      leavesOut: fc.constantFrom('ignore', 'ignore', 'only', 'nothing'),
      saysNoHeader: fc.boolean(),
    }),
    picks: fc.tuple(fc.nat(), fc.nat(), fc.nat()),
    change: fc.nat(CHANGES.length - 1),
    kernels: KERNELS,
  }
  await forAll(arbitraries, 400, async ({table, dialect, usage, picks, change, kernels}) => {
    const {header, rows} = table
    const pick = (from, index) => from[picks[index] % from.length]
    const ignored = pick(
      [...header.keys()].filter((column) => header[column] !== 'id'),
      0,
    )
    const column = pick(
      [...header.keys()].filter((each) => each !== ignored),
      1,
    )
    const row = pick([...rows.keys()], 2)
    const changed = CHANGES[change](rows[row][column])
    fc.pre(changed !== rows[row][column])

    const edited = {header, rows: rows.with(row, rows[row].with(column, changed))}
    const files = {a: save(table, dialect), b: save(edited, dialect)}
    const options = optionsFor(table, dialect, usage, ignored)
    const {status, stderr} = await diffHere(write(cwd, files), [...options, '-q', 'a', 'b'], {kernels})
    statuses[status]++
    if (status === 2) assert.match(stderr, / --\w/)
    assert.notEqual(status, 0, `${options.join(' ')}\n${files.a}\n${files.b}`)
  })
  t.diagnostic(`${statuses[1]} differ, ${statuses[2]} refused`)
})

const ENCODERS = {
  utf8: (text) => text,
  bom: (text) => `\ufeff${text}`,
  utf16: (text) => encode(`\ufeff${text}`, 'utf-16le'),
  'Ctrl-Z': (text) => `${text}\x1a`,
}

const CLEAN = fc.record({
  quoter: fc.constantFrom('minimal', 'all'),
  separator: fc.constantFrom(',', '\t', ';', '|'),
  title: fc.constantFrom('none', ...Object.keys(TITLES)),
  eol: fc.constantFrom('\n', '\r\n', '\r'),
  encoder: fc.constantFrom(...Object.keys(ENCODERS)),
  closesRows: fc.boolean(),
  shouts: fc.boolean(),
  reversesRows: fc.boolean(),
  reversesColumns: fc.boolean(),
})

function saveCleanly({header, rows}, way, {hasHeader, keyed}) {
  const arranged = (row) => (way.reversesColumns && hasHeader ? row.toReversed() : row)
  const table = {
    header: arranged(way.shouts ? header.map((name) => name.toUpperCase()) : header),
    rows: (way.reversesRows ? rows.toReversed() : rows).map(arranged),
  }
  const text = save(table, {
    ...way,
    // Only a key shows which row under a title is the header.
    title: hasHeader && keyed ? way.title : 'none',
    arrangement: hasHeader ? 'header first' : 'no header',
    closing: way.closesRows ? way.separator : '',
  })
  return ENCODERS[way.encoder](text)
}

test('one table saved in two clean ways always gives 0', async (t) => {
  let count = 0
  const arbitraries = {
    table: tables({...VALUES, note: [...VALUES.note, 'two\nlines', 'a, b\nc, d, e']}),
    ways: fc.tuple(CLEAN, CLEAN),
    usage: fc.record({hasHeader: fc.constantFrom(true, true, false), keyed: fc.boolean(), ignores: fc.boolean()}),
    kernels: KERNELS,
  }
  await forAll(arbitraries, 300, async ({table, ways, usage, kernels}) => {
    const [a, b] = ways.map((way) => saveCleanly(table, way, usage))
    const nameOf = (name) => (usage.hasHeader ? name : table.header.indexOf(name) + 1)
    const options = [
      usage.keyed ? `--key=${nameOf('id')}` : '--table',
      ...(usage.hasHeader ? [] : ['--no-header']),
      ...(usage.ignores ? [`--ignore-column=${nameOf(table.header.findLast((name) => name !== 'id'))}`] : []),
    ]
    const {status, stderr} = await diffHere(write(cwd, {a, b}), [...options, 'a', 'b'], {kernels})
    count++
    assert.equal(status, 0, `${options.join(' ')}\n${a}\n${b}\n${stderr}`)
  })
  t.diagnostic(`${count} the same`)
})
