// `--tolerance`. Being near is no equivalence, so no hash can stand for it. Rows are grouped by all but their numbers,
// and within a group sorted by a weighted sum of those: rows that are near have sums that are.
import {type ToleranceOf} from './columns.js'
import {areWithin, type Decimal, isNumber} from './decimals.js'
import {HASH, LINK, type Store, TAKEN} from './entries.js'
import {type Block, type Matcher} from './matcher.js'

/** Rows are held as strings here, which take this many times the room of their entries. */
const GROWTH = 8

/** They may take this share of the memory of a join. */
const MEMORY_SHARE = 1 / 4

/** Weights that differ keep rows with the same numbers in other columns apart. */
const WEIGHT_STEP = Math.SQRT2 - 1

/** Sums only narrow the search, so their rounding is allowed for generously, and they are kept finite. */
const ROUNDING = 1e-9
const LARGEST = 1e300

interface NumberField {
  readonly text: string
  readonly tolerance: Decimal
}

interface Row {
  readonly entry: number
  /** All of the row but the values of its numbers. */
  readonly shape: string
  readonly numbers: readonly NumberField[]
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
  /** Each tolerance as a double, for the sums. */
  private readonly roughTolerances = new Map<Decimal, number>()

  constructor(
    private readonly store: Store,
    private readonly keyFields: number,
    private readonly toleranceOf: ToleranceOf,
  ) {
    this.capacity = (MEMORY_SHARE * store.workspace.tuning.joinBytes) / GROWTH
  }

  hash(at: number, end: number): void {
    const {store} = this
    const {ints} = store.heap
    for (let entry = at; entry < end; entry = store.after(entry)) {
      ints[(entry >> 2) + HASH] = hashOf(this.read(entry).shape)
      ints[(entry >> 2) + LINK] = 0
    }
  }

  hold({edges}: Block): void {
    this.groups.clear()
    for (const row of this.sorted(edges[0], edges[edges.length - 1])) {
      const group = this.groups.get(row.shape) ?? {rows: [], skips: []}
      group.skips.push(group.rows.length)
      group.rows.push(row)
      this.groups.set(row.shape, group)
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
    const isNear = ({text, tolerance}: NumberField, index: number): boolean =>
      areWithin(text, numbers[index].text, tolerance)
    const lowest = nextFree(skips, firstFrom(sum - reach, rows))
    for (let at = lowest; at < rows.length && rows[at].sum <= sum + reach; at = nextFree(skips, at + 1)) {
      if (!rows[at].numbers.every(isNear)) continue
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
    const cells = this.store.cellsOf(entry)
    const numbers: NumberField[] = []
    let shape = ''
    let sum = 0
    let reach = 0
    for (const [at, text] of cells.entries()) {
      // A key is text.
      const tolerance = at < this.keyFields ? undefined : this.toleranceOf(at, cells.length)
      if (!tolerance || !isNumber(text)) {
        shape += `'${text}\n`
        continue
      }
      shape += '#\n'
      numbers.push({text, tolerance})
      const weight = 1 + ((numbers.length * WEIGHT_STEP) % 1)
      const value = Math.max(-LARGEST, Math.min(Number(text), LARGEST))
      sum += weight * value
      reach += weight * (this.roughly(tolerance) * (1 + ROUNDING) + Math.abs(value) * ROUNDING)
    }
    return {entry, shape, numbers, sum, reach}
  }

  private roughly(tolerance: Decimal): number {
    const rough = this.roughTolerances.get(tolerance) ?? Number(`${tolerance.digits}e${tolerance.exponent}`)
    this.roughTolerances.set(tolerance, rough)
    return rough
  }
}

/** The first of the sorted rows whose sum is `least` or more. */
function firstFrom(least: number, rows: readonly Row[]): number {
  let low = 0
  let high = rows.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (rows[middle].sum < least) low = middle + 1
    else high = middle
  }
  return low
}

/** The first row from `start` on that was not taken. All skips on the way are made to lead straight to it. */
function nextFree(skips: number[], start: number): number {
  let free = start
  while (free < skips.length && skips[free] !== free) free = skips[free]
  let at = start
  while (at < free) {
    const next = skips[at]
    skips[at] = free
    at = next
  }
  return free
}

/** FNV-1a. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193)
  return Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d)
}
