// `--table`: finds every plausible way to read two files. The comparison calls them the same only if all agree.
import {type Both, forBoth, type Side, SIDES} from '../model/both.js'
import {NO_ONE, type Notice, type Notifier} from '../model/notice.js'
import {type Text} from '../text/text.js'
import {type ColumnChoice, namedColumns, spellingsOf} from './columns.js'
import {type RowSpace} from './delimited.js'
import {NO_SEPARATOR, type PairReading, type PlausibleReadings, type Quoting, type Reading} from './reading.js'
import {startsWithData, startsWithNames} from './row-kinds.js'
import {bestFitting, type Candidate, candidateOf, seemsToSeparate, SEPARATORS, splitsMostRows} from './separators.js'
import {frameOf} from './table-frame.js'
import {type Sample, type SampledRow, sampleOf} from './table-sample.js'
import {withHeader, withoutHeader} from './table-shape.js'

export interface TableOptions extends ColumnChoice {
  /** A byte of ASCII. */
  readonly separator: number | undefined
  readonly quoting: Quoting | undefined
  readonly noHeader: boolean
}

/** `3` may mean the third column. A longer number, such as a year, is a name wherever there is a header. */
const isPlace = (name: string): boolean => /^\s*\d{1,3}\s*$/.test(name)

const separatorOf = ({sample}: Candidate): number => sample.dialect.separator

const spell = (candidate: Candidate): string => JSON.stringify(String.fromCharCode(separatorOf(candidate)))

export class TableGuesser {
  /** Each file under each separator that may be its own. There is one alone if it was named or stated. */
  private readonly candidates: Both<readonly Candidate[]>
  private readonly named: readonly string[]
  /** A name that is no place, once it is found, shows that there is a header. */
  private readonly namesHeader: boolean

  constructor(
    private readonly space: RowSpace,
    private readonly texts: Both<Text>,
    private readonly options: TableOptions,
  ) {
    this.named = namedColumns(options)
    this.namesHeader = !this.named.every(isPlace)
    this.candidates = forBoth((side) => {
      const {stretch, statedSeparator} = frameOf(texts[side], space.matches)
      const known = options.separator ?? statedSeparator
      return (known === undefined ? SEPARATORS : [known]).map((each) => this.candidate(side, stretch, each))
    })
  }

  readings(notifier: Notifier): PlausibleReadings {
    const best = forBoth((side) => bestFitting(this.candidates[side]))
    for (const side of SIDES) if (best[side][0].sample.trouble) throw best[side][0].sample.trouble
    const first = forBoth((side) => best[side][0])
    if (this.options.noHeader) return this.headerless(first)
    if (this.keysArePlaces(first)) {
      notifier.notify({kind: 'key by place', path: this.texts.before.path})
      return this.headerless(first)
    }
    return this.headed(this.withMostNamesInCommon(best), notifier)
  }

  private headed(likeliest: Both<Candidate>, notifier: Notifier): PlausibleReadings {
    const lacking = this.separatorLackingFromFirstRow(likeliest)
    // A table of one column has no separator. Only rows that both files split alike can be under a title instead.
    const maySplit = lacking && separatorOf(likeliest.before) === separatorOf(likeliest.after) && !this.namesHeader
    const chosen = maySplit ? likeliest : this.unsplitWhereLacking(likeliest)
    const headed = (pair: Both<Candidate>, told: Notifier): Both<Reading> =>
      forBoth((side) => withHeader(pair[side], told))

    const guess = this.doubtHeader(chosen)
    const rivals: PairReading[] = []
    if (maySplit) rivals.push({readings: headed(this.unsplitWhereLacking(likeliest), NO_ONE), guess: lacking})
    if (guess && this.mayHideChangeInFirstRow(chosen)) rivals.push({readings: this.numbered(chosen), guess})
    if (guess) rivals.push(...this.underOtherSeparators(chosen))
    return [{readings: headed(chosen, notifier), guess}, ...rivals]
  }

  private headerless(likeliest: Both<Candidate>): PlausibleReadings {
    const rivals = this.underOtherSeparators(likeliest)
    const lacking = this.separatorLackingFromFirstRow(likeliest)
    if (lacking && this.named.length === 0 && separatorOf(likeliest.before) !== separatorOf(likeliest.after)) {
      rivals.push({readings: this.numbered(this.unsplitWhereLacking(likeliest)), guess: lacking})
    }
    return [{readings: this.numbered(likeliest)}, ...rivals]
  }

  private numbered(pair: Both<Candidate>): Both<Reading> {
    const places = this.named.filter((name) => /^\s*\d{1,4}\s*$/.test(name)).map(Number)
    const samples = forBoth((side) => pair[side].sample)
    return withoutHeader(samples, Math.max(0, ...places), this.space)
  }

  /** `--key 1`. A place means a column of a header only if that is unnamed, as the index is in `,name,price`. */
  private keysArePlaces(pair: Both<Candidate>): boolean {
    const {keys} = this.options
    if (keys.length === 0 || this.namesHeader) return false
    const filled = SIDES.map((side) => pair[side].rows).filter((rows) => rows.length > 0)
    const fits = (key: string): boolean => filled.every((rows) => rows.some(({width}) => Number(key) <= width))
    const isUnnamed = (key: string): boolean =>
      filled.every(([first]) => first.fields.at(Number(key) - 1)?.trim() === '')
    return keys.every(fits) && !keys.every(isUnnamed)
  }

  /** A first row is taken for a header unasked. It may be data if it looks so, or if `alice,tokyo` became `Alice,tokyo`. */
  private doubtHeader(pair: Both<Candidate>): Notice | undefined {
    if (this.namesHeader) return undefined
    const side = SIDES.find((each) => startsWithData(pair[each].rows))
    if (!side && !hasCaseChangedInPart(pair)) return undefined
    const {sample, rows} = pair[side ?? 'before']
    return {kind: 'first row like data', path: sample.text.path, line: rows[0].place.line}
  }

  /** Two first rows of the same fields are the same as data, too. But a place may have been taken for a name. */
  private mayHideChangeInFirstRow(pair: Both<Candidate>): boolean {
    const {before, after} = forBoth((side) => pair[side].rows.at(0)?.fields.join('\n'))
    return before !== after || this.named.length > 0
  }

  /** A name would fail under the wrong separator, but a place picks out some other part of `1,100,a;b;c`. */
  private underOtherSeparators(likeliest: Both<Candidate>): PairReading[] {
    const {ignored, only, tolerances} = this.options
    if (ignored.length + only.length + tolerances.length === 0) return []
    return SEPARATORS.flatMap((separator) => {
      const [before, after] = SIDES.map((side) => this.candidates[side].find((each) => separatorOf(each) === separator))
      if (!before || !after || !splitsMostRows(before) || !splitsMostRows(after)) return []
      const rival = {before, after}
      const side = SIDES.find((each) => rival[each] !== likeliest[each])
      if (!side) return []
      const {path} = this.texts[side]
      const guess = {kind: 'unclear separator', path, taken: spell(rival[side]), other: spell(likeliest[side])} as const
      return [{readings: this.numbered(rival), guess}]
    })
  }

  private lacksSeparator(candidate: Candidate, side: Side): boolean {
    const isGuessed = this.candidates[side].length > 1
    return isGuessed && candidate.rows.length > 0 && candidate.rows[0].width === 1
  }

  /** The `;` of `a;b` under the header `to` may be data. */
  private separatorLackingFromFirstRow(pair: Both<Candidate>): Notice | undefined {
    const side = SIDES.find((each) => this.lacksSeparator(pair[each], each) && seemsToSeparate(pair[each]))
    return side && {kind: 'separator lacking', path: this.texts[side].path, separator: spell(pair[side])}
  }

  private unsplitWhereLacking(pair: Both<Candidate>): Both<Candidate> {
    return forBoth((side) =>
      this.lacksSeparator(pair[side], side)
        ? this.candidate(side, pair[side].sample.stretch, NO_SEPARATOR)
        : pair[side],
    )
  }

  /** Of separators that fit alike, as in `Name, first;Price, net`, the one that gives the other file's header. */
  private withMostNamesInCommon(best: Both<readonly Candidate[]>): Both<Candidate> {
    const namesOf = ({rows}: Candidate): string[] => rows.at(0)?.fields.map(this.options.fold) ?? []
    const pairs = best.before.flatMap((before) => {
      const names = new Set(namesOf(before))
      return best.after.map((after) => ({
        before,
        after,
        common: namesOf(after).filter((name) => names.has(name)).length,
      }))
    })
    return pairs.sort((a, b) => b.common - a.common)[0]
  }

  private candidate(side: Side, stretch: Sample['stretch'], separator: number): Candidate {
    const {quoting} = this.options
    const sample = sampleOf(this.space, this.texts[side], stretch, {separator, quoting})
    return candidateOf(sample, this.findHeader(sample.rows))
  }

  /** The first row that has the names of all keys. A place finds no header. */
  private findHeader(rows: readonly SampledRow[]): number | undefined {
    const {keys, fold, noHeader} = this.options
    const wanted = keys.filter((key) => !isPlace(key)).map((key) => spellingsOf(key, this.options))
    if (noHeader || wanted.length === 0) return undefined
    const index = rows.findIndex(({fields}) => {
      const names = new Set(fields.map(fold))
      return wanted.every((spellings) => spellings.some((spelling) => names.has(spelling)))
    })
    return index < 0 ? undefined : index
  }
}

/** A way of saving changes the case of all names. With nothing else to show a header, changing some is an edit. */
function hasCaseChangedInPart(pair: Both<Candidate>): boolean {
  if (SIDES.some((side) => pair[side].rows.length === 0 || startsWithNames(pair[side].rows))) return false
  const {before, after} = forBoth((side) => pair[side].rows[0].fields.map((field) => field.trim()))
  const spelt = new Set(after)
  const folded = new Set(after.map((name) => name.toLowerCase()))
  const cased = before.filter((name) => name.toLowerCase() !== name.toUpperCase() && folded.has(name.toLowerCase()))
  return cased.some((name) => spelt.has(name)) && cased.some((name) => !spelt.has(name))
}
