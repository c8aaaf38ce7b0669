// The search for a short edit script, between lines or between words. It runs in a kernel of its own.
import {isAscii} from 'node:buffer'
import {type Workspace} from '../kernel/workspace.js'
import {type Both} from '../model/both.js'
import {type KernelMemory} from '../model/ports.js'
import {type Character, character, type Charset, lengthOf} from '../text/charset.js'
import {UTF8} from '../text/utf8.js'

/** Each `open` function forgets all that came before it. Any call may grow the memory. */
interface SearchKernel {
  readonly memory: KernelMemory
  tune(exactEdits: number, sparePairs: number, beamRadius: number, tileCells: number): void

  /** Returns room for the 64-bit hashes of one batch of lines. */
  openLines(count: number, batchLines: number): number
  /** Takes a batch from there: the first side's lines, and then the second's. */
  addLines(count: number): void
  /** Returns the length of a `Script`, followed by it. */
  findScript(beforeCount: number, minimal: boolean): number

  /** Returns room for two stretches, one after the other. */
  openWords(length: number): number
  /** For text that is not UTF-8: returns room for a `Character` at the index of each byte beyond ASCII that starts one. */
  openCharacters(length: number): number
  /** Returns four integers: how much of each side it compared, and where each side's edges are, after their number. */
  findWordEdges(firstLength: number, length: number, byLine: boolean): number
}

/** Three numbers for each step: lines in common, then removed, then added. Only the last step may change nothing. */
export type Script = Int32Array

export const STEP_LENGTH = 3

/** The most lines that one call of `add` takes. */
export const BATCH_LINES = 4096

/** A stretch up to `endOffset`, and the offsets at which its changed words start and end, in turn. */
export interface Marked {
  readonly endOffset: number
  readonly edges: readonly number[]
}

/** Bytes of a text, and where in it they start. */
export interface Passage {
  readonly bytes: Uint8Array
  readonly charset: Charset
  readonly startOffset: number
}

const BAD_BYTE: Character = character(0, 1)

/** One search at a time: none may start between `open` and `findScript`. */
export class Searcher {
  private readonly kernel: SearchKernel
  private bytes = new Uint8Array(0)
  private ints = new Int32Array(0)
  private inbox = 0

  constructor({loader, onSteps, tuning}: Workspace) {
    this.kernel = loader.load<SearchKernel>('search', onSteps)
    this.kernel.tune(tuning.exactEdits, tuning.sparePairs, tuning.beamRadius, tuning.tileCells)
  }

  /** Starts on this many lines, both sides together. */
  open(count: number): void {
    this.inbox = this.kernel.openLines(count, BATCH_LINES) >>> 2
  }

  /** Takes the hashes of the next lines, each a low half and then a high half. */
  add(hashes: Int32Array, count: number): void {
    this.views().ints.set(hashes.subarray(0, 2 * count), this.inbox)
    this.kernel.addLines(count)
  }

  /** Lines with the same hash are taken as equal. The result depends on the input alone, never on a clock. */
  findScript(beforeCount: number, minimal: boolean): Script {
    const at = this.kernel.findScript(beforeCount, minimal) >>> 2
    const {ints} = this.views()
    return ints.slice(at + 1, at + 1 + ints[at])
  }

  /** Compares the words of two stretches: as wholes, or line against line for as long as both have a whole one. */
  findWordEdges({before, after}: Both<Passage>, byLine: boolean): Both<Marked> {
    const {kernel} = this
    const beforeLength = before.bytes.length
    const length = beforeLength + after.bytes.length
    const address = kernel.openWords(length)
    const {bytes} = this.views()
    bytes.set(before.bytes, address)
    bytes.set(after.bytes, address + beforeLength)
    if (needsReading(before) || needsReading(after)) {
      const first = kernel.openCharacters(length) >> 2
      readCharacters(before, this.views().ints, first)
      readCharacters(after, this.views().ints, first + beforeLength)
    }

    const at = kernel.findWordEdges(beforeLength, length, byLine) >> 2
    const {ints} = this.views()
    const beforeEdges = listAt(ints, ints[at + 2] >> 2, before.startOffset)
    const afterEdges = listAt(ints, ints[at + 3] >> 2, after.startOffset - beforeLength)
    return {
      before: {endOffset: before.startOffset + ints[at], edges: beforeEdges},
      after: {endOffset: after.startOffset + ints[at + 1], edges: afterEdges},
    }
  }

  /** Views of the kernel's memory, which hold until it next grows. */
  private views(): {bytes: Uint8Array; ints: Int32Array} {
    const {buffer} = this.kernel.memory
    if (this.bytes.length !== buffer.byteLength) {
      this.bytes = new Uint8Array(buffer)
      this.ints = new Int32Array(buffer)
    }
    return {bytes: this.bytes, ints: this.ints}
  }
}

/** The kernel reads only UTF-8 by itself. */
const needsReading = ({bytes, charset}: Passage): boolean => !isAscii(bytes) && !charset.name.startsWith(UTF8.name)

function readCharacters({bytes, charset}: Passage, to: Int32Array, first: number): void {
  for (let at = 0; at < bytes.length;) {
    const found = bytes[at] < 0x80 ? character(bytes[at], 1) : charset.read(bytes, at, bytes.length)
    const stored = found < 0 ? BAD_BYTE : found
    to[first + at] = stored
    at += lengthOf(stored)
  }
}

function listAt(ints: Int32Array, at: number, origin: number): number[] {
  const list: number[] = []
  for (let index = 1; index <= ints[at]; index++) list.push(origin + ints[at + index])
  return list
}

const searchers = new WeakMap<Workspace, Searcher>()

/** The run's searcher. Its kernel is loaded at the first call. */
export function searcherOf(workspace: Workspace): Searcher {
  const searcher = searchers.get(workspace) ?? new Searcher(workspace)
  searchers.set(workspace, searcher)
  return searcher
}
