// The unordered comparison, as the last stage of a pair. Here a "same" is earned: see `settle`.
import {type Workspace} from '../kernel/workspace.js'
import {type Equivalence} from '../lines/equivalence.js'
import {type AreIgnored} from '../lines/ignorable.js'
import {type Both, forBoth, type Side} from '../model/both.js'
import {NO_ONE, type Notice, type Notifier} from '../model/notice.js'
import {type LineRange} from '../model/range.js'
import {Trouble} from '../model/trouble.js'
import {type ColumnChoice, pairColumns} from '../records/columns.js'
import {RecordDifferences} from '../records/differences.js'
import {type Entries, type RecordLocation, Store} from '../records/entries.js'
import {filterLeftovers, pairRecords} from '../records/pairing.js'
import {Rewriter} from '../records/rewriter.js'
import {type RecordSource} from '../records/source.js'
import {type Text} from '../text/text.js'
import {type ExplainChange} from './hints/changes.js'
import {RepeatWatcher} from './hints/record-keys.js'
import {explainDoubts, explainQuoting} from './hints/record-rows.js'
import {explainSpellings} from './hints/records.js'
import {type Outcome, type Pair} from './result.js'
import {type Comparison, type NewScratch} from './stages.js'

/** One way to see two files as records. */
export interface Interpretation {
  sourcesIn(store: Store): Both<RecordSource>
  /** The guess that it rests on or does without. */
  readonly guess?: Notice
}

/** The likeliest, and then each that is plausible if a guess is wrong. */
export type Interpretations = readonly [Interpretation, ...Interpretation[]]

export interface RecordOptions {
  readonly interpret: (texts: Both<Text>) => Interpretations
  readonly columns: ColumnChoice
  readonly areLines: boolean
  readonly equivalence: Equivalence
  /** Whether a report gives the number of equal records, even of equal files. */
  readonly countsSame: boolean
  /** Shown two files whose records differ, to look for a cause in the files as a whole. */
  readonly explainTexts: (texts: Both<Text>, inTree: boolean) => void
  /** These two are for lines only. */
  readonly areIgnored: AreIgnored | undefined
  readonly explain: ExplainChange | undefined
}

export class RecordComparison implements Comparison {
  readonly keepsSameness: boolean
  readonly keepsDifference = false
  private readonly rewriter: Rewriter | undefined

  constructor(
    private readonly workspace: Workspace,
    private readonly options: RecordOptions,
    private readonly notifier: Notifier,
  ) {
    const {areLines, countsSame, equivalence} = options
    // Equal tables must still be read: they may lack a column that was named, or have an unclosed quote.
    this.keepsSameness = areLines && !countsSame
    this.rewriter = equivalence.length > 0 ? new Rewriter(workspace, equivalence, notifier) : undefined
  }

  compare(texts: Both<Text>, {inTree}: Pair, newScratch: NewScratch): Outcome {
    const {notifier, options} = this
    const {differences, guess} = this.settle(options.interpret(texts), newScratch)
    if (!differences.differ) {
      explainQuoting(differences.facts.sources, notifier)
      return {verdict: 'identical', differences}
    }

    if (guess) notifier.notify(guess)
    if (options.areLines) {
      const change = options.explain && firstLinesOf(differences)
      options.explainTexts(texts, inTree)
      if (change) options.explain(texts, change, inTree)
    } else {
      explainDoubts(differences, notifier)
      explainSpellings(differences, notifier)
      options.explainTexts(texts, inTree)
    }
    return {verdict: 'different', differences}
  }

  /** A guess may not be what makes two files equal. They differ if they do under any interpretation that is plausible. */
  private settle(
    [likeliest, ...rivals]: Interpretations,
    newScratch: NewScratch,
  ): {differences: RecordDifferences; guess?: Notice} {
    const differences = this.compareAs(likeliest, this.notifier, newScratch)
    if (differences.differ) return {differences, guess: likeliest.guess}
    for (const rival of rivals) {
      const others = unlessImplausible(() => this.compareAs(rival, NO_ONE, newScratch))
      if (others?.differ) return {differences: others, guess: rival.guess}
    }
    return {differences}
  }

  /**
   * A row may be in doubt as one file saves it, and not as the other does. The one is then compared whole and the other
   * not, which must not part two files that are equal in every column.
   */
  private compareAs(interpretation: Interpretation, notifier: Notifier, newScratch: NewScratch): RecordDifferences {
    const {columns} = this.options
    const differences = this.join(interpretation, columns, notifier, newScratch)
    if (!mayDifferOnlyInDoubt(differences)) return differences
    const whole = this.join(interpretation, {...columns, ignored: [], only: [], tolerances: []}, notifier, newScratch)
    return whole.differ ? this.join(interpretation, columns, notifier, newScratch) : whole
  }

  /** Each join takes over the kernel's memory, so the changes that the last one found can no longer be read. */
  private join(
    interpretation: Interpretation,
    choice: ColumnChoice,
    notifier: Notifier,
    newScratch: NewScratch,
  ): RecordDifferences {
    const {rewriter} = this
    const {areIgnored, areLines} = this.options
    const store = new Store(this.workspace)
    const sources = interpretation.sourcesIn(store)
    const columns = pairColumns(sources, choice)
    const facts = {sources, columns, areLines, areRewritten: Boolean(rewriter), tolerance: columns.tolerance}
    const entriesOf = (side: Side): Entries =>
      rewriter?.entries(store, sources[side], columns.selections[side]) ??
      sources[side].entries(columns.selections[side])

    const {before, after} = forBoth(entriesOf)
    const repeats =
      columns.keyCount > 0 && notifier.wants('repeated key') ? new RepeatWatcher(store, facts, notifier) : undefined
    let leftovers = pairRecords({before: repeats?.watchFirstFile(before) ?? before, after}, facts, store, newScratch)
    repeats?.checkAddedRows(leftovers.rest.after)
    if (areIgnored) {
      const counts = (side: Side, place: RecordLocation): boolean =>
        !areIgnored(sources[side].text, lineOf(sources[side].text, place))
      leftovers = filterLeftovers(leftovers, counts, store, newScratch())
    }
    return new RecordDifferences(store, facts, leftovers)
  }
}

/** A reading under which a named column is missing, or a row can't be read, was never the file's own. */
function unlessImplausible(compare: () => RecordDifferences): RecordDifferences | undefined {
  try {
    return compare()
  } catch (error) {
    const refutes = error instanceof Trouble && ['unknown column', 'unclosed quote'].includes(error.fault.kind)
    if (refutes) return undefined
    throw error
  }
}

function mayDifferOnlyInDoubt({counts, facts: {sources, columns}}: RecordDifferences): boolean {
  const doubtful = (sources.before.tally?.doubtfulRows ?? 0) + (sources.after.tally?.doubtfulRows ?? 0)
  const unequal = counts.changed + counts.removed
  return (
    columns.selections.before.setAside.length > 0 &&
    counts.removed === counts.added &&
    unequal > 0 &&
    unequal <= doubtful
  )
}

function lineOf(text: Text, {line, startOffset, endOffset}: RecordLocation): LineRange {
  return {start: line - 1, end: line, startOffset, endOffset: Math.min(endOffset + 1, text.size)}
}

/** The first removed line and the first added one stand in for a change. */
function firstLinesOf(differences: RecordDifferences): Both<LineRange> | undefined {
  const {before, after} = forBoth((side) => {
    const change = differences.changesOf(side).next().value
    return change?.kind === 'only' ? lineOf(differences.facts.sources[side].text, change.place) : undefined
  })
  return before && after && {before, after}
}
