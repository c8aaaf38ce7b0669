// The lines of a baseline or a list, however it was saved or sent: with LF or CRLF, with a BOM, or in UTF-16.
import {type ByteSource} from '../model/ports.js'
import {type Fault, Trouble} from '../model/trouble.js'
import {chunksOf, readBytes, sourceFrom} from '../text/sources.js'
import {type ByteString, toByteString} from './recorded.js'

/** Room for the longest path of any system and a link's target, with every byte escaped. */
const LONGEST_LINE = 512 * 1024

/** Small enough for V8 to free a chunk's text in its quick collections. */
const CHUNK_BYTES = 32 * 1024

/** How a file may start, and how many of those bytes are a BOM. Its first character is always ASCII. */
const STARTS = [
  {pattern: /^\xef\xbb\xbf/, encoding: 'utf-8', bomBytes: 3},
  {pattern: /^\xff\xfe/, encoding: 'utf-16le', bomBytes: 2},
  {pattern: /^\xfe\xff/, encoding: 'utf-16be', bomBytes: 2},
  {pattern: /^[^\0]\0/, encoding: 'utf-16le', bomBytes: 0},
  {pattern: /^\0[^\0]/, encoding: 'utf-16be', bomBytes: 0},
] as const

type Unicode = (typeof STARTS)[number]['encoding']

/** What a transfer as text or an editor may add at the end: empty lines, and Ctrl-Z. */
const TRAILER = ['', '\r', '\x1a']

export class LineReader {
  /** That of the line that was read last, from 1. */
  number = 0
  /** The encoding, if the file's start shows it. Lines are then in UTF-8. */
  readonly unicode: Unicode | undefined
  private readonly chunks: Iterator<ByteString, undefined>
  private lines: ByteString[] = []
  private index = 0
  /** What follows the last LF so far. */
  private rest = ''

  constructor(
    readonly path: string,
    source: ByteSource,
  ) {
    const firstBytes = toByteString(readBytes(source, 0, Math.min(source.size, 3)))
    const start = STARTS.find(({pattern}) => pattern.test(firstBytes))
    this.unicode = start?.encoding
    this.chunks = textOf(sourceFrom(source, start?.bomBytes ?? 0), this.unicode)
  }

  /** The next line without its LF, but with any CR. Throws if the file ends within a line. */
  next(): ByteString | undefined {
    const line = this.index < this.lines.length ? this.lines[this.index] : this.peek()
    if (line === undefined) return undefined
    this.index++
    this.number++
    return line
  }

  peek(): ByteString | undefined {
    while (this.index === this.lines.length) {
      const {value: chunk} = this.chunks.next()
      if (chunk === undefined && TRAILER.includes(this.rest)) return undefined
      if (chunk === undefined) throw this.trouble({kind: 'cut baseline', line: this.number + 1})
      if (this.rest.length > LONGEST_LINE) throw this.trouble({kind: 'bad list line', line: this.number + 1})

      this.lines = (this.rest + chunk).split('\n')
      this.rest = this.lines.pop() ?? ''
      this.index = 0
    }
    return this.lines[this.index]
  }

  trouble(fault: Fault): Trouble {
    return new Trouble(fault, this.path)
  }
}

export const withoutCr = (line: ByteString): ByteString => (line.endsWith('\r') ? line.slice(0, -1) : line)

export const isBlank = (line: ByteString): boolean => TRAILER.includes(line)

function* textOf(source: ByteSource, unicode: Unicode | undefined): Generator<ByteString, undefined> {
  const isWide = unicode === 'utf-16le' || unicode === 'utf-16be'
  const decoder = isWide ? new TextDecoder(unicode) : undefined
  for (const {bytes, isLast} of chunksOf(source, {chunkBytes: CHUNK_BYTES})) {
    yield toByteString(decoder ? Buffer.from(decoder.decode(bytes, {stream: !isLast})) : bytes)
  }
}
