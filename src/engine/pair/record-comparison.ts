import {type Workspace} from '../kernel/workspace.js'
import {type Equivalence} from '../lines/equivalence.js'
import {type AreIgnored} from '../lines/ignorable.js'
import {type Both, forBoth, type Side} from '../model/both.js'
import {type Notifier} from '../model/notice.js'
import {type LineRange} from '../model/range.js'
import {type ColumnChoice, pairColumns} from '../records/columns.js'
import {type Decimal} from '../records/decimals.js'
import {RecordDifferences} from '../records/differences.js'
import {type RecordLocation, Store} from '../records/entries.js'
import {pairRecords, filterLeftovers} from '../records/pairing.js'
import {merged} from '../records/partitions.js'
import {Rewriter} from '../records/rewriter.js'
import {type RecordSource} from '../records/source.js'
import {type Text} from '../text/text.js'
import {type ExplainChange} from './hints/changes.js'
import {explainSpellings, repeatWatcher} from './hints/records.js'
import {type Outcome, type Pair} from './result.js'
import {type Comparison, type NewScratch} from './stages.js'

export interface RecordOptions extends ColumnChoice {
  readonly sourcesOf: (store: Store, texts: Both<Text>) => Both<RecordSource>
  readonly areLines: boolean
  readonly equivalence: Equivalence
  readonly tolerance: Decimal | undefined
  /** Whether a report gives the number of equal records, even of equal files. */
  readonly countsSame: boolean
  /** Shown two files whose records differ, to look for a cause in the files as a whole. */
  readonly explainTexts: (texts: Both<Text>, inTree: boolean) => void
  /** These two are for lines only. */
  readonly areIgnored: AreIgnored | undefined
  readonly explain: ExplainChange | undefined
}

/** The unordered comparison, as the last stage of a pair. */
export function recordComparison(workspace: Workspace, options: RecordOptions, notifier: Notifier): Comparison {
  const {areIgnored, areLines, equivalence, explain, tolerance} = options
  const rewriter = equivalence.length > 0 ? new Rewriter(workspace, equivalence, notifier) : undefined

  function compare(texts: Both<Text>, {inTree}: Pair, newScratch: NewScratch): Outcome {
    const store = new Store(workspace)
    const sources = options.sourcesOf(store, texts)
    const columns = pairColumns(sources, options)
    const facts = {sources, columns, areLines, areRewritten: Boolean(rewriter), tolerance}
    const watch =
      columns.keyCount > 0 && notifier.wants('repeated key') ? repeatWatcher(store, facts, notifier) : undefined
    const entries = forBoth((side) => {
      const order = columns.order[side]
      const read = rewriter?.entries(store, sources[side], order) ?? sources[side].entries(order)
      return watch && side === 'before' ? watch(side, read) : read
    })

    let leftovers = pairRecords(entries, facts, store, newScratch)
    const added = watch?.('after', merged(leftovers.rest.after, store))
    while (notifier.wants('repeated key') && added?.next());
    if (areIgnored) {
      const counts = (side: Side, place: RecordLocation): boolean =>
        !areIgnored(texts[side], lineOf(texts[side], place))
      leftovers = filterLeftovers(leftovers, counts, store, newScratch())
    }

    const records = new RecordDifferences(store, facts, leftovers)
    if (records.differ) {
      explainSpellings(records, notifier)
      options.explainTexts(texts, inTree)
    }
    if (explain && areLines) explainFirstLines(records, (change) => explain(texts, change, inTree))
    return {verdict: records.differ ? 'different' : 'identical', differences: records}
  }

  // Equal tables must still be read: they may lack a column that was named, or have an unclosed quote.
  return {keepsSameness: areLines && !options.countsSame, keepsDifference: false, compare}
}

function lineOf(text: Text, {line, startOffset, endOffset}: RecordLocation): LineRange {
  return {start: line - 1, end: line, startOffset, endOffset: Math.min(endOffset + 1, text.size)}
}

/** The first removed line and the first added one stand in for a change. */
function explainFirstLines(records: RecordDifferences, explain: (change: Both<LineRange>) => void): void {
  const {before, after} = forBoth((side) => {
    const change = records.changesOf(side).next().value
    return change?.kind === 'only' ? lineOf(records.facts.sources[side].text, change.place) : undefined
  })
  if (before && after) explain({before, after})
}
