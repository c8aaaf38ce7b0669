// Where a few items gave way to a few others, finds which became which: those that have the most children in common.
import {type Both, type Side} from '../model/both.js'
import {newInts} from './ints.js'
import {type Item} from './items.js'
import {type KeyOf, type Pairs, type Siblings} from './pairs.js'
import {type View} from './view.js'

/** Each item is tried against each other, so more than this many trials are not made, nor on more children. */
const MAX_TRIALS = 1024
const MAX_CHILDREN = 32

/** Pairs namesakes, and keeps their order. */
export function linkAlike(gap: Siblings, views: Both<View>, hashOf: KeyOf, pairs: Pairs): void {
  const {before, after} = gap
  const nameOf: KeyOf = (side, item) => views[side].nameKeys[item]
  const trials = before.length * after.length
  if (trials <= 1 || trials > MAX_TRIALS) return pairs.linkByKey(gap, nameOf)

  const sample = (side: Side, item: Item): number[] =>
    Array.from(views[side].tree.childrenOf(item).subarray(0, MAX_CHILDREN), (child) => hashOf(side, child))
  const olds = Array.from(before, (item) => new Set(sample('before', item)))
  const news = Array.from(after, (item) => sample('after', item))
  const scoreOf = (row: number, column: number): number =>
    nameOf('before', before[row]) === nameOf('after', after[column])
      ? 1 + news[column].filter((hash) => olds[row].has(hash)).length
      : 0
  for (const [row, column] of bestPath(before.length, after.length, scoreOf)) pairs.link(before[row], after[column])
}

/** The cells, each below and to the right of the last, whose scores have the highest sum. None has the score 0. */
function* bestPath(
  rows: number,
  columns: number,
  scoreOf: (row: number, column: number) => number,
): Generator<[number, number]> {
  // `best[at(row, column)]` is the highest sum from that cell on.
  const best = newInts((rows + 1) * (columns + 1))
  const at = (row: number, column: number): number => row * (columns + 1) + column
  const through = (row: number, column: number): number => scoreOf(row, column) + best[at(row + 1, column + 1)]
  for (let row = rows - 1; row >= 0; row--) {
    for (let column = columns - 1; column >= 0; column--) {
      best[at(row, column)] = Math.max(through(row, column), best[at(row + 1, column)], best[at(row, column + 1)])
    }
  }

  let [row, column] = [0, 0]
  while (row < rows && column < columns) {
    const sum = best[at(row, column)]
    if (scoreOf(row, column) > 0 && through(row, column) === sum) {
      yield [row, column]
      row++
      column++
    } else if (best[at(row + 1, column)] === sum) {
      row++
    } else {
      column++
    }
  }
}
