// The items of one file, as columns of numbers: some 26 bytes for each, and no object.
import {accumulate, NO_INTS} from './ints.js'
import {isOrdered, type Item, type Role, ROOT, type Type} from './items.js'
import {type Strings} from './strings.js'

export class Tree {
  count = 1
  parents: Int32Array
  lines: Int32Array
  /** These two hold ids of `strings`. */
  names: Int32Array
  values: Int32Array
  private roles: Uint8Array
  private types: Uint8Array
  /** The children of `item` are `children[starts[item]]` up to `children[starts[item + 1]]`, the ordered ones last. */
  private children = NO_INTS
  private starts = NO_INTS

  constructor(
    readonly strings: Strings,
    capacity: number,
  ) {
    this.parents = new Int32Array(capacity)
    this.lines = new Int32Array(capacity)
    this.names = new Int32Array(capacity)
    this.values = new Int32Array(capacity)
    this.roles = new Uint8Array(capacity)
    this.types = new Uint8Array(capacity)
  }

  /** Adds a child after those that `parent` has. It has no value yet. */
  add(parent: Item, role: Role, name: number, line: number): Item {
    if (this.count === this.parents.length) this.grow()
    const item = this.count
    this.count++
    this.parents[item] = parent
    this.roles[item] = role
    this.names[item] = name
    this.lines[item] = line
    return item
  }

  setValue(item: Item, type: Type, value: number): void {
    this.types[item] = type
    this.values[item] = value
  }

  /** Called once, after the last item is added. It sorts the items by parent. */
  finish(): void {
    this.starts = this.endsOfChildren()
    this.children = new Int32Array(this.count - 1)
    this.placeChildren(true)
    this.placeChildren(false)
  }

  roleOf(item: Item): Role {
    return this.roles[item]
  }

  typeOf(item: Item): Type {
    return this.types[item]
  }

  nameOf(item: Item): string {
    return this.strings.textOf(this.names[item])
  }

  textOf(item: Item): string {
    return this.strings.textOf(this.values[item])
  }

  hasChildren(item: Item): boolean {
    return this.starts[item] < this.starts[item + 1]
  }

  /** With `childAt`, the same as `childrenOf` without the view, which costs more than going through a few children. */
  childCountOf(item: Item): number {
    return this.starts[item + 1] - this.starts[item]
  }

  childAt(item: Item, index: number): Item {
    return this.children[this.starts[item] + index]
  }

  childrenOf(item: Item): Int32Array {
    return this.slice(this.starts[item], this.starts[item + 1])
  }

  /** The children whose order means nothing. */
  membersOf(item: Item): Int32Array {
    return this.slice(this.starts[item], this.endOfMembers(item))
  }

  /** The children whose order counts. */
  listOf(item: Item): Int32Array {
    return this.slice(this.endOfMembers(item), this.starts[item + 1])
  }

  private endsOfChildren(): Int32Array {
    const {count, parents} = this
    const ends = new Int32Array(count + 1)
    for (let item = ROOT + 1; item < count; item++) ends[parents[item]]++
    accumulate(ends)
    return ends
  }

  /** Fills in children from the last to the first, which moves each parent's number from their end to their start. */
  private placeChildren(ordered: boolean): void {
    const {children, parents, starts} = this
    for (let item = this.count - 1; item > ROOT; item--) {
      if (isOrdered(this.roleOf(item)) !== ordered) continue
      starts[parents[item]]--
      children[starts[parents[item]]] = item
    }
  }

  private endOfMembers(item: Item): number {
    let at = this.starts[item + 1]
    while (at > this.starts[item] && isOrdered(this.roleOf(this.children[at - 1]))) at--
    return at
  }

  private slice(start: number, end: number): Int32Array {
    return start === end ? NO_INTS : this.children.subarray(start, end)
  }

  private grow(): void {
    const capacity = 2 * this.count
    this.parents = copied(this.parents, new Int32Array(capacity))
    this.lines = copied(this.lines, new Int32Array(capacity))
    this.names = copied(this.names, new Int32Array(capacity))
    this.values = copied(this.values, new Int32Array(capacity))
    this.roles = copied(this.roles, new Uint8Array(capacity))
    this.types = copied(this.types, new Uint8Array(capacity))
  }
}

function copied<Column extends Int32Array | Uint8Array>(from: Column, to: Column): Column {
  to.set(from)
  return to
}
