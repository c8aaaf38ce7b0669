import {type Workspace} from '../../kernel/workspace.js'
import {DecodedLines} from '../../text/decoded-lines.js'
import {UTF8_BOM} from '../../text/utf8.js'
import {BLOCK_BYTES, type Block, type KeyStep} from '../equivalence.js'
import {type LinePattern} from '../pattern.js'
import {Spans} from '../spans.js'

/**
 * `--mask`. Patterns see decoded text, but what is kept are the original bytes, so two byte sequences that decode
 * alike still differ. Every pattern sees the whole line, without its LF or CRLF, and without the file's BOM.
 */
export function maskStep(patterns: readonly LinePattern[], workspace: Workspace): KeyStep {
  const masker = new Masker(patterns, workspace)
  return {rewrite: (block) => masker.rewrite(block), usesPatterns: true}
}

class Masker {
  private readonly decoded = new DecodedLines()
  private masked = new Spans()
  private spare = new Spans()
  private readonly found = new Spans()
  private readonly input: number
  private readonly output: number
  private readonly edges: Int32Array

  constructor(
    private readonly patterns: readonly LinePattern[],
    private readonly workspace: Workspace,
  ) {
    this.input = workspace.reserve(BLOCK_BYTES)
    this.output = workspace.reserve(BLOCK_BYTES)
    this.edges = workspace.reserveInts(BLOCK_BYTES + 1)
  }

  rewrite(block: Block): void {
    const bom = block.startsFile && UTF8_BOM.every((byte, at) => block.bytes[at] === byte) ? UTF8_BOM.length : 0
    const bytes = block.bytes.subarray(bom)
    const {edges, length} = this.match(this.decoded.decode(bytes, block.charset), block.path)
    if (length === 0) return

    const inBytes = edges.subarray(0, length)
    this.decoded.toByteIndexes(inBytes)
    const kept = bytes.length <= BLOCK_BYTES ? this.cutInKernel(bytes, inBytes) : cutInPlace(bytes, inBytes)
    block.doubtful ||= this.decoded.faulty
    block.bytes = block.bytes.subarray(0, bom + kept)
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

  /** As `cutInPlace`, without a call into the runtime for each match. */
  private cutInKernel(bytes: Uint8Array, edges: Int32Array): number {
    const {input, output} = this
    const {kernel} = this.workspace
    kernel.memory.set(bytes, input)
    this.edges.set(edges)
    const end = kernel.copyWithoutSpans(input, input + bytes.length, output, this.edges.byteOffset, edges.length)
    bytes.set(kernel.memory.subarray(output, end))
    return end - output
  }
}

/** Removes the spans, and returns the number of bytes that are left. */
function cutInPlace(bytes: Uint8Array, edges: Int32Array): number {
  let kept = edges[0]
  for (let at = 1; at < edges.length; at += 2) {
    const next = at + 1 < edges.length ? edges[at + 1] : bytes.length
    bytes.copyWithin(kept, edges[at], next)
    kept += next - edges[at]
  }
  return kept
}
