// A hash for each item with all that is in it. Hashes only propose pairs: what they pair is then compared item by item.
import {mix, newInts, NO_INTS, withRoomFor} from './ints.js'
import {type Item} from './items.js'
import {type View} from './view.js'

export interface HashOptions {
  readonly seed: number
  readonly unordered: boolean
  /** What stands for a value's key, if not the key itself. */
  readonly blur?: (value: number) => number
}

export class Hashes {
  /** Those of items that have children, or 0 until they are needed. */
  private known = NO_INTS
  /** For each name, how often it has come among the members at hand. */
  private repeats = NO_INTS

  constructor(
    private readonly view: View,
    private readonly options: HashOptions,
  ) {}

  of(item: Item): number {
    const {tree} = this.view
    if (!tree.hasChildren(item)) return this.ofItself(item)
    if (this.known === NO_INTS) this.known = newInts(tree.count)
    this.known[item] ||= (this.ofItself(item) + this.ofMembers(item) + this.ofList(item)) | 0
    return this.known[item]
  }

  private ofItself(item: Item): number {
    const {nameKeys, valueKeys, tree} = this.view
    const {seed, blur} = this.options
    const value = blur ? blur(valueKeys[item]) : valueKeys[item]
    return mix(mix(mix(seed, nameKeys[item]), value), tree.typeOf(item))
  }

  /** A sum does not depend on the order, but that of members with one name counts. */
  private ofMembers(item: Item): number {
    const {nameKeys} = this.view
    const members = this.view.membersOf(item)
    const hashes = newInts(members.length)
    for (let index = 0; index < members.length; index++) hashes[index] = this.of(members[index])

    let sum = 0
    for (let index = 0; index < members.length; index++) {
      const name = nameKeys[members[index]]
      this.repeats = withRoomFor(this.repeats, name)
      sum = (sum + mix(mix(1, hashes[index]), this.repeats[name])) | 0
      this.repeats[name]++
    }
    for (const member of members) this.repeats[nameKeys[member]] = 0
    return sum
  }

  private ofList(item: Item): number {
    const {view, options} = this
    let hash = 0
    for (const child of view.listOf(item)) {
      const own = mix(2, this.of(child))
      hash = options.unordered ? (hash + own) | 0 : mix(hash, own)
    }
    return hash
  }
}
