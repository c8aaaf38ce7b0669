// The entries of a baseline, packed into bytes. As objects and strings, two baselines of a million would take a gigabyte.
import {type FileKind} from '../model/files.js'
import {decodeFacts, decodeSize, encodeFacts, type Facts} from './facts.js'
import {TYPES} from './mtree.js'
import {PackedStrings} from './packed-strings.js'
import {type ByteString, type Recorded} from './recorded.js'

/** Entries are numbered as they are added. */
export type EntryId = number

/** The root is nobody's child or sibling, so its id can stand for none. */
export const ROOT: EntryId = 0
const NONE: EntryId = 0

/** The numbers that are kept of each entry. */
const [PARENT, LAST_CHILD, PREVIOUS_SIBLING, LINE, HASH, KIND] = [0, 1, 2, 3, 4, 5]
const FIELDS = 6

const KINDS = Object.keys(TYPES) as FileKind[]

const FIRST_CAPACITY = 4096

/** A tree of names. Entries are added in any order, each after its parent. */
export class Catalog {
  private count = 0
  private numbers = new Uint32Array(FIRST_CAPACITY * FIELDS)
  /** A hash table of all entries but the root, by parent and name, with linear probing. It is at most half full. */
  private slots = new Uint32Array(FIRST_CAPACITY * 2)
  private readonly names = new PackedStrings('latin1')
  private readonly digests = new PackedStrings('hex')
  private readonly facts = new PackedStrings('hex')

  constructor(root: Recorded, line: number) {
    this.append('', root, line)
  }

  /** The id of the entry that the next `add` makes. */
  get nextId(): EntryId {
    return this.count
  }

  /** Gives the new entry. If `parent` already has one of that name, it gives that, and adds nothing. */
  add(parent: EntryId, name: ByteString, recorded: Recorded, line: number): EntryId {
    if (this.count * FIELDS === this.numbers.length) this.grow()
    const hash = hashOf(parent, name)
    const slot = this.slotOf(parent, name, hash)
    if (this.slots[slot] !== NONE) return this.slots[slot]

    const {numbers} = this
    const id = this.append(name, recorded, line)
    numbers[id * FIELDS + PARENT] = parent
    numbers[id * FIELDS + HASH] = hash
    numbers[id * FIELDS + PREVIOUS_SIBLING] = numbers[parent * FIELDS + LAST_CHILD]
    numbers[parent * FIELDS + LAST_CHILD] = id
    this.slots[slot] = id
    return id
  }

  child(parent: EntryId, name: ByteString): EntryId | undefined {
    const id = this.slots[this.slotOf(parent, name, hashOf(parent, name))]
    return id === NONE ? undefined : id
  }

  /** The entry at the end of these names from the root. */
  find(names: readonly ByteString[]): EntryId | undefined {
    let id: EntryId | undefined = ROOT
    for (const name of names) {
      id = this.child(id, name)
      if (id === undefined) return undefined
    }
    return id
  }

  /** In the order in which they were added. */
  children(parent: EntryId): EntryId[] {
    const {numbers} = this
    const ids: EntryId[] = []
    for (let id = numbers[parent * FIELDS + LAST_CHILD]; id !== NONE; id = numbers[id * FIELDS + PREVIOUS_SIBLING]) {
      ids.push(id)
    }
    return ids.reverse()
  }

  nameOf(id: EntryId): ByteString {
    return this.names.at(id)
  }

  /** The line of the file that names the entry first. */
  lineOf(id: EntryId): number {
    return this.numbers[id * FIELDS + LINE]
  }

  kindOf(id: EntryId): FileKind {
    return KINDS[this.numbers[id * FIELDS + KIND]]
  }

  /** In lower case. It is empty for all but regular files. */
  digestOf(id: EntryId): string {
    return this.digests.at(id)
  }

  sizeOf(id: EntryId): number | undefined {
    return decodeSize(this.facts.at(id))
  }

  factsOf(id: EntryId): Facts {
    return decodeFacts(this.facts.at(id))
  }

  /** True only if the two are regular files that no comparison could tell apart. False says nothing. */
  isSameFile(id: EntryId, other: Catalog, otherId: EntryId, comparesMetadata: boolean): boolean {
    if (this.kindOf(id) !== 'regular file' || this.digestOf(id) !== other.digestOf(otherId)) return false
    if (comparesMetadata) return this.facts.at(id) === other.facts.at(otherId)
    const size = this.sizeOf(id)
    const otherSize = other.sizeOf(otherId)
    return size === otherSize || size === undefined || otherSize === undefined
  }

  private append(name: ByteString, recorded: Recorded, line: number): EntryId {
    const {kind, digest = ''} = recorded
    const id = this.count
    this.count++
    this.numbers[id * FIELDS + LINE] = line
    this.numbers[id * FIELDS + KIND] = KINDS.indexOf(kind)
    this.names.push(name)
    this.digests.push(digest.toLowerCase())
    this.facts.push(encodeFacts(recorded))
    return id
  }

  /** The slot that has this entry, or else the free one for it. */
  private slotOf(parent: EntryId, name: ByteString, hash: number): number {
    const {numbers, slots} = this
    const mask = slots.length - 1
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const id = slots[slot]
      if (id === NONE) return slot
      const isAlike = numbers[id * FIELDS + HASH] === hash && numbers[id * FIELDS + PARENT] === parent
      if (isAlike && this.nameOf(id) === name) return slot
    }
  }

  private grow(): void {
    const numbers = new Uint32Array(2 * this.numbers.length)
    numbers.set(this.numbers)
    const slots = new Uint32Array(2 * this.slots.length)
    const mask = slots.length - 1
    for (let id = ROOT + 1; id < this.count; id++) {
      let slot = numbers[id * FIELDS + HASH] & mask
      while (slots[slot] !== NONE) slot = (slot + 1) & mask
      slots[slot] = id
    }
    this.numbers = numbers
    this.slots = slots
  }
}

/** FNV-1a, with its high bits folded into the weak low ones. V8 needs no object for a number of 30 bits. */
function hashOf(parent: EntryId, name: ByteString): number {
  let hash = Math.imul(parent, 0x9e3779b1)
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193)
  return (hash ^ (hash >>> 15)) & 0x3fffffff
}
