// The part of a file that tells its encoding: words with bytes beyond ASCII, from places all over it.
import {isAscii, isUtf8} from 'node:buffer'
import {type ByteSource} from '../model/ports.js'
import {asBuffer, LF} from '../text/bytes.js'
import {readBytes} from '../text/sources.js'

const PLACES = 16
const PASSAGE_BYTES = 4096
const CHUNK_BYTES = 256 * 1024

/** More adds nothing, since by then one reading leads by thousands of bits. */
const MAX_WORD_BYTES = 16 * 1024

/** A run of bytes that may be part of a character in any of the encodings. Only GB18030 has digits among them. */
const WORD = /(?:[\x80-\xff]\d?|[@-\x7e])+/g
const BEYOND_ASCII = /[\x80-\xff]/

/** The escapes that switch ISO-2022-JP to kanji or to kana. */
const SHIFTS = ['\x1b$B', '\x1b$@', '\x1b$(D', '\x1b(I']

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
  const stride = Math.max(PLACES * PASSAGE_BYTES, Math.ceil(source.size / PLACES))
  for (let offset = 0; offset < source.size; offset += stride)
    sampler.gather(offset, Math.min(offset + stride, source.size))

  // A sample in UTF-8 says nothing of the rest, where one line may be in another encoding.
  const {unicodeWords, otherWords} = sampler
  const fault = otherWords.size === 0 && (unicodeWords.size > 0 || !sampler.sawAll) ? findNonUtf8(source) : undefined
  if (fault !== undefined) sampler.gather(fault, Math.min(fault + CHUNK_BYTES, source.size), true)
  const {shiftedLines} = sampler
  return {
    unicodeWords,
    otherWords,
    shiftedLines,
    isAllUtf8: otherWords.size === 0 && fault === undefined && !shiftedLines,
  }
}

class Sampler {
  readonly unicodeWords = new Set<string>()
  readonly otherWords = new Set<string>()
  shiftedLines = ''
  sawAll = true
  private readonly chunk: Buffer
  private readonly room = {unicode: MAX_WORD_BYTES, other: MAX_WORD_BYTES}

  constructor(private readonly source: ByteSource) {
    this.chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, source.size))
  }

  /** Takes passages from one part of the file, however far apart they lie, until it has this part's share. */
  gather(offset: number, endOffset: number, untilOther = false): void {
    const share = this.source.size > PLACES * PASSAGE_BYTES ? PASSAGE_BYTES / 4 : Infinity
    for (let taken = 0; offset < endOffset && (untilOther ? this.otherWords.size === 0 : taken < share);) {
      const found = this.findForeign(offset, endOffset)
      if (found === undefined) return
      const {text, end} = this.passageAround(found)
      taken += this.take(text)
      offset = Math.max(end, found + 1)
    }
    this.sawAll &&= offset >= endOffset
  }

  private findForeign(offset: number, endOffset: number): number | undefined {
    for (let size = PASSAGE_BYTES; offset < endOffset; size = Math.min(2 * size, CHUNK_BYTES)) {
      const bytes = this.chunk.subarray(0, Math.min(size, this.source.size - offset))
      this.source.read(bytes, 0, bytes.length, offset)
      const places = bytes.includes(0x1b) ? SHIFTS.map((shift) => bytes.indexOf(shift)).filter((at) => at >= 0) : []
      if (!isAscii(bytes)) places.push(bytes.findIndex((byte) => byte >= 0x80))
      if (places.length > 0) return offset + Math.min(...places)
      // An escape may lie across the edge.
      offset += offset + bytes.length < this.source.size ? bytes.length - 3 : bytes.length
    }
    return undefined
  }

  /** Whole lines if they are short; else whole words, or failing that whatever whole characters can be told. */
  private passageAround(offset: number): {text: string; end: number} {
    const from = Math.max(0, offset - PASSAGE_BYTES / 4)
    const bytes = asBuffer(readBytes(this.source, from, PASSAGE_BYTES))
    const at = offset - from
    const isLow = (byte: number): boolean => byte < 0x30
    const lineStart = bytes.lastIndexOf(LF, at) + 1
    const start =
      lineStart > 0 || from === 0
        ? lineStart
        : bytes.subarray(0, at).findLastIndex(isLow) + 1 || (bytes[at - 1] < 0x80 && bytes[at - 2] < 0x80 ? at : -1)
    const reachesEnd = from + bytes.length === this.source.size
    const end = reachesEnd
      ? bytes.length
      : ([bytes.lastIndexOf(LF), bytes.findLastIndex(isLow)].find((last) => last > at) ?? -1)
    this.sawAll &&= reachesEnd || bytes[end] === LF
    if (start < 0) return {text: '', end: from + bytes.length}
    if (end >= 0) return {text: bytes.toString('latin1', start, end), end: from + end}

    // One endless word. If it is UTF-8, it must not seem otherwise for being cut.
    const cut = [0, 1, 2, 3].map((less) => bytes.length - less).find((each) => isUtf8(bytes.subarray(start, each)))
    return {text: bytes.toString('latin1', start, cut), end: from + bytes.length}
  }

  /** Returns how much of the passage was of use. */
  private take(passage: string): number {
    let taken = 1
    for (const line of passage.split('\n')) {
      if (line.includes('\x1b') && SHIFTS.some((shift) => line.includes(shift))) {
        if (this.shiftedLines.length < MAX_WORD_BYTES) this.shiftedLines += `${line}\n`
        taken += line.length
      } else if (BEYOND_ASCII.test(line)) {
        const kind = isUtf8(Buffer.from(line, 'latin1')) ? 'unicode' : 'other'
        for (const word of line.match(WORD) ?? []) if (BEYOND_ASCII.test(word)) this.keep(kind, word)
        taken += line.length
      }
    }
    return passage === '' ? PASSAGE_BYTES / 16 : taken
  }

  private keep(kind: 'other' | 'unicode', word: string): void {
    const words = kind === 'unicode' ? this.unicodeWords : this.otherWords
    if (this.room[kind] <= 0 || words.has(word)) return
    words.add(word)
    this.room[kind] -= word.length
  }
}

/** The start of the first chunk that is not valid UTF-8, if there is one. */
export function findNonUtf8(source: ByteSource): number | undefined {
  const chunk = new Uint8Array(Math.min(CHUNK_BYTES, source.size))
  for (let offset = 0; offset < source.size;) {
    let end = Math.min(chunk.length, source.size - offset)
    source.read(chunk, 0, end, offset)
    // The last character may be cut, so it opens the next chunk.
    if (offset + end < source.size)
      do end--
      while (end > chunk.length - 4 && (chunk[end] & 0xc0) === 0x80)
    if (!isUtf8(chunk.subarray(0, end))) return offset
    offset += end
  }
  return undefined
}
