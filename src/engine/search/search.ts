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
    this.look().ints.set(hashes.subarray(0, 2 * count), this.inbox)
    this.kernel.addLines(count)
  }

  /** Lines with the same hash are taken as equal. The result depends on the input alone, never on a clock. */
  findScript(beforeCount: number, minimal: boolean): Script {
    const at = this.kernel.findScript(beforeCount, minimal) >>> 2
    const {ints} = this.look()
    return ints.slice(at + 1, at + 1 + ints[at])
  }

  /** Compares the words of two stretches: as wholes, or line against line for as long as both have a whole one. */
  findWordEdges(
    {before, after}: Both<Uint8Array>,
    charsets: Both<Charset>,
    origins: Both<number>,
    byLine: boolean,
  ): Both<Marked> {
    const {kernel} = this
    const length = before.length + after.length
    const text = kernel.openWords(length)
    const {bytes} = this.look()
    bytes.set(before, text)
    bytes.set(after, text + before.length)
    if (needsReading(before, charsets.before) || needsReading(after, charsets.after)) {
      const characters = kernel.openCharacters(length) >> 2
      readCharacters(before, charsets.before, this.look().ints, characters)
      readCharacters(after, charsets.after, this.ints, characters + before.length)
    }

    const at = kernel.findWordEdges(before.length, length, byLine) >> 2
    const {ints} = this.look()
    return {
      before: {endOffset: origins.before + ints[at], edges: listAt(ints, ints[at + 2] >> 2, origins.before)},
      after: {
        endOffset: origins.after + ints[at + 1],
        edges: listAt(ints, ints[at + 3] >> 2, origins.after - before.length),
      },
    }
  }

  private look(): {bytes: Uint8Array; ints: Int32Array} {
    const {buffer} = this.kernel.memory
    if (this.bytes.length !== buffer.byteLength) {
      this.bytes = new Uint8Array(buffer)
      this.ints = new Int32Array(buffer)
    }
    return {bytes: this.bytes, ints: this.ints}
  }
}

const needsReading = (bytes: Uint8Array, charset: Charset): boolean =>
  !isAscii(bytes) && !charset.name.startsWith(UTF8.name)

function readCharacters(bytes: Uint8Array, charset: Charset, to: Int32Array, first: number): void {
  for (let at = 0; at < bytes.length;) {
    const found = bytes[at] < 0x80 ? character(bytes[at], 1) : charset.read(bytes, at, bytes.length)
    at += lengthOf((to[first + at] = found < 0 ? BAD_BYTE : found))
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
  let searcher = searchers.get(workspace)
  if (!searcher) searchers.set(workspace, (searcher = new Searcher(workspace)))
  return searcher
}
