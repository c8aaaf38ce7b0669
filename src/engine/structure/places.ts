import {newInts} from './ints.js'
import {type Item, Role} from './items.js'
import {Numbering} from './numbering.js'
import {type Tree} from './tree.js'

/** Where each item of a list stands among its namesakes. A list is counted when it is first asked about. */
export class Places {
  /** From 1; negative for an item that has no namesake. */
  private readonly places: Int32Array

  constructor(private readonly tree: Tree) {
    this.places = newInts(tree.count)
  }

  placeOf(item: Item): number {
    return Math.abs(this.lookUp(item))
  }

  /** The only element of its name needs no place in a path. An entry has no name, so it always does. */
  needsPlace(item: Item): boolean {
    return this.tree.roleOf(item) === Role.Entry || this.lookUp(item) > 0
  }

  private lookUp(item: Item): number {
    if (this.places[item] === 0) this.count(this.tree.listOf(this.tree.parents[item]))
    return this.places[item]
  }

  private count(list: Int32Array): void {
    const {places, tree} = this
    const names = new Numbering(1)
    const counts = newInts(list.length)
    for (const item of list) {
      const name = names.numberOf(tree.names[item], 0)
      counts[name]++
      places[item] = counts[name]
    }
    for (const item of list) if (counts[names.numberOf(tree.names[item], 0)] === 1) places[item] = -1
  }
}
