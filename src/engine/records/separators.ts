// Guesses a table's separator from its first rows.
import {type Sample, type SampledRow} from './table-sample.js'

/** Where two fit equally well, the one that is rarer in ordinary text comes first. The last is the default. */
export const SEPARATORS = [...Buffer.from('\t;|,')]

/** A sample, and how well its separator fits it. */
export interface Candidate {
  readonly sample: Sample
  /** The row that has the names of the keys, if one does. */
  readonly headerIndex: number | undefined
  /** That row, or else the first, and those below it. */
  readonly rows: readonly SampledRow[]
  readonly splitsFirstRow: boolean
  /** From 0 to 1. The share of rows that it splits as it does the first, or if it does not split that one, at all. */
  readonly agreement: number
}

export const separatorOf = ({sample}: Candidate): number => sample.dialect.separator

export function candidateOf(sample: Sample, headerIndex: number | undefined): Candidate {
  const rows = sample.rows.slice(headerIndex)
  const split = rows.filter(isSplit)
  const splitsFirstRow = split.length > 0 && split[0] === rows[0]
  let agreeing = 0
  for (const row of split) agreeing += splitsFirstRow ? likenessOf(row, rows[0]) : 1
  return {sample, headerIndex, rows, splitsFirstRow, agreement: agreeing / Math.max(1, rows.length)}
}

/** Under `;`, the row `1,"a;b"` is cut inside its quoted field, and each part has one of the quotes. */
function cutsQuotedField({fields}: SampledRow): boolean {
  const opening = fields.findIndex((field) => /[\t;|,]"[^"]*$/.test(field))
  return opening >= 0 && fields.slice(opening + 1).some((field) => field.includes('"'))
}

const isSplit = (row: SampledRow): boolean => row.width > 1 && !cutsQuotedField(row)

/** Under `a,b,c` the row `1,2,` agrees, `1,2` may have lost an empty field, and `1,2,3,4` does not fit. */
function likenessOf({fields, width}: SampledRow, first: SampledRow): number {
  if (width === first.width || fields.length === first.fields.length) return 1
  return fields.length < first.fields.length ? 0.5 : 0
}

/** It may leave the first row whole, if that is a title, but then it must split most of the others. */
export const seemsToSeparate = ({splitsFirstRow, agreement}: Candidate): boolean => splitsFirstRow || agreement > 0.5

/** Whether a file that seems to have the separator `likeliest` may have this one. Quotes as in `1;"a,b"` say no. */
export function mayRival({rows}: Candidate, likeliest: number): boolean {
  const other = String.fromCharCode(likeliest)
  const hasQuoteBesideOther = (field: string): boolean => field.includes(`${other}"`) || field.includes(`"${other}`)
  if (rows.some(({fields}) => fields.some(hasQuoteBesideOther))) return false
  return rows.length > 0 && rows.filter(isSplit).length >= rows.length / 2
}

/** For sorting, the best first: an early header counts most, then splitting the first row, then the others. */
function byFit(a: Candidate, b: Candidate): number {
  const headerRank = ({headerIndex}: Candidate): number => headerIndex ?? Number.MAX_SAFE_INTEGER
  const agreementOf = (candidate: Candidate): number => (seemsToSeparate(candidate) ? candidate.agreement : 0)
  return (
    headerRank(a) - headerRank(b) ||
    Number(b.splitsFirstRow) - Number(a.splitsFirstRow) ||
    agreementOf(b) - agreementOf(a)
  )
}

const columnCountOf = ({splitsFirstRow, rows}: Candidate): number => (splitsFirstRow ? rows[0].fields.length : 0)

/** The candidate that fits best, and then any that fit as well but make no more columns. */
export function bestFitting(candidates: readonly Candidate[]): Candidate[] {
  const ranked = candidates.toSorted((a, b) => byFit(a, b) || columnCountOf(b) - columnCountOf(a))
  const tied = ranked.filter((candidate) => byFit(ranked[0], candidate) === 0)
  if (seemsToSeparate(ranked[0])) return tied
  const fallback = candidates[candidates.length - 1]
  return [tied.includes(fallback) ? fallback : ranked[0]]
}
