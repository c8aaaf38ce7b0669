// Pairs siblings by their names.
import {type Both, type Side} from '../model/both.js'
import {newInts} from './ints.js'
import {isAttribute, type Item, ROOT, Type} from './items.js'
import {areDistinct, classify, groupsOf, type KeyOf, type Pairs, type Siblings} from './pairs.js'
import {type View} from './view.js'

export class NamePairer {
  /** For each name and its `@` form: which of the second file's siblings at hand has it, or `ROOT`. */
  private readonly holders: Int32Array

  constructor(
    private readonly views: Both<View>,
    private readonly pairs: Pairs,
  ) {
    this.holders = newInts(2 * views.after.tree.strings.count)
  }

  pair(siblings: Siblings): void {
    const {pairs, views} = this
    if (siblings.before.length === 0 || siblings.after.length === 0) return
    if (!this.pairDistinct(siblings)) this.pairNamesakes(siblings, (side, item) => views[side].nameKeys[item])
    // `--rename NET=PROD` leaves alone a job that is called NET in both files. But where the job was renamed, a
    // relation that still names NET is a difference.
    if (views.before.isRenamed && !siblings.before.some((item) => this.isPairedByNewName(item))) {
      this.pairNamesakes(pairs.unpaired(siblings), (side, item) => views[side].ownNameKeys[item])
    }
  }

  private isPairedByNewName(item: Item): boolean {
    const {nameKeys, ownNameKeys} = this.views.before
    return nameKeys[item] !== ownNameKeys[item] && this.pairs.isPaired('before', item)
  }

  /**
   * Does the same as `pairNamesakes` if no name repeats in the second file, and returns whether that is so. That is the
   * usual case, and this takes a tenth of the time, since it makes no table.
   */
  private pairDistinct({before, after}: Siblings): boolean {
    const {holders, views} = this
    const isHeld = this.hold(after)
    if (isHeld) this.linkToHolders(before)
    for (const item of after) holders[slotOf(views.after, item)] = ROOT
    return isHeld
  }

  private linkToHolders(items: Int32Array): void {
    const {holders, pairs, views} = this
    for (const item of items) {
      const holder = holders[slotOf(views.before, item)]
      const isFree = holder !== ROOT && !pairs.isPaired('after', holder)
      if (isFree && hasValue(views.before, item) === hasValue(views.after, holder)) pairs.link(item, holder)
    }
  }

  /** Makes each item the holder of its name. Returns false at one whose name a sibling holds. */
  private hold(items: Int32Array): boolean {
    const {holders} = this
    const view = this.views.after
    for (const item of items) {
      const slot = slotOf(view, item)
      if (holders[slot] !== ROOT) return false
      holders[slot] = item
    }
    return true
  }

  /** Namesakes pair in order, but one with a value never pairs with one without, as a registry key and its deletion. */
  private pairNamesakes(siblings: Siblings, nameOf: KeyOf): void {
    const {pairs, views} = this
    const markOf = (side: Side, item: Item): number => Number(isAttribute(views[side].tree.roleOf(item)))
    pairs.linkByKey(siblings, nameOf, (side, item) => 2 * markOf(side, item) + Number(hasValue(views[side], item)))
    const namesakes = classify(siblings, nameOf, markOf)
    if (!areDistinct(namesakes)) for (const group of groupsOf(siblings, namesakes)) pairs.markMoves(group.before)
  }
}

/** `@a` is not `a`. */
const slotOf = (view: View, item: Item): number => 2 * view.nameKeys[item] + Number(isAttribute(view.tree.roleOf(item)))

const hasValue = (view: View, item: Item): boolean => view.tree.typeOf(item) !== Type.None
