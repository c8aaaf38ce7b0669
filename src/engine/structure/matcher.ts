// Pairs the items of two trees, from the top down. It knows roles, but no format.
import {type Both, forBoth, type Side, SIDES} from '../model/both.js'
import {type ContentOptions, ContentPairer} from './contents.js'
import {IDENTIFIERS, type Identifier} from './identities.js'
import {Standing} from './ignoring.js'
import {newInts, NO_INTS} from './ints.js'
import {isListed, type Item, Role, ROOT} from './items.js'
import {NamePairer} from './members.js'
import {areDistinct, classify, groupsOf, type KeyOf, Pairs, type Siblings} from './pairs.js'
import {type View} from './view.js'

export interface Matching {
  readonly pairs: Pairs
  /** For an item of a list that is known by a child, as in `[name=web]`: that child. Otherwise `ROOT`. */
  readonly identities: Both<Int32Array>
}

export function matchTrees(views: Both<View>, options: ContentOptions): Matching {
  const matcher = new Matcher(views, options)
  matcher.matchChildren(ROOT, ROOT)
  return {pairs: matcher.pairs, identities: matcher.identities}
}

class Matcher {
  readonly pairs: Pairs
  readonly identities: Both<Int32Array>
  /** For each item of a list, 1 if it pairs by a name or not at all. */
  private readonly named: Both<Uint8Array>
  private readonly members: NamePairer
  private readonly contents: ContentPairer

  constructor(
    private readonly views: Both<View>,
    private readonly options: ContentOptions,
  ) {
    const counts = forBoth((side) => views[side].tree.count)
    this.pairs = new Pairs(counts)
    this.identities = forBoth((side) => newInts(counts[side]))
    this.named = forBoth((side) => new Uint8Array(counts[side]))
    this.members = new NamePairer(views, this.pairs)
    this.contents = new ContentPairer(views, this.pairs, (side, item) => this.named[side][item] === 1, options)
  }

  /** An item with no partner is gone through as well, since the paths of what is in it need identities. */
  matchChildren(before: Item | undefined, after: Item | undefined): void {
    const {views} = this
    const members = {
      before: before === undefined ? NO_INTS : views.before.membersOf(before),
      after: after === undefined ? NO_INTS : views.after.membersOf(after),
    }
    const lists = {
      before: before === undefined ? NO_INTS : views.before.listOf(before),
      after: after === undefined ? NO_INTS : views.after.listOf(after),
    }
    this.members.pair(members)
    this.descend(members)
    if (lists.before.length === 0 && lists.after.length === 0) return
    this.pairList(lists)
    this.descend(lists)
  }

  private descend({before, after}: Siblings): void {
    const {partners} = this.pairs
    const oldTree = this.views.before.tree
    const newTree = this.views.after.tree
    for (const item of before) {
      const partner = partners.before[item] === ROOT ? undefined : partners.before[item]
      if (oldTree.hasChildren(item) || (partner && newTree.hasChildren(partner))) this.matchChildren(item, partner)
    }
    for (const item of after) {
      if (partners.after[item] === ROOT && newTree.hasChildren(item)) this.matchChildren(undefined, item)
    }
  }

  private pairList(lists: Siblings): void {
    const side = lists.before.length > 0 ? 'before' : 'after'
    if (isListed(this.views[side].tree.roleOf(lists[side][0]))) {
      const namesakes = classify(lists, (each, item) => this.views[each].nameKeys[item])
      let areAllNamed = true
      for (const group of groupsOf(lists, namesakes)) if (!this.pairNamed(group)) areAllNamed = false
      if (!areAllNamed && SIDES.every((each) => lists[each].length > 0)) this.contents.pair(lists)
    } else {
      this.members.pair(lists)
    }
    if (!this.options.unordered) this.pairs.markMoves(lists.before)
  }

  /** Pairs the namesakes in a list, if something tells them apart. Returns whether it does. */
  private pairNamed(group: Siblings): boolean {
    const side = group.before.length > 0 ? 'before' : 'after'
    const isElement = this.views[side].tree.roleOf(group[side][0]) === Role.Element
    const isOnlyElement = isElement && group.before.length <= 1 && group.after.length <= 1
    if (!IDENTIFIERS.some((identifier) => this.pairByIdentity(group, identifier, isOnlyElement))) {
      if (!isOnlyElement) return false
      if (group.before.length === group.after.length) this.pairs.link(group.before[0], group.after[0])
    }
    for (const each of SIDES) for (const item of group[each]) this.named[each][item] = 1
    return true
  }

  /** Pairs the items by a child of this name, if each has its own. Returns whether they do. */
  private pairByIdentity(group: Siblings, identifier: Identifier, isOnlyElement: boolean): boolean {
    const {views} = this
    const before = this.identitiesOf('before', group.before, identifier, isOnlyElement)
    const after = before && this.identitiesOf('after', group.after, identifier, isOnlyElement)
    if (!before || !after) return false
    const children = {before, after}
    const classes = classify(children, (side, child) => views[side].valueKeys[child])
    if (!areDistinct(classes)) return false

    this.pairs.linkClasses(group, classes)
    for (const side of SIDES) {
      for (const child of children[side]) this.identities[side][views[side].tree.parents[child]] = child
    }
    if (views.before.isRenamed) {
      const ownIdentityOf: KeyOf = (side, item) => views[side].ownValueKeys[this.identities[side][item]]
      this.pairs.linkByKey(this.pairs.unpaired(group), ownIdentityOf)
    }
    return true
  }

  /** Each item's child of this name, if all have one. In an only `<server>`, `<name>` is a setting like any other. */
  private identitiesOf(
    side: Side,
    items: Int32Array,
    identifier: Identifier,
    isOnlyElement: boolean,
  ): Int32Array | undefined {
    const view = this.views[side]
    const children = newInts(items.length)
    for (let index = 0; index < items.length; index++) {
      const child = view.identities.childOf(items[index], identifier)
      const isSetting = isOnlyElement && view.tree.roleOf(child) === Role.Element
      if (child === ROOT || isSetting || view.standingOf(child) === Standing.Excluded) return undefined
      children[index] = child
    }
    return children
  }
}
