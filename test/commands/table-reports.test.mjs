// Records in JSON and in the HTML report.
import assert from 'node:assert/strict'
import {test} from 'node:test'
import {diffHere} from '../support/command.mjs'
import {folder, lines, raw} from '../support/files.mjs'

async function tableOf(a, b, args) {
  const {stdout} = await diffHere(folder({a, b}), `${args} --json a b`)
  return JSON.parse(stdout).pairs[0].table
}

/** The rows of the report's table of records, with a bar between cells and no tags but for old and new values. */
async function rowsOf(a, b, args) {
  const {stdout} = await diffHere(folder({a, b}), `${args} --html=- a b`)
  const rows = stdout.match(/<tr><td><\/td><th scope="col">.*?<\/tr>|<tr class="\w+"><th scope="row">.*?<\/tr>/gs)
  return rows.map((row) => row.replaceAll(/<\/t[dh]>(?!<\/tr>)/g, '|').replaceAll(/<(?!\/?(del|ins)>)[^>]*>/g, ''))
}

const OLD = lines('id,price,note', '1,100,x', '2,20,y', '3,5,z')
const NEW = lines('at,price,id', 't,5,3', 't,9,4', 't,120,1')

test('JSON says which side has each column, record and value', async () => {
  assert.deepEqual(await tableOf(OLD, NEW, '--key id'), {
    columns: {removed: ['note'], added: ['at']},
    counts: {same: 1, changed: 1, removed: 1, added: 1},
    records: [
      {kind: 'changed', before: 2, after: 4, key: ['1'], fields: [{column: 'price', before: '100', after: '120'}]},
      {
        kind: 'removed',
        before: 3,
        after: null,
        key: ['2'],
        fields: [
          {column: 'id', before: '2', after: null},
          {column: 'price', before: '20', after: null},
          {column: 'note', before: 'y', after: null},
        ],
      },
      {
        kind: 'added',
        before: null,
        after: 3,
        key: ['4'],
        fields: [
          {column: 'at', before: null, after: 't'},
          {column: 'price', before: null, after: '9'},
          {column: 'id', before: null, after: '4'},
        ],
      },
    ],
  })
})

test('in JSON a NULL is null, a packed decimal its number, and other bytes are also in base64', async () => {
  const fieldsOf = async (...comparison) => (await tableOf(...comparison)).records[0].fields
  assert.deepEqual(await fieldsOf('k,v\n1,\n', 'k,v\n1,""\n', '--key k --quoting=null'), [
    {column: 'v', before: null, after: ''},
  ])
  assert.deepEqual(await fieldsOf(raw('A\x1d'), raw('A\xff'), '--layout k:1,v:1:packed --record-length 2 --key k'), [
    {column: 'v', before: '-1', after: "x'FF'", afterBase64: '/w=='},
  ])
})

test('the report has each value under its heading, the old before the new', async () => {
  assert.deepEqual(await rowsOf(OLD, NEW, '--key id'), [
    '|A line|B line|id|price',
    '≠ changed|2|4|1|<del>100</del> → <ins>120</ins>',
    '− removed|3||2|20',
    '+ added||3|4|9',
  ])
})

test('with no column in common, each value has its own name', async () => {
  assert.deepEqual(await rowsOf('k\n1\n', 'v,w\n2,3\n', '--table'), [
    '|A line|B line|Other fields',
    '− removed|2||k: 1',
    '+ added||2|v: 2w: 3',
  ])
  assert.deepEqual(await rowsOf('', 'v,w\n2,3\n', '--table'), ['|A line|B line|v|w', '+ added||2|2|3'])
})

test('fields past the ninth column, or past the header, are listed with their names', async () => {
  const header = [...'abcdefghijk']
  const [, changed] = await rowsOf(lines(header, header), lines(header, header.with(10, '<b>')), '--key a')
  assert.equal(changed, '≠ changed|2|2|a|b|c|d|e|f|g|h|i|k: <del>k</del> → <ins>&lt;b&gt;</ins>')
  assert.equal((await rowsOf('k,v\n1,a,x\n', 'k,v\n', '--key k'))[1], '− removed|2||1|a3: x')
})
