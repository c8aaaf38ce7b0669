// What differs between two trees whose items have been paired. Each item is looked at, whatever paired it.
import {type Both, forBoth, otherSide, type Side, SIDES} from '../model/both.js'
import {Standing} from './ignoring.js'
import {type Item, ROOT, spellValue, Type} from './items.js'
import {type Matching} from './matcher.js'
import {Paths} from './paths.js'
import {EMPTY} from './strings.js'
import {type Tolerance} from './tolerance.js'
import {type View} from './view.js'

export type ChangeKind = 'added' | 'changed' | 'moved' | 'removed'

export type ChangeCounts = Readonly<Record<ChangeKind, number>>

/** An item in one file. It has no value if it only holds other items, or if it moved. */
export interface Sighting {
  readonly line: number
  /** As it prints. */
  readonly value: string | undefined
}

export interface StructureChange extends Partial<Both<Sighting>> {
  readonly kind: ChangeKind
  readonly path: string
}

/** A change, and its item: the second file's for an addition, and otherwise the first's. */
export interface Finding {
  readonly kind: ChangeKind
  readonly side: Side
  readonly item: Item
}

const BITS: Readonly<Record<ChangeKind, number>> = {removed: 1, moved: 2, changed: 4, added: 8}
const KINDS = Object.keys(BITS) as ChangeKind[]

export class StructureDifferences {
  readonly kind = 'structure'
  readonly counts: ChangeCounts
  /** For each item, the sum of the `BITS` of what happened to it. */
  private readonly marks: Both<Uint8Array>

  constructor(
    readonly format: string,
    private readonly views: Both<View>,
    private readonly matching: Matching,
    private readonly tolerance: Tolerance | undefined,
  ) {
    this.marks = {before: this.markFirstFile(), after: this.markSecondFile()}
    const counts = {changed: 0, removed: 0, added: 0, moved: 0}
    for (const {kind} of this.findings()) counts[kind]++
    this.counts = counts
  }

  get differ(): boolean {
    return Object.values(this.counts).some((count) => count > 0)
  }

  /** A value that changed or an item that moved counts on both sides, as its line would. */
  totals(): {removed: number; added: number} {
    const {changed, moved, removed, added} = this.counts
    return {removed: removed + changed + moved, added: added + changed + moved}
  }

  /** In the first file's order, and then the additions. */
  *changes(): Generator<StructureChange> {
    const paths = forBoth((side) => new Paths(this.views[side].tree, this.matching.identities[side]))
    for (const {kind, side, item} of this.findings()) {
      const path = paths[side].of(item)
      if (kind === 'added' || kind === 'removed') yield {kind, path, [side]: this.sightingOf(side, item)}
      else yield {kind, path, ...this.sightingsOfPair(kind, item)}
    }
  }

  *findings(): Generator<Finding> {
    for (const side of SIDES) {
      const marks = this.marks[side]
      for (let item = nextMarked(marks, ROOT); item < marks.length; item = nextMarked(marks, item + 1)) {
        for (const kind of KINDS) if (marks[item] & BITS[kind]) yield {kind, side, item}
      }
    }
  }

  private markFirstFile(): Uint8Array {
    const view = this.views.before
    const {moved, partners} = this.matching.pairs
    const marks = new Uint8Array(view.tree.count)
    for (let item = ROOT; item < marks.length; item++) {
      if (view.standingOf(item) !== Standing.Compared) continue
      const isAlone = item === ROOT ? this.isRootAlone('before') : partners.before[item] === ROOT
      if (isAlone) marks[item] = BITS.removed
      else if (this.hasChanged(item, partners.before[item])) marks[item] = BITS.changed
      if (moved[item] === 1) marks[item] += BITS.moved
    }
    return marks
  }

  private markSecondFile(): Uint8Array {
    const {before, after} = this.views
    const partners = this.matching.pairs.partners.after
    const marks = new Uint8Array(after.tree.count)
    // What was added to an item that is not reported is not reported either.
    const isHidden = new Uint8Array(marks.length)
    for (let item = ROOT; item < marks.length; item++) {
      const isIgnored =
        after.standingOf(item) !== Standing.Compared || before.standingOf(partners[item]) !== Standing.Compared
      const isAlone = item === ROOT ? this.isRootAlone('after') : partners[item] === ROOT
      if (isIgnored || isHidden[after.tree.parents[item]] === 1) isHidden[item] = 1
      else if (isAlone) marks[item] = BITS.added
    }
    return marks
  }

  /** Against an empty file, the root is reported only if it is all that its file holds, as in `1` or `{}`. */
  private isRootAlone(side: Side): boolean {
    const {tree} = this.views[side]
    const isOtherEmpty = this.views[otherSide(side)].tree.typeOf(ROOT) === Type.None
    return isOtherEmpty && tree.typeOf(ROOT) !== Type.None && !tree.hasChildren(ROOT)
  }

  private hasChanged(item: Item, partner: Item): boolean {
    const {before, after} = this.views
    const oldType = before.tree.typeOf(item)
    const newType = after.tree.typeOf(partner)
    if (oldType !== newType) return item !== ROOT || (oldType !== Type.None && newType !== Type.None)
    const oldValue = before.valueKeys[item]
    const newValue = after.valueKeys[partner]
    const isEqual = oldValue === newValue || before.ownValueKeys[item] === newValue
    return !isEqual && !this.tolerance?.areNear(oldValue, newValue)
  }

  private sightingOf(side: Side, item: Item): Sighting {
    const {tree} = this.views[side]
    const type = tree.typeOf(item)
    const isFilled = (type === Type.Object || type === Type.Array) && tree.hasChildren(item)
    const saysNothing = type === Type.None || isFilled || (type === Type.Content && tree.values[item] === EMPTY)
    return {line: tree.lines[item], value: saysNothing ? undefined : spellValue(type, tree.textOf(item))}
  }

  private sightingsOfPair(kind: 'changed' | 'moved', item: Item): Both<Sighting> {
    const items = {before: item, after: this.matching.pairs.partners.before[item]}
    const trees = forBoth((side) => this.views[side].tree)
    const lineOf = (side: Side): number => trees[side].lines[items[side]]
    if (kind === 'moved') return forBoth((side) => ({line: lineOf(side), value: undefined}))

    const types = forBoth((side) => trees[side].typeOf(items[side]))
    const values = forBoth((side) => spellValue(types[side], trees[side].textOf(items[side])))
    // `"C:\\x"` and `"C:\x"` in the registry would print alike.
    const prefixOf = (side: Side): string =>
      values.before === values.after && types[side] === Type.Verbatim ? 'raw:' : ''
    return forBoth((side) => ({line: lineOf(side), value: prefixOf(side) + values[side]}))
  }
}

/** The first item from `start` on that has a mark, or the number of items. */
function nextMarked(marks: Uint8Array, start: Item): Item {
  let item = start
  while (item < marks.length && marks[item] === 0) item++
  return item
}
