// Pairs the columns of two files by their names, and finds the ones that a name in an option means.
import {type Both, type Side, SIDES} from '../model/both.js'
import {Trouble} from '../model/trouble.js'
import {type FoldColumn, type RecordSource} from './source.js'

/** A column's number in each file that has it. */
export type ColumnPair = Partial<Both<number>>

/** The columns of both files, each with its partner if it has one. */
export class ColumnTable {
  /** In the first file's order, and then those that only the second has. */
  readonly pairs: readonly ColumnPair[]
  private readonly filledSides: readonly Side[]
  private readonly renamed = new Set<ColumnPair>()
  /** Against an empty file, a name from that side still means its partner. */
  private readonly aliases: ReadonlyArray<Both<string>> = []

  constructor(
    private readonly sources: Both<RecordSource>,
    renames: ReadonlyArray<Both<string>>,
    private readonly fold: FoldColumn,
  ) {
    this.filledSides = SIDES.filter((side) => sources[side].columns.length > 0)
    const partners = new Map<number, number>()
    if (this.filledSides.length === SIDES.length) {
      for (const rename of renames) {
        partners.set(this.columnOf(rename.before, 'before'), this.columnOf(rename.after, 'after'))
      }
    }
    const renamedColumns = [...partners.keys()]

    // `Time` pairs with `Time` before it does with `TIME`, and a column called `2` with another before an unnamed second.
    const exactly = (side: Side, column: number): string =>
      `${this.isUnnamed(side, column)} ${sources[side].columns[column]}`
    this.pairAlike(partners, exactly)
    this.pairAlike(partners, (side, column) => fold(sources[side].columns[column]))

    const taken = new Set(partners.values())
    const added = [...sources.after.columns.keys()].filter((after) => !taken.has(after))
    this.pairs = [
      ...sources.before.columns.map((_, before) => ({before, after: partners.get(before)})),
      ...added.map((after) => ({after})),
    ]
    for (const column of renamedColumns) this.renamed.add(this.pairs[column])
    if (this.filledSides.length === 1) this.aliases = renames
  }

  /** The columns that a name means. Nothing if both files are empty. */
  find(name: string): ColumnPair[] {
    const spellings = [name, ...this.aliasesOf(name)]
    const found = spellings.map((spelling) => this.lookUp(spelling)).find((pairs) => pairs.length > 0)
    if (!found && this.filledSides.length > 0) throw this.unknown(name, this.filledSides[0])
    return found ?? []
  }

  /** A key must be in each file that is not empty. */
  findKey(name: string): ColumnPair {
    const [pair = {}] = this.find(name)
    const lacking = this.filledSides.find((side) => pair[side] === undefined)
    if (lacking) throw this.unknown(name, lacking)
    return pair
  }

  private aliasesOf(name: string): string[] {
    const {aliases, fold} = this
    return aliases
      .map(({before, after}) => [before, after])
      .filter((names) => names.map(fold).includes(fold(name)))
      .flat()
  }

  /** A name as it is written, or else in any case, or else a place. Of names that were exchanged, the first file's. */
  private lookUp(name: string): ColumnPair[] {
    for (const test of this.testsFor(name)) {
      const matches = (pair: ColumnPair, side: Side): boolean => pair[side] !== undefined && test(side, pair[side])
      const inFirst = this.pairs.some((pair) => matches(pair, 'before'))
      const found = this.pairs.filter(
        (pair) => matches(pair, 'before') || (matches(pair, 'after') && !(inFirst && this.renamed.has(pair))),
      )
      if (found.length === 0) continue
      for (const side of SIDES) {
        const columns = found.filter((pair) => matches(pair, side)).flatMap((pair) => pair[side] ?? [])
        this.refuseAmbiguous(name, side, columns)
      }
      return found
    }
    return []
  }

  private columnOf(name: string, side: Side): number {
    const columns = [...this.sources[side].columns.keys()]
    for (const test of this.testsFor(name)) {
      const found = columns.filter((column) => test(side, column))
      this.refuseAmbiguous(name, side, found)
      if (found.length > 0) return found[0]
    }
    throw this.unknown(name, side)
  }

  private testsFor(name: string): Array<(side: Side, column: number) => boolean> {
    const {sources, fold} = this
    const isAlike = (side: Side, column: number): boolean => fold(sources[side].columns[column]) === fold(name)
    return [
      (side, column) => !this.isUnnamed(side, column) && sources[side].columns[column] === name.trim(),
      (side, column) => !this.isUnnamed(side, column) && isAlike(side, column),
      isAlike,
    ]
  }

  /** `time` could mean `Time` or `TIME`. */
  private refuseAmbiguous(name: string, side: Side, found: readonly number[]): void {
    const {columns, text} = this.sources[side]
    const spellings = [...new Set(found.map((column) => columns[column]))]
    if (spellings.length > 1) throw new Trouble({kind: 'ambiguous column', name, columns: spellings}, text.path)
  }

  /** Pairs the columns that are still free and have one form, in order. */
  private pairAlike(partners: Map<number, number>, formOf: (side: Side, column: number) => string): void {
    const taken = new Set(partners.values())
    const waiting = new Map<string, number[]>()
    for (const after of this.sources.after.columns.keys()) {
      if (taken.has(after)) continue
      const form = formOf('after', after)
      if (!waiting.has(form)) waiting.set(form, [])
      waiting.get(form)?.push(after)
    }
    for (const before of this.sources.before.columns.keys()) {
      const partner = partners.has(before) ? undefined : waiting.get(formOf('before', before))?.shift()
      if (partner !== undefined) partners.set(before, partner)
    }
  }

  private isUnnamed(side: Side, column: number): boolean {
    return this.sources[side].unnamed?.has(column) ?? false
  }

  private unknown(name: string, side: Side): Trouble {
    const {columns, header, text, unnamed} = this.sources[side]
    return new Trouble(
      {kind: 'unknown column', name, columns, headerLine: header?.line, isNumbered: !header && Boolean(unnamed)},
      text.path,
    )
  }
}
