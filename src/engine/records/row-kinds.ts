// Tells from their looks whether rows are a title, a header or data.
import {lineCountOf, type SampledRow} from './table-sample.js'

/** `12`, `-1.5`, `1,200`. */
const isNumeral = (field: string): boolean => /^\s*[+-]?\.?\d[\d.,]*\s*$/.test(field)

const isYear = (field: string): boolean => /^\s*(19|20)\d\d\s*$/.test(field)

/** `a@b.jp`, `/etc/hosts`, `C:\job`, `https://host`. */
const isAddress = (field: string): boolean => /^\s*(\S+@\S+\.\w+\s*$|\/\w|[a-z]:\\|\\\\\w|\w+:\/\/)/i.test(field)

/** The same for `web1` and `web20`, and for any two dates in one form. */
const patternOf = (field: string): string => field.trim().replaceAll(/\d+/g, '0')

/** The fields of a column that are not empty. */
function valuesIn(column: number, rows: readonly SampledRow[]): string[] {
  return rows.map(({fields}) => fields.at(column) ?? '').filter((field) => field.trim() !== '')
}

/** A name stands out from the values under it. A year over amounts is a name, as in `item,2025,2026`. */
function looksLikeValue(field: string, below: readonly string[]): boolean {
  if (isYear(field)) return below.length === 0 || below.some(isYear)
  if (isNumeral(field) || isAddress(field)) return true
  if (below.length === 0) return /^\s*\d/.test(field)
  return below.some((value) => patternOf(value) === patternOf(field))
}

/** Whether the first of these rows may be a record and not a header, as `1,abc,10` may. */
export function startsWithData(rows: readonly SampledRow[]): boolean {
  if (rows.length === 0) return false
  const [{fields}] = rows
  // Exports that were joined, or printed in pages, repeat their header.
  const others = rows.filter((row) => row.fields.join('\n') !== fields.join('\n'))
  return fields.some((field, column) => looksLikeValue(field, valuesIn(column, others)))
}

/**
 * A way of saving changes the case of all names. Where nothing else shows a header, changing only some is an edit, as
 * from `alice,tokyo` to `Alice,tokyo`.
 */
export function hasCaseChangedInPart(before: readonly SampledRow[], after: readonly SampledRow[]): boolean {
  if ([before, after].some((rows) => rows.length === 0 || startsWithNames(rows))) return false
  const spelt = new Set(after[0].fields.map((field) => field.trim()))
  const folded = new Set([...spelt].map((name) => name.toLowerCase()))
  const hasCase = (name: string): boolean => name.toLowerCase() !== name.toUpperCase()
  const names = before[0].fields
    .map((field) => field.trim())
    .filter((name) => hasCase(name) && folded.has(name.toLowerCase()))
  return names.some((name) => spelt.has(name)) && names.some((name) => !spelt.has(name))
}

/** Whether a column has text in the first row and only numbers below, as `price` over `100` and `20`. */
function startsWithNames([first, ...others]: readonly SampledRow[]): boolean {
  return first.fields.some((field, column) => isTextOverNumbers(field, valuesIn(column, others)))
}

function isTextOverNumbers(field: string, below: readonly string[]): boolean {
  return field.trim() !== '' && !isNumeral(field) && below.length > 0 && below.every(isNumeral)
}

/** Whether a row has the marks of a field that an unquoted comma cut: `Hitachi, Ltd.`, `1,000`, ` "Doe, J"`. */
export function looksCut({fields}: SampledRow): boolean {
  return fields.slice(1).some((field, before) => {
    const isThousands = /^\d{3}(\.\d+)?$/.test(field) && /^\D?\d{1,3}$/.test(fields[before])
    return isThousands || field.startsWith(' ') || /^[^"]*"$/.test(field)
  })
}

/**
 * Whether the rows above a header are a title. They are not if any could be a record, as after `sort` has moved the
 * header down.
 */
export function isTitle(above: readonly SampledRow[], header: SampledRow, below: readonly SampledRow[]): boolean {
  const last = above[above.length - 1]
  const isSetApart = last.place.line + lineCountOf(last) < header.place.line
  const records = below.filter(({width}) => width === header.width)
  const isPaddedTitle = (row: SampledRow): boolean =>
    row.width <= header.width && looksLikeTitle(row, records, isSetApart)
  const isShort = (row: SampledRow): boolean => row.width < header.fields.length
  return above.every((row) => (isShort(row) ? isShortTitle(row, below, isSetApart) : isPaddedTitle(row)))
}

/** `Stock list`, or `Stock, March` over three columns. But some exporters leave off the empty fields of `1,a,,`. */
function isShortTitle({fields, width}: SampledRow, below: readonly SampledRow[], isSetApart: boolean): boolean {
  const [first] = fields
  const values = valuesIn(0, below)
  if (width === 1) return !/\d/.test(first) || !values.some((value) => patternOf(value) === patternOf(first))
  if (below.length === 0 || below.some((row) => row.width === width)) return false
  return isSetApart || isLabel(first, values) || isHeading(first, values)
}

const isLabel = (field: string, below: readonly string[]): boolean =>
  /[:：]$/.test(field) || isTextOverNumbers(field, below)

/**
 * A spreadsheet pads a title to the width of the table: `Stock list,,` or `Printed:,2026-01-03,`. A record may show any
 * one of the signs, so it takes two, and one more if a field fits its column.
 */
function looksLikeTitle({fields, width}: SampledRow, records: readonly SampledRow[], isSetApart: boolean): boolean {
  const columns = Array.from({length: width}, (_, column) => ({
    field: fields.at(column)?.trim() ?? '',
    values: valuesIn(column, records),
  }))
  const filled = columns.filter(({field}) => field !== '')
  if (filled.length > Math.max(2, width / 2)) return false

  const leavesGap = columns.some(
    ({field, values}) => field === '' && records.length > 0 && values.length === records.length,
  )
  const hasLabel = filled.some(({field, values}) => isLabel(field, values))
  const isLoneHeading = filled.length === 1 && isHeading(filled[0].field, filled[0].values)
  const fitsColumn = filled.some(({field, values}) => values.some((value) => patternOf(value) === patternOf(field)))
  const signs = [isSetApart, leavesGap, hasLabel, isLoneHeading].filter(Boolean).length
  return signs >= (fitsColumn ? 3 : 2)
}

/** Words, as in `Stock list`, `Report` or `在庫一覧`, where the values below are not written that way. */
function isHeading(field: string, below: readonly string[]): boolean {
  const styleOf = (text: string): string =>
    text
      .replaceAll(/[a-z]+/g, 'a')
      .replaceAll(/[A-Z]+/g, 'A')
      .replaceAll(/\d+/g, '0')
  const isWords = /[\s#]|^[A-Z][A-Za-z]+$|[^\0-\x7f]/.test(field)
  return isWords && !below.some((value) => styleOf(value.trim()) === styleOf(field))
}
