import {type Workspace} from '../kernel/workspace.js'
import {Trouble} from '../model/trouble.js'
import {type Text} from '../text/text.js'
import {type Rewrite, REWRITE_BYTES, type WholeLines} from './equivalence.js'

/** A line that is rewritten is held whole, and beyond ASCII takes some eight times its size while it is matched. */
const MAX_LINE_MEBIBYTES = 64

/** What the steps made of the bytes `[offset, endOffset)` of a text. */
interface Rewritten {
  readonly text: Text
  readonly offset: number
  readonly endOffset: number
  readonly lines: WholeLines
}

/** Puts a text's lines, some at a time, through the steps that must see them whole. */
export class LineRewriter {
  /** In the kernel's memory. Only a line that is longer than this needs any other. */
  private readonly address: number
  /** It is kept, since every stage reads the same long line again. */
  private last: Rewritten | undefined

  constructor(
    workspace: Workspace,
    private readonly rewrites: readonly Rewrite[],
  ) {
    this.address = workspace.reserve(REWRITE_BYTES)
  }

  /** Takes the whole lines of `[offset, limit)` that lie within `wantedBytes`, or else one line. */
  rewrite(text: Text, offset: number, limit: number, wantedBytes: number): Rewritten {
    const wantedEnd = offset + Math.min(wantedBytes, REWRITE_BYTES)
    const cut = wantedEnd < limit ? text.lineStart(wantedEnd) : limit
    const endOffset = cut > offset ? cut : text.lineEnd(offset)
    if (this.last?.text === text && this.last.offset === offset && this.last.endOffset === endOffset) return this.last

    // Two long lines need not be in memory together.
    this.last = undefined
    const lines = this.read(text, offset, endOffset)
    for (const rewrite of this.rewrites) rewrite(lines)
    this.last = {text, offset, endOffset, lines}
    return this.last
  }

  private read(text: Text, offset: number, endOffset: number): WholeLines {
    const {address} = this
    const {path, charset, kernel, memory} = text
    const length = endOffset - offset
    if (length > MAX_LINE_MEBIBYTES * 2 ** 20) {
      throw new Trouble({kind: 'line too long', mebibytes: MAX_LINE_MEBIBYTES}, path)
    }

    const bytes = length > REWRITE_BYTES ? new Uint8Array(length) : memory.subarray(address, address + length)
    let doubtful = false
    for (let copied = 0; copied < length;) {
      const at = text.seek(offset + copied, 2)
      const end = at + text.ahead(offset + copied, endOffset)
      bytes.set(memory.subarray(at, end), copied)
      doubtful ||= kernel.findDisguise(at, end) < end
      copied += end - at
    }
    return {path, startsFile: offset === 0, bytes, charset, doubtful}
  }
}
