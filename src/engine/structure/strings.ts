// Each distinct name and value of two files, stored once and known by a number. Equal numbers mean equal bytes.
import {Trouble} from '../model/trouble.js'
import {writeUtf8} from '../text/utf8.js'
import {mix, withRoomFor} from './ints.js'

/** The number of the empty string. */
export const EMPTY = 0

/** An offset must fit in 31 bits. */
const MAX_BYTES = 2 ** 31 - 1

const FIRST_SLOTS = 256
const GOLDEN_RATIO = 0x9e3779b1

/** A lone surrogate comes from `\ud800` in JSON, or stands for a damaged byte. It is stored as UTF-8 would store it. */
const LONE_SURROGATE = /\p{Cs}/u
const STORED_SURROGATE = /(\xed[\xa0-\xbf][\x80-\xbf])/

/** As `Buffer.toString`, which would give U+FFFD for each lone surrogate, and so make different texts equal. */
export function decodeUtf8(bytes: Buffer, start: number, end: number): string {
  const text = bytes.toString('utf8', start, end)
  if (!text.includes('\ufffd')) return text
  const parts = bytes.toString('latin1', start, end).split(STORED_SURROGATE)
  return parts
    .map((part, index) => (index % 2 === 0 ? Buffer.from(part, 'latin1').toString() : surrogateOf(part)))
    .join('')
}

function surrogateOf(stored: string): string {
  return String.fromCharCode(0xd000 | ((stored.charCodeAt(1) & 0x3f) << 6) | (stored.charCodeAt(2) & 0x3f))
}

function writeWithSurrogates(text: string, target: Buffer): void {
  let end = 0
  for (const character of text) end = writeUtf8(character.codePointAt(0) ?? 0, target, end)
}

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length)

// Most of the time of reading a file goes into the next three functions, so they take four bytes at a time.

function hashOf(source: DataView, start: number, end: number): number {
  let hash = Math.imul(end - start, GOLDEN_RATIO)
  let at = start
  for (; at + 4 <= end; at += 4) {
    hash = Math.imul(hash ^ source.getInt32(at, true), GOLDEN_RATIO)
    hash ^= hash >>> 15
  }
  let rest = 0
  for (; at < end; at++) rest = (rest << 8) | source.getUint8(at)
  return mix(hash, rest)
}

function areEqual(first: DataView, from: number, second: DataView, start: number, length: number): boolean {
  let at = 0
  for (; at + 4 <= length; at += 4) {
    if (first.getInt32(from + at, true) !== second.getInt32(start + at, true)) return false
  }
  for (; at < length; at++) if (first.getUint8(from + at) !== second.getUint8(start + at)) return false
  return true
}

function copy(source: DataView, start: number, target: DataView, to: number, length: number): void {
  let at = 0
  for (; at + 4 <= length; at += 4) target.setInt32(to + at, source.getInt32(start + at, true), true)
  for (; at < length; at++) target.setUint8(to + at, source.getUint8(start + at))
}

export class Strings {
  count = 1
  private bytes = Buffer.alloc(1024)
  private view = viewOf(this.bytes)
  /** String `id` is the bytes from `offsets[id]` to `offsets[id + 1]`. */
  private offsets: Int32Array = new Int32Array(FIRST_SLOTS)
  /** Open addressing, at most half full. A slot is a hash and an id, or zeros. */
  private slots = new Int32Array(2 * FIRST_SLOTS)
  /** Room for a text in UTF-8. */
  private encoded = Buffer.alloc(1024)
  private encodedView = viewOf(this.encoded)

  /** The id of the string that these bytes of UTF-8 spell. */
  ofBytes(source: DataView, start: number, end: number): number {
    if (start === end) return EMPTY
    const hash = hashOf(source, start, end)
    const {slots} = this
    const mask = slots.length - 2
    let slot = hash & mask
    for (; slots[slot + 1] !== EMPTY; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && this.spells(slots[slot + 1], source, start, end)) return slots[slot + 1]
    }
    const id = this.append(source, start, end)
    slots[slot] = hash
    slots[slot + 1] = id
    if (4 * this.count > slots.length) this.growSlots()
    return id
  }

  ofText(text: string): number {
    // The count is exact for a lone surrogate too, since U+FFFD has as many bytes.
    const length = Buffer.byteLength(text)
    if (length > this.encoded.length) {
      this.encoded = Buffer.alloc(2 * length)
      this.encodedView = viewOf(this.encoded)
    }
    if (LONE_SURROGATE.test(text)) writeWithSurrogates(text, this.encoded)
    else this.encoded.write(text)
    return this.ofBytes(this.encodedView, 0, length)
  }

  textOf(id: number): string {
    return decodeUtf8(this.bytes, this.offsets[id], this.offsets[id + 1])
  }

  bytesOf(id: number): Buffer {
    return this.bytes.subarray(this.offsets[id], this.offsets[id + 1])
  }

  /** Makes a function of texts into one of ids that is worked out once for each. It may not give a negative number. */
  memoize(compute: (text: string) => number): (id: number) => number {
    let known: Int32Array = new Int32Array(0)
    return (id) => {
      known = withRoomFor(known, id)
      known[id] ||= compute(this.textOf(id)) + 1
      return known[id] - 1
    }
  }

  private spells(id: number, source: DataView, start: number, end: number): boolean {
    const from = this.offsets[id]
    return this.offsets[id + 1] - from === end - start && areEqual(this.view, from, source, start, end - start)
  }

  private append(source: DataView, start: number, end: number): number {
    const id = this.count
    this.count++
    const from = this.offsets[id]
    const to = from + end - start
    if (to > this.bytes.length) this.growBytes(to)
    copy(source, start, this.view, from, end - start)
    this.offsets = withRoomFor(this.offsets, id + 1)
    this.offsets[id + 1] = to
    return id
  }

  private growBytes(least: number): void {
    if (least > MAX_BYTES) throw new Trouble({kind: 'memory'})
    const bytes = Buffer.alloc(Math.min(2 * least, MAX_BYTES))
    bytes.set(this.bytes)
    this.bytes = bytes
    this.view = viewOf(bytes)
  }

  private growSlots(): void {
    const old = this.slots
    const slots = new Int32Array(2 * old.length)
    const mask = slots.length - 2
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === EMPTY) continue
      let slot = old[from] & mask
      while (slots[slot + 1] !== EMPTY) slot = (slot + 2) & mask
      slots[slot] = old[from]
      slots[slot + 1] = old[from + 1]
    }
    this.slots = slots
  }
}
