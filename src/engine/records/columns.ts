// Which columns of two sources are compared with which.
import {type Both, forBoth, type Side, SIDES} from '../model/both.js'
import {Trouble} from '../model/trouble.js'
import {type FoldColumn, type RecordSource} from './source.js'

export interface ColumnChoice {
  readonly keys: readonly string[]
  readonly ignored: readonly string[]
  readonly fold: FoldColumn
}

export interface Columns {
  /** The numbers of the compared columns: the keys, and then the others in the first file's order. */
  readonly order: Both<readonly number[]>
  readonly keyCount: number
  /** The names of the columns that only one side has. */
  readonly only: Both<readonly string[]>
}

export function pairColumns(sources: Both<RecordSource>, {keys, ignored, fold}: ColumnChoice): Columns {
  const folded = forBoth((side) => sources[side].columns.map(fold))
  const filled = SIDES.filter((side) => folded[side].length > 0)
  const unknown = (name: string, side: Side): Trouble =>
    new Trouble({kind: 'unknown column', name, columns: sources[side].columns}, sources[side].text.path)
  const has = (side: Side, name: string): boolean => folded[side].includes(fold(name))
  for (const name of keys) for (const side of filled) if (!has(side, name)) throw unknown(name, side)
  for (const name of ignored) {
    if (filled.length > 0 && !filled.some((side) => has(side, name))) throw unknown(name, filled[0])
  }

  const left = new Set(ignored.map(fold))
  const keyNames = [...new Set(keys.map(fold))]
  const wanted = forBoth((side) => {
    const first = folded[side].length > 0 ? keyNames.map((name) => folded[side].indexOf(name)) : []
    return [...first, ...[...folded[side].keys()].filter((at) => !first.includes(at) && !left.has(folded[side][at]))]
  })

  // Columns of one name pair in order.
  const waiting = new Map<string, number[]>()
  for (const at of wanted.after) waiting.set(folded.after[at], [...(waiting.get(folded.after[at]) ?? []), at])
  const paired = {before: [] as number[], after: [] as number[]}
  for (const at of wanted.before) {
    const partner = waiting.get(folded.before[at])?.shift()
    if (partner === undefined) continue
    paired.before.push(at)
    paired.after.push(partner)
  }

  return {
    // Where no column pairs, as against an empty file, each record still has its key and its fields.
    order: paired.before.length > 0 ? paired : wanted,
    keyCount: keyNames.length,
    only: forBoth((side) => {
      const taken = new Set(paired[side])
      return sources[side].columns.filter((_, at) => !taken.has(at) && !left.has(folded[side][at]))
    }),
  }
}
