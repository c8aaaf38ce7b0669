// The items of one file, as columns of numbers: some 26 bytes for each, and no object.
import {NO_INTS} from './ints.js'
import {isOrdered, type Item, type Role, ROOT, type Type} from './items.js'
import {type Strings} from './strings.js'

const FIRST_CAPACITY = 16

export class Tree {
  count = 1
  parents: Int32Array = new Int32Array(FIRST_CAPACITY)
  lines: Int32Array = new Int32Array(FIRST_CAPACITY)
  /** These two hold ids of `strings`. */
  names: Int32Array = new Int32Array(FIRST_CAPACITY)
  values: Int32Array = new Int32Array(FIRST_CAPACITY)
  private roles: Uint8Array = new Uint8Array(FIRST_CAPACITY)
  private types: Uint8Array = new Uint8Array(FIRST_CAPACITY)
  /** The children of `item` are `children[starts[item]]` up to `children[starts[item + 1]]`, the ordered ones last. */
  private children = NO_INTS
  private starts = NO_INTS

  constructor(readonly strings: Strings) {}

  /** Adds a child after those that `parent` has. It has no value yet. */
  add(parent: Item, role: Role, name: number, line: number): Item {
    if (this.count === this.parents.length) this.grow()
    const item = this.count++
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
    const {count, parents} = this
    const starts = new Int32Array(count + 1)
    for (let item = ROOT + 1; item < count; item++) starts[parents[item]]++
    for (let item = ROOT + 1; item <= count; item++) starts[item] += starts[item - 1]

    // Each parent's number is now the end of its children. Filling in from there backwards leaves it at their start.
    const children = new Int32Array(count - 1)
    for (const ordered of [true, false]) {
      for (let item = count - 1; item > ROOT; item--) {
        if (isOrdered(this.roleOf(item)) === ordered) children[--starts[parents[item]]] = item
      }
    }
    this.children = children
    this.starts = starts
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

  private endOfMembers(item: Item): number {
    let at = this.starts[item]
    while (at < this.starts[item + 1] && !isOrdered(this.roleOf(this.children[at]))) at++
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
