import {forBoth} from '../model/both.js'
import {type ByteSource} from '../model/ports.js'
import {LF} from '../text/bytes.js'
import {type Text} from '../text/text.js'
import {type Conversion} from './stages.js'

class Terminated implements ByteSource {
  readonly size: number

  constructor(private readonly source: ByteSource) {
    this.size = source.size + 1
  }

  read(target: Uint8Array, at: number, length: number, offset: number): void {
    const own = Math.min(length, this.source.size - offset)
    this.source.read(target, at, own, offset)
    if (own < length) target[at + own] = LF
  }
}

/** Gives a last line the line feed that it lacks, for a format that can't show the lack. */
export const SUPPLY_FINAL_NEWLINE: Conversion = {
  keepsSameness: false,
  keepsDifference: false,
  convert: (texts) =>
    forBoth((side) => {
      const {charset, source, unterminated} = texts[side]
      return {charset, source: unterminated ? new Terminated(source) : source}
    }),
}

export const wasSupplied = (text: Text): boolean => text.source instanceof Terminated
