// `--table`: finds every plausible way to read two files. The comparison calls them the same only if all agree.
import {type Both, forBoth, otherSide, type Side, SIDES} from '../model/both.js'
import {NO_ONE, type Notice, type Notifier} from '../model/notice.js'
import {type Text} from '../text/text.js'
import {namedColumns} from './columns.js'
import {type RowSpace} from './delimited.js'
import {type PairReading, type PlausibleReadings, type Reading} from './reading.js'
import {hasCaseChangedInPart, startsWithData} from './row-kinds.js'
import {type Candidate, mayRival, seemsToSeparate, separatorOf, SEPARATORS} from './separators.js'
import {isPlace, TableFile, type TableOptions} from './table-file.js'
import {withHeader, withoutHeader} from './table-shape.js'

/** Where there is no header, any such name is a place. */
const COLUMN_NUMBER = /^\s*\d{1,4}\s*$/

const spell = (candidate: Candidate): string => JSON.stringify(String.fromCharCode(separatorOf(candidate)))

const haveOneSeparator = ({before, after}: Both<Candidate>): boolean => separatorOf(before) === separatorOf(after)

const withHeaders = (pair: Both<Candidate>, notifier: Notifier): Both<Reading> =>
  forBoth((side) => withHeader(pair[side], pair[otherSide(side)], notifier))

export class TableGuesser {
  private readonly files: Both<TableFile>
  private readonly named: readonly string[]
  /** A name that is no place, once it is found, shows that there is a header. */
  private readonly namesHeader: boolean

  constructor(
    private readonly space: RowSpace,
    texts: Both<Text>,
    private readonly options: TableOptions,
  ) {
    this.files = forBoth((side) => new TableFile(space, texts[side], options))
    this.named = namedColumns(options)
    this.namesHeader = !this.named.every(isPlace)
  }

  readings(notifier: Notifier): PlausibleReadings {
    const likeliest = this.withMostNamesInCommon(forBoth((side) => this.files[side].likeliest()))
    if (this.options.noHeader) return this.headerless(likeliest)
    if (this.keysArePlaces(likeliest)) {
      notifier.notify({kind: 'key by place', path: this.files.before.text.path})
      return this.headerless(likeliest)
    }
    return this.headed(likeliest, notifier)
  }

  private headed(likeliest: Both<Candidate>, notifier: Notifier): PlausibleReadings {
    const rivals: PairReading[] = []
    // A first row that is not split heads a table of one column. Rows that both files split alike may instead be under a
    // title, unless that row has the name of a column.
    let chosen = this.unsplitWhereLacking(likeliest)
    const lacking = this.doubtSeparator(likeliest)
    if (lacking && haveOneSeparator(likeliest) && !this.namesHeader) {
      rivals.push({readings: withHeaders(chosen, NO_ONE), guess: lacking})
      chosen = likeliest
    }

    const guess = this.doubtHeader(chosen)
    if (guess && this.mayHideChangeInFirstRow(chosen)) rivals.push({readings: this.numbered(chosen), guess})
    if (guess) rivals.push(...this.underOtherSeparators(chosen))
    return [{readings: withHeaders(chosen, notifier), guess}, ...rivals]
  }

  private headerless(likeliest: Both<Candidate>): PlausibleReadings {
    const rivals = this.underOtherSeparators(likeliest)
    const lacking = this.doubtSeparator(likeliest)
    if (lacking && this.named.length === 0 && !haveOneSeparator(likeliest)) {
      rivals.push({readings: this.numbered(this.unsplitWhereLacking(likeliest)), guess: lacking})
    }
    return [{readings: this.numbered(likeliest)}, ...rivals]
  }

  private numbered(pair: Both<Candidate>): Both<Reading> {
    const places = this.named.filter((name) => COLUMN_NUMBER.test(name)).map(Number)
    const samples = forBoth((side) => pair[side].sample)
    return withoutHeader(samples, Math.max(0, ...places), this.space)
  }

  /** `--key 1`. A place means a column of a header only if that is unnamed, as the index is in `,name,price`. */
  private keysArePlaces(pair: Both<Candidate>): boolean {
    const {keys} = this.options
    if (keys.length === 0 || this.namesHeader) return false
    const samples = SIDES.map((side) => pair[side].rows).filter((rows) => rows.length > 0)
    const exists = (key: string): boolean => samples.every((rows) => rows.some(({width}) => Number(key) <= width))
    const isUnnamed = (key: string): boolean =>
      samples.every(([first]) => first.fields.at(Number(key) - 1)?.trim() === '')
    return keys.every(exists) && !keys.every(isUnnamed)
  }

  /** A first row is taken for a header unasked, and it may be data. */
  private doubtHeader(pair: Both<Candidate>): Notice | undefined {
    if (this.namesHeader) return undefined
    const side = SIDES.find((each) => startsWithData(pair[each].rows))
    if (!side && !hasCaseChangedInPart(pair.before.rows, pair.after.rows)) return undefined
    const {sample, rows} = pair[side ?? 'before']
    return {kind: 'first row like data', path: sample.text.path, line: rows[0].place.line}
  }

  /** Two first rows of the same fields are the same as data, too. But a place may have been taken for a name. */
  private mayHideChangeInFirstRow(pair: Both<Candidate>): boolean {
    const {before, after} = forBoth((side) => pair[side].rows.at(0)?.fields.join('\n'))
    return before !== after || this.named.length > 0
  }

  /**
   * A name would fail under the wrong separator, but a place picks out some other part of `1,100,a;b;c`. Files that are
   * equal under two separators confirm both.
   */
  private underOtherSeparators(likeliest: Both<Candidate>): PairReading[] {
    const {ignored, only, tolerances} = this.options
    if (ignored.length + only.length + tolerances.length === 0 || !haveOneSeparator(likeliest)) return []
    const taken = separatorOf(likeliest.before)
    const others = SEPARATORS.filter((separator) => separator !== taken)
    return others.flatMap((separator) => {
      const {before, after} = forBoth((side) => this.files[side].readableUnder(separator))
      if (!before || !after || !mayRival(before, taken) || !mayRival(after, taken)) return []
      const {path} = before.sample.text
      const guess = {kind: 'unclear separator', path, taken: spell(before), other: spell(likeliest.before)} as const
      return [{readings: this.numbered({before, after}), guess}]
    })
  }

  /** The `;` of `a;b` under the header `to` may be data. */
  private doubtSeparator(pair: Both<Candidate>): Notice | undefined {
    const side = SIDES.find((each) => this.firstRowLacksSeparator(pair, each) && seemsToSeparate(pair[each]))
    return side && {kind: 'separator lacking', path: this.files[side].text.path, separator: spell(pair[side])}
  }

  private unsplitWhereLacking(pair: Both<Candidate>): Both<Candidate> {
    return forBoth((side) => (this.firstRowLacksSeparator(pair, side) ? this.files[side].unsplit() : pair[side]))
  }

  private firstRowLacksSeparator(pair: Both<Candidate>, side: Side): boolean {
    return this.files[side].guessesSeparator && pair[side].rows.at(0)?.width === 1
  }

  /** Of separators that fit alike, as in `Name, first;Price, net`, the one that gives the other file's first row. */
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
}
