// `--tolerance`. Being near is no equivalence, so no hash can stand for it. Rows are grouped by all but their numbers,
// and within a group sorted by a weighted sum of those: rows that are near have sums that are.
import {areWithin, type Decimal, isNumber} from './decimals.js'
import {HASH, LINK, type Store, TAKEN} from './entries.js'
import {type Block, type Matcher} from './matcher.js'

/** Rows are held as strings here, which take this many times the room of their entries. */
const GROWTH = 8

/** Weights that differ keep rows with the same numbers in other columns apart. */
const WEIGHT_STEP = Math.SQRT2 - 1

/** Sums only narrow the search, so their rounding is allowed for generously, and they are kept finite. */
const ROUNDING = 1e-9
const LARGEST = 1e300

interface Row {
  readonly entry: number
  /** All of the row but the values of its numbers. */
  readonly shape: string
  readonly numbers: readonly string[]
  readonly sum: number
  /** The most by which the sum of a near row can differ. */
  readonly reach: number
}

interface Group {
  readonly rows: Row[]
  /** For each row, itself if it is free, and else a later one: a way past those that were taken. */
  readonly skips: number[]
}

export class NearMatcher implements Matcher {
  readonly capacity: number
  private readonly groups = new Map<string, Group>()
  private readonly roughTolerance: number

  constructor(
    private readonly store: Store,
    private readonly keyFields: number,
    private readonly tolerance: Decimal,
  ) {
    this.capacity = store.workspace.tuning.joinBytes / GROWTH
    this.roughTolerance = Number(`${tolerance.digits}e${tolerance.exponent}`)
  }

  hash(at: number, end: number): number {
    const {store} = this
    const {ints} = store.heap
    let count = 0
    for (; at < end; at = store.after(at), count++) {
      ints[(at >> 2) + HASH] = hashOf(this.read(at).shape)
      ints[(at >> 2) + LINK] = 0
    }
    return count
  }

  hold({edges}: Block): void {
    this.groups.clear()
    for (const row of this.sorted(edges[0], edges[edges.length - 1])) {
      const group = this.groups.get(row.shape)
      if (group) group.skips.push(group.rows.push(row) - 1)
      else this.groups.set(row.shape, {rows: [row], skips: [0]})
    }
  }

  /** Each row, from the lowest up, takes the lowest that it can. That leaves the most for those after it. */
  match(at: number, end: number): void {
    const {ints} = this.store.heap
    for (const row of this.sorted(at, end)) {
      const group = this.groups.get(row.shape)
      const partner = group && this.take(group, row)
      if (!partner) continue
      ints[(row.entry >> 2) + LINK] = partner.entry
      ints[(partner.entry >> 2) + LINK] = TAKEN
    }
  }

  private take({rows, skips}: Group, {numbers, sum, reach}: Row): Row | undefined {
    let low = 0
    for (let high = rows.length; low < high;) {
      const middle = (low + high) >> 1
      if (rows[middle].sum < sum - reach) low = middle + 1
      else high = middle
    }
    for (let at = nextFree(skips, low); at < rows.length && rows[at].sum <= sum + reach; at = nextFree(skips, at + 1)) {
      if (!rows[at].numbers.every((number, index) => areWithin(number, numbers[index], this.tolerance))) continue
      skips[at] = at + 1
      return rows[at]
    }
    return undefined
  }

  private sorted(at: number, end: number): Row[] {
    const rows: Row[] = []
    for (; at < end; at = this.store.after(at)) rows.push(this.read(at))
    return rows.sort((a, b) => a.sum - b.sum)
  }

  private read(entry: number): Row {
    const numbers: string[] = []
    let sum = 0
    let reach = 0
    const fields = this.store.cellsOf(entry).map((field, index) => {
      if (index < this.keyFields || !isNumber(field)) return `${field}\n`
      const weight = 1 + ((numbers.push(field) * WEIGHT_STEP) % 1)
      const value = Math.max(-LARGEST, Math.min(Number(field), LARGEST))
      sum += weight * value
      reach += weight * (this.roughTolerance * (1 + ROUNDING) + Math.abs(value) * ROUNDING)
      return ''
    })
    return {entry, shape: fields.join('\n'), numbers, sum, reach}
  }
}

function nextFree(skips: number[], start: number): number {
  let free = start
  while (free < skips.length && skips[free] !== free) free = skips[free]
  for (let at = start; at < free;) [skips[at], at] = [free, skips[at]]
  return free
}

/** FNV-1a. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193)
  return Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d)
}
