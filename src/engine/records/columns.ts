// Which columns of two sources are compared with which.
import {type Both, forBoth, type Side} from '../model/both.js'
import {Trouble} from '../model/trouble.js'
import {type ColumnPair, ColumnTable} from './column-table.js'
import {type Decimal} from './decimals.js'
import {ABSENT, type FoldColumn, type RecordSource, type Selection} from './source.js'

/** One value of `--tolerance`: `0.5` or `rate=0.5`. */
export interface ToleranceOption {
  readonly column: string | undefined
  readonly amount: Decimal
}

/** What the options say about columns, by name. */
export interface ColumnChoice {
  readonly keys: readonly string[]
  readonly ignored: readonly string[]
  /** If there are any, no others are compared. */
  readonly only: readonly string[]
  readonly renames: ReadonlyArray<Both<string>>
  /** Of two for one column, the later holds. */
  readonly tolerances: readonly ToleranceOption[]
  readonly fold: FoldColumn
}

/** How far the numbers in a cell may differ, given its place in an entry of `cellCount` cells. */
export type ToleranceOf = (at: number, cellCount: number) => Decimal | undefined

export interface Columns {
  /** The numbers of the compared columns: the keys, and then the others in the first file's order. */
  readonly order: Both<readonly number[]>
  /** The same, with the other columns side by side. */
  readonly selections: Both<Selection>
  readonly keyCount: number
  /** The names of the columns that only one side has. */
  readonly only: Both<readonly string[]>
  /** Whether any column is compared with one of the other side. If none is, each side has an order of its own. */
  readonly arePaired: boolean
  readonly tolerance: ToleranceOf | undefined
}

const isOnBothSides = ({before, after}: ColumnPair): boolean => before !== undefined && after !== undefined

/** Every name that the options give. */
export function namedColumns({keys, ignored, only, renames, tolerances}: ColumnChoice): string[] {
  const renamed = renames.flatMap(({before, after}) => [before, after])
  return [...keys, ...ignored, ...only, ...renamed, ...tolerances.flatMap(({column}) => column ?? [])]
}

/** A name, and what `--rename` makes of it in either direction, folded. */
export function spellingsOf(name: string, {renames, fold}: ColumnChoice): string[] {
  const pairs = renames.map(({before, after}) => [fold(before), fold(after)])
  return [fold(name), ...pairs.filter((pair) => pair.includes(fold(name))).flat()]
}

export function pairColumns(sources: Both<RecordSource>, choice: ColumnChoice): Columns {
  const table = new ColumnTable(sources, choice.renames, choice.fold)
  const keys = [...new Set(choice.keys.map((name) => table.findKey(name)))]
  const findOtherThanKeys = (name: string, option: string): ColumnPair[] => {
    const found = table.find(name)
    const others = found.filter((pair) => !keys.includes(pair))
    if (others.length < found.length) {
      throw new Trouble({kind: 'option for a key', name, option}, sources.before.text.path)
    }
    return others
  }
  const ignored = new Set(choice.ignored.flatMap((name) => findOtherThanKeys(name, '--ignore-column')))
  const chosen = new Set(choice.only.length > 0 ? choice.only.flatMap((name) => table.find(name)) : table.pairs)
  const wanted = [
    ...keys,
    ...table.pairs.filter((pair) => chosen.has(pair) && !ignored.has(pair) && !keys.includes(pair)),
  ]

  // Where no column pairs, as against an empty file, each record still has its key and its fields.
  const arePaired = wanted.some(isOnBothSides)
  const compared = arePaired ? wanted.filter(isOnBothSides) : wanted
  const tolerances = tolerancesOf(compared, choice.tolerances, (name) => findOtherThanKeys(name, '--tolerance'))
  const setAside = sources.before.doubtAt ? setAsideBeside(wanted, table.pairs, Boolean(tolerances)) : []
  const isWhole = (cellCount: number): boolean => setAside.length > 0 && cellCount > compared.length
  const oneSided = wanted.filter((pair) => !isOnBothSides(pair))
  const numbersOf = (pairs: readonly ColumnPair[], side: Side): number[] => pairs.flatMap((pair) => pair[side] ?? [])
  const order = forBoth((side) => numbersOf(compared, side))
  return {
    order,
    selections: forBoth((side) => ({
      compared: order[side],
      setAside: setAside.map((pair) => pair[side] ?? ABSENT),
      dropsLeftover: choice.only.length > 0,
    })),
    keyCount: keys.length,
    only: forBoth((side) =>
      numbersOf(oneSided, side)
        .sort((a, b) => a - b)
        .map((column) => sources[side].columns[column]),
    ),
    arePaired,
    // In a row that is compared whole, `1` and `000` may be one number.
    tolerance: tolerances && ((at, cellCount) => (isWhole(cellCount) ? undefined : tolerances(at))),
  }
}

/** Under a tolerance there is at least an empty one, so that a row that is compared whole has more cells than others. */
function setAsideBeside(
  wanted: readonly ColumnPair[],
  all: readonly ColumnPair[],
  hasTolerance: boolean,
): ColumnPair[] {
  const taken = new Set(wanted)
  const others = all.filter((pair) => !taken.has(pair))
  return others.length === 0 && hasTolerance ? [{}] : others
}

function tolerancesOf(
  compared: readonly ColumnPair[],
  tolerances: readonly ToleranceOption[],
  find: (name: string) => ColumnPair[],
): ((at: number) => Decimal | undefined) | undefined {
  if (tolerances.length === 0) return undefined
  const general = tolerances.findLast(({column}) => column === undefined)?.amount
  const own = new Map<ColumnPair, Decimal>()
  for (const {column, amount} of tolerances) {
    if (column !== undefined) for (const pair of find(column)) own.set(pair, amount)
  }
  const amounts = compared.map((pair) => own.get(pair))
  return (at) => amounts[at] ?? general
}
