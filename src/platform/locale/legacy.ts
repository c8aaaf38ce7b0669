import {
  type Character,
  character,
  type Charset,
  codePointOf,
  INVALID,
  lengthOf,
  TRUNCATED,
} from '../../engine/text/charset.js'
import {iconv} from '../libraries.js'

/** CESU-8 has the longest characters. */
const LONGEST_CHARACTER_BYTES = 6

const UNKNOWN = 0

/** Halves of a character, which CESU-8 gives one at a time. */
const FIRST_SURROGATE = /^[\ud800-\udbff]$/
const SECOND_SURROGATE = /^[\udc00-\udfff]$/

/**
 * A stateless encoding from iconv-lite, made strict. iconv-lite turns bad bytes into U+FFFD and gives look-alikes for
 * characters that it lacks, so it is asked about one character at a time, and each answer is checked and kept.
 */
export class LegacyCharset implements Charset {
  /** By their bytes as a big-endian number: what one byte reads as, what two do, and what more do. */
  private readonly singles = new Int32Array(0x100)
  private readonly pairs = new Int32Array(0x10000)
  private readonly longer = new Map<number, Character>()
  private readonly encoded = new Map<number, Uint8Array | undefined>()
  private leads: {table: Uint8Array | undefined} | undefined

  constructor(
    readonly name: string,
    /** iconv-lite's name for it. */
    private readonly table = name,
  ) {}

  read(bytes: Uint8Array, at: number, end: number): Character {
    let key = bytes[at]
    if (this.singles[key] === UNKNOWN) this.singles[key] = this.decodeOne(Buffer.of(key))
    let found = this.singles[key]
    for (let length = 2; found === TRUNCATED && at + length <= end; length++) {
      if (length > LONGEST_CHARACTER_BYTES) return INVALID
      key = key * 256 + bytes[at + length - 1]
      found = length === 2 ? this.pairs[key] : (this.longer.get(key) ?? UNKNOWN)
      if (found === UNKNOWN) found = this.learn(key, Buffer.from(bytes.subarray(at, at + length)))
    }
    return found
  }

  encode(codePoint: number): Uint8Array | undefined {
    if (!this.encoded.has(codePoint)) {
      const bytes = this.encodeOne(codePoint)
      const readsBack = bytes.length > 0 && this.read(bytes, 0, bytes.length) === character(codePoint, bytes.length)
      this.encoded.set(codePoint, readsBack ? bytes : undefined)
    }
    return this.encoded.get(codePoint)
  }

  /** On the terminals of a double-byte encoding, every character of more than one byte is wide but half-width kana. */
  isDoubleWidth(found: Character): boolean {
    return lengthOf(found) > 1 && !(codePointOf(found) >= 0xff61 && codePointOf(found) <= 0xff9f)
  }

  leadBytes(): Uint8Array | undefined {
    this.leads ??= {table: this.findLeadBytes()}
    return this.leads.table
  }

  /** What `bytes` are, given that no shorter part of them is a character. */
  protected decodeOne(bytes: Buffer): Character {
    const text = iconv().getDecoder(this.table, {stripBOM: false}).write(bytes)
    if (text === '' || FIRST_SURROGATE.test(text)) return TRUNCATED
    if ([...text].length > 1 || SECOND_SURROGATE.test(text)) return INVALID
    const codePoint = text.codePointAt(0) ?? 0
    // U+FFFD mostly stands for bad bytes, but GB18030 also has a code for it.
    const isStandIn = codePoint === 0xfffd && (bytes.length === 1 || !bytes.equals(this.encodeOne(codePoint)))
    return isStandIn ? INVALID : character(codePoint, bytes.length)
  }

  protected encodeOne(codePoint: number): Buffer {
    return iconv().encode(String.fromCodePoint(codePoint), this.table)
  }

  /** Decodes bytes that have not been met, and keeps the answer. Bad longer ones are too many to keep. */
  private learn(key: number, bytes: Buffer): Character {
    const found = this.decodeOne(bytes)
    if (bytes.length === 2) this.pairs[key] = found
    else if (found !== INVALID) this.longer.set(key, found)
    return found
  }

  private findLeadBytes(): Uint8Array | undefined {
    const isLead = (byte: number): boolean => this.read(Uint8Array.of(byte), 0, 1) === TRUNCATED
    const takesLetter = (byte: number): boolean => this.read(Uint8Array.of(byte, 'A'.charCodeAt(0)), 0, 2) >= 0
    const table = new Uint8Array(256).map((_, byte) => Number(isLead(byte)))
    return table.some((flag, byte) => flag && takesLetter(byte)) ? table : undefined
  }
}
