// The table that the kernel's `decodeByTable` reads. It is filled as characters are met, so a small file pays little.
import {type Workspace} from '../kernel/workspace.js'
import {codePointOf, type Encoding} from '../text/charset.js'
import {UTF8} from '../text/utf8.js'

/** One for each two bytes. A character of one byte has an entry for each byte that has followed it. */
const ENTRIES = 0x10000
const MAX_STORED_BYTES = 2

/** An entry has the character's UTF-8 in its low bytes, then their number, then its length in the file. */
const MAX_UTF8_BYTES = 3
const UTF8_LENGTH_SHIFT = 24
const STORED_LENGTH_SHIFT = 28

export class CharacterTable {
  readonly address: number
  private readonly entries: Int32Array
  private encoding: Encoding | undefined

  constructor(workspace: Workspace) {
    this.entries = workspace.reserveInts(ENTRIES)
    this.address = this.entries.byteOffset
  }

  /** Whether the table can serve this encoding, which it is then ready to. */
  prepareFor(encoding: Encoding): boolean {
    if (encoding === this.encoding) return true
    if (encoding === UTF8 || encoding.unitBytes || encoding.start || !readsAsciiAsItself(encoding)) return false
    this.entries.fill(0)
    this.encoding = encoding
    return true
  }

  /** `firstTwoBytes` are a big-endian number. A character that is too long for an entry is left out. */
  add(firstTwoBytes: number, storedLength: number, utf8: Buffer): void {
    if (storedLength > MAX_STORED_BYTES || utf8.length > MAX_UTF8_BYTES) return
    const lengths = (utf8.length << UTF8_LENGTH_SHIFT) | (storedLength << STORED_LENGTH_SHIFT)
    this.entries[firstTwoBytes] = utf8.readUIntLE(0, utf8.length) | lengths
  }
}

function readsAsciiAsItself(encoding: Encoding): boolean {
  const ascii = new Uint8Array(0x80).map((_, byte) => byte)
  return ascii.every((byte) => codePointOf(encoding.read(ascii, byte, byte + 1)) === byte)
}
