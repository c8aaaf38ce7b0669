import {type Kernel} from '../../kernel/kernel.js'
import {type Workspace} from '../../kernel/workspace.js'
import {DecodedLines} from '../../text/decoded-lines.js'
import {UTF8_BOM} from '../../text/utf8.js'
import {type KeyStep, REWRITE_BYTES, type WholeLines} from '../equivalence.js'
import {type LinePattern} from '../pattern.js'
import {Spans} from '../spans.js'

/**
 * `--mask`. Patterns see decoded text, but what is kept are the original bytes, so two byte sequences that decode
 * alike still differ. Every pattern sees the whole line, without its LF or CRLF, and without the file's BOM.
 */
export function maskStep(patterns: readonly LinePattern[], workspace: Workspace): KeyStep {
  const masker = new Masker(patterns, workspace)
  return {rewrite: (lines) => masker.rewrite(lines), usesPatterns: true}
}

class Masker {
  private readonly kernel: Kernel
  private readonly decoded = new DecodedLines()
  /** What all patterns so far have matched, what the last one has, and room for the union of those. */
  private masked = new Spans()
  private readonly found = new Spans()
  private spare = new Spans()
  private readonly edgesForKernel: Int32Array

  constructor(
    private readonly patterns: readonly LinePattern[],
    workspace: Workspace,
  ) {
    this.kernel = workspace.kernel
    this.edgesForKernel = workspace.reserveInts(REWRITE_BYTES + 1)
  }

  rewrite(lines: WholeLines): void {
    const hasBom = lines.startsFile && UTF8_BOM.every((byte, at) => lines.bytes[at] === byte)
    const bomLength = hasBom ? UTF8_BOM.length : 0
    const bytes = hasBom ? lines.bytes.subarray(bomLength) : lines.bytes
    const spans = this.match(this.decoded.decode(bytes, lines.charset), lines.path)
    if (spans.length === 0) return

    const edges = spans.edges.subarray(0, spans.length)
    this.decoded.toByteIndexes(edges)
    const isInKernel = bytes.buffer === this.kernel.memory.buffer
    const kept = isInKernel ? this.cutInKernel(bytes, edges) : cut(bytes, edges)
    lines.doubtful ||= this.decoded.faulty
    lines.bytes = lines.bytes.subarray(0, bomLength + kept)
  }

  private match(lines: string, path: string): Spans {
    const {found, patterns} = this
    patterns[0].findMatches(lines, path, this.masked)
    for (let index = 1; index < patterns.length; index++) {
      const {masked, spare} = this
      patterns[index].findMatches(lines, path, found)
      spare.unite(masked, found)
      this.masked = spare
      this.spare = masked
    }
    return this.masked
  }

  /** As `cut`, without a call into the runtime for each match. */
  private cutInKernel(bytes: Uint8Array, edges: Int32Array): number {
    const start = bytes.byteOffset
    this.edgesForKernel.set(edges)
    return this.kernel.dropSpans(start, start + bytes.length, this.edgesForKernel.byteOffset, edges.length) - start
  }
}

/** Removes the spans in place, and returns the number of bytes that are left. */
function cut(bytes: Uint8Array, edges: Int32Array): number {
  let kept = edges[0]
  for (let at = 1; at < edges.length; at += 2) {
    const next = at + 1 < edges.length ? edges[at + 1] : bytes.length
    bytes.copyWithin(kept, edges[at], next)
    kept += next - edges[at]
  }
  return kept
}
