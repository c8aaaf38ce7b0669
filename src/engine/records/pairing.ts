// Pairs the records of two files in up to three joins, each on what the one before left over: equal records, then
// records that are equal within the tolerance, then records with the same key.
import {type Both, forBoth, type Side, SIDES} from '../model/both.js'
import {type Scratch} from '../model/ports.js'
import {type Leftovers, type RecordFacts} from './differences.js'
import {type Batch, eachEntry, type Entries, type RecordLocation, type Store, watched} from './entries.js'
import {Join} from './join.js'
import {KeyFilter} from './join-filter.js'
import {ExactMatcher, type Matcher} from './matcher.js'
import {NearMatcher} from './near-matcher.js'
import {StepOutput} from './pairing-output.js'
import {countOf, merged, Partition} from './partitions.js'

interface Step {
  readonly matcher: Matcher
  /** Whether its pairs are changes to report, as opposed to equal records, of which only the number matters. */
  readonly findsChanges: boolean
}

function stepsFor({columns: {keyCount}, tolerance}: RecordFacts, store: Store): Step[] {
  // The near matcher's rows lie outside the kernel's memory, which never shrinks, so room must be left for them.
  const {joinBytes} = store.workspace.tuning
  const capacity = tolerance ? joinBytes / 2 : joinBytes
  const steps: Step[] = [{matcher: new ExactMatcher(store, 0, capacity), findsChanges: false}]
  if (tolerance) steps.push({matcher: new NearMatcher(store, keyCount, tolerance), findsChanges: false})
  if (keyCount > 0) steps.push({matcher: new ExactMatcher(store, keyCount, capacity), findsChanges: true})
  return steps
}

/**
 * With the keys of both files at hand, a record whose key the other file lacks need not wait whole for the later
 * joins. To note them costs a tenth of a run in which few records differ, which only large files can repay.
 */
function filtersFor({columns: {keyCount}, sources}: RecordFacts, store: Store): Both<KeyFilter> | undefined {
  const isLarge = sources.before.text.size + sources.after.text.size > store.workspace.tuning.joinBytes / 2
  if (keyCount === 0 || !isLarge) return undefined
  return forBoth((side) => new KeyFilter(store, keyCount, sources[side].text.size))
}

/** Of a record that is left without a partner, only the place and the key's cells are sure to be kept. */
export function pairRecords(
  files: Both<Entries>,
  facts: RecordFacts,
  store: Store,
  newScratch: () => Scratch,
): Leftovers {
  const {sources} = facts
  const {keyCount} = facts.columns
  const filters = filtersFor(facts, store)
  let entries = filters ? forBoth((side) => watched(files[side], (at, end) => filters[side].add({at, end}))) : files
  let expectedCount = (first: Batch): number => store.expectedCount(first, sources.after.text.size)

  const scratch = newScratch()
  const steps = stepsFor(facts, store)
  const pairs: Partition[] = []
  const rest = forBoth((): Partition[] => [])
  let same = 0
  for (const [index, {matcher, findsChanges}] of steps.entries()) {
    const isLast = index === steps.length - 1
    const output = new StepOutput(store, scratch, {keyCount, keepsPairs: findsChanges, isLast, filters})
    const spill = newScratch()
    const pairCount = new Join(store, {matcher, output, expectedCount}, spill).run(entries)
    spill.close()

    if (!findsChanges) same += pairCount
    pairs.push(...output.pairs.partitions)
    for (const side of SIDES) rest[side].push(...output.settled[side].partitions)

    const open = forBoth((side) => output.open[side].partitions)
    if (SIDES.some((side) => countOf(open[side]) === 0)) {
      for (const side of SIDES) rest[side].push(...open[side])
      break
    }
    entries = forBoth((side) => merged(open[side], store))
    expectedCount = (): number => countOf(open.after)
  }
  return {same, pairs, rest}
}

/** The same without the one-sided records that do not count. */
export function filterLeftovers(
  leftovers: Leftovers,
  counts: (side: Side, place: RecordLocation) => boolean,
  store: Store,
  scratch: Scratch,
): Leftovers {
  const rest = forBoth((side) => {
    const kept = new Partition(store, scratch, store.newArea())
    for (const entry of eachEntry(merged(leftovers.rest[side], store), store)) {
      if (counts(side, store.locationOf(entry))) kept.addEntry(entry)
    }
    return [kept.close()]
  })
  return {...leftovers, rest}
}
