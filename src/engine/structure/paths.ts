// The paths of one file's items, as they print.
import {isAttribute, isListed, type Item, Role, ROOT, splitLabel} from './items.js'
import {Places} from './places.js'
import {spellName} from './quoting.js'
import {type Tree} from './tree.js'

export class Paths {
  private readonly places: Places
  /** The items from the top down to the last one that was asked for, and their paths. The next is usually near it. */
  private readonly items: Item[] = [ROOT]
  private readonly paths: string[] = ['']

  /** `identities` holds the child that each item is known by, if any. */
  constructor(
    private readonly tree: Tree,
    private readonly identities: Int32Array,
  ) {
    this.places = new Places(tree)
  }

  of(item: Item): string {
    const path = this.reach(item)
    return path.startsWith('/') ? path : `/${path}`
  }

  private reach(item: Item): string {
    const {items, paths} = this
    // A parent's number is lower than its child's, so those that are higher than this one's can't be above it.
    while (items[items.length - 1] > item) {
      items.pop()
      paths.pop()
    }
    if (items[items.length - 1] === item) return paths[paths.length - 1]

    const path = this.reach(this.tree.parents[item]) + this.stepOf(item)
    items.push(item)
    paths.push(path)
    return path
  }

  private stepOf(item: Item): string {
    const role = this.tree.roleOf(item)
    const name = this.tree.nameOf(item)
    if (role === Role.Entry) return this.bracketOf(item)
    if (isListed(role)) return `/${spellName(name)}${this.bracketOf(item)}`
    if (role === Role.Labelled) {
      const parts = splitLabel(name)
      return `/@${parts.name}[${spellName(parts.label)}]`
    }
    if (!isAttribute(role)) return `/${spellName(name)}`
    // The registry's default value has no name.
    return name === '' ? '/@' : `/@${spellName(name)}`
  }

  private bracketOf(item: Item): string {
    const {tree, places} = this
    const identity = this.identities[item]
    if (identity !== ROOT) return `[${tree.nameOf(identity)}=${spellName(tree.textOf(identity))}]`
    return places.needsPlace(item) ? `[${places.placeOf(item)}]` : ''
  }
}
