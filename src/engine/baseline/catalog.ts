// The entries of a baseline, packed into bytes. As objects and strings, two baselines of a million would take a gigabyte.
import {type FileKind} from '../model/files.js'
import {type ByteString, type Recorded} from './recorded.js'

/** Where an entry's record starts: its page times `PAGE_BYTES`, plus its offset there. */
export type EntryId = number

/** More than any record needs, since the length of a line is limited. */
const PAGE_BYTES = 2 ** 21

/** A record starts with these numbers of four bytes each. Then come its size, name, digest and other facts. */
const [PARENT, FIRST_CHILD, NEXT_SIBLING, LINE, HASH, NAME_BYTES, DIGEST_BYTES, FACT_BYTES] = [0, 1, 2, 3, 4, 5, 6, 7]
const SIZE_AT = 32
const HEAD_BYTES = 40

/** The root is nobody's child or sibling, so its id can stand for none. */
export const ROOT: EntryId = 0
const NONE: EntryId = 0

const FIRST_SLOTS = 1024

/** The other facts, as JSON gives them back. They take a third of the room without their names. */
type Facts = [kind: FileKind, ...Array<string | null>]

interface Page {
  readonly bytes: Buffer
  readonly numbers: Uint32Array
}

/** A tree of names. Entries are added in any order, each after its parent. */
export class Catalog {
  private readonly pages: Page[] = []
  private usedBytes = PAGE_BYTES
  /** A hash table of all entries but the root, by parent and name, with linear probing. It is at most half full. */
  private slots = new Uint32Array(FIRST_SLOTS)
  private count = 0

  constructor(root: Recorded, line: number) {
    this.store('', root, line)
  }

  add(parent: EntryId, name: ByteString, recorded: Recorded, line: number): EntryId {
    const id = this.store(name, recorded, line)
    this.set(id, PARENT, parent)
    this.set(id, HASH, hashOf(parent, name))
    this.set(id, NEXT_SIBLING, this.get(parent, FIRST_CHILD))
    this.set(parent, FIRST_CHILD, id)

    this.count++
    if (2 * this.count > this.slots.length) this.doubleSlots()
    this.putInSlot(id)
    return id
  }

  child(parent: EntryId, name: ByteString): EntryId | undefined {
    const hash = hashOf(parent, name)
    const mask = this.slots.length - 1
    for (let slot = hash & mask; this.slots[slot] !== NONE; slot = (slot + 1) & mask) {
      const id = this.slots[slot]
      if (this.get(id, HASH) === hash && this.get(id, PARENT) === parent && this.nameOf(id) === name) return id
    }
    return undefined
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
    const ids: EntryId[] = []
    for (let id = this.get(parent, FIRST_CHILD); id !== NONE; id = this.get(id, NEXT_SIBLING)) ids.push(id)
    return ids.reverse()
  }

  nameOf(id: EntryId): ByteString {
    return this.text(id, 0, this.get(id, NAME_BYTES), 'latin1')
  }

  /** The line of the file that names the entry first. */
  lineOf(id: EntryId): number {
    return this.get(id, LINE)
  }

  /** Exactly the regular files have a digest, so most entries need no unpacking for this. */
  kindOf(id: EntryId): FileKind {
    return this.get(id, DIGEST_BYTES) > 0 ? 'regular file' : this.recordedOf(id).kind
  }

  digestOf(id: EntryId): string | undefined {
    return this.text(id, this.get(id, NAME_BYTES), this.get(id, DIGEST_BYTES), 'hex') || undefined
  }

  sizeOf(id: EntryId): number | undefined {
    const size = this.pageOf(id).bytes.readDoubleLE(offsetOf(id) + SIZE_AT)
    return Number.isNaN(size) ? undefined : size
  }

  recordedOf(id: EntryId): Recorded {
    const start = this.get(id, NAME_BYTES) + this.get(id, DIGEST_BYTES)
    const [kind, ...facts] = JSON.parse(this.text(id, start, this.get(id, FACT_BYTES), 'latin1')) as Facts
    const [mode, uid, gid, time, link] = facts.map((fact) => fact ?? undefined)
    return {kind, mode, uid, gid, time, link, size: this.sizeOf(id), digest: this.digestOf(id)}
  }

  private store(name: ByteString, recorded: Recorded, line: number): EntryId {
    const {kind, mode, uid, gid, time, link, size = Number.NaN, digest = ''} = recorded
    const facts = JSON.stringify([kind, mode, uid, gid, time, link])
    const digestBytes = digest.length / 2
    const id = this.allocate(HEAD_BYTES + name.length + digestBytes + facts.length)
    this.set(id, LINE, line)
    this.set(id, NAME_BYTES, name.length)
    this.set(id, DIGEST_BYTES, digestBytes)
    this.set(id, FACT_BYTES, facts.length)

    const {bytes} = this.pageOf(id)
    const start = offsetOf(id) + HEAD_BYTES
    bytes.writeDoubleLE(size, offsetOf(id) + SIZE_AT)
    bytes.write(name, start, 'latin1')
    bytes.write(digest, start + name.length, 'hex')
    bytes.write(facts, start + name.length + digestBytes, 'latin1')
    return id
  }

  private allocate(length: number): EntryId {
    if (this.usedBytes + length > PAGE_BYTES) {
      if ((this.pages.length + 1) * PAGE_BYTES > 2 ** 32) throw new RangeError('out of memory')
      const numbers = new Uint32Array(PAGE_BYTES / 4)
      this.pages.push({numbers, bytes: Buffer.from(numbers.buffer)})
      this.usedBytes = 0
    }
    const id = (this.pages.length - 1) * PAGE_BYTES + this.usedBytes
    this.usedBytes += 4 * Math.ceil(length / 4)
    return id
  }

  private putInSlot(id: EntryId): void {
    const mask = this.slots.length - 1
    let slot = this.get(id, HASH) & mask
    while (this.slots[slot] !== NONE) slot = (slot + 1) & mask
    this.slots[slot] = id
  }

  private doubleSlots(): void {
    const old = this.slots
    this.slots = new Uint32Array(2 * old.length)
    for (const id of old) if (id !== NONE) this.putInSlot(id)
  }

  /** `start` counts from the end of the record's numbers. */
  private text(id: EntryId, start: number, length: number, encoding: 'hex' | 'latin1'): string {
    const at = offsetOf(id) + HEAD_BYTES + start
    return this.pageOf(id).bytes.toString(encoding, at, at + length)
  }

  private get(id: EntryId, field: number): number {
    return this.pageOf(id).numbers[offsetOf(id) / 4 + field]
  }

  private set(id: EntryId, field: number, value: number): void {
    this.pageOf(id).numbers[offsetOf(id) / 4 + field] = value
  }

  private pageOf(id: EntryId): Page {
    return this.pages[Math.floor(id / PAGE_BYTES)]
  }
}

const offsetOf = (id: EntryId): number => id % PAGE_BYTES

/** FNV-1a. Its low bits, which choose the slot, are weak until the high ones are folded in. */
function hashOf(parent: EntryId, name: ByteString): number {
  let hash = 0x811c9dc5 ^ parent
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193)
  return (hash ^ (hash >>> 15)) >>> 0
}
