// The child by which an item in a list is known: the `name` of `{"name": "web"}`, the `key` of `<add key="Port"/>`.
import {isListed, type Item, Role, ROOT, Type} from './items.js'
import {foldAscii} from './letter-case.js'
import {EMPTY} from './strings.js'
import {type Tree} from './tree.js'

/** In the order in which they are tried. */
export const IDENTIFIERS = ['name', 'key', 'id'] as const

export type Identifier = (typeof IDENTIFIERS)[number]

export class Identities {
  /** For the id of a name: its place in `IDENTIFIERS` from 1, or 0. */
  private readonly rankOf: (name: number) => number

  constructor(private readonly tree: Tree) {
    this.rankOf = tree.strings.memoize((name) => (IDENTIFIERS as readonly string[]).indexOf(foldAscii(name)) + 1)
  }

  /** Whether its parent could be known by this item. */
  canIdentify(item: Item): boolean {
    const {tree} = this
    return this.rankOf(tree.names[item]) > 0 && isListed(tree.roleOf(tree.parents[item])) && this.isSingleValue(item)
  }

  /** The child of this name, or `ROOT`. Between `name` and `Name`, their order in the file does not decide. */
  childOf(item: Item, identifier: Identifier): Item {
    const {tree} = this
    const rank = IDENTIFIERS.indexOf(identifier) + 1
    let found = ROOT
    for (let index = 0; index < tree.childCountOf(item); index++) {
      const child = tree.childAt(item, index)
      const isCandidate = this.rankOf(tree.names[child]) === rank && this.isSingleValue(child)
      if (isCandidate && (found === ROOT || tree.names[child] < tree.names[found])) found = child
    }
    return found
  }

  private isSingleValue(item: Item): boolean {
    const {tree} = this
    if (tree.roleOf(item) === Role.Element) return tree.values[item] !== EMPTY
    return tree.typeOf(item) === Type.Text || tree.typeOf(item) === Type.Number
  }
}
