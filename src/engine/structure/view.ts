// A file's tree as the options have it compared: without what is excluded, and with keys for names and values.
import {Identities} from './identities.js'
import {Standing} from './ignoring.js'
import {filterInts} from './ints.js'
import {type Item, ROOT} from './items.js'
import {type Renames} from './renames.js'
import {type Tree} from './tree.js'

export interface ViewOptions {
  readonly standings: Uint8Array
  /** Only the first file's names are renamed. */
  readonly renames: Renames | undefined
  readonly foldName: ((name: string) => string) | undefined
  readonly keysOfValues: ((values: Int32Array) => Int32Array) | undefined
}

export class View {
  readonly identities: Identities
  readonly standings: Uint8Array
  /** For each item, ids of strings that are equal in both files exactly if the names or values count as equal. */
  readonly nameKeys: Int32Array
  readonly valueKeys: Int32Array
  /** The same, if nothing had been renamed. A name that the second file has kept still pairs with itself. */
  readonly ownNameKeys: Int32Array
  readonly ownValueKeys: Int32Array
  private readonly hasExcluded: boolean

  constructor(
    readonly tree: Tree,
    {standings, renames, foldName, keysOfValues}: ViewOptions,
  ) {
    this.identities = new Identities(tree)
    this.standings = standings
    this.hasExcluded = standings.includes(Standing.Excluded)

    const {strings} = tree
    const fold = foldName && strings.memoize((name) => strings.ofText(foldName(name)))
    const names = tree.names.subarray(0, tree.count)
    this.ownNameKeys = fold ? names.map(fold) : names
    this.nameKeys = renames ? this.renamedNames(names, renames).map(fold ?? ((name) => name)) : this.ownNameKeys

    const values = tree.values.subarray(0, tree.count)
    const keysOf = keysOfValues ?? ((ids) => ids)
    this.ownValueKeys = keysOf(values)
    this.valueKeys = renames ? keysOf(this.renamedValues(values, renames)) : this.ownValueKeys
  }

  get isRenamed(): boolean {
    return this.nameKeys !== this.ownNameKeys
  }

  standingOf(item: Item): Standing {
    return this.standings[item]
  }

  membersOf(item: Item): Int32Array {
    return this.withoutExcluded(this.tree.membersOf(item))
  }

  listOf(item: Item): Int32Array {
    return this.withoutExcluded(this.tree.listOf(item))
  }

  private withoutExcluded(items: Int32Array): Int32Array {
    return this.hasExcluded ? filterInts(items, (item) => this.standingOf(item) !== Standing.Excluded) : items
  }

  private renamedNames(names: Int32Array, renames: Renames): Int32Array {
    const {tree} = this
    const {strings} = tree
    const byRole: Array<((name: number) => number) | undefined> = []
    return names.map((name, item) => {
      const role = tree.roleOf(item)
      byRole[role] ??= strings.memoize((text) => strings.ofText(renames.ofName(text, role)))
      return byRole[role](name)
    })
  }

  /** The `web` of `[name=web]` is a name, though it is stored as a value. */
  private renamedValues(values: Int32Array, renames: Renames): Int32Array {
    const {strings} = this.tree
    const rename = strings.memoize((text) => strings.ofText(renames.ofWord(text)))
    return values.map((value, item) => (item !== ROOT && this.identities.canIdentify(item) ? rename(value) : value))
  }
}
