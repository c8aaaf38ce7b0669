import {forBoth, otherSide} from '../model/both.js'
import {type ByteSource} from '../model/ports.js'
import {CR, LF} from '../text/bytes.js'
import {type Text} from '../text/text.js'
import {type Conversion} from './stages.js'

class Terminated implements ByteSource {
  readonly size: number

  constructor(
    private readonly source: ByteSource,
    private readonly ending: readonly number[],
  ) {
    this.size = source.size + ending.length
  }

  read(target: Uint8Array, at: number, length: number, offset: number): void {
    const own = Math.max(0, Math.min(length, this.source.size - offset))
    if (own > 0) this.source.read(target, at, own, offset)
    for (let index = own; index < length; index++) target[at + index] = this.ending[offset + index - this.source.size]
  }
}

/** Gives a last line the line feed that it lacks, for a format that can't show the lack. */
export const SUPPLY_FINAL_NEWLINE: Conversion = {
  keepsSameness: false,
  keepsDifference: false,
  convert: (texts) =>
    forBoth((side) => {
      const {charset, source, unterminated} = texts[side]
      return {charset, source: unterminated ? new Terminated(source, [LF]) : source}
    }),
}

export const wasSupplied = (text: Text): boolean => text.source instanceof Terminated

/** Whether the last line that has an ending ends in CRLF. Nothing if none has. */
function endsInCrlf(text: Text): boolean | undefined {
  const end = text.unterminated ? text.lineStart(text.size - 1) : text.size
  return end === 0 ? undefined : end > 1 && text.byteAt(end - 2) === CR
}

/** `--unordered` ignores a missing last newline. Among lines that end in CRLF, what is missing is both bytes. */
export const SUPPLY_FINAL_CRLF: Conversion = {
  keepsSameness: true,
  keepsDifference: false,
  convert: (texts) =>
    forBoth((side) => {
      const text = texts[side]
      const {charset, source, unterminated} = text
      const lacksCr = unterminated && text.byteAt(text.size - 1) !== CR
      const isCrlf = lacksCr && (endsInCrlf(text) ?? endsInCrlf(texts[otherSide(side)]))
      return {charset, source: isCrlf ? new Terminated(source, [CR, LF]) : source}
    }),
}
