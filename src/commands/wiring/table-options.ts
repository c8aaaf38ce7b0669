// Reads the values of the options for tables.
import {type Both} from '../../engine/model/both.js'
import {type Names} from '../../engine/model/ports.js'
import {type Decimal, parseDecimal} from '../../engine/records/decimals.js'
import {MISUSE} from '../messages/errors.js'

/** One value of `--tolerance`: `0.5` or `rate=0.5`. */
export interface ToleranceOption {
  readonly column: string | undefined
  readonly amount: Decimal
}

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
