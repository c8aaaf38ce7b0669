// The part of a file that tells its encoding: words with bytes beyond ASCII, from places all over it.
import {isAscii, isUtf8} from 'node:buffer'
import {type ByteSource} from '../model/ports.js'
import {ESC} from '../text/bytes.js'
import {chunksOf} from '../text/sources.js'
import {lastCharacterStart} from '../text/utf8.js'
import {PASSAGE_BYTES, passageAround} from './passages.js'

/** A large file is sampled in this many parts, each of which gives its share. A small one is read whole. */
const PARTS = 16
const SMALL_FILE_BYTES = PARTS * PASSAGE_BYTES
const SHARE_BYTES = PASSAGE_BYTES / 4

/** A passage that gives nothing counts for this much, so that the search of a part comes to an end. */
const EMPTY_PASSAGE_BYTES = PASSAGE_BYTES / 16

const CHUNK_BYTES = 256 * 1024

/** More adds nothing, since by then one reading leads by thousands of bits. */
const MAX_WORD_BYTES = 16 * 1024

/** A run of bytes that may be part of a character in any of the encodings. Only GB18030 has digits among them. */
const WORD = /(?:[\x80-\xff]\d?|[@-\x7e])+/g
const BEYOND_ASCII = /[\x80-\xff]/

/** The escapes that switch ISO-2022-JP to kanji or to kana. */
const SHIFTS = ['\x1b$B', '\x1b$@', '\x1b$(D', '\x1b(I']
const LONGEST_SHIFT = 4

/** Words are strings with a character for each byte. Each is there once, since repeating it proves nothing. */
export interface Sample {
  /** From lines that are valid UTF-8, and from the others. */
  readonly unicodeWords: ReadonlySet<string>
  readonly otherWords: ReadonlySet<string>
  /** The lines that have ISO-2022-JP's escapes. */
  readonly shiftedLines: string
  /** Whether all of the file is known to be valid UTF-8. */
  readonly isAllUtf8: boolean
}

export function takeSample(source: ByteSource): Sample {
  const sampler = new Sampler(source)
  const share = source.size > SMALL_FILE_BYTES ? SHARE_BYTES : Infinity
  const partBytes = Math.max(SMALL_FILE_BYTES, Math.ceil(source.size / PARTS))
  for (let offset = 0; offset < source.size; offset += partBytes) {
    sampler.gather(offset, partBytes, (taken) => taken >= share)
  }

  // A sample in UTF-8 says nothing of the rest, where one line may be in another encoding.
  const unicodeWords = sampler.unicode.words
  const otherWords = sampler.other.words
  const mayHideOther = otherWords.size === 0 && (unicodeWords.size > 0 || !sampler.sawAll)
  const fault = mayHideOther ? findNonUtf8(source) : undefined
  if (fault !== undefined) sampler.gather(fault, CHUNK_BYTES, () => otherWords.size > 0)

  const {shiftedLines} = sampler
  const isAllUtf8 = otherWords.size === 0 && fault === undefined && shiftedLines === ''
  return {unicodeWords, otherWords, shiftedLines, isAllUtf8}
}

/** The start of the first chunk that is not valid UTF-8, if there is one. */
export function findNonUtf8(source: ByteSource): number | undefined {
  // The last character of a chunk may be cut, so it is left to the next.
  const overlap = (bytes: Buffer): number => bytes.length - lastCharacterStart(bytes)
  for (const {bytes, offset, isLast} of chunksOf(source, {chunkBytes: CHUNK_BYTES, overlap})) {
    if (!isUtf8(isLast ? bytes : bytes.subarray(0, lastCharacterStart(bytes)))) return offset
  }
  return undefined
}

class WordList {
  readonly words = new Set<string>()
  private bytes = 0

  addFrom(line: string): void {
    for (const word of line.match(WORD) ?? []) {
      if (this.bytes >= MAX_WORD_BYTES || !BEYOND_ASCII.test(word) || this.words.has(word)) continue
      this.words.add(word)
      this.bytes += word.length
    }
  }
}

class Sampler {
  readonly unicode = new WordList()
  readonly other = new WordList()
  shiftedLines = ''
  /** Whether every byte beyond ASCII has been seen, in a whole line. */
  sawAll = true
  private readonly chunk: Buffer

  constructor(private readonly source: ByteSource) {
    this.chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, source.size))
  }

  /** Takes passages from one part of the file, however far apart they lie, until the bytes taken are enough. */
  gather(start: number, length: number, isEnough: (taken: number) => boolean): void {
    const end = Math.min(start + length, this.source.size)
    let offset = start
    let taken = 0
    while (offset < end && !isEnough(taken)) {
      const found = this.findTelling(offset, end)
      if (found === undefined) return
      const passage = passageAround(this.source, found)
      if (!passage.endsLine) this.sawAll = false
      taken += this.take(passage.text)
      offset = Math.max(passage.end, found + 1)
    }
    if (offset < end) this.sawAll = false
  }

  /** The next byte beyond ASCII, or shift. It is mostly near, so the reads start small and grow. */
  private findTelling(start: number, end: number): number | undefined {
    let offset = start
    let size = PASSAGE_BYTES
    while (offset < end) {
      const bytes = this.chunk.subarray(0, Math.min(size, this.source.size - offset))
      this.source.read(bytes, 0, bytes.length, offset)
      const places = tellingPlaces(bytes)
      if (places.length > 0) return offset + Math.min(...places)
      if (offset + bytes.length === this.source.size) break
      // A shift may lie across the edge.
      offset += bytes.length - (LONGEST_SHIFT - 1)
      size = Math.min(2 * size, CHUNK_BYTES)
    }
    return undefined
  }

  /** Returns how much of the passage was of use. */
  private take(passage: string): number {
    if (passage === '') return EMPTY_PASSAGE_BYTES
    let taken = 1
    for (const line of passage.split('\n')) {
      if (SHIFTS.some((shift) => line.includes(shift))) {
        if (this.shiftedLines.length < MAX_WORD_BYTES) this.shiftedLines += `${line}\n`
        taken += line.length
      } else if (BEYOND_ASCII.test(line)) {
        const list = isUtf8(Buffer.from(line, 'latin1')) ? this.unicode : this.other
        list.addFrom(line)
        taken += line.length
      }
    }
    return taken
  }
}

/** Where the first byte beyond ASCII is, and the first shift of each kind. */
function tellingPlaces(bytes: Buffer): number[] {
  const shifts = bytes.includes(ESC) ? SHIFTS.map((shift) => bytes.indexOf(shift)) : []
  const beyondAscii = isAscii(bytes) ? -1 : bytes.findIndex((byte) => byte >= 0x80)
  return [...shifts, beyondAscii].filter((at) => at >= 0)
}
