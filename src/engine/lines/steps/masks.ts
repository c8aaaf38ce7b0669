import {CR} from '../../text/bytes.js'
import {DecodedLines} from '../../text/decoded-lines.js'
import {UTF8_BOM} from '../../text/utf8.js'
import {type Block, type KeyStep} from '../equivalence.js'
import {type LinePattern} from '../pattern.js'

/**
 * `--mask`. Patterns see decoded text, but what is kept are the original bytes, so two byte sequences that decode
 * alike still differ. Every pattern sees the whole line, without its LF or CRLF, and without the file's BOM.
 */
export function maskStep(patterns: readonly LinePattern[]): KeyStep {
  const masker = new Masker(patterns)
  return {rewrite: (block) => masker.rewrite(block), usesPatterns: true}
}

class Masker {
  private readonly decoded = new DecodedLines()
  private bytes: Uint8Array = new Uint8Array(0)
  /** The bytes before `passed` are settled, and those of them that stay have been moved to before `kept`. */
  private passed = 0
  private kept = 0
  private lineStart = 0
  /** With several patterns, whose matches may overlap: a flag for each character of the line that one matched. */
  private flags = new Uint8Array(0)

  constructor(private readonly patterns: readonly LinePattern[]) {}

  rewrite(block: Block): void {
    const {bytes, path} = block
    const bom = block.startsFile && UTF8_BOM.every((byte, at) => bytes[at] === byte) ? UTF8_BOM.length : 0
    this.bytes = bytes.subarray(bom)
    this.passed = this.kept = 0

    const lines = this.decoded.decode(this.bytes, block.charset)
    for (let start = 0; start < lines.length;) {
      const feed = lines.indexOf('\n', start)
      const end = feed < 0 ? lines.length : feed
      const line = lines.slice(start, feed > start && lines.charCodeAt(feed - 1) === CR ? end - 1 : end)
      this.lineStart = start
      if (this.patterns.length === 1) this.patterns[0].forEachMatch(line, path, this.drop)
      else this.dropUnion(line, path)
      start = end + 1
    }

    block.doubtful ||= this.decoded.faulty && this.kept < this.passed
    bytes.copyWithin(bom + this.kept, bom + this.passed)
    block.bytes = bytes.subarray(0, bytes.length - (this.passed - this.kept))
  }

  /** Leaves out a part of the line that lies after all parts left out so far. */
  private readonly drop = (start: number, end: number): void => {
    const from = this.decoded.byteIndex(this.lineStart + start)
    this.bytes.copyWithin(this.kept, this.passed, from)
    this.kept += from - this.passed
    this.passed = this.decoded.byteIndex(this.lineStart + end)
  }

  private readonly flag = (start: number, end: number): void => {
    for (const {flags} = this; start < end; start++) flags[start] = 1
  }

  private dropUnion(line: string, path: string): void {
    if (this.flags.length <= line.length) this.flags = new Uint8Array(line.length + 1)
    for (const pattern of this.patterns) pattern.forEachMatch(line, path, this.flag)
    for (let at = 0, {flags} = this; at < line.length; at++) {
      const start = at
      while (flags[at]) flags[at++] = 0
      if (at > start) this.drop(start, at)
    }
  }
}
