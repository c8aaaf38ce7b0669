// Pairs the records of two files in up to three joins, each on what the one before left over: equal records, then
// records that are equal within the tolerance, then records with the same key.
import {type Both, forBoth, type Side, SIDES} from '../model/both.js'
import {type Scratch} from '../model/ports.js'
import {type Leftovers, type RecordFacts} from './differences.js'
import {eachEntry, type Entries, type RecordLocation, type Store} from './entries.js'
import {Joiner} from './join.js'
import {ExactMatcher, type Matcher} from './matcher.js'
import {NearMatcher} from './near-matcher.js'
import {countOf, merged, Partition} from './partitions.js'

/** Entries take about this many times the room of the records of an ordinary export. */
const USUAL_GROWTH = 4

export function pairRecords(
  entries: Both<Entries>,
  {columns: {keyCount}, sources, tolerance}: RecordFacts,
  store: Store,
  newScratch: () => Scratch,
): Leftovers {
  const {size} = sources.after.text
  const joiner = new Joiner(store, newScratch, USUAL_GROWTH * size)
  const estimate = (bytes: number, entry: number): number => (bytes * size) / (store.locationOf(entry).startOffset + 1)
  const table = store.newArea()
  const byKey = keyCount > 0 ? new ExactMatcher(store, keyCount, table) : undefined
  const matchers: Matcher[] = [new ExactMatcher(store, 0, table)]
  if (tolerance) matchers.push(new NearMatcher(store, keyCount, tolerance))
  if (byKey) matchers.push(byKey)

  for (let step = 0, same = 0; ; step++) {
    const matcher = matchers[step]
    const keepsPairs = matcher === byKey
    const isLast = step + 1 === matchers.length
    const keepsTexts = !isLast || keepsPairs
    const {pairs, pairCount, rest} = joiner.join(entries, {matcher, keepsPairs, keepsTexts, estimate})
    if (!keepsPairs) same += pairCount
    if (isLast || SIDES.some((side) => countOf(rest[side]) === 0)) return {same, pairs, rest}
    entries = forBoth((side) => merged(rest[side], store))
  }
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
      if (counts(side, store.locationOf(entry))) kept.addHead(entry)
    }
    return [kept.close()]
  })
  return {...leftovers, rest}
}
