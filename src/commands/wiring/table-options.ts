// Reads the values of the options for tables.
import {type Both} from '../../engine/model/both.js'
import {type Names} from '../../engine/model/ports.js'
import {type ColumnChoice, type ToleranceOption} from '../../engine/records/columns.js'
import {parseDecimal} from '../../engine/records/decimals.js'
import {type LayoutField} from '../../engine/records/fixed-width.js'
import {columnFolder} from '../../engine/records/source.js'
import {TAB} from '../../engine/text/bytes.js'
import {MISUSE} from '../messages/errors.js'
import {MAX_RECORD_LENGTH} from '../options/groups/tables.js'
import {type Settings} from '../options/table.js'

export function parseColumnChoice(settings: Settings, names: Names): ColumnChoice {
  const listed = (option: string, lists: readonly string[] = []): string[] =>
    lists.flatMap((list) => parseColumns(option, list, names))
  const choice = {
    keys: listed('--key', settings.key),
    ignored: listed('--ignore-column', settings.ignoreColumn),
    only: listed('--only-column', settings.onlyColumn),
    renames: (settings.rename ?? []).map((value) => parseRename(value, names)),
    tolerances: (settings.tolerance ?? []).map((value) => parseTolerance(value, names)),
    fold: columnFolder(settings.normalize),
  }

  // Other spellings of a key are found only among a file's columns.
  const ignoredKey = choice.ignored.find((name) => choice.keys.includes(name))
  if (ignoredKey) throw MISUSE.ignoredKey(names.fromText(ignoredKey))
  const ignoredOnly = choice.ignored.find((name) => choice.only.includes(name))
  if (ignoredOnly) throw MISUSE.ignoredOnly(names.fromText(ignoredOnly))
  return choice
}

/** `a,b`. A name that has a comma is written in quotes, as in a table. */
function parseColumns(option: string, list: string, names: Names): string[] {
  const parts = `${names.toText(list) ?? list},`.matchAll(/(\s*"(?:[^"]|"")*"\s*|[^,]*),/gy)
  const columns = Array.from(parts, ([, name]) => unquote(name))
  if (columns.some((name) => name.trim() === '')) throw MISUSE.badColumns(option, list)
  return columns
}

export function parseSeparator(value: Settings['table']): number | undefined {
  if (typeof value !== 'string') return undefined
  if (/^(\t|\\t|tab)$/i.test(value)) return TAB
  if (value.length !== 1 || /["\r\n\x80-\uffff]/.test(value)) throw MISUSE.badSeparator(value)
  return value.charCodeAt(0)
}

/** `id:3,sum:5:packed`. */
export function parseLayout(value: string, recordLength: number | undefined, names: Names): LayoutField[] {
  const fields = (names.toText(value) ?? value).split(',').map((part) => {
    const [, name = '', digits = '0', packed = ''] = /^\s*(\S.*?)\s*:\s*(\d+)\s*(:\s*packed\s*)?$/.exec(part) ?? []
    const bytes = Number(digits)
    if (bytes < 1 || bytes > MAX_RECORD_LENGTH) throw MISUSE.badLayout(names.fromText(part), MAX_RECORD_LENGTH)
    return {name, bytes, isPacked: packed !== ''}
  })
  const total = fields.reduce((sum, {bytes}) => sum + bytes, 0)
  if (recordLength !== undefined && total > recordLength) throw MISUSE.layoutTooLong(total, recordLength)
  return fields
}

/** One value of `--tolerance`: `0.5` or `rate=0.5`. */
export function parseTolerance(value: string, names: Names): ToleranceOption {
  const text = names.toText(value) ?? value
  const equals = text.lastIndexOf('=')
  const column = equals < 0 ? undefined : unquote(text.slice(0, equals))
  const amount = parseDecimal(text.slice(equals + 1))
  if (!amount || amount.digits < 0 || column?.trim() === '') throw MISUSE.badTolerance(value)
  return {column, amount}
}

/** One value of `--rename`: `price=cost`. An old name that has an `=` is written in quotes. */
export function parseRename(value: string, names: Names): Both<string> {
  const [, before = '', after = ''] = /^("(?:[^"]|"")*"|[^=]*)=(.*)$/s.exec(names.toText(value) ?? value) ?? []
  if (before.trim() === '' || after.trim() === '') throw MISUSE.badRename(value)
  return {before: unquote(before), after: unquote(after)}
}

function unquote(name: string): string {
  const quoted = /^\s*"((?:[^"]|"")*)"\s*$/.exec(name)
  return quoted ? quoted[1].replaceAll('""', '"') : name
}
