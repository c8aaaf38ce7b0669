// Pairs of files in each format of --structure. The second has another order within each item, and one item in 1,000 changed.
import {closeSync, openSync, writeSync} from 'node:fs'
import {join} from 'node:path'

const CHANGED_ONE_IN = 1000
const JOBS_IN_NET = 20
const MESSAGES = ['設定を読み込みます', 'ジョブを開始しました', '表示を更新します', 'nightly batch']

/** The parts of item number `index`, as one side has them. */
function arrange(parts, side, index) {
  const turn = side === 'a' ? 0 : index % parts.length
  return [...parts.slice(turn), ...parts.slice(0, turn)]
}

const limitOf = (side, index) => (side === 'b' && index % CHANGED_ONE_IN === 7 ? 0 : 1 + ((index * 7919) % 90_000))

const fieldsOf = (side, index) =>
  arrange(
    [
      ['name', `job-${index}`],
      ['host', `host${index % 40}`],
      ['message', MESSAGES[index % MESSAGES.length]],
      ['path', `/opt/batch/${index % 9000}`],
      ['limit', `${limitOf(side, index)}`],
    ],
    side,
    index,
  )

function jobnet(side, net) {
  const jobs = Array.from({length: JOBS_IN_NET}, (_, job) => net * JOBS_IN_NET + job)
  const icons = jobs.map((job) => `\tel=JOB${job},j,+${80 + 160 * (job % JOBS_IN_NET)} +48;\n`)
  const relations = jobs.slice(1).map((job) => `\tar=(f=JOB${job - 1},t=JOB${job},seq);\n`)
  const units = jobs.map((job) => {
    const parameters = [
      'ty=j',
      `cm="${MESSAGES[job % MESSAGES.length]}"`,
      `sc="/opt/batch/${job}.sh"`,
      'un="batch"',
      `tho=${limitOf(side, job)}`,
    ]
    const body = arrange(parameters, side, job).map((parameter) => `\t\t${parameter};\n`)
    return `\tunit=JOB${job},,jp1admin,;\n\t{\n${body.join('')}\t}\n`
  })
  const parts = [icons, relations, units].flatMap((part) => arrange(part, side, net))
  return `unit=NET${net},,jp1admin,;\n{\n\tty=n;\n\tsd=1,en;\n${parts.join('')}}\n`
}

/** As regedit writes them: 25 to a line. */
const hexBytes = (bytes) =>
  bytes
    .toString('hex')
    .replaceAll(/..(?!$)/g, '$&,')
    .replaceAll(/.{75}(?!$)/g, '$&\\\r\n  ')

function registryKey(side, index) {
  const values = [
    `@="${MESSAGES[index % MESSAGES.length]}"`,
    `"Path"="C:\\\\Program Files\\\\Vendor\\\\${index}"`,
    `"Limit"=dword:${limitOf(side, index).toString(16).padStart(8, '0')}`,
    `"Log"=hex(2):${hexBytes(Buffer.from(`%TEMP%\\${index}.log\0`, 'utf16le'))}`,
    `"State"=hex:${hexBytes(Buffer.from(`${index}`.repeat(6)))}`,
  ]
  const key = `HKEY_LOCAL_MACHINE\\SOFTWARE\\Vendor${index >> 10}\\Components\\${index}`
  return `[${key}]\r\n${arrange(values, side, index).join('\r\n')}\r\n\r\n`
}

const spelt = (spell) => (side, index) =>
  fieldsOf(side, index)
    .map(([name, value]) => spell(name, value, index))
    .join('')

const FORMATS = {
  ajs: {item: jobnet},
  reg: {open: '\ufeffWindows Registry Editor Version 5.00\r\n\r\n', item: registryKey, encoding: 'utf16le'},
  ini: {item: (side, index) => `[job${index}]\n${spelt((name, value) => `${name}=${value}\n`)(side, index)}`},
  properties: {item: spelt((name, value, index) => `job${index}.${name}=${value}\n`)},
  json: {
    open: '[\n',
    item: (side, index) => `${JSON.stringify(Object.fromEntries(fieldsOf(side, index)))},\n`,
    close: ']\n',
  },
  xml: {
    open: '<settings>\n',
    item: (side, index) => `  <add${spelt((name, value) => ` ${name}="${value}"`)(side, index)}/>\n`,
    close: '</settings>\n',
  },
}

/** Writes the files `a` and `b` into a folder. `a` has about this many bytes, and `b` as many items. */
export function writeStructurePair(folder, format, bytes) {
  const {open = '', item, close = '', encoding = 'utf8'} = FORMATS[format]
  const files = {a: openSync(join(folder, 'a'), 'w'), b: openSync(join(folder, 'b'), 'w')}
  const append = (textOf) =>
    Object.entries(files).map(([side, file]) => writeSync(file, textOf(side), null, encoding))[0]
  let written = append(() => open)
  for (let first = 0; written < bytes; first += 100) {
    const start = first
    written += append((side) => Array.from({length: 100}, (_, index) => item(side, start + index)).join(''))
  }
  append(() => close)
  for (const file of Object.values(files)) closeSync(file)
}

export const STRUCTURE_FORMATS = Object.keys(FORMATS)
