// What differs between two trees whose items have been paired. Each item is looked at, whatever paired it.
import {type Both, forBoth, otherSide, type Side} from '../model/both.js'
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

export class StructureDifferences {
  readonly kind = 'structure'
  readonly counts: ChangeCounts

  constructor(
    readonly format: string,
    private readonly views: Both<View>,
    private readonly matching: Matching,
    private readonly tolerance: Tolerance | undefined,
  ) {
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
    const {views} = this
    const {pairs} = this.matching
    for (let item = ROOT; item < views.before.tree.count; item++) {
      if (views.before.standingOf(item) !== Standing.Compared) continue
      if (this.isAlone('before', item)) yield {kind: 'removed', side: 'before', item}
      if (pairs.moved[item] === 1) yield {kind: 'moved', side: 'before', item}
      if (this.hasChanged(item)) yield {kind: 'changed', side: 'before', item}
    }

    // What was added to an item that is not reported is not reported either.
    const {parents, count} = views.after.tree
    const isHidden = new Uint8Array(count)
    for (let item = ROOT; item < count; item++) {
      const partnerStanding = views.before.standingOf(pairs.partners.after[item])
      isHidden[item] = isHidden[parents[item]] | Number(partnerStanding !== Standing.Compared)
      const isShown = isHidden[item] === 0 && views.after.standingOf(item) === Standing.Compared
      if (isShown && this.isAlone('after', item)) yield {kind: 'added', side: 'after', item}
    }
  }

  /** Against an empty file, the root is reported only if it is all that its file holds, as in `1` or `{}`. */
  private isAlone(side: Side, item: Item): boolean {
    if (item !== ROOT) return !this.matching.pairs.isPaired(side, item)
    const {tree} = this.views[side]
    const isOtherEmpty = this.views[otherSide(side)].tree.typeOf(ROOT) === Type.None
    return isOtherEmpty && tree.typeOf(ROOT) !== Type.None && !tree.hasChildren(ROOT)
  }

  private hasChanged(item: Item): boolean {
    const {before, after} = this.views
    const partner = this.matching.pairs.partners.before[item]
    if (partner === ROOT && item !== ROOT) return false
    const [oldType, newType] = [before.tree.typeOf(item), after.tree.typeOf(partner)]
    if (oldType !== newType) return item !== ROOT || (oldType !== Type.None && newType !== Type.None)
    const [oldValue, newValue] = [before.valueKeys[item], after.valueKeys[partner]]
    return oldValue !== newValue && !this.tolerance?.areNear(oldValue, newValue)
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
